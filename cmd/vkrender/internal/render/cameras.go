package render

import (
	"errors"
	"fmt"
	"image"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/console"
	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/world"
)

// readCameras reads the file of --cameras. Frame N has camera N of a list.
func (p *plan) readCameras() (err error) {
	if p.Cameras == "" {
		return nil
	}
	if p.Turntable != nil || p.Settings.SetsCamera() {
		return console.UsageError(errors.New("--cameras gives the whole camera; leave out --turntable and the flags that choose, place or aim one"))
	}
	if p.shots, err = formats.OpenCameras(p.Cameras); err != nil {
		return err
	}
	switch count := len(p.shots); {
	case count == 1:
	case p.Frames == nil:
		p.numbers.End = count
	case p.numbers.First >= count:
		return console.UsageError(fmt.Errorf("%s has no camera %d; give --frames within 0:%d", p.Cameras, p.numbers.First, count))
	default:
		p.numbers.End = min(p.numbers.End, count)
	}
	p.Settings.Shot = &p.shots[0] // whatever the range, so that the floor and fixed lights are the same in every part
	return nil
}

// shotOf returns the camera of a frame, or nil for the scene's.
func (p *plan) shotOf(number int) *world.Shot {
	if p.shots == nil {
		return nil
	}
	return &p.shots[min(number, len(p.shots)-1)]
}

// timeOf returns the moment that a frame shows. Time stands still for a list of cameras, unless it is given a rate.
func (p *plan) timeOf(number int, start float64) float64 {
	time, passes := start, len(p.shots) < 2 || p.RateGiven
	if shot := p.shotOf(number); shot != nil && shot.Time != nil {
		time, passes = *shot.Time, len(p.shots) == 1
	}
	if passes {
		time += float64(number) / p.Rate
	}
	return time
}

// checkSizes refuses a frame that its output cannot hold, and finds the largest.
func (j *job) checkSizes(scene *world.Scene) error {
	var first image.Point
	for i := range min(max(len(j.shots), 1), j.numbers.Count()) {
		j.setUp(scene, j.numbers.First+i)
		size := sizeOf(scene)
		if i == 0 {
			first = size
		}
		if size != first && j.isStream() {
			return fmt.Errorf("the cameras differ in size, and the frames of %s cannot; add --size", j.pattern)
		}
		if err := j.checkSize(size); err != nil {
			return err
		}
		j.mostPixels = max(j.mostPixels, int64(size.X)*int64(size.Y))
	}
	return nil
}

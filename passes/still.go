package passes

import (
	"context"
	"errors"
	"image"
	"time"

	"github.com/vkrender/vkrender/internal/clock"
	"github.com/vkrender/vkrender/passes/internal/graph"
)

// ErrNoPicture says that there is no picture so far of the kind that a [Still] was asked for.
var ErrNoPicture = errors.New("the picture so far is not held whole")

// Still is the picture of an estimate while its samples are drawn. It is valid only during a call of [Options.Sampled].
type Still struct {
	ctx    context.Context
	tiling *tiling
	// part is the next frame to draw, and wanted is its share of the picture. That is empty for a pilot.
	part   request
	wanted image.Rectangle
	// err is that of drawing a picture so far.
	err error
}

// Samples is how many the picture has so far, or the tile of a large one.
func (s *Still) Samples() int { return s.part.sample }

// Finish makes the next sample the last. Each tile that has not been begun gets one.
func (s *Still) Finish() { s.tiling.finishing = true }

// Picture draws one more sample, and returns what [Renderer.Render] would if that were the last. Tiles that have not been
// begun are empty. The picture is valid as long as the Still, and asking for it does not change the final one.
func (s *Still) Picture() (*image.NRGBA, error) { return previewOf[*image.NRGBA](s) }

// FloatPicture is Picture for [Renderer.RenderFloat].
func (s *Still) FloatPicture() (*FloatImage, error) { return previewOf[*FloatImage](s) }

func previewOf[T any](s *Still) (T, error) {
	picture, ok := s.tiling.held.(T)
	if !ok || s.wanted.Empty() {
		return picture, ErrNoPicture
	}
	if s.err == nil && !s.part.finishes() {
		s.err = s.preview()
	}
	return picture, s.err
}

// preview draws a sample twice: to finish a picture beside the mean, and then to join the mean undenoised.
func (s *Still) preview() error {
	r, aside := s.tiling.renderer, s.part
	aside.previews = true
	frame, err := r.drawAndWait(s.ctx, aside)
	if err != nil {
		return err
	}
	rows, err := graph.Read[byte](r.frame.rows, frame)
	if err == nil {
		err = s.tiling.take(s.wanted, aside.region, rows)
	}
	if s.part.previewed = true; err != nil || frame.Repeat {
		s.part.sample, s.part.previewed = 0, false
		return err
	}
	_, err = s.step()
	return err
}

// step draws a sample. After the last it returns the rows of the readback, which last until the frame after the next.
func (s *Still) step() (rows []byte, err error) {
	r := s.tiling.renderer
	frame, err := r.drawAndWait(s.ctx, s.part)
	switch s.part.previewed = false; {
	case err != nil:
		return nil, err
	case frame.Repeat: // the mean has taken it in
		s.part.sample = 0
	case r.frame.finishes():
		s.part.sample++
		return graph.Read[byte](r.frame.rows, frame)
	default:
		s.part.sample, s.part.estimate = s.part.sample+1, r.frame.estimate
		if r.frame.measuresNoise() && r.frame.noise <= s.part.scene.Output.NoiseThreshold {
			s.part.stopAfterNext()
			s.tiling.enough = s.part.stopAt
		}
	}
	return nil, nil
}

// draw draws samples until there are enough, or it has used a share of the time that is left.
func (s *Still) draw(timeShare float64) ([]byte, error) {
	t, r, output := s.tiling, s.tiling.renderer, &s.part.scene.Output
	var start time.Time
	var allowed time.Duration
	if s.part.stopAt = t.enough; t.finishing || output.TimeLimit > 0 && t.timeLeft() <= 0 {
		s.part.stopAfterNext()
	}
	for timed := 0; s.ctx.Err() == nil; timed++ {
		if rows, err := s.step(); rows != nil || err != nil {
			return rows, err
		}
		if timed == 0 { // the first sample also compiles and uploads, which is no one tile's cost
			start, allowed = clock.Now(), time.Duration(timeShare*float64(t.timeLeft()))
		}
		spent, samples := clock.Since(start), float64(s.part.sample)
		done := samples / float64(s.part.lastSample()+1)
		if output.TimeLimit > 0 {
			done = max(done, float64(spent)/float64(max(allowed, 1)))
		}
		if r.frame.measuresNoise() { // noise falls as the root of the samples
			ratio := float64(output.NoiseThreshold / r.frame.noise)
			done = max(done, ratio*ratio)
		}
		t.report(s.wanted, min(done, samples/(samples+1)))
		if r.sampled != nil && s.part.estimate && s.part.sample > 0 && !s.part.finishes() {
			if r.sampled(s); s.err != nil {
				return nil, s.err
			}
		}
		if t.finishing || output.TimeLimit > 0 && spent+2*spent/time.Duration(max(timed, 1)) >= allowed {
			s.part.stopAfterNext()
		}
	}
	return nil, s.ctx.Err()
}

// Samples returns how many samples the last picture has. Only tiles that have run out of time differ.
func (r *Renderer) Samples() (fewest, most int) { return r.fewestSamples, r.mostSamples }

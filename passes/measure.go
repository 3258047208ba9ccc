package passes

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/vkrender/vkrender/world"
)

// Timing is where one frame's time went.
type Timing struct {
	// Frame runs from the first look at the scene until the device has finished. CPU is its part before the submission.
	Frame, CPU time.Duration
	// Passes is empty on a device without timestamps.
	Passes []PassTime
}

// PassTime is the device's time in one pass.
type PassTime struct {
	Name string
	GPU  time.Duration
}

// Measure draws the frame that Render would, leaves the picture on the device, and fills timing, reusing its slices.
func (r *Renderer) Measure(ctx context.Context, scene *world.Scene, frame Frame, timing *Timing) error {
	start := time.Now()
	if err := r.ready(ctx, scene); err != nil {
		return err
	}
	j, whole := &r.job, wholeOf(scene, frame)
	if most := r.largestRegion(&whole); max(scene.Width, scene.Height) > most {
		return fmt.Errorf("%w: a timed frame is at most %d pixels a side; choose a smaller size", ErrLimit, most)
	}
	whole.timed = true
	if err := j.begin(whole); err != nil {
		return err
	}
	if err := cmp.Or(j.submit(), j.finish(j.slot)); err != nil {
		return err
	}
	timing.Frame = time.Since(start)
	return cmp.Or(j.slot.readTimes(timing), r.device.ValidationError())
}

// largestRegion is the longest side of a frame that is drawn in one piece.
func (r *Renderer) largestRegion(whole *request) int {
	return min(2*regionSide, r.device.Limits.ImageSize) / whole.samplesAcross()
}

// readTimes takes the times of a frame that has finished.
func (s *slot) readTimes(timing *Timing) error {
	timing.CPU, timing.Passes = s.cpu, timing.Passes[:0]
	if len(s.passes) == 0 {
		return nil
	}
	if err := s.timestamps.Read(); err != nil {
		return err
	}
	for i, p := range s.passes {
		timing.Passes = append(timing.Passes, PassTime{Name: p.name, GPU: s.timestamps.Between(i, i+1)})
	}
	return nil
}

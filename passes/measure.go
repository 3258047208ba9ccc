package passes

import (
	"context"
	"fmt"
	"time"

	"github.com/vkrender/vkrender/internal/clock"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/world"
)

// Timing is where one frame's time went.
type Timing struct {
	// Frame runs from the first look at the scene until the device has finished. CPU is the time that it took
	// to prepare and record, and leaves out every wait for the device.
	Frame, CPU time.Duration
	// Steps are the parts of CPU, one after another from the frame's start.
	Steps []StepTime
	// Passes is empty on a device without timestamps. They follow one another from GPUStart.
	Passes []PassTime
	// GPUStart is when the device began, on the CPU's clock and from the frame's start. The device's work lies between
	// the submission and the end of the frame; this centres it there, and so is off by at most Uncertainty.
	GPUStart, Uncertainty time.Duration
	Traffic               Traffic
}

// Traffic is what a frame asked of the device. Unlike its times, this carries over from one device to another.
type Traffic struct {
	UploadedBytes int
	// Draws counts a list of draws that the device takes from a buffer as one.
	Draws, Dispatches, Barriers, Submissions int
	// Waits counts the times that the CPU waited for the device before it had submitted the whole frame.
	Waits int
	// Rays counts those that the frame traced.
	Rays int
}

// StepTime is the CPU's time in one step of a frame.
type StepTime struct {
	Name string
	CPU  time.Duration
}

// PassTime is the device's time in one pass.
type PassTime struct {
	Name string
	GPU  time.Duration
}

// Measure draws the frame that Render would, leaves the picture on the device, and fills timing, reusing its slices.
// Of a picture with several samples it draws one.
func (r *Renderer) Measure(ctx context.Context, scene *world.Scene, frame Frame, timing *Timing) error {
	whole, err := r.inOnePiece(ctx, scene, frame)
	if err != nil {
		return err
	}
	whole.timed = true
	drawn, err := r.drawAndWait(ctx, whole)
	if err != nil {
		return err
	}
	watch := &r.watches[drawn.Slot()]
	elapsed := clock.Since(watch.started)
	err = watch.read(timing)
	timing.Uncertainty = max(elapsed-timing.GPUStart-(timing.Frame-timing.CPU), 0) / 2
	timing.Frame, timing.GPUStart = elapsed, timing.GPUStart+timing.Uncertainty
	return err
}

func (r *Renderer) inOnePiece(ctx context.Context, scene *world.Scene, frame Frame) (request, error) {
	if err := r.ready(ctx, scene); err != nil {
		return request{}, err
	}
	whole := wholeOf(scene, frame)
	if most := r.largestRegion(&whole); max(scene.Width, scene.Height) > most {
		return request{}, fmt.Errorf("%w: a measured frame is at most %d pixels a side; choose a smaller size", ErrLimit, most)
	}
	return whole, r.solve(ctx, scene, frame, 0)
}

// largestRegion is the longest side of a frame that is drawn in one piece.
func (r *Renderer) largestRegion(whole *request) int {
	return min(2*regionSide, r.device.Limits.ImageSize) / whole.samplesAcross()
}

// stopwatch times the CPU's steps in one of the frames in flight.
type stopwatch struct {
	frame   *graph.Frame
	started time.Time
	// cpu is the time from started to the end of the last of the steps, less what it waited for the device.
	cpu   time.Duration
	steps []StepTime
}

func (s *stopwatch) start(frame *graph.Frame) {
	*s = stopwatch{frame: frame, started: clock.Now(), steps: s.steps[:0]}
}

// endStep gives a name to the CPU's time since the last step.
func (s *stopwatch) endStep(name string) {
	now := clock.Since(s.started) - s.frame.Waited
	s.steps, s.cpu = append(s.steps, StepTime{name, now - s.cpu}), now
}

// read takes the times of a frame that has finished. Its Frame is their sum.
func (s *stopwatch) read(timing *Timing) error {
	*timing = Timing{
		Frame: s.cpu, CPU: s.cpu, GPUStart: s.frame.Submitted.Sub(s.started), Traffic: Traffic(s.frame.Traffic),
		Steps: append(timing.Steps[:0], s.steps...), Passes: timing.Passes[:0],
	}
	passes, err := s.frame.Passes()
	for i := 0; i < len(passes) && s.frame.Timed; i++ {
		timing.Passes = append(timing.Passes, PassTime{passes[i].Name, passes[i].Time})
		timing.Frame += passes[i].Time
	}
	return err
}

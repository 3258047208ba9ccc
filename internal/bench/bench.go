// Package bench times the frames of a scene.
package bench

import (
	"context"
	"runtime"
	"slices"
	"time"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

// TimeStep is the scene time between frames, in seconds. It is fixed so that every device draws the same frames.
const TimeStep = 1.0 / 60

// Options says what to time.
type Options struct {
	// Frames are timed, after Warmup frames that are not. Frames is at least 1.
	Frames, Warmup int
	// Frame is the first timed frame.
	Frame passes.Frame
}

// Run draws whole frames one after another, each until the device has finished it. It does not change scene.
func Run(ctx context.Context, renderer *passes.Renderer, scene *world.Scene, options Options) (*Report, error) {
	start := scene.Camera
	if start == nil {
		framing := pose.Camera(scene, options.Frame.Time)
		start = &framing
	}
	moving := *scene
	moving.Camera = new(world.Camera)

	var timing passes.Timing
	var taken samples
	for number := -options.Warmup; number < options.Frames; number++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		*moving.Camera = shifted(*start, number)
		frame := options.Frame
		frame.Time += float64(number) * TimeStep
		before := allocationsSoFar()
		if err := renderer.Measure(ctx, &moving, frame, &timing); err != nil {
			return nil, err
		}
		if number >= 0 {
			taken.add(&timing, allocationsSoFar()-before)
		}
	}
	return taken.report(renderer.Device(), scene, options), nil
}

// shifted moves the camera sideways, so that no frame can reuse the work of the last.
// It sways to and fro, so that a long run stays on the same view.
func shifted(camera world.Camera, number int) world.Camera {
	const step, sway = 3e-5, 32 // of the distance to the target; steps each way
	phase := max(number, -number) % (2 * sway)
	view := camera.Target.Sub(camera.Eye)
	shift := view.Cross(camera.Up).Unit().Scale(view.Len() * step * float64(min(phase, 2*sway-phase)))
	camera.Eye, camera.Target = camera.Eye.Add(shift), camera.Target.Add(shift)
	return camera
}

func allocationsSoFar() uint64 {
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	return memory.Mallocs
}

// samples has one entry a timed frame in each list.
type samples struct {
	frame, cpu  []time.Duration
	passes      []passSamples
	allocations uint64
}

type passSamples struct {
	name string
	// gpu is keyed by frame. A pass may run twice in one frame and not at all in another.
	gpu map[int]time.Duration
}

func (s *samples) add(timing *passes.Timing, allocations uint64) {
	for _, pass := range timing.Passes {
		index := slices.IndexFunc(s.passes, func(p passSamples) bool { return p.name == pass.Name })
		if index < 0 {
			index, s.passes = len(s.passes), append(s.passes, passSamples{pass.Name, map[int]time.Duration{}})
		}
		s.passes[index].gpu[len(s.frame)] += pass.GPU
	}
	s.frame, s.cpu = append(s.frame, timing.Frame), append(s.cpu, timing.CPU)
	s.allocations += allocations
}

func (s *samples) report(device passes.Device, scene *world.Scene, options Options) *Report {
	report := &Report{
		Version: reportVersion, Device: device.Name, Driver: device.Driver,
		Size: [2]int{scene.Width, scene.Height}, Triangles: scene.TriangleCount(), Lights: scene.LightCount(),
		Frames: options.Frames, Warmup: options.Warmup, Frame: summarize(s.frame), CPU: summarize(s.cpu),
		Passes: []Pass{}, AllocationsPerFrame: float64(s.allocations) / float64(len(s.frame)),
	}
	for _, pass := range s.passes {
		times := make([]time.Duration, len(s.frame))
		for frame, gpu := range pass.gpu {
			times[frame] = gpu
		}
		report.Passes = append(report.Passes, Pass{pass.name, summarize(times)})
	}
	return report
}

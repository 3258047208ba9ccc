// Package bench times the frames of a scene.
package bench

import (
	"context"
	"errors"
	"runtime"
	"time"

	"github.com/vkrender/vkrender/internal/clock"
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
	// Budget, if above 0, ends the run early once the timed frames have taken that long and there is one for each batch.
	Budget time.Duration
	// Frame is the first timed frame.
	Frame passes.Frame
	// Flags go into the report. They are what made the scene and Frame as they are.
	Flags Flags
	// Each, when set, gets each timed frame's start and its times, whose slices the next frame reuses.
	Each func(start time.Time, timing passes.Timing)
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
	taken := newSamples(options.Frames)
	for number := -options.Warmup; number < options.Frames && !taken.spent(options.Budget); number++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		*moving.Camera = shifted(*start, number)
		frame := options.Frame
		frame.Time += float64(number) * TimeStep
		before, began := allocationsSoFar(), clock.Now()
		if err := renderer.Measure(ctx, &moving, frame, &timing); err != nil {
			return nil, err
		}
		if number >= 0 {
			taken.add(&timing, allocationsSoFar()-before)
			if options.Each != nil {
				options.Each(began, timing)
			}
		}
	}
	report := taken.report(renderer.Device(), scene, options)
	if report.Traffic.traced() {
		report.Settings["tracer"] = renderer.Tracer().String()
	}
	if brdf := options.Frame.BRDF; brdf != nil {
		report.noteBRDF(brdf, renderer.BRDFPasses())
	}
	report.Memory = memoryOf(renderer) // before counting, which needs memory of its own
	report.noteMissing(renderer.Abilities())
	switch lights, err := CountLights(ctx, renderer, scene, options.Frame); {
	case err == nil:
		report.LightsPerPixel = &lights
	case errors.Is(err, passes.ErrLimit):
		report.Missing = append(report.Missing, "lights a pixel: "+err.Error())
	default:
		return nil, err
	}
	return report, nil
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

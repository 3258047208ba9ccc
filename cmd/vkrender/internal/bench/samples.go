package bench

import (
	"slices"
	"time"

	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

// samples has one entry a timed frame in each list.
type samples struct {
	frame, cpu  []time.Duration
	passes      []passSamples
	traffic     []passes.Traffic
	total       time.Duration
	allocations uint64
}

// passSamples has 0 for a frame without the pass, so that the passes of any frame add up to its GPU time.
type passSamples struct {
	name string
	gpu  []time.Duration
	// frames counts those that had the pass, and latest is the number of the last of them, from 1.
	frames, latest int
}

// newSamples makes room beforehand, so that the collector has no reason to run between frames.
func newSamples(frames int) *samples {
	room := min(frames, 1<<16)
	return &samples{frame: make([]time.Duration, 0, room), cpu: make([]time.Duration, 0, room), traffic: make([]passes.Traffic, 0, room)}
}

func (s *samples) add(timing *passes.Timing, allocations uint64) {
	s.frame, s.cpu = append(s.frame, timing.Frame), append(s.cpu, timing.CPU)
	s.traffic = append(s.traffic, timing.Traffic)
	s.total, s.allocations = s.total+timing.Frame, s.allocations+allocations
	for i := range s.passes {
		s.passes[i].gpu = append(s.passes[i].gpu, 0)
	}
	for _, timed := range timing.Passes {
		pass := s.pass(timed.Name)
		pass.gpu[len(s.frame)-1] += timed.GPU
		if pass.latest < len(s.frame) {
			pass.frames, pass.latest = pass.frames+1, len(s.frame)
		}
	}
}

func (s *samples) pass(name string) *passSamples {
	index := slices.IndexFunc(s.passes, func(p passSamples) bool { return p.name == name })
	if index < 0 {
		index = len(s.passes)
		s.passes = append(s.passes, passSamples{name: name, gpu: make([]time.Duration, len(s.frame), cap(s.frame))})
	}
	return &s.passes[index]
}

func (s *samples) spent(budget time.Duration) bool {
	return budget > 0 && s.total >= budget && len(s.frame) >= batches
}

func (s *samples) report(device passes.Device, scene *world.Scene, options Options) *Report {
	report := &Report{
		Version: reportVersion, Device: device.Name, Driver: device.Driver,
		Size: [2]int{scene.Width, scene.Height}, Triangles: scene.TriangleCount(), Lights: scene.CountLights(nil),
		Flags: options.Flags, Settings: settingsOf(scene, options.Frame),
		Frames: len(s.frame), Warmup: options.Warmup, Frame: summarize(s.frame), CPU: summarize(s.cpu),
		FrameSamples: milliseconds(s.frame), CPUSamples: milliseconds(s.cpu), Traffic: medianTraffic(s.traffic, s.frame),
		Passes: []Pass{}, Missing: []string{}, AllocationsPerFrame: float64(s.allocations) / float64(len(s.frame)),
	}
	for _, pass := range s.passes {
		report.Passes = append(report.Passes, Pass{pass.name, summarize(pass.gpu), pass.frames, milliseconds(pass.gpu)})
	}
	return report
}

package passes

import "github.com/vkrender/vkrender/internal/abi"

const (
	// rayWork is what a ray costs, in evaluations of a light, and roundRays the most shadow rays from a point in a dispatch.
	rayWork, roundRays = 64, 512
	// mostBackOffs leave one light to a round.
	mostBackOffs = 7
)

// backOffs counts how often loops have run out, in the kernels that light the G-buffer and in the other shaders. Each time,
// an invocation gets fewer lights.
type backOffs [2]int

// The indices of backOffs, and of the flags among the ray counters.
const (
	deferredLoops = iota
	forwardLoops
)

// lightWork is what one light costs at a point.
func (f *frameData) lightWork() int { return 1 + int(abi.If(tracesShadows(f.constants), rayWork)) }

// roundLights is the most lights of one source that a pixel takes in a dispatch, if without rays it is so many.
func (f *frameData) roundLights(withoutRays int) int {
	if !tracesShadows(f.constants) {
		return withoutRays
	}
	return max(roundRays>>(3*f.backOffs[deferredLoops]), maskChannels)
}

// lightRound is the LightRound of shaders/glsl/forward.glsl.
type lightRound struct{ First, Count, Bounded uint32 }

// forwardRounds parts the lights for a shader that traces rays from points with no list.
type forwardRounds struct {
	count int
	// A round takes so many unbounded lights, and so many bounded ones or samples.
	unbounded, bounded int
}

func (f *frameData) forwardRounds() (r forwardRounds) {
	const crowd = 8 * roundRays
	lights, fewer := &f.gpu.Lights, 3*f.backOffs[forwardLoops]
	r.unbounded = max(min(lights.Unbounded.Count, roundRays)>>fewer, 1)
	r.count = max(abi.Groups(lights.Unbounded.Count, r.unbounded), 1)
	switch {
	case f.uses(abi.UseSampling):
		r.bounded = max(f.scene.Lighting.LightSamples>>fewer, 1)
	case f.boundedPerPoint() > crowd:
		r.bounded = max(crowd>>fewer, 8)
	default:
		r.bounded = max(firstLight(lights.Bounded.Count)>>fewer, 8)
	}
	r.count = max(r.count, abi.Groups(f.boundedTaken(), r.bounded))
	return r
}

// boundedTaken counts the bounded lights, or their samples.
func (f *frameData) boundedTaken() int {
	if f.uses(abi.UseSampling) {
		return f.scene.Lighting.LightSamples
	}
	return f.gpu.Lights.Bounded.Count
}

// at returns a round, and about how many lights it gives a point.
func (r forwardRounds) at(f *frameData, i int) (round lightRound, lights int) {
	part := func(all, each int) int { return max(min(all-i*each, each), 0) }
	unbounded, bounded := part(f.gpu.Lights.Unbounded.Count, r.unbounded), part(f.boundedTaken(), r.bounded)
	round = lightRound{uint32(i * r.unbounded), uint32(unbounded), uint32(bounded)}
	if bounded > 0 && !f.uses(abi.UseSampling) {
		round.Bounded = uint32(subtreeRoot(f.gpu.Lights.Bounded.Count, r.bounded, i))
	}
	return round, unbounded + min(bounded, f.boundedPerPoint())
}

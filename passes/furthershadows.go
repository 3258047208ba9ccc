package passes

import (
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/world"
)

// furtherShadowsPass adds the lights with planar shadows that the first mask had no room for, a mask and a round at a time.
type furtherShadowsPass struct {
	projector
	kernel   lightingKernel
	pipeline *graph.Pipeline
}

func newFurtherShadowsPass(p *graph.Pass, scene *gpuscene.Scene) pass {
	return &furtherShadowsPass{
		projector: newProjector(p, scene, graph.Find[*graph.Image](p, "shadowMask"), "furtherProjectedDraws"),
		kernel: newLightingKernel(p,
			graph.Form{Name: "planar shadows, every extension", Constants: everyLobe(everyFeature(p)).With(abi.RoundMasked)},
			graph.Form{Name: "planar shadows", Constants: everyFeature(p).With(abi.RoundMasked)},
		),
	}
}

func (p *furtherShadowsPass) prepare(f *frameData) bool {
	if furtherPlanar(f) == 0 {
		return false
	}
	p.projector.prepare(f, 0, furtherPlanar(f))
	p.pipeline = p.kernel.pipeline(f, abi.RoundMasked)
	return true
}

func (p *furtherShadowsPass) record(e *graph.Encoder, f *frameData) {
	for first := 0; first < furtherPlanar(f); first += maskChannels {
		if slices.ContainsFunc(f.gpu.Lights.Planar[first:][:maskChannels], func(light *world.Light) bool {
			_, _, inView := sourceOf(f, light)
			return inView
		}) {
			p.drawMask(e, f, first)
			runRound(e, f, p.pipeline, first, maskChannels, 0)
		}
	}
}

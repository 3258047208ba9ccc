package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/bvh"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
)

// bvhPatience is how many frames without rays the hierarchy outlives, so that a look at the normals does not lose it.
const bvhPatience = 256

// bvhPass keeps the hierarchy that rays are traced through up to date with the scene.
type bvhPass struct {
	hierarchy *bvh.Scene
	// left counts down the frames for which it is still kept.
	left int
}

func newBVHPass(p *graph.Pass, scene *gpuscene.Scene) pass {
	return &bvhPass{hierarchy: bvh.New(p.Graph, scene)}
}

func (p *bvhPass) prepare(f *frameData) bool {
	if f.hierarchy = p.hierarchy; f.uses(abi.UseRays) {
		f.uniforms.EyeFromAnchor, p.left = p.hierarchy.Update(f.snapshot.Camera.Eye), bvhPatience
	} else if !f.rasterPreview.shown {
		if p.left--; p.left == 0 {
			p.hierarchy.Release()
		}
	}
	return f.uses(abi.UseRays)
}

func (p *bvhPass) record(e *graph.Encoder, _ *frameData) { p.hierarchy.Record(e) }

// tracing adds to some constants what trace.glsl needs, in a pass after this one. The program's Uses must hold abi.UsesOfRays.
func (f *frameData) tracing(constants abi.Constants) abi.Constants {
	return f.hierarchy.Specialize(constants)
}

// everyHole is tracing for the scene that asks the most of it.
func everyHole(c abi.Constants) abi.Constants {
	return bvh.EveryFeature(c)
}

package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
)

// level is the push constant that builds Count nodes from the number First.
type level struct{ First, Count uint32 }

// lightTreePass builds a tree of spheres, or of bounds for sampling, over the sorted lights, from the leaves up.
type lightTreePass struct {
	program  *graph.Program
	pipeline *graph.Pipeline
}

func newLightTreePass(p *graph.Pass, _ *gpuscene.Scene) pass {
	return &lightTreePass{program: p.NewProgram(graph.ProgramInfo{
		Compute: "lighttree.comp", Uses: abi.UseSampling, Lights: true, Push: level{},
		Forms: []graph.Form{{Constants: everyFeature(p)}, {Name: "sampled", Constants: everySample(everyFeature(p))}},
	})}
}

func (p *lightTreePass) prepare(f *frameData) bool {
	if !f.hasLightTree() {
		return false
	}
	constants := f.constants
	constants.BoundedLights, constants.UnboundedLights = abi.If(f.uses(abi.UseSampling), constants.BoundedLights&abi.LightSpot), 0
	p.pipeline = p.program.Pipeline(constants, 0)
	return true
}

func (p *lightTreePass) record(e *graph.Encoder, f *frameData) {
	count := f.gpu.Lights.Bounded.Count
	for first := firstLight(count) / 8; first > 1; first /= 8 {
		count = abi.Groups(count, 8)
		e.Bind(p.pipeline)
		graph.Push(e, level{uint32(first), uint32(count)})
		e.DispatchFor(count)
	}
}

func (f *frameData) hasLightTree() bool { return f.uses(abi.UseTree) && !f.Show.inspects() }

// subtreeRoot is the node over the i-th run of some lights, of which each run has a power of 8.
func subtreeRoot(lights, each, i int) int { return max(firstLight(lights)/each, 1) + i }

// firstLight is the number of the node that holds the first light.
func firstLight(lights int) int {
	first := 8
	for first < lights {
		first *= 8
	}
	return first
}

func treeNodes(lights int) int { return firstLight(lights)/7 + 8*abi.Groups(lights, 8) }

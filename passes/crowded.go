package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
)

// subtree is the push constant that lights the crowded clusters of a slice from the lights under a node.
type subtree struct{ FirstCluster, Root uint32 }

// crowdedPass lights the clusters that got no list, by walking the tree at each pixel, a subtree a round.
// In most frames its dispatches are empty.
type crowdedPass struct {
	counters      *graph.Buffer
	program       lightingProgram
	pipeline      *graph.Pipeline
	subtreeLights int
}

func newCrowdedPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	counters := graph.Find[*graph.Buffer](p, "cullingCounters")
	return &crowdedPass{counters: counters, subtreeLights: p.Profile.SubtreeLights, program: newLightingProgram(p, graph.ProgramInfo{
		Compute: "crowded.comp", Uses: lightingUses, Indirect: counters, Push: subtree{},
	})}
}

func (p *crowdedPass) prepare(f *frameData) bool {
	if f.crowding.slices == 0 {
		return false
	}
	p.pipeline = p.program.pipeline(f, f.shading(), 0)
	return true
}

func (p *crowdedPass) record(e *graph.Encoder, f *frameData) {
	lights, tiles := f.gpu.Lights.Bounded.Count, f.crowding.sliceTiles
	each := max(f.roundLights(p.subtreeLights), 8)
	for slice := 0; slice < f.crowding.slices && e.Spend(min(tiles, f.tileCount()-slice*tiles)*abi.GroupSize*f.boundedPerPoint()*f.lightWork()); slice++ {
		for i := range abi.Groups(lights, each) {
			e.Bind(p.pipeline)
			graph.Push(e, subtree{uint32(slice * tiles * abi.TileClusters), uint32(subtreeRoot(lights, each, i))})
			e.DispatchIndirect(p.counters.Vulkan(), groupsOffset(slice))
		}
	}
}

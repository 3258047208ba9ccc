package passes

import (
	"unsafe"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

// clusterDepthPerRange is the depth, as a share of a typical light's range, below which a tile is not split.
const clusterDepthPerRange = 0.2

// clusterGroupsOffset is where the dispatch with an invocation for each cluster lies among the counters.
const clusterGroupsOffset = int(unsafe.Offsetof(abi.Counters{}.CullGroups))

// clustersPass splits each tile of pixels by depth.
type clustersPass struct {
	clusters, counters, lists *graph.Buffer
	program                   *graph.Program
	pipeline                  *graph.Pipeline
}

func newClustersPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	return &clustersPass{
		clusters: p.NewBuffer("clusters", vk.BufferInfo{Name: "clusters", Usage: vk.StorageUsage}),
		counters: p.NewBuffer("cullingCounters", vk.BufferInfo{Name: "culling counters", Usage: vk.StorageUsage | vk.IndirectUsage}),
		lists:    p.NewBuffer("lightLists", vk.BufferInfo{Name: "light lists", Usage: vk.StorageUsage, Texels: vk.RG32Uint}),
		program:  p.NewProgram(graph.ProgramInfo{Compute: "clusters.comp"}),
	}
}

func (p *clustersPass) prepare(f *frameData) bool {
	if !f.hasLightTree() {
		return false
	}
	p.counters.Reserve(groupsOffset(1))
	p.clusters.Reserve(f.tileCount() * abi.TileClusters * int(unsafe.Sizeof(abi.Cluster{})))
	if p.pipeline = p.program.Pipeline(f.constants, 0); f.uses(abi.UseSampling) {
		p.lists.Reserve(pairBytes * f.tileCount() * abi.TilePairs)
	} else {
		f.uniforms.ClusterDepth = clusterDepthPerRange * f.gpu.Lights.Spread.TypicalRange
	}
	return true
}

func (p *clustersPass) record(e *graph.Encoder, f *frameData) {
	e.Zero(p.counters.Vulkan())
	e.Bind(p.pipeline)
	e.DispatchFor(f.tileCount())
}

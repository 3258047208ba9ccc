package passes

import (
	"math"
	"unsafe"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
)

const (
	// firstEntriesPerTile is the room in the lists until a frame has asked for more.
	firstEntriesPerTile = 32
	pairBytes           = 8
)

// crowding says how the clusters that get no list are lit: in slices of the picture, each short enough for a submission
// even if all its clusters are crowded. Only the device knows how many are.
type crowding struct {
	// slices is 0 if no cluster can be crowded.
	slices, sliceTiles int
}

// groupsOffset is where a slice's indirect dispatch lies among the counters.
func groupsOffset(slice int) int {
	var counters abi.Counters
	return int(unsafe.Offsetof(counters.CrowdedGroups) + uintptr(slice)*unsafe.Sizeof(counters.CrowdedGroups[0]))
}

// cullingPass lists the lights that touch each cluster.
type cullingPass struct {
	lists, counters *graph.Buffer
	counted         *graph.Readback
	program         *graph.Program
	pipeline        *graph.Pipeline
	declared        *graph.Pass

	// entriesWanted is the most that the lists have needed, and room what each frame in flight gave them.
	entriesWanted int
	room          [2]int
}

func newCullingPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	counters := graph.Find[*graph.Buffer](p, "cullingCounters")
	c := &cullingPass{
		lists:    graph.Find[*graph.Buffer](p, "lightLists"),
		counters: counters, counted: p.NewReadback("culling counters"), declared: p,
		program: p.NewProgram(graph.ProgramInfo{Compute: "culling.comp", Indirect: counters, Push: uint32(0)}),
	}
	p.OnFinished(c.learn)
	return c
}

func (p *cullingPass) prepare(f *frameData) bool {
	if f.crowding = (crowding{}); !f.hasLightTree() || f.uses(abi.UseSampling) {
		return false
	}
	if p.lists.Capacity() == 0 { // it was freed to make room, or is new
		p.entriesWanted = 0
	}
	tiles, lights, mostPairs := f.tileCount(), f.gpu.Lights.Bounded.Count, p.declared.Device.Limits.StorageBytes/pairBytes
	p.lists.Reserve(pairBytes * min(tiles*abi.TilePairs+max(tiles*firstEntriesPerTile, p.entriesWanted), mostPairs))
	pairs, room := min(p.lists.Capacity()/pairBytes, mostPairs), &p.room[p.declared.Latest().Slot()]
	if *room = pairs - tiles*abi.TilePairs; pairs == mostPairs {
		*room = math.MaxInt // it cannot grow
	}
	const mostSliceTiles = (1<<16 - 1) / abi.TileClusters
	f.crowding.sliceTiles = min(max(graph.SubmissionWork/(abi.GroupSize*f.boundedPerPoint()*f.lightWork()), 1), mostSliceTiles)
	slices := abi.Groups(tiles, f.crowding.sliceTiles)
	if f.uniforms.ListLights = uint32(f.roundLights(abi.ListLights)); lights > int(f.uniforms.ListLights) || tiles*(abi.TilePairs+abi.TileClusters*(2*abi.Groups(lights, 8)+8)) > pairs {
		f.crowding.slices = slices
	}
	p.counters.Reserve(groupsOffset(slices))
	p.counted.Reserve(groupsOffset(1))
	p.pipeline, f.uniforms.ListPairs = p.program.Pipeline(f.constants, 0), uint32(pairs)
	return true
}

func (p *cullingPass) record(e *graph.Encoder, f *frameData) {
	if !e.Spend(f.tileCount() * 4 * min(f.boundedPerPoint(), abi.ListSteps)) {
		return
	}
	e.Bind(p.pipeline)
	graph.Push(e, uint32(f.crowding.sliceTiles*abi.TileClusters))
	e.DispatchIndirect(p.counters.Vulkan(), clusterGroupsOffset)
	e.ReadBuffer(p.counters, p.counted)
}

// learn makes the next lists as long as a frame wanted them. Short lists give a right picture too, but its last bit
// depends on which clusters came first.
func (p *cullingPass) learn(frame *graph.Frame) {
	if counters, err := graph.Read[abi.Counters](p.counted, frame); err == nil && len(counters) > 0 {
		wanted := int(counters[0].EntriesWanted)
		p.entriesWanted, frame.Repeat = max(p.entriesWanted, wanted), frame.Repeat || wanted > p.room[frame.Slot()]
	}
}

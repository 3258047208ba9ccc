package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

const (
	// A workgroup sorts a run of at least leastRun lights. Each reads the counts of all, so they are at most mostRuns.
	leastRun, mostRuns = 1024, 128
	digitBits          = 8
)

// lightList is the push constant of the kernels that read the lights' sources.
type lightList struct {
	// The sort's curve runs through a cube from this corner.
	GridHigh     linear.Vec3
	InverseSide  float32
	GridLow      linear.Vec3
	TypicalRange float32

	Count, Listed, FirstSource, FirstField, Fields uint32
}

func pushOf(list *gpuscene.LightList) lightList {
	return lightList{
		Count: uint32(list.Count), Listed: uint32(list.Listed),
		FirstSource: uint32(list.FirstSource), FirstField: uint32(list.FirstField), Fields: uint32(list.Fields),
	}
}

// sourcePipeline asks for a kernel that reads one of the frame's lists of lights.
func sourcePipeline(program *graph.Program, f *frameData, list *gpuscene.LightList) *graph.Pipeline {
	constants, bounded := f.constants, list == &f.gpu.Lights.Bounded
	if constants.BoundedLights, constants.UnboundedLights = 0, list.Kinds; bounded {
		constants.BoundedLights, constants.UnboundedLights = list.Kinds, 0
	}
	return program.Pipeline(constants.With(abi.If(bounded, abi.ListBounded)|abi.If(list.Fields > 0, abi.ListFields)), 0)
}

// digit is the push constant of a step of the sort, which takes Count entries in runs, From one place To another.
type digit struct{ Count, Run, Shift, From, To uint32 }

// lightSortPass orders the bounded lights along a curve. The order holds for any view, and is kept until a light changes.
type lightSortPass struct {
	order, counts *graph.Buffer
	keys, sort    *graph.Program

	// sorted is the digest of the lights that the order is for.
	sorted                      uint64
	key, count, scatter, invert *graph.Pipeline
}

func newLightSortPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	all := everyFeature(p)
	return &lightSortPass{
		order:  p.NewBuffer("lightOrder", vk.BufferInfo{Name: "lights' order", Usage: vk.StorageUsage}).Kept(),
		counts: p.NewBuffer("digitCounts", vk.BufferInfo{Name: "lights' order", Usage: vk.StorageUsage}),
		keys: p.NewProgram(graph.ProgramInfo{
			Name: "light keys", Compute: "lightkeys.comp", Lights: true, Push: lightList{},
			Forms: []graph.Form{{Constants: all.With(abi.ListBounded | abi.ListFields)}},
		}),
		sort: p.NewProgram(graph.ProgramInfo{
			Compute: "radixsort.comp", Push: digit{},
			Forms: []graph.Form{
				{Name: "counting", Constants: all.With(abi.SortCount)}, {Name: "scattering", Constants: all.With(abi.SortScatter)},
				{Name: "inverting", Constants: all.With(abi.SortInvert)},
			},
		}),
	}
}

func (p *lightSortPass) prepare(f *frameData) bool {
	const entryBytes = 8
	lights := &f.gpu.Lights
	if p.order.Reserve(2 * entryBytes * lights.Bounded.Count) {
		p.sorted = 0
	}
	// A window finds the lights of its last frame again through the inverse of the order.
	inverts := f.live && f.uses(abi.UseSampling) && !f.paths
	if !f.hasLightTree() || p.sorted == lights.Digest && (p.invert != nil || !inverts) {
		return false
	}
	p.counts.Reserve(mostRuns * 4 << digitBits)
	p.sorted, p.key = lights.Digest, sourcePipeline(p.keys, f, &lights.Bounded)
	p.count, p.scatter = p.sort.Pipeline(f.constants.With(abi.SortCount), 0), p.sort.Pipeline(f.constants.With(abi.SortScatter), 0)
	if p.invert = nil; inverts {
		p.invert = p.sort.Pipeline(f.constants.With(abi.SortInvert), 0)
	}
	return true
}

func (p *lightSortPass) record(e *graph.Encoder, f *frameData) {
	const lightWork = 32
	lights := &f.gpu.Lights
	list, count := pushOf(&lights.Bounded), lights.Bounded.Count
	list.GridHigh, list.GridLow = abi.Split(lights.Spread.Corner)
	list.InverseSide, list.TypicalRange = float32(1/lights.Spread.Side), lights.Spread.TypicalRange
	e.Spend(lightWork * count)
	e.Bind(p.key)
	graph.Push(e, list)
	e.DispatchFor(count)

	run := max(abi.Groups(count, mostRuns), leastRun)
	for d := (digit{Count: list.Count, Run: uint32(run), To: list.Count}); d.Shift < 32; d.Shift, d.From, d.To = d.Shift+digitBits, d.To, d.From {
		for _, pipeline := range [...]*graph.Pipeline{p.count, p.scatter} {
			e.Bind(pipeline)
			graph.Push(e, d)
			e.Dispatch(abi.Groups(count, run), 1)
		}
	}
	if p.invert != nil {
		e.Bind(p.invert)
		graph.Push(e, digit{Count: list.Count})
		e.DispatchFor(count)
	}
}

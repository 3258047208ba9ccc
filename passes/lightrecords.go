package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

// lightRecordsPass writes each light in eye space: it makes and moves the members of fields, and takes the bounded lights
// in their order.
type lightRecordsPass struct {
	records, tree      *graph.Buffer
	program            *graph.Program
	bounded, unbounded *graph.Pipeline
}

func newLightRecordsPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	table := func(label string) vk.BufferInfo {
		return vk.BufferInfo{Name: label, Usage: vk.StorageUsage | vk.StorageTexelUsage, Texels: vk.RGBA32Float}
	}
	return &lightRecordsPass{
		records: p.NewBuffer("lights", table("lights")),
		tree:    p.NewBuffer("lightTree", table("light tree's nodes")),
		program: p.NewProgram(graph.ProgramInfo{
			Compute: "lights.comp", Uses: abi.UseSampling, Lights: true, Push: lightList{},
			Forms: []graph.Form{
				{Constants: everyFeature(p).With(abi.ListBounded | abi.ListFields)},
				{Name: "sampled", Constants: everySample(everyFeature(p)).With(abi.ListBounded | abi.ListFields)},
			},
		}),
	}
}

func (p *lightRecordsPass) prepare(f *frameData) bool {
	const vectorBytes = 16
	lights := &f.gpu.Lights
	if f.Show.inspects() {
		return false
	}
	p.records.Reserve(vectorBytes * (lights.Bounded.Vectors() + lights.Unbounded.Vectors()))
	p.bounded, p.unbounded = nil, nil
	if count := lights.Bounded.Count; count > 0 {
		nodeVectors := 1 + abi.If(f.uses(abi.UseSampling), 1+abi.If(lights.Bounded.Kinds&abi.LightSpot != 0, 1))
		p.tree.Reserve(vectorBytes * int(nodeVectors) * treeNodes(count))
		objects := min(max(f.wholeView.Farthest, 1e-9), 1e15) // distances much beyond them matter little
		f.uniforms.LightSpread = float32(min(max(lights.Spread.Side, objects/100), 2*objects))
		p.bounded, f.uniforms.FirstLeafNode = sourcePipeline(p.program, f, &lights.Bounded), uint32(firstLight(count)/8)
	}
	if lights.Unbounded.Count > 0 {
		p.unbounded = sourcePipeline(p.program, f, &lights.Unbounded)
	}
	return p.bounded != nil || p.unbounded != nil
}

func (p *lightRecordsPass) record(e *graph.Encoder, f *frameData) {
	const lightWork = 8
	write := func(pipeline *graph.Pipeline, list *gpuscene.LightList) {
		if pipeline != nil && e.Spend(lightWork*list.Count) {
			e.Bind(pipeline)
			graph.Push(e, pushOf(list))
			e.DispatchFor(list.Count)
		}
	}
	write(p.bounded, &f.gpu.Lights.Bounded)
	write(p.unbounded, &f.gpu.Lights.Unbounded)
}

package passes

import (
	"image"
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

// albedoPass tabulates how much light the physical model's lobes reflect, when a frame first needs to know.
type albedoPass struct {
	table    *graph.Image
	program  *graph.Program
	pipeline *graph.Pipeline
}

func newAlbedoPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	return &albedoPass{
		table:   p.NewImage("albedos", "albedo table", vk.RGBA16Float, computedImage).Kept().Smooth(),
		program: p.NewProgram(graph.ProgramInfo{Compute: "albedo.comp"}),
	}
}

func (p *albedoPass) prepare(f *frameData) bool {
	sheen := slices.ContainsFunc(f.gpu.Batches, func(b gpuscene.Batch) bool { return b.Extensions&abi.ExtSheen != 0 })
	needed := sheen || (f.uses(abi.UseEnvironment) || f.paths) && f.uses(abi.UsePhysical)
	if !needed || !p.table.Reserve(image.Pt(abi.AlbedoSide, abi.AlbedoSide)) {
		return false
	}
	p.pipeline = p.program.Pipeline(f.constants, 0)
	return true
}

func (p *albedoPass) record(e *graph.Encoder, _ *frameData) {
	e.Bind(p.pipeline)
	e.DispatchOver(p.table.Size)
}

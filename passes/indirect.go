package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/drawlist"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/passes/internal/radiosity"
	"github.com/vkrender/vkrender/vk"
)

// indirectPass keeps the radiosity solution on the device, and draws it over the surfaces that the G-buffer shows.
type indirectPass struct {
	irradiance, depth *graph.Image
	patches           *graph.Table[abi.Patch]
	corners           *graph.Table[abi.Corner]
	faces             *graph.Table[int32]
	program           *graph.Program
	pipeline          *graph.Pipeline

	// uploaded is the revision of the solution on the device.
	uploaded   int
	firstFaces []int32
}

func newIndirectPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	table := radiosity.TableOf(vk.RGBA32Uint)
	return &indirectPass{
		irradiance: p.NewImage("indirect", "indirect light", vk.RGBA16Float, vk.ColorImage|vk.SampledImage),
		depth:      graph.Find[*graph.Image](p, "depth"),
		patches:    graph.NewTable[abi.Patch](p.Graph, "patches", table),
		corners:    graph.NewTable[abi.Corner](p.Graph, "patchCorners", table),
		faces:      graph.NewTable[int32](p.Graph, "firstFaces", table),
		program: p.NewProgram(graph.ProgramInfo{
			Vertex: "indirect.vert", Fragment: "indirect.frag", Depth: graph.MatchesDepth,
			Forms: []graph.Form{{Constants: everyFeature(p), Color: vk.RGBA16Float}},
		}),
	}
}

func (p *indirectPass) prepare(f *frameData) bool {
	if f.radiosity.solver == nil && p.uploaded != 0 {
		p.patches.Free()
		p.corners.Free()
		p.uploaded = 0
	}
	if !f.uses(abi.UseIndirect) && !f.showsPatches() {
		return false
	}
	if p.uploaded != f.radiosity.revision || p.patches.Lost() {
		p.patches.Set(f.radiosity.solver.Patches...)
		p.corners.Set(f.radiosity.solver.Corners...)
		p.uploaded = f.radiosity.revision
	}
	p.firstFaces = radiosity.FirstFaces(p.firstFaces, f.gpu)
	if p.faces.Set(p.firstFaces...); !f.uses(abi.UseIndirect) {
		return false
	}
	p.irradiance.Reserve(f.samples)
	p.pipeline = p.program.Pipeline(f.constants, p.irradiance.Format)
	return true
}

func (p *indirectPass) record(e *graph.Encoder, f *frameData) {
	e.BeginRendering(f.area(), p.irradiance.As(vk.Clear), p.depth.As(vk.Keep))
	volume := f.view.Volume()
	for slot, in := range f.gpu.Instances {
		mesh, box := in.Batch.Mesh, in.Shape.Bounds.Transformed(f.view.ViewFromWorld.Mul(in.WorldFromModel))
		if radiosity.TakesPart(in.Instance) && volume.TouchesBox(&box) && e.Spend(drawlist.TriangleWork*mesh.Triangles) {
			e.Bind(p.pipeline)
			e.SetFaces(f.facesOf(in.Batch))
			e.DrawVertices(3*mesh.FirstTriangle, 3*mesh.Triangles, slot)
			e.Pace(mesh.Triangles)
		}
	}
	e.EndRendering()
}

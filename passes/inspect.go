package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

// inspectPass shows a part of the G-buffer in place of light.
type inspectPass struct {
	lit, albedoAndIDs *graph.Image
	rows              *graph.Readback
	// table gives the id of each instance on the device.
	table    *graph.Table[uint32]
	ids      []uint32
	program  *graph.Program
	pipeline *graph.Pipeline
}

func newInspectPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	return &inspectPass{
		lit:          graph.Find[*graph.Image](p, "lit"),
		albedoAndIDs: p.NewImage("albedoAndIDs", "albedo and ids", vk.RGBA32Float, computedImage|vk.CopiedImage),
		rows:         p.NewReadback("albedoAndIDsReadback"),
		table:        graph.NewTable[uint32](p.Graph, "objectIDs", vk.BufferInfo{Name: "instances", Usage: vk.StorageUsage}),
		program:      p.NewProgram(graph.ProgramInfo{Compute: "inspect.comp", Uses: abi.UseInputs | abi.UseMaps}),
	}
}

func (p *inspectPass) prepare(f *frameData) bool {
	if !f.Show.inspects() {
		return false
	}
	if f.Show == ShowIDs {
		p.ids = append(p.ids[:0], make([]uint32, max(len(f.gpu.Instances), 1))...)
		for i := range f.gpu.Instances {
			p.ids[i] = f.gpu.Instances[i].ID
		}
		p.table.Set(p.ids...)
	}
	if f.readback == readLayers {
		p.albedoAndIDs.Reserve(f.samples)
		p.rows.Reserve(f.samples.X * f.samples.Y * p.albedoAndIDs.Format.Bytes())
		f.albedoAndIDs = p.rows
	}
	p.lit.Format = vk.RGBA32Float
	p.lit.Reserve(f.samples)
	f.light, p.pipeline = p.lit, p.program.Pipeline(f.constants.With(inspectVariant(f)), 0)
	return true
}

func inspectVariant(f *frameData) uint32 {
	switch {
	case f.Show == ShowAlbedo:
		return abi.InspectAlbedo
	case f.Show != ShowIDs:
		return abi.InspectNormals + uint32(f.Show-ShowNormals)
	}
	return [...]uint32{readNothing: abi.InspectIDColors, readPicture: abi.InspectIDBytes, readLight: abi.InspectIDs, readLayers: abi.InspectLayers}[f.readback]
}

func (p *inspectPass) record(e *graph.Encoder, f *frameData) {
	e.Bind(p.pipeline)
	if e.Dispatch(f.tiles().X, f.tiles().Y); f.readback == readLayers {
		e.ReadImage(p.albedoAndIDs, p.rows)
	}
}

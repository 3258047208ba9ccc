package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/drawlist"
	"github.com/vkrender/vkrender/internal/meshpack"
	"github.com/vkrender/vkrender/vk"
)

var (
	gbufferProgram = program{
		name: "G-buffer", vertex: "mesh.vert", fragment: "gbuffer.frag",
		streams: meshStreams[:2], depth: writesDepth, lights: true, uses: everyUse,
	}
	detailedGBufferProgram = program{
		name: "G-buffer, detailed", vertex: "detailedmesh.vert", fragment: "gbuffer.frag",
		streams: meshStreams, depth: writesDepth, lights: true, uses: everyUse,
	}
)

// gbufferPass draws the depth, normal and material of what each pixel sees.
var gbufferPass = pass{
	name: "G-buffer", needed: always,
	uses: []use{as(vk.GraphicsRead, abi.BindLights, abi.BindTree, abi.BindMaterials)},
	record: func(j *job) {
		// Depth alone marks the background, so the other images need no clearing.
		attachments := [...]vk.Attachment{
			{Image: j.images[abi.BindDepth], Load: vk.Clear},
			{Image: j.images[abi.BindSurface], Load: vk.Discard},
			{Image: j.images[abi.BindTint], Load: vk.Discard},
		}
		formats, colors := colorFormats{vk.RG32Uint, vk.R32Uint}, 1
		if j.uses(abi.UseTint) {
			colors++
		}
		c := j.slot.commands
		c.BeginRendering(j.samples.X, j.samples.Y, attachments[:1+colors]...)
		for i := range j.list.Batches {
			batch, p := &j.list.Batches[i], &gbufferProgram
			if meshpack.Detailed(batch.Shape.Mesh) {
				p = &detailedGBufferProgram
			}
			if batch.Visible > 0 && j.bindWith(p, j.meshConstants(batch), formats[:colors]...) {
				c.SetFaces(facesOf(batch), batch.Mirrored)
				j.drawBatch(batch, batch.Visible)
			}
		}
		c.EndRendering()
	},
}

func facesOf(batch *drawlist.Batch) vk.Faces {
	if batch.CullBack {
		return vk.FrontFaces
	}
	return vk.BothFaces
}

func (j *job) meshConstants(batch *drawlist.Batch) abi.Constants {
	constants := j.constants
	if batch.Variant&(abi.MeshGouraud|abi.MeshFlat) == 0 || !j.Show.shades() {
		constants = abi.Constants{Texels: constants.Texels, Points: 1, Unroll: 1, Uses: constants.Uses & (abi.UseTwoSided | abi.UseTint)}
		constants.Variant = batch.Variant &^ (abi.MeshGouraud | abi.MeshFlat)
		return constants
	}
	constants.Variant = batch.Variant
	if j.uses(abi.UseTwoSided) {
		constants.Points = 2
	}
	return constants
}

package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/vk"
)

var (
	gbufferProgram = program{
		name: "G-buffer", vertex: "mesh.vert", fragment: "gbuffer.frag", meshes: true, depth: writesDepth, lights: true, uses: everyUse,
	}
	meshUses = []use{as(vk.GraphicsRead, abi.BindLights, abi.BindTree, abi.BindMaterials)}
)

// gbufferPass draws the depth, normal and material of what each pixel sees.
var gbufferPass = pass{
	name: "G-buffer", needed: always, uses: meshUses,
	record: func(j *job) {
		// Depth alone marks the background, so the other images need no clearing.
		attachments := [...]vk.Attachment{
			{Image: j.images[abi.BindDepth], Load: vk.Clear},
			{Image: j.images[abi.BindSurface], Load: vk.Discard},
			{Image: j.images[abi.BindTint], Load: vk.Discard},
			{Image: j.images[abi.BindGlow], Load: vk.Discard},
		}
		var formats colorFormats
		colors := 1 + int(abi.If(j.uses(abi.UseTint), 1)+abi.If(j.uses(abi.UseGlow), 1))
		for i := range colors {
			formats[i] = attachments[1+i].Image.Format
		}
		c := j.slot.commands
		c.BeginRendering(j.samples.X, j.samples.Y, attachments[:1+colors]...)
		for i := range j.list.Batches {
			if batch := &j.list.Batches[i]; batch.Visible > 0 && !batch.Blended() && j.bindSurface(&gbufferProgram, batch, formats) {
				faces := vk.BothFaces
				if batch.CullBack {
					faces = vk.FrontFaces
				}
				c.SetFaces(faces, batch.Mirrored)
				j.drawBatch(batch, batch.Visible)
			}
		}
		c.EndRendering()
	},
}

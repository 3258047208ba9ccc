package passes

import (
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/vk"
)

var (
	plainGBufferProgram  = gbufferProgram("G-buffer", ".PLAIN")
	mappedGBufferProgram = gbufferProgram("G-buffer with maps", ".PER_PIXEL")
	prelitGBufferProgram = gbufferProgram("G-buffer lit at vertices", "")
	meshUses             = []use{as(vk.GraphicsRead, abi.BindLights, abi.BindTree, abi.BindMaterials, abi.BindAtlas)}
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
		formats := j.gbufferFormats()
		colors := slices.Index(formats[:], 0)
		c, volume := j.slot.commands, j.view.Volume()
		c.BeginRendering(j.samples.X, j.samples.Y, attachments[:1+colors]...)
		for i := range j.list.Batches {
			batch := &j.list.Batches[i]
			if batch.Visible == 0 || batch.Blended() {
				continue
			}
			if work := j.workOf(batch); j.wouldOverspend(work) {
				c.EndRendering()
				j.willSpend(work)
				for k := range attachments {
					attachments[k].Load = vk.Keep
				}
				c.BeginRendering(j.samples.X, j.samples.Y, attachments[:1+colors]...)
			} else {
				j.willSpend(work)
			}
			if j.bindSurface(gbufferProgramFor(batch.Variant), batch, formats) {
				c.SetFaces(facesOf(batch.CullBack), batch.Mirrored)
				j.drawWithin(&volume, batch, batch.Visible)
			}
		}
		c.EndRendering()
	},
}

func (j *job) gbufferFormats() colorFormats {
	switch {
	case j.uses(abi.UseGlow):
		return colorFormats{vk.RG32Uint, vk.R32Uint, vk.RGBA8SRGB}
	case j.uses(abi.UseTint):
		return colorFormats{vk.RG32Uint, vk.R32Uint}
	}
	return colorFormats{vk.RG32Uint}
}

func facesOf(cullBack bool) vk.Faces {
	if cullBack {
		return vk.FrontFaces
	}
	return vk.BothFaces
}

func gbufferProgram(name, variation string) program {
	return program{
		name: name, vertex: "mesh.vert" + variation, fragment: "gbuffer.frag" + variation,
		meshes: true, depth: writesDepth, lights: true, uses: everyUse,
	}
}

// gbufferProgramFor picks the shaders with the fewest values between them.
func gbufferProgramFor(variant uint32) *program {
	switch {
	case variant&(abi.MeshGouraud|abi.MeshFlat) != 0:
		return &prelitGBufferProgram
	case variant&(abi.MeshColors|abi.MeshMapped) != 0:
		return &mappedGBufferProgram
	}
	return &plainGBufferProgram
}

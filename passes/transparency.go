package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/vk"
)

var transparencyProgram = program{
	name: "transparency", vertex: "mesh.vert", fragment: "transparency.frag",
	meshes: true, blend: vk.Over, depth: testsDepth, lights: true, uses: everyUse,
}

// transparencyPass draws the blended objects from far to near: of each, the back faces and then the front ones.
var transparencyPass = pass{
	name: "transparency", needed: func(j *job) bool { return j.list.Blends }, uses: meshUses,
	record: func(j *job) {
		c, lit := j.slot.commands, j.images[abi.BindLit]
		c.BeginRendering(j.samples.X, j.samples.Y, vk.Attachment{Image: lit}, vk.Attachment{Image: j.images[abi.BindDepth]})
		for i := range j.list.Batches {
			batch := &j.list.Batches[i]
			if batch.Visible == 0 || !batch.Blended() || !j.bindSurface(&transparencyProgram, batch, colorFormats{lit.Format}) {
				continue
			}
			if !batch.CullBack {
				c.SetFaces(vk.BackFaces, batch.Mirrored)
				j.drawBatch(batch, batch.Visible)
			}
			c.SetFaces(vk.FrontFaces, batch.Mirrored)
			j.drawBatch(batch, batch.Visible)
		}
		c.EndRendering()
	},
}

package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

var toneMapProgram = program{name: "tone map", vertex: "fullscreen.vert", fragment: "tonemap.frag", uses: abi.UseAlpha}

// toneMapPass turns light into the picture's pixels.
var toneMapPass = pass{
	name: "tone map", needed: always, uses: []use{as(vk.GraphicsRead, abi.BindLit)},
	record: func(j *job) { j.fill(j.images[abi.BindPicture], &toneMapProgram, j.toneVariant()) },
}

func (j *job) toneVariant() uint32 {
	if !j.Show.shades() {
		return [...]uint32{ShowNormals: abi.ToneNormals, ShowDepth: abi.ToneDepth, ShowMaterials: abi.ToneRaw, ShowLights: abi.ToneHeat}[j.Show]
	}
	output := &j.scene.Output
	return abi.If(output.ToneMap == world.Neutral, abi.ToneNeutral) | abi.If(output.Encoding == world.SRGB, abi.ToneSRGB) |
		abi.If(output.Antialias == world.Supersample, abi.ToneSupersampled)
}

// fill runs a fragment shader over the region's pixels.
func (j *job) fill(target *vk.Image, p *program, variant uint32) {
	c := j.slot.commands
	c.BeginRendering(j.region.Dx(), j.region.Dy(), vk.Attachment{Image: target, Load: vk.Discard})
	if j.bind(p, variant, target.Format) {
		c.Draw(3)
	}
	c.EndRendering()
}

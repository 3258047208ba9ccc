package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// pictureUsage is that of an image that may be the finished picture.
const pictureUsage = vk.ColorImage | vk.SampledImage | vk.CopiedImage

// toneMapPass turns light into the picture's pixels.
type toneMapPass struct {
	source   *graph.Input
	picture  *graph.Image
	program  *graph.Program
	pipeline *graph.Pipeline
}

func newToneMapPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	return &toneMapPass{
		source:  p.NewInput("source"),
		picture: p.NewImage("picture", "picture", vk.RGBA8, pictureUsage),
		program: p.NewProgram(graph.ProgramInfo{Fragment: "tonemap.frag", Uses: abi.UseAlpha, Forms: []graph.Form{
			{Constants: fewFeatures(p).With(abi.ToneSRGB), Color: vk.RGBA8},
			{Name: "every feature", Constants: everyFeature(p).With(abi.ToneSRGB | abi.ToneAGX | abi.ToneDither | abi.ToneSupersampled), Color: vk.RGBA8},
		}}),
	}
}

func (p *toneMapPass) prepare(f *frameData) bool {
	if !f.finishes() {
		return false
	}
	p.source.Image = f.light
	p.picture.Reserve(f.region.Size())
	f.picture, p.pipeline = p.picture, p.program.Pipeline(f.constants.With(toneVariant(f)), p.picture.Format)
	return true
}

func toneVariant(f *frameData) uint32 {
	if !f.Show.shades() {
		return [...]uint32{
			ShowNormals: abi.ToneNormals, ShowDepth: abi.ToneDepth, ShowMaterials: abi.ToneRaw, ShowLights: abi.ToneHeat,
			ShowAlbedo: abi.ToneRaw | abi.ToneSRGB, ShowIDs: abi.ToneRaw,
		}[f.Show]
	}
	output := &f.scene.Output
	curves := [...]uint32{world.Neutral: abi.ToneNeutral, world.ACES: abi.ToneACES, world.AgX: abi.ToneAGX}
	return curves[output.ToneMap] | abi.If(output.Encoding == world.SRGB, abi.ToneSRGB) | abi.If(output.Dither, abi.ToneDither) |
		uint32(f.samplesAcross()-1)*abi.ToneSupersampled
}

func (p *toneMapPass) record(e *graph.Encoder, _ *frameData) { e.Fill(p.picture, p.pipeline) }

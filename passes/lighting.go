package passes

import (
	"image"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

// round is the push constant of a dispatch that takes Count unbounded lights from First, from a tile on.
type round struct {
	First, Count uint32
	FirstTile    [2]int32
}

const lightingUses = everyUse &^ (abi.UseTwoSided | abi.UseAlpha | abi.UseSeveralPlanes | abi.UsesOfTextures | abi.UseGlass)

// lightingKernel is lighting.comp. It takes one pixel at a time on every device if it traces rays, or if the materials have extensions, or are
// physical and the lights are few. Their arithmetic then outweighs the loads that four pixels would share, and four times
// as much of it takes long to compile.
type lightingKernel struct {
	tuned    *graph.Program
	perPixel lightingProgram
}

func newLightingKernel(p *graph.Pass, extended graph.Form, forms ...graph.Form) lightingKernel {
	info := graph.ProgramInfo{Name: "lighting", Compute: "lighting.comp", Uses: lightingUses, Lights: true, Shades: true, Push: round{}, Forms: forms}
	perPixel := info
	if perPixel.Forms = []graph.Form{extended}; p.Profile.Squares {
		info.Compute += ".SQUARES"
	}
	return lightingKernel{p.NewProgram(info), newLightingProgram(p, perPixel)}
}

func (k lightingKernel) pipeline(f *frameData, variant uint32) *graph.Pipeline {
	const fewLights = 4
	constants := f.shading().With(variant)
	if f.uses(abi.UseSampling) {
		constants.BoundedLights = 0
	}
	if tracesShadows(constants) || f.gpu.Extensions != 0 || f.uses(abi.UsePhysical) && f.scene.LightCount() <= fewLights {
		return k.perPixel.pipeline(f, constants, 0)
	}
	return k.tuned.Pipeline(constants, 0)
}

// litTiles leaves out those round the objects, if they have one colour and are enough to be worth clearing.
func (f *frameData) litTiles() image.Rectangle {
	if f.uses(abi.UseSkybox|abi.UseCounting) || 8*f.covered.Dx()*f.covered.Dy() > 7*f.samples.X*f.samples.Y {
		return image.Rectangle{Max: f.tiles()}
	}
	return inTiles(f.covered, abi.TileSize)
}

// runRound runs one round, in as many bands as its submissions need. Each pixel also takes some lights from its list.
func runRound(e *graph.Encoder, f *frameData, pipeline *graph.Pipeline, first, count, listed int) {
	tiles := f.litTiles()
	rowWork := (1 + (count+listed)*f.lightWork()) * max(tiles.Dx(), 1) * abi.TileSize * abi.TileSize
	for top, most := tiles.Min.Y, max(graph.SubmissionWork/rowWork, 1); top < tiles.Max.Y; top += most {
		rows := min(most, tiles.Max.Y-top)
		if !e.Spend(rows * rowWork) {
			return
		}
		e.Bind(pipeline)
		graph.Push(e, round{uint32(first), uint32(count), pair(image.Pt(tiles.Min.X, top))})
		e.Dispatch(tiles.Dx(), rows)
	}
}

// lightingPass lights every pixel with its list and with the unbounded lights, which take further rounds if they are many.
type lightingPass struct {
	lit, noiseless, albedo *graph.Image
	kernel                 lightingKernel
	declared               *graph.Pass
	first, later           *graph.Pipeline
}

func newLightingPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	few, all := fewFeatures(p).With(abi.RoundFirst), everyFeature(p)
	classic, physical, bounced := few, few, all.With(abi.RoundFirst)
	classic.BoundedLights, classic.UnboundedLights = abi.ClassicLightKinds&^abi.LightDirectional, abi.ClassicLightKinds
	classic.Uses |= abi.UseInputs | abi.UseUnbounded
	physical.Uses = abi.UsePhysical | abi.UseTree | abi.UseInputs | abi.UseMaps
	bounced.Uses = few.Uses | abi.UseUnbounded | abi.UseIndirect
	return &lightingPass{
		lit: p.NewImage("lit", "light", vk.RGBA16Float, vk.ColorImage|vk.SampledImage|vk.StorageImage|vk.CopiedImage), declared: p,
		noiseless: p.NewImage("noiseless", denoiserLabel, vk.RGBA16Float, computedImage), albedo: p.NewImage("albedo", denoiserLabel, vk.RGBA16Float, computedImage),
		kernel: newLightingKernel(p,
			graph.Form{Name: "every extension", Constants: everyLobe(all).With(abi.RoundFirst)},
			graph.Form{Name: "Blinn-Phong", Constants: few},
			graph.Form{Name: "Blinn-Phong, every kind of light", Constants: classic},
			graph.Form{Name: "metallic-roughness", Constants: physical},
			graph.Form{Name: "every feature", Constants: all.With(abi.RoundFirst | abi.RoundMasked)},
			graph.Form{Name: "shadow maps and radiosity", Constants: bounced},
			graph.Form{Name: "later round", Constants: all},
		),
	}
}

func (p *lightingPass) prepare(f *frameData) bool {
	if f.Show.inspects() {
		return false
	}
	if p.lit.Format, f.uniforms.Brightest = vk.RGBA16Float, 65000; p.needsFullFloats(f) {
		p.lit.Format, f.uniforms.Brightest = vk.RGBA32Float, 1e30
	}
	if p.lit.Reserve(f.samples); f.uses(abi.UseDenoising) {
		p.noiseless.Format = p.lit.Format
		p.noiseless.Reserve(f.samples)
		p.albedo.Reserve(f.samples)
	}
	f.light, p.first = p.lit, p.kernel.pipeline(f, abi.RoundFirst|abi.If(len(f.gpu.Lights.Planar) > 0, abi.RoundMasked))
	if f.gpu.Lights.Unbounded.Count-furtherPlanar(f) > f.roundLights(abi.RoundLights) {
		p.later = p.kernel.pipeline(f, 0)
	}
	return true
}

// needsFullFloats reports whether the image holds numbers, or the range or the rounding of half floats would show.
func (p *lightingPass) needsFullFloats(f *frameData) bool {
	lights, exposure := &f.gpu.Lights, f.scene.Output.Exposure
	bounded := abi.Groups(lights.Bounded.Count, f.roundLights(p.declared.Profile.SubtreeLights))
	if f.uses(abi.UseSampling) {
		bounded = abi.Groups(f.scene.Lighting.LightSamples, poolSamples)
	}
	rounds := abi.Groups(lights.Unbounded.Count, f.roundLights(abi.RoundLights)) + bounded + furtherPlanar(f)/maskChannels
	if f.uses(abi.UseReflections) {
		rounds += f.forwardRounds().count
	}
	exact := f.readback == readLight || rounds > 3 || exposure > 64 || exposure < 1.0/1024
	return !f.Show.shades() || exact && (!f.marksLights() || p.declared.Device.CanBlend(vk.RGBA32Float))
}

func (p *lightingPass) record(e *graph.Encoder, f *frameData) {
	if f.litTiles().Size() != f.tiles() {
		background := f.uniforms.Background
		for i := range background {
			background[i] = min(background[i], f.uniforms.Brightest)
		}
		e.ClearColor(p.lit.Vulkan(), f.samples.X, f.samples.Y, background)
	}
	// Where lights are smaller than tiles, a list holds more of them than reach any one point.
	listed := min(f.boundedPerPoint()+4*f.gpu.Lights.Bounded.Count/f.tileCount(), f.gpu.Lights.Bounded.Count, int(f.uniforms.ListLights))
	first, end, each := furtherPlanar(f), f.gpu.Lights.Unbounded.Count, f.roundLights(abi.RoundLights)
	runRound(e, f, p.first, first, min(end-first, each), listed)
	for first += each; first < end; first += each {
		runRound(e, f, p.later, first, min(end-first, each), 0)
	}
}

package passes

import (
	"math"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/fault"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// pathRun is the push constant of a dispatch of paths.
type pathRun struct {
	ViewFromPixel               linear.Vec4
	Strategies                  linear.Vec2
	FirstTile, EndTile, Bounces uint32
	Ceiling                     float32
}

// pathsPass follows one path from each pixel. It takes the place of the passes that rasterize and light.
type pathsPass struct {
	lit, noiseless, albedo, surface *graph.Image
	declared                        *graph.Pass
	program                         *graph.Program
	pipeline                        *graph.Pipeline
}

func newPathsPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	const lamps = abi.LightAttenuation | abi.LightSpot | abi.LightTriangle
	matte := p.Profile.Constants()
	matte.Uses, matte.BoundedLights = abi.UseClassic|abi.UseTree|abi.UseJitter, lamps
	all := everySample(everyRay(everyMap(p, abi.PathsBlurred)))
	all.Uses |= abi.UsesOfEnvironment | abi.UseReflections
	all.BoundedLights, all.UnboundedLights = lamps|abi.LightRange|abi.LightSoft, abi.LightDirectional|abi.LightSpecular|abi.LightAttenuation|abi.LightSoft
	extended := everyLobe(all).With(all.Variant | abi.MeshAnisotropic | abi.PathsPanes)
	extended.Maps = 1<<len(world.TextureSlots) - 1
	find := func(name string) *graph.Image { return graph.Find[*graph.Image](p, name) }
	return &pathsPass{
		lit: find("lit"), noiseless: find("noiseless"), albedo: find("albedo"), surface: find("surface"), declared: p,
		program: p.NewProgram(graph.ProgramInfo{
			Compute: "paths.comp", Lights: true, Push: pathRun{},
			Uses:  everyUse &^ (abi.UseInfiniteViewer | abi.UseInputs | abi.UseAmbientOcclusion | abi.UseExtensionInputs | abi.UseCurvature | abi.UseGlints | abi.UseGlass),
			Forms: []graph.Form{{Name: "matte", Constants: matte}, {Name: "every feature", Constants: all}, {Name: "every extension", Constants: extended}},
		}),
	}
}

func (p *pathsPass) prepare(f *frameData) bool {
	if p.lit.Format, f.uniforms.Brightest = vk.RGBA32Float, 1e30; f.marksLights() && !p.declared.Device.CanBlend(vk.RGBA32Float) {
		p.lit.Format, f.uniforms.Brightest = vk.RGBA16Float, 65000
	}
	if p.lit.Reserve(f.samples); f.uses(abi.UseDenoising) {
		p.noiseless.Format, p.surface.Format = p.lit.Format, vk.RGBA32Uint
		p.noiseless.Reserve(f.samples)
		p.albedo.Reserve(f.samples)
		p.surface.Reserve(f.samples)
	}
	c := f.atHits()
	c.Variant = c.Variant&^abi.MeshBlend | abi.If(f.blursBackground(), abi.PathsBlurred)
	for i := 0; i < len(f.gpu.Instances) && c.Extensions&abi.ExtTransmission != 0; i++ {
		front, _ := f.gpu.Instances[i].Materials()
		c.Variant |= abi.If(gpuscene.MayBePane(front), abi.PathsPanes)
	}
	f.light, p.pipeline = p.lit, p.program.Pipeline(f.tracing(c), 0)
	return true
}

func (f *frameData) blursBackground() bool {
	return f.uses(abi.UseSkybox) && f.uses(abi.UsePanorama) && f.scene.Environment.Blur > 0
}

func (p *pathsPass) record(e *graph.Encoder, f *frameData) {
	const (
		// denoisedClamp is the clamp under the denoiser, which leaves brighter light where it is.
		denoisedClamp = 8
		// Russian roulette leaves few paths more surfaces than this, each of which takes up to four rays.
		usualSurfaces = 8
	)
	lighting := &f.scene.Lighting
	run := pathRun{Strategies: fault.Strategies, Bounces: uint32(lighting.Bounces), Ceiling: math.MaxFloat32}
	v := &f.wholeView
	run.ViewFromPixel = linear.Vec4{float32((v.Right - v.Left) / float64(f.size.X)), float32((v.Bottom - v.Top) / float64(f.size.Y)), float32(v.Left), float32(v.Top)}
	if lighting.Clamp > 0 {
		run.Ceiling = min(lighting.Clamp*f.uniforms.White, run.Ceiling)
	} else if f.uses(abi.UseDenoising) {
		run.Ceiling = denoisedClamp * f.uniforms.White
	}
	tileWork := abi.TileSize * abi.TileSize * min(1+lighting.Bounces, usualSurfaces) * 4 * rayWork
	// The bands are of one size, so that the last is not too small to fill the device.
	each := abi.Groups(f.tileCount(), abi.Groups(f.tileCount(), graph.SubmissionWork/tileWork))
	tilesInGroup := max(p.declared.Profile.PathsInTurn>>(2*f.backOffs[forwardLoops]), 1)
	for first := 0; first < f.tileCount(); first += each {
		count := min(each, f.tileCount()-first)
		if !e.Spend(count * tileWork) {
			return
		}
		run.FirstTile, run.EndTile = uint32(first), uint32(first+count)
		e.Bind(p.pipeline)
		graph.Push(e, run)
		e.Dispatch(max(abi.Groups(count, tilesInGroup), min(count, leastGroups)), 1)
	}
}

// leastGroups keep the cores of a CPU busy with a small picture.
const leastGroups = 32

package passes

import (
	"image"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// computedImage is the usage of an image that one kernel writes and others read.
const computedImage = vk.SampledImage | vk.StorageImage

// materialsPass textures each pixel that shows a textured surface, once.
type materialsPass struct {
	// extensions holds the G-buffer's further words.
	extensions    [2]*graph.Image
	origins, hits *graph.Image
	program       *graph.Program
	pipeline      *graph.Pipeline
	// area holds all such pixels.
	area image.Rectangle
}

func newMaterialsPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	const uses = abi.UsesOfTextures | abi.UseInputs | abi.UseEmissionMaps | abi.UseExtensionInputs | abi.UseNormalMaps | abi.UseCurvature | abi.UsePhongHighlight |
		abi.UseRays | abi.UseReflections
	extended := everyLobe(everyMap(p, abi.MeshAnisotropic))
	extended.Uses |= abi.UseRays | abi.UseReflections
	extended.Maps = 1<<len(world.TextureSlots) - 1
	return &materialsPass{
		extensions: [...]*graph.Image{
			p.NewImage("extensionFactors", "G-buffer extensions", vk.RGBA32Uint, computedImage),
			p.NewImage("extensionVectors", "G-buffer extensions", vk.RGBA32Uint, computedImage),
		},
		origins: p.NewImage("rayOrigins", "rays' origins", vk.RGBA32Uint, computedImage),
		hits:    p.NewImage("firstHits", "rays' origins", vk.RGBA32Uint, computedImage),
		program: p.NewProgram(graph.ProgramInfo{
			Compute: "materials.comp", Uses: uses, Push: [2]int32{},
			Forms: []graph.Form{{Constants: everyMap(p, 0)}, {Name: "every extension", Constants: extended}},
		}),
	}
}

func (p *materialsPass) prepare(f *frameData) bool {
	if f.uses(abi.UseRays) {
		p.origins.Reserve(f.samples)
	}
	if f.uses(abi.UseReflections) {
		p.hits.Reserve(f.samples)
	}
	if p.area = f.areaOf(f.deferredMaterial); f.uses(abi.UseRays) {
		p.area = p.area.Union(f.stroked)
	}
	if p.area.Empty() {
		return false
	}
	// Batches out of view count too, so that the pipeline does not change as the camera turns.
	constants := f.constants
	if f.uses(abi.UseExtensionInputs) {
		constants = f.shading()
		p.extensions[0].Reserve(f.samples)
		p.extensions[1].Reserve(f.samples)
	}
	for i := range f.gpu.Batches {
		if batch := &f.gpu.Batches[i]; f.deferredMaterial(batch) && batch.Variant&abi.MeshTransparent == 0 {
			constants.Variant, constants.Maps = constants.Variant|batch.Variant&(abi.MeshColors|abi.MeshTangents|abi.MeshAnisotropic), constants.Maps|batch.Maps
		}
	}
	p.pipeline = p.program.Pipeline(constants, 0)
	return true
}

func (p *materialsPass) record(e *graph.Encoder, _ *frameData) {
	const pixelWork = 16
	if e.Spend(pixelWork * p.area.Dx() * p.area.Dy()) {
		e.Bind(p.pipeline)
		graph.Push(e, pair(p.area.Min))
		e.DispatchOver(p.area.Size())
	}
}

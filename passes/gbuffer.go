package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/drawlist"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/passes/internal/tuning"
	"github.com/vkrender/vkrender/vk"
)

// gbufferPass draws the depth, normal and material of what each pixel sees. A textured surface that is lit per pixel only
// names its triangle, and leaves the rest to the materials pass, so that nothing hidden is textured.
type gbufferPass struct {
	depth, surface         *graph.Image
	plain, colored, prelit *graph.Program
	visibility             alphaTested
	list                   *drawlist.List
	occlusion              occlusionCulling
	profile                *tuning.Profile
}

func newGBufferPass(p *graph.Pass, scene *gpuscene.Scene) pass {
	program := func(name, variation string, uses uint32, constants abi.Constants, color vk.Format) *graph.Program {
		return p.NewProgram(graph.ProgramInfo{
			Name: name, Vertex: "mesh.vert" + variation, Fragment: "gbuffer.frag" + variation, Streams: gpuscene.Streams, Depth: graph.WritesDepth,
			Uses: uses, Lights: variation == "", Shades: variation == "", Forms: []graph.Form{{Constants: constants, Color: color}},
		})
	}
	const surfaceUses = abi.UseTwoSided | abi.UseInputs | abi.UseEmissionMaps | abi.UseCurvature | abi.UseJitter
	bothSides := everyMap(p, abi.MeshGouraud|abi.MeshMask)
	bothSides.Sides = 2
	return &gbufferPass{
		depth:   p.NewImage("depth", "G-buffer depth", vk.Depth32, vk.DepthImage|vk.SampledImage),
		surface: p.NewImage("surface", "G-buffer normal and material", vk.RG32Uint, vk.ColorImage|vk.SampledImage|vk.StorageImage),
		plain:   program("G-buffer", ".PLAIN", surfaceUses, fewFeatures(p), vk.RG32Uint),
		colored: program("G-buffer with colours", ".PER_PIXEL", surfaceUses, everyFeature(p).With(abi.MeshColors|abi.MeshMapped|abi.MeshMask), vk.RGBA32Uint),
		prelit:  program("G-buffer lit at vertices", "", everyUse&^(abi.UseAmbientOcclusion|abi.UseExtensionInputs|abi.UseGlass|abi.UseGlints|abi.UseReflections|abi.UseDenoising), bothSides, vk.RGBA32Uint),
		visibility: newAlphaTested(p, graph.ProgramInfo{
			Name: "G-buffer with maps", Vertex: "visibility.vert", Fragment: "visibility.frag", Streams: gpuscene.Streams[:1], Depth: graph.WritesDepth,
			Uses: abi.UseTwoSided,
		}, vk.RGBA32Uint),
		list: drawlist.New(p, scene, "opaqueDraws"), occlusion: newOcclusionCulling(p), profile: &p.Profile,
	}
}

// deferredMaterial reports whether a batch is textured by the materials pass. Rays start from the triangles that it finds.
func (f *frameData) deferredMaterial(batch *gpuscene.Batch) bool {
	return (f.uses(abi.UseRays) || batch.Maps != 0 || batch.Variant&abi.MeshAnisotropic != 0) && batch.Variant&abi.MeshPrelit == 0
}

func (p *gbufferPass) prepare(f *frameData) bool {
	if f.paths && !f.marksLights() && !f.hasStrokes() { // they need its depth
		return false
	}
	if p.surface.Format = vk.RG32Uint; f.uses(abi.UseInputs|abi.UseRays) || f.Show == ShowIDs {
		p.surface.Format = vk.RGBA32Uint
	}
	p.depth.Reserve(f.samples)
	p.surface.Reserve(f.samples)
	f.covered = f.areaOf(func(*gpuscene.Batch) bool { return true })
	p.list.Reset()
	p.occlusion.reset(f)
	var state drawlist.State
	for i, runs := 0, f.visible.Opaque; i < len(runs); i++ {
		if i == 0 || runs[i].Batch != runs[i-1].Batch {
			state = p.stateOf(f, runs[i].Batch)
		}
		p.list.Add(state, &runs[i])
		p.occlusion.add(f, p.list, &runs[i])
	}
	p.list.Upload()
	p.occlusion.prepare(f, p.list)
	return true
}

func (p *gbufferPass) stateOf(f *frameData, batch *gpuscene.Batch) drawlist.State {
	state, constants := meshState(f, batch, p.profile)
	switch {
	case f.deferredMaterial(batch):
		state.Pipeline, state.Provoking = p.visibility.pipeline(f, batch, abi.MeshPhysical, p.surface.Format), true
	case batch.Variant&abi.MeshPrelit != 0:
		state.Pipeline = p.prelit.Pipeline(constants, p.surface.Format)
	case batch.Variant&abi.MeshColors != 0:
		state.Pipeline = p.colored.Pipeline(constants, p.surface.Format)
	default:
		state.Pipeline = p.plain.Pipeline(constants, p.surface.Format)
	}
	return state
}

// meshState returns how mesh.vert draws a batch, but for the pipeline, and the constants of that.
func meshState(f *frameData, batch *gpuscene.Batch, profile *tuning.Profile) (state drawlist.State, constants abi.Constants) {
	state.Faces, state.Mirrored = f.facesOf(batch)
	constants = f.constants.With(batch.Variant)
	constants.Maps, constants.Unroll = batch.Maps, f.unroll(profile)
	if batch.Variant&(abi.MeshPrelit|abi.MeshTransparent) != 0 {
		constants.Extensions = batch.Extensions
	}
	if batch.Variant&abi.MeshPrelit == 0 || !f.Show.shades() {
		constants.Variant &^= abi.MeshPrelit
		return state, constants
	}
	if f.uses(abi.UseTwoSided) || batch.Variant&abi.MeshPhysical != 0 {
		constants.Sides = 2
	}
	state.VertexWork = int(constants.Sides) * f.lightsPerPoint()
	return state, constants
}

func (p *gbufferPass) record(e *graph.Encoder, f *frameData) {
	// Depth alone marks the background, so the other image needs no clearing.
	e.BeginRendering(f.area(), p.depth.As(vk.Clear), p.surface.As(vk.Discard))
	p.list.Record(e, 0, p.occlusion.occluders, nil)
	e.EndRendering()
	if p.occlusion.occluders < len(p.list.Draws) {
		visible := p.occlusion.cull(e, f, p.list)
		e.BeginRendering(f.area(), p.depth.As(vk.Keep), p.surface.As(vk.Keep))
		p.list.RecordFrom(e, visible, p.occlusion.occluders, len(p.list.Draws), nil)
		e.EndRendering()
	}
}

// facesOf says which faces of a batch the view shows, and whether their winding is turned.
func (f *frameData) facesOf(batch *gpuscene.Batch) (faces vk.Faces, mirrored bool) {
	if batch.CullBack {
		faces = vk.FrontFaces
	}
	return faces, batch.Mirrored != f.view.Mirrored()
}

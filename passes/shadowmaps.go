package passes

import (
	"cmp"
	"image"
	"math/bits"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/drawlist"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/passes/internal/shadowmap"
	"github.com/vkrender/vkrender/vk"
)

// shadowView is the push constant of a face of a shadow map.
type shadowView struct {
	ClipFromWorld         linear.Mat4
	OriginHigh, OriginLow linear.Vec4
}

// shadowMapsPass draws the maps that are stale, many at a time, and copies them into the atlas: Williams, "Casting Curved
// Shadows on Curved Surfaces", 1978.
type shadowMapsPass struct {
	atlas, scratch *graph.Image
	records        *graph.Table[linear.Vec4]
	programs       alphaTested
	list           *drawlist.List
	planner        shadowmap.Planner
	culling        casterCulling
	declared       *graph.Pass

	stale  []shadowmap.Stale
	faces  []shadowFace
	taken  []drawlist.Run
	copies []vk.AreaCopy
}

// shadowFace has the draws from first up to end. From culled on, the device makes them, of the casters before endCaster.
type shadowFace struct {
	shadowView
	place                         image.Rectangle
	first, culled, end, endCaster int
}

func newShadowMapsPass(p *graph.Pass, scene *gpuscene.Scene) pass {
	return &shadowMapsPass{
		atlas:   p.NewImage("atlas", "shadow atlas", vk.Depth32, vk.DepthImage|vk.SampledImage|vk.CopiedImage).Kept(),
		scratch: p.NewImage("shadowScratch", "shadow maps being drawn", vk.Depth32, vk.DepthImage|vk.CopiedImage),
		records: graph.NewTable[linear.Vec4](p.Graph, "shadowRecords", vk.BufferInfo{Name: "lights", Usage: vk.StorageUsage, Texels: vk.RGBA32Float}),
		programs: newAlphaTested(p, graph.ProgramInfo{
			Vertex: "shadowmaps.vert", Fragment: "shadowmaps.frag", Streams: gpuscene.Streams, Depth: graph.WritesDepth, Push: shadowView{},
		}, 0),
		list: drawlist.New(p, scene, "shadowDraws"), culling: newCasterCulling(p), declared: p,
	}
}

func (p *shadowMapsPass) prepare(f *frameData) bool {
	if !f.castsShadows() { // the maps wait for a frame that does
		return false
	}
	if p.declared.Fail(p.planner.Plan(shadowmap.Request{
		Scene: f.gpu, Time: f.Time, View: f.wholeView, Size: cmp.Or(f.fullSize, f.size), LargestImage: p.declared.Device.Limits.ImageSize,
	})) {
		return false
	}
	if p.atlas.Reserve(p.planner.AtlasSize()) {
		p.planner.Forget()
	}
	if len(p.planner.Maps) == 0 {
		p.scratch.Size = image.Point{}
		return false
	}
	p.records.Set(p.planner.Records...)
	f.constants.BoundedLights |= abi.If(p.planner.RangedCascades, abi.LightLampCascades)
	f.constants.UnboundedLights |= abi.If(p.planner.LampCascades, abi.LightLampCascades)
	p.list.Reset()
	p.culling.reset(f)
	p.stale, p.faces = p.planner.TakeStale(), p.faces[:0]
	// While there are maps the image only grows, since one frame may need it and the next not.
	scratch := image.Rectangle{Max: p.scratch.Size}
	for i, m := range p.stale {
		if i > 0 && m.Batch != p.stale[i-1].Batch {
			p.culling.triangles = 0
		}
		culled := f.uses(abi.UseSmallFilter) && m.Moving()
		if culled {
			m.Forget()
		}
		scratch.Max = image.Pt(max(scratch.Max.X, m.Place.Max.X), max(scratch.Max.Y, m.Place.Max.Y))
		for number, runs := range p.planner.Casters(m.Map) {
			if m.Faces>>number&1 != 0 {
				p.addFace(f, m, m.Face(number), runs, culled)
			}
		}
	}
	p.scratch.Reserve(scratch.Max)
	if len(p.stale) == 0 {
		return false
	}
	p.list.Upload()
	p.culling.prepare(f, p.list)
	return true
}

func (p *shadowMapsPass) addFace(f *frameData, m shadowmap.Stale, face shadowmap.Face, runs []drawlist.Run, culled bool) {
	first, rest := len(p.list.Draws), runs
	p.taken = p.taken[:0]
	if culled && len(runs) > 0 {
		p.culling.addFace(f, m.Map, &face)
		rest = p.culling.split(runs, &p.taken)
	}
	p.programs.addCasters(p.list, f, rest, vk.BothFaces, 0)
	firstCulled, state := len(p.list.Draws), drawlist.State{Faces: vk.BothFaces}
	for i := range p.taken {
		if i == 0 || p.taken[i].Batch != p.taken[i-1].Batch {
			state.Pipeline = p.programs.pipeline(f, p.taken[i].Batch, 0, 0)
		}
		p.culling.addRun(f, p.list, state, &face, &p.taken[i])
	}
	high, low := abi.Split(face.Origin)
	view := shadowView{face.ClipFromWorld.Single(), abi.Extend(high, 0), abi.Extend(low, 0)}
	p.faces = append(p.faces, shadowFace{view, face.Place.Add(m.Place.Min), first, firstCulled, len(p.list.Draws), len(p.culling.casters)})
}

func (p *shadowMapsPass) record(e *graph.Encoder, f *frameData) {
	p.culling.markReceivers(e, f)
	firstCaster := 0
	for stale, faces := p.stale, p.faces; len(stale) > 0; {
		var area image.Rectangle
		count := 0
		p.copies = p.copies[:0]
		for batch := stale[0].Batch; len(stale) > 0 && stale[0].Batch == batch; stale = stale[1:] {
			m := &stale[0]
			area, count, p.copies = area.Union(m.Place), count+bits.OnesCount8(m.Faces), append(p.copies, vk.AreaCopy{From: m.Place, To: m.Corner()})
		}
		e.Spend(area.Dx() * area.Dy())
		dispatchEach(e, p.culling.listing, firstCaster, faces[count-1].endCaster)
		firstCaster = faces[count-1].endCaster
		e.BeginRendering(area, p.scratch.As(vk.Clear))
		for i := range faces[:count] {
			face := &faces[i]
			setUp := func() {
				e.SetViewport(face.place.Min.X, face.place.Min.Y, face.place.Dx(), face.place.Dy())
				graph.Push(e, face.shadowView)
			}
			p.list.Record(e, face.first, face.culled, setUp)
			p.list.RecordFrom(e, p.culling.draws, face.culled, face.end, func() {
				setUp()
				e.BindIndices(p.culling.indices.Vulkan(), 0)
			})
		}
		e.EndRendering()
		e.CopyAreas(p.scratch.Vulkan(), p.atlas.Vulkan(), p.copies...)
		faces = faces[count:]
	}
}

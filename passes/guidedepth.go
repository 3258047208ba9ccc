package passes

import (
	"image"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/drawlist"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

// guideFrame is the frame as guides see it: with no jitter, and one sample a pixel.
type guideFrame struct {
	frameData
	// outlineArea holds the pixels that the outline may cover.
	outlineArea image.Rectangle
}

// depthLayer is the depth of some of the instances.
type depthLayer struct {
	depth   *graph.Image
	faces   *drawlist.List
	strokes strokeList
}

// guideDepthPass draws the depth of what hides guides, and of what is outlined. The G-buffer's would not do, since it may be
// jittered, and paths have none.
type guideDepthPass struct {
	frame               guideFrame
	uniforms            *graph.Table[abi.Frame]
	programs            alphaTested
	occluders, outlined depthLayer
}

func newGuideDepthPass(p *graph.Pass, scene *gpuscene.Scene) pass {
	p.Substitute("frame", "guideFrame")
	strokes := newStrokesProgram(p, p.Name+" of points and lines", "", ".DEPTH", graph.Form{Constants: everyMap(p, abi.MeshMask)})
	layer := func(name string) depthLayer {
		return depthLayer{p.NewImage(name, p.Name, vk.Depth32, vk.DepthImage|vk.SampledImage), drawlist.New(p, scene, name+"Draws"), strokeList{plain: strokes, mapped: strokes}}
	}
	return &guideDepthPass{
		uniforms: graph.NewTable[abi.Frame](p.Graph, "guideFrame", vk.BufferInfo{Name: "uniforms", Usage: vk.UniformUsage}),
		programs: newAlphaTested(p, graph.ProgramInfo{
			Vertex: "shadowmaps.vert", Fragment: "shadowmaps.frag", Streams: gpuscene.Streams, Depth: graph.WritesDepth, Push: shadowView{},
		}, 0),
		occluders: layer("guideDepth"), outlined: layer("outlinedDepth"),
	}
}

func (p *guideDepthPass) prepare(whole *frameData) bool {
	p.frame, whole.guides = guideFrame{}, nil
	guides := whole.Guides
	if guides.Patches = whole.showsPatches(); guides == (Guides{}) || !whole.finishes() || whole.overview {
		return false
	}
	f := &p.frame
	f.frameData, whole.guides = *whole, f
	f.Guides, f.Show = guides, ShowDepth // which is never antialiased
	f.view, f.samples = f.wholeView.Crop(f.region, f.size.X, f.size.Y), f.region.Size()
	f.setUniforms()
	p.uniforms.Set(f.uniforms)

	f.outlineArea = p.listOutlined(&f.frameData)
	matters := f.area()
	if guides == (Guides{Outline: guides.Outline}) {
		matters = f.outlineArea
	}
	p.listOccluders(&f.frameData, matters)
	return true
}

// listOutlined returns the pixels that the outline may cover.
func (p *guideDepthPass) listOutlined(f *frameData) image.Rectangle {
	const reach = 2
	layer, ids := &p.outlined, f.Guides.Outline
	layer.faces.Reset()
	area := layer.strokes.list(f, ids, 0)
	for _, runs := range [...][]drawlist.Run{f.visible.Opaque, f.visible.Transparent} {
		for _, run := range runs {
			for slot, end := run.FirstInstance, run.FirstInstance+run.Instances; slot < end; slot++ {
				if within(f.gpu.Instances[slot].ID, ids) {
					run.FirstInstance, run.Instances = slot, 1
					layer.faces.Add(p.stateOf(f, run.Batch, run.Batch.Variant&abi.MeshBlend != 0), &run)
					covered, _ := drawlist.Project(&run.Box, &f.view, f.samples)
					area = area.Union(covered)
				}
			}
		}
	}
	if area.Empty() {
		return area
	}
	layer.faces.Upload()
	layer.depth.Reserve(f.samples)
	return area.Inset(-reach).Intersect(f.area())
}

// listOccluders takes what may cover an area. Glass hides nothing, and a blended surface hides where it is half opaque.
func (p *guideDepthPass) listOccluders(f *frameData, area image.Rectangle) {
	layer := &p.occluders
	layer.faces.Reset()
	layer.strokes.list(f, everyID, 0)
	for _, runs := range [...][]drawlist.Run{f.visible.Opaque, f.visible.Transparent} {
		for i := range runs {
			if covered, _ := drawlist.Project(&runs[i].Box, &f.view, f.samples); covered.Overlaps(area) && runs[i].Batch.Variant&abi.MeshGlass == 0 {
				layer.faces.Add(p.stateOf(f, runs[i].Batch, false), &runs[i])
			}
		}
	}
	layer.faces.Upload()
	layer.depth.Reserve(f.samples)
}

// stateOf says how to draw a batch, with its holes unless it is to be solid.
func (p *guideDepthPass) stateOf(f *frameData, batch *gpuscene.Batch, solid bool) (state drawlist.State) {
	if state.Faces, state.Mirrored = f.facesOf(batch); solid {
		state.Pipeline = p.programs.solid.Pipeline(f.constants.With(0), 0)
	} else {
		state.Pipeline = p.programs.pipeline(f, batch, 0, 0)
	}
	return state
}

func (p *guideDepthPass) record(e *graph.Encoder, f *frameData) {
	if p.occluders.record(e, f.guides); !f.guides.outlineArea.Empty() {
		p.outlined.record(e, f.guides)
	}
}

func (l *depthLayer) record(e *graph.Encoder, f *guideFrame) {
	u := &f.uniforms
	e.BeginRendering(f.area(), l.depth.As(vk.Clear))
	l.faces.Record(e, 0, len(l.faces.Draws), func() {
		graph.Push(e, shadowView{u.ClipFromWorld, abi.Extend(u.EyeHigh, 0), abi.Extend(u.EyeLow, 0)})
	})
	e.EndRendering()
	l.strokes.record(e, f.area(), l.depth.As(vk.Keep))
}

package passes

import (
	"cmp"
	"math"
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/drawlist"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/passes/internal/radiosity"
	"github.com/vkrender/vkrender/vk"
)

// grid is the push constant of shaders/glsl/grid.frag.
type grid struct {
	Normal linear.Vec3
	// Period is the widest spacing. Measuring the eye from the nearest such lines keeps the grid still far from the origin.
	Period       float32
	EyeInPeriods linear.Vec3
}

// guidesPass draws the guides over a copy of the picture, since they take their colour from what is under them.
type guidesPass struct {
	source                            *graph.Input
	guided                            *graph.Image
	grid, wireframe, normals, outline *graph.Program

	copying, wiring, pointing, outlining *graph.Pipeline
	lines                                strokeList
}

func newGuidesPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	p.Substitute("frame", "guideFrame")
	program := func(name, vertex string, blend vk.Blend, push any) *graph.Program {
		form := graph.Form{Constants: fewFeatures(p).With(abi.GuideGrid | abi.GuideWireframe | abi.GuidePatches), Color: vk.RGBA8}
		return p.NewProgram(graph.ProgramInfo{Name: name, Vertex: vertex, Fragment: name + ".frag", Blend: blend, Push: push, Forms: []graph.Form{form}})
	}
	normals := program("normals", "strokes.vert.NORMALS", vk.Over, stroke{})
	return &guidesPass{
		source: p.NewInput("source"), guided: p.NewImage("guided", "picture with guides", vk.RGBA8, pictureUsage),
		grid: program("grid", "", vk.Replace, grid{}), wireframe: program("wireframe", "indirect.vert", vk.Over, nil),
		normals: normals, lines: strokeList{plain: normals}, outline: program("outline", "", vk.Over, float32(0)),
	}
}

func (f *frameData) showsPatches() bool {
	return f.Guides.Patches && f.radiosity.solver != nil && len(f.gpu.Instances) > 0
}

func (p *guidesPass) prepare(f *frameData) bool {
	if f.guides == nil {
		return false
	}
	p.guided.Reserve(f.picture.Size)
	p.source.Image, f.picture = f.picture, p.guided
	pipeline := func(program *graph.Program, wanted bool, variant uint32) *graph.Pipeline {
		if !wanted {
			return nil
		}
		return program.Pipeline(f.constants.With(variant), p.guided.Format)
	}
	g := f.guides.Guides
	p.copying = pipeline(p.grid, true, abi.If(g.Grid, abi.GuideGrid))
	p.wiring = pipeline(p.wireframe, g.Wireframe || g.Patches, abi.If(g.Wireframe, abi.GuideWireframe)|abi.If(g.Patches, abi.GuidePatches))
	p.pointing = pipeline(p.normals, g.Normals, 0)
	p.outlining = pipeline(p.outline, !f.guides.outlineArea.Empty(), 0)
	return true
}

func (p *guidesPass) record(e *graph.Encoder, whole *frameData) {
	f := &whole.guides.frameData
	e.BeginRendering(f.area(), p.guided.As(vk.Discard))
	e.Bind(p.copying)
	graph.Push(e, gridOf(f))
	if e.Draw(3); p.wiring != nil {
		p.drawEdges(e, f, f.visible.Opaque)
		p.drawEdges(e, f, f.visible.Transparent)
	}
	if e.EndRendering(); p.pointing != nil {
		p.listNormals(f)
		p.lines.record(e, f.area(), p.guided.As(vk.Keep))
	}
	if p.outlining != nil {
		e.BeginRendering(whole.guides.outlineArea, p.guided.As(vk.Keep))
		e.Bind(p.outlining)
		graph.Push(e, max(2*float32(f.size.Y)/float32(cmp.Or(f.fullSize, f.size).Y), 1)) // its width, before any stretching
		e.Draw(3)
		e.EndRendering()
	}
}

// gridOf lays the grid on the ground, or faces it to an orthographic view along x or z, which sees the ground as a line.
func gridOf(f *frameData) (g grid) {
	v, eye, axis := &f.wholeView, f.snapshot.Camera.Eye, 1
	size := math.Abs(eye[axis])
	if !v.Perspective {
		size = math.Abs(v.Top - v.Bottom)
		for i := range 3 {
			if math.Abs(v.ViewFromWorld[4*i+2]) > 0.99999 {
				axis = i
			}
		}
	}
	period := math.Pow(10, math.Ceil(math.Log10(max(30*size, 1e-30))))
	g.Normal[axis], g.Period = 1, float32(period)
	for i := range eye {
		g.EyeInPeriods[i] = float32(math.Remainder(eye[i]/period, 1))
	}
	return g
}

func (p *guidesPass) drawEdges(e *graph.Encoder, f *frameData, runs []drawlist.Run) {
	for i := range runs {
		run := &runs[i]
		for slot := run.FirstInstance; slot < run.FirstInstance+run.Instances; slot++ {
			if (f.Guides.Wireframe || radiosity.TakesPart(f.gpu.Instances[slot].Instance)) && e.Spend(drawlist.TriangleWork*run.Triangles) {
				e.Bind(p.wiring)
				e.SetFaces(f.facesOf(run.Batch))
				e.DrawVertices(3*(run.Batch.Mesh.FirstTriangle+run.FirstTriangle), 3*run.Triangles, slot)
				e.Pace(run.Triangles)
			}
		}
	}
}

// listNormals follows the upload, which counts the vertices of a bent mesh.
func (p *guidesPass) listNormals(f *frameData) {
	p.lines.draws = p.lines.draws[:0]
	volume := f.wholeView.Volume() // a normal may reach into a region from outside
	for i := range f.gpu.Batches {
		batch := &f.gpu.Batches[i]
		first, count := batch.Mesh.Vertices()
		spacing := vertexSpacing(batch.Shape)
		for slot := batch.First; slot < batch.First+batch.Count; slot++ {
			in := &f.gpu.Instances[slot]
			if box := in.Shape.Bounds.Transformed(f.view.ViewFromWorld.Mul(in.WorldFromModel)); volume.TouchesBox(&box) {
				m := &in.WorldFromModel
				inWorld := spacing * max(m.Column(0).Len(), m.Column(1).Len(), m.Column(2).Len())
				p.lines.draws = append(p.lines.draws, strokeDraw{stroke{uint32(first), 2, float32(inWorld), 0.5}, p.pointing, slot, count})
			}
		}
	}
}

// vertexSpacing is the side of the square that the median vertex has to itself, judged by a few triangles. Points and lines
// are taken to be spread over a surface.
func vertexSpacing(shape *pose.Shape) float64 {
	mesh := shape.Mesh
	if !shape.HasFaces() {
		return shape.Bounds.Size().Len() / math.Sqrt(float64(len(mesh.Positions)))
	}
	var room [63]float64
	areas := room[:min(len(mesh.Triangles), len(room))]
	for i := range areas {
		t, at := mesh.Triangles[i*len(mesh.Triangles)/len(areas)], mesh.Positions
		areas[i] = at[t[1]].Sub(at[t[0]]).Double().Cross(at[t[2]].Sub(at[t[0]]).Double()).Len()
	}
	slices.Sort(areas)
	return math.Sqrt(areas[len(areas)/2])
}

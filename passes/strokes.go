package passes

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/drawlist"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

// stroke is the push constant of shaders/glsl/strokes.glsl.
type stroke struct {
	// Ends counts the indices of each point or line.
	FirstIndex, Ends uint32
	// The radius is the larger of these, which are in the world and in samples.
	WorldRadius, Radius float32
}

// strokeDraw is the points or the lines of an instance.
type strokeDraw struct {
	stroke
	pipeline    *graph.Pipeline
	slot, count int
}

// strokesPass adds points and lines to the G-buffer. They are drawn as triangles, since a device's own may be only one
// pixel wide, and vanish as soon as their middle leaves a region.
type strokesPass struct {
	depth, target *graph.Image
	plain, mapped *graph.Program
	draws         []strokeDraw
}

func newStrokesProgram(p *graph.Pass, name, vertex, fragment string, form graph.Form) *graph.Program {
	return p.NewProgram(graph.ProgramInfo{
		Name: name, Vertex: "strokes.vert" + vertex, Fragment: "strokes.frag" + fragment, Depth: graph.WritesDepth, Push: stroke{}, Forms: []graph.Form{form},
		Uses: abi.UseTwoSided | abi.UseInputs | abi.UseMaps | abi.UseEmissionMaps | abi.UsesOfTextures,
	})
}

func newStrokesPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	return &strokesPass{
		depth: graph.Find[*graph.Image](p, "depth"), target: graph.Find[*graph.Image](p, "surface"),
		plain:  newStrokesProgram(p, p.Name, ".PLAIN", ".PLAIN", graph.Form{Constants: everyFeature(p).With(abi.MeshColors | abi.MeshMask), Color: vk.RGBA32Uint}),
		mapped: newStrokesProgram(p, p.Name+" with maps", "", "", graph.Form{Constants: everyMap(p, abi.MeshMask), Color: vk.RGBA32Uint}),
	}
}

// newStrokesOverPathsPass draws them over the light of paths, which meet only triangles.
func newStrokesOverPathsPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	program := newStrokesProgram(p, p.Name, "", ".OVER_PATHS", graph.Form{Constants: everyMap(p, abi.MeshMask), Color: vk.RGBA32Float})
	return &strokesPass{depth: graph.Find[*graph.Image](p, "depth"), plain: program, mapped: program}
}

func (f *frameData) hasStrokes() bool {
	return slices.ContainsFunc(f.gpu.Batches, func(b gpuscene.Batch) bool { return !b.Shape.HasFaces() })
}

func (p *strokesPass) prepare(f *frameData) bool {
	if f.paths {
		p.target = f.light
	}
	p.draws, f.stroked = p.draws[:0], image.Rectangle{}
	for i := range f.gpu.Batches {
		if batch := &f.gpu.Batches[i]; !batch.Shape.HasFaces() {
			p.add(f, batch)
		}
	}
	f.covered = f.covered.Union(f.stroked)
	return len(p.draws) > 0
}

// add lists the instances of a batch that are in view.
func (p *strokesPass) add(f *frameData, batch *gpuscene.Batch) {
	program, constants := p.plain, f.constants.With(batch.Variant)
	if constants.Maps = batch.Maps; batch.Maps != 0 {
		program = p.mapped
	}
	mesh, full, volume := batch.Shape.Mesh, cmp.Or(f.fullSize, f.size), f.view.Volume()
	count, samplesInPixel := len(mesh.Points)+len(mesh.Lines), float64(f.samplesAcross()*f.size.Y)/float64(full.Y)
	for slot := batch.First; slot < batch.First+batch.Count; slot++ {
		in := &f.gpu.Instances[slot]
		radii, box := in.Stroke(&f.scene.Output, min(full.X, full.Y)), in.Shape.Bounds.Transformed(f.view.ViewFromWorld.Mul(in.WorldFromModel))
		radius, sample := radii.Pixels*samplesInPixel, max(math.Abs(f.view.Right-f.view.Left)/float64(f.samples.X), math.Abs(f.view.Top-f.view.Bottom)/float64(f.samples.Y))
		if f.view.Perspective {
			sample *= max(-box.Min[2], 0)
		}
		reach := max(radii.World, radius*sample)
		margin := linear.DVec3{reach + sample, reach + sample}
		if box.Min, box.Max = box.Min.Sub(margin), box.Max.Add(margin); !volume.TouchesBox(&box) {
			continue
		}
		area, _ := drawlist.Project(&box, &f.view, f.samples)
		f.stroked = f.stroked.Union(area)
		p.draws = append(p.draws, strokeDraw{
			stroke{uint32(3 * batch.Mesh.FirstTriangle), uint32(len(mesh.Indices()) / count), float32(radii.World), float32(radius)},
			program.Pipeline(constants, p.target.Format), slot, count,
		})
	}
}

func (p *strokesPass) record(e *graph.Encoder, f *frameData) {
	const atOnce, mostHeld = 1 << 15, 1 << 18
	held, paced := 0, p.plain.Pass.Profile.PacedTriangles > 0
	e.BeginRendering(f.area(), p.depth.As(vk.Keep), p.target.As(vk.Keep))
	for _, d := range p.draws {
		// Each end has a triangle. Points that are sized by their spacing cover the picture only a few times in all.
		ends := int(d.Ends)
		work := ends * (drawlist.TriangleWork + int(4*d.Radius*d.Radius))
		for first, most := 0, min(atOnce, 1+graph.SubmissionWork/work); first < d.count; first += most {
			if count := min(d.count-first, most); e.Spend(work * count) {
				e.Bind(d.pipeline)
				graph.Push(e, d.stroke)
				e.DrawVertices(3*ends*first, 3*ends*count, d.slot)
				e.Pace(ends * count)
				held += ends * count
			}
			// lavapipe sets these triangles up faster than it fills them, and would hold gigabytes. A barrier makes it wait.
			if paced && held >= mostHeld {
				e.EndRendering()
				e.BeginRendering(f.area(), p.depth.As(vk.Keep), p.target.As(vk.Keep))
				held = 0
			}
		}
	}
	e.EndRendering()
}

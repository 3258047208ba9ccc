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
	// The radius is the larger of these, which are in the world and in samples. For normals the first is their spacing.
	WorldRadius, Radius float32
}

// strokeDraw is the points or the lines of an instance.
type strokeDraw struct {
	stroke
	pipeline    *graph.Pipeline
	slot, count int
}

// strokeList holds a pass's draws of points and lines.
type strokeList struct {
	plain, mapped *graph.Program
	draws         []strokeDraw
}

// strokesPass adds points and lines to the G-buffer. They are drawn as triangles, since a device's own may be only one
// pixel wide, and vanish as soon as their middle leaves a region.
type strokesPass struct {
	depth, target *graph.Image
	strokes       strokeList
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
		strokes: strokeList{
			plain:  newStrokesProgram(p, p.Name, ".PLAIN", ".PLAIN", graph.Form{Constants: everyFeature(p).With(abi.MeshColors | abi.MeshMask), Color: vk.RGBA32Uint}),
			mapped: newStrokesProgram(p, p.Name+" with maps", "", "", graph.Form{Constants: everyMap(p, abi.MeshMask), Color: vk.RGBA32Uint}),
		},
	}
}

// newStrokesOverPathsPass draws them over the light of paths, which meet only triangles.
func newStrokesOverPathsPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	program := newStrokesProgram(p, p.Name, "", ".OVER_PATHS", graph.Form{Constants: everyMap(p, abi.MeshMask), Color: vk.RGBA32Float})
	return &strokesPass{depth: graph.Find[*graph.Image](p, "depth"), strokes: strokeList{plain: program, mapped: program}}
}

func (f *frameData) hasStrokes() bool {
	return slices.ContainsFunc(f.gpu.Batches, func(b gpuscene.Batch) bool { return !b.Shape.HasFaces() })
}

func (p *strokesPass) prepare(f *frameData) bool {
	if f.paths {
		p.target = f.light
	}
	f.stroked = p.strokes.list(f, everyID, p.target.Format)
	f.covered = f.covered.Union(f.stroked)
	return len(p.strokes.draws) > 0
}

func (p *strokesPass) record(e *graph.Encoder, f *frameData) {
	p.strokes.record(e, f.area(), p.depth.As(vk.Keep), p.target.As(vk.Keep))
}

var everyID = [2]uint32{0, math.MaxUint32}

func within(id uint32, ids [2]uint32) bool { return id >= ids[0] && id <= ids[1] }

// list takes the instances in view whose ids lie in a range, and returns the pixels that they may cover.
func (l *strokeList) list(f *frameData, ids [2]uint32, color vk.Format) (area image.Rectangle) {
	l.draws = l.draws[:0]
	for i := range f.gpu.Batches {
		if batch := &f.gpu.Batches[i]; !batch.Shape.HasFaces() {
			area = area.Union(l.add(f, batch, ids, color))
		}
	}
	return area
}

func (l *strokeList) add(f *frameData, batch *gpuscene.Batch, ids [2]uint32, color vk.Format) (all image.Rectangle) {
	program, constants := l.plain, f.constants.With(batch.Variant)
	if constants.Maps = batch.Maps; batch.Maps != 0 {
		program = l.mapped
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
		if box.Min, box.Max = box.Min.Sub(margin), box.Max.Add(margin); !volume.TouchesBox(&box) || !within(in.ID, ids) {
			continue
		}
		area, _ := drawlist.Project(&box, &f.view, f.samples)
		all = all.Union(area)
		l.draws = append(l.draws, strokeDraw{
			stroke{uint32(3 * batch.Mesh.FirstTriangle), uint32(len(mesh.Indices()) / count), float32(radii.World), float32(radius)},
			program.Pipeline(constants, color), slot, count,
		})
	}
	return all
}

// record adds to what the attachments hold.
func (l *strokeList) record(e *graph.Encoder, area image.Rectangle, attachments ...vk.Attachment) {
	const atOnce, mostHeld = 1 << 15, 1 << 18
	held, paced := 0, l.plain.Pass.Profile.PacedTriangles > 0
	e.BeginRendering(area, attachments...)
	for _, d := range l.draws {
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
				e.BeginRendering(area, attachments...)
				held = 0
			}
		}
	}
	e.EndRendering()
}

// Package drawlist finds what a view or a light sees of the scene, and draws it with as few commands as its state allows.
package drawlist

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
)

const (
	// More than fewInstances of a mesh have been culled one by one, and gain more from sharing a draw than from its chunks.
	fewInstances = 4
	// A run of instances ends at runTriangles or, in a large batch, at one part in mostRuns, so that it can be found occluded.
	// Instances of fewer than tinyMesh triangles cost less to draw than to test.
	runTriangles, mostRuns, tinyMesh = 512, 1024, 64
)

// Run is some consecutive instances of a batch, with some consecutive triangles of its mesh.
type Run struct {
	Batch                    *gpuscene.Batch
	FirstInstance, Instances int
	FirstTriangle, Triangles int
	// Box is in eye space. Runs of casters have none.
	Box linear.Box
}

// Visible is what a view sees. Once warm, it allocates nothing. The zero value is ready.
type Visible struct {
	// Opaque runs are in the order of drawing: by their shaders, and then from near to far.
	// Transparent ones are each of one instance.
	Opaque, Transparent []Run

	batches []seenBatch
	found   []Run
}

// seenBatch has a run of one instance for each that is in view.
type seenBatch struct {
	*gpuscene.Batch
	first, end int
	distance   float64
}

// Cull finds the runs of a scene's triangles that touch a view.
func (v *Visible) Cull(scene *gpuscene.Scene, view *pose.View) {
	v.Opaque, v.Transparent, v.batches, v.found = v.Opaque[:0], v.Transparent[:0], v.batches[:0], v.found[:0]
	volume := view.Volume()
	for b := range scene.Batches {
		seen := seenBatch{Batch: &scene.Batches[b], first: len(v.found), distance: math.Inf(1)}
		for i := seen.First; i < seen.First+seen.Count && seen.Shape.HasFaces(); i++ {
			run := Run{seen.Batch, i, 1, 0, seen.Mesh.Triangles, seen.Shape.Bounds.Transformed(view.ViewFromWorld.Mul(scene.Instances[i].WorldFromModel))}
			switch {
			case !volume.TouchesBox(&run.Box):
			case seen.Variant&abi.MeshTransparent != 0:
				v.Transparent = append(v.Transparent, run)
			default:
				v.found, seen.distance = append(v.found, run), min(seen.distance, -run.Box.Max[2])
			}
		}
		if seen.end = len(v.found); seen.end > seen.first {
			v.batches = append(v.batches, seen)
		}
	}
	slices.SortStableFunc(v.batches, func(a, b seenBatch) int {
		return cmp.Or(cmp.Compare(a.Maps, b.Maps), cmp.Compare(a.Variant, b.Variant), cmp.Compare(a.distance, b.distance))
	})
	for _, seen := range v.batches {
		if instances := v.found[seen.first:seen.end]; len(instances) > fewInstances || len(seen.Mesh.Chunks) == 0 {
			v.addInstances(instances)
		} else {
			for i := range instances {
				v.addChunks(instances[i], view.ViewFromWorld.Mul(scene.Instances[instances[i].FirstInstance].WorldFromModel), &volume)
			}
		}
	}
}

func farthestFirst(a, b Run) int { return cmp.Compare(a.Box.Center()[2], b.Box.Center()[2]) }

func (v *Visible) addInstances(instances []Run) {
	longest := len(instances)
	if triangles := instances[0].Triangles; triangles >= tinyMesh {
		longest = max(runTriangles/triangles, len(instances)/mostRuns)
	}
	v.Opaque = append(v.Opaque, instances[0])
	for _, next := range instances[1:] {
		if last := &v.Opaque[len(v.Opaque)-1]; last.FirstInstance+last.Instances == next.FirstInstance && last.Instances < longest {
			last.Instances, last.Box = last.Instances+1, last.Box.Union(next.Box)
		} else {
			v.Opaque = append(v.Opaque, next)
		}
	}
}

func (v *Visible) addChunks(run Run, viewFromModel linear.DMat4, volume *pose.Volume) {
	mesh, inModel, first := run.Batch.Mesh, volume.In(&viewFromModel), len(v.Opaque)
	for i := range mesh.Chunks {
		if inModel.TouchesBox(&mesh.Chunks[i]) {
			run.FirstTriangle, run.Box = i*mesh.ChunkTriangles, mesh.Chunks[i].Transformed(viewFromModel)
			run.Triangles = min(mesh.ChunkTriangles, mesh.Triangles-run.FirstTriangle)
			v.Opaque = append(v.Opaque, run)
		}
	}
	slices.SortFunc(v.Opaque[first:], func(a, b Run) int { return cmp.Or(farthestFirst(b, a), a.FirstTriangle-b.FirstTriangle) })
}

// AppendCaster appends what an instance has within a volume of the world, joined to the last run where it can be.
func AppendCaster(runs []Run, scene *gpuscene.Scene, instance int, volume *pose.Volume) []Run {
	in := &scene.Instances[instance]
	run, mesh := Run{Batch: in.Batch, FirstInstance: instance, Instances: 1, Triangles: in.Batch.Mesh.Triangles}, in.Batch.Mesh
	if len(mesh.Chunks) == 0 || in.Batch.Count > fewInstances {
		return AppendJoined(runs, run)
	}
	inModel := volume.In(&in.WorldFromModel)
	for i := range mesh.Chunks {
		if inModel.TouchesBox(&mesh.Chunks[i]) {
			run.FirstTriangle = i * mesh.ChunkTriangles
			run.Triangles = min(mesh.ChunkTriangles, mesh.Triangles-run.FirstTriangle)
			runs = AppendJoined(runs, run)
		}
	}
	return runs
}

// AppendJoined appends a run of one instance, joined to the last where it can be.
func AppendJoined(runs []Run, next Run) []Run {
	if len(runs) > 0 && runs[len(runs)-1].Batch == next.Batch {
		switch last, whole := &runs[len(runs)-1], next.Batch.Mesh.Triangles; {
		case last.FirstInstance == next.FirstInstance && last.FirstTriangle+last.Triangles == next.FirstTriangle:
			last.Triangles += next.Triangles
			return runs
		case last.FirstInstance+last.Instances == next.FirstInstance && last.Triangles == whole && next.Triangles == whole:
			last.Instances++
			return runs
		}
	}
	return append(runs, next)
}

// Project returns the pixels of a picture that a box in eye space may cover, and a depth that no point of it is nearer than.
func Project(box *linear.Box, view *pose.View, size image.Point) (area image.Rectangle, depth float32) {
	// The slack covers the rounding of vertices and of their depths.
	slack := 1e-5 * box.Max.Max(box.Min.Scale(-1)).Len()
	near, far := max(-box.Max[2]-slack, view.Near), -box.Min[2]+slack
	depth, nearScale, farScale := float32((view.Far-near)/(view.Far-view.Near)+1e-6), 1.0, 1.0
	if view.Perspective {
		depth, nearScale, farScale = float32(view.Near*(view.Far-near)/(near*(view.Far-view.Near))*(1+1e-5)), 1/near, 1/far
	}
	span := func(axis int, from, to float64, pixels int) (int, int) {
		low, high := box.Min[axis]-slack, box.Max[axis]+slack
		a, b := (min(low*nearScale, low*farScale)-from)/(to-from), (max(high*nearScale, high*farScale)-from)/(to-from)
		pixel := func(share float64) int { return int(min(max(share, 0), 1) * float64(pixels)) }
		return min(pixel(min(a, b)), pixels-1), min(pixel(max(a, b))+1, pixels)
	}
	area.Min.X, area.Max.X = span(0, view.Left, view.Right, size.X)
	area.Min.Y, area.Max.Y = span(1, view.Top, view.Bottom, size.Y)
	return area, depth
}

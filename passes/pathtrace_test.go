package passes

import (
	"cmp"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/scenes"
	"github.com/vkrender/vkrender/world"
)

// This file is a path tracer in float64 that shares no code with the solver.

type vec = linear.DVec3

type facet struct {
	a, b, c, normal   vec
	area              float64
	diffuse, emission vec
}

type facetTree struct {
	center vec
	radius float64
	facets []facet
	halves []facetTree
}

func newFacetTree(facets []facet) facetTree {
	box := linear.EmptyBox()
	for _, f := range facets {
		box = box.With(f.a).With(f.a.Add(f.b)).With(f.a.Add(f.c))
	}
	size := box.Size()
	tree := facetTree{center: box.Center(), radius: size.Len()/2 + 1e-9, facets: facets}
	if len(facets) > 4 {
		axis := slices.Index(size[:], slices.Max(size[:]))
		slices.SortFunc(facets, func(f, g facet) int { return cmp.Compare(f.a[axis], g.a[axis]) })
		tree.facets, tree.halves = nil, []facetTree{newFacetTree(facets[:len(facets)/2]), newFacetTree(facets[len(facets)/2:])}
	}
	return tree
}

func (t *facetTree) nearest(from, way *vec, reach *float64, met **facet) {
	x, y, z := t.center[0]-from[0], t.center[1]-from[1], t.center[2]-from[2]
	if along := x*way[0] + y*way[1] + z*way[2]; along < -t.radius || x*x+y*y+z*z-along*along > t.radius*t.radius {
		return
	}
	for i := range t.halves {
		t.halves[i].nearest(from, way, reach, met)
	}
	for i := range t.facets {
		f := &t.facets[i]
		x, y, z := f.a[0]-from[0], f.a[1]-from[1], f.a[2]-from[2]
		distance := (x*f.normal[0] + y*f.normal[1] + z*f.normal[2]) / (way[0]*f.normal[0] + way[1]*f.normal[1] + way[2]*f.normal[2])
		if distance > 1e-7 && distance < *reach {
			p := way.Scale(distance).Sub(vec{x, y, z})
			if u, v := p.Cross(f.c).Dot(f.normal)/(2*f.area), f.b.Cross(p).Dot(f.normal)/(2*f.area); u >= 0 && v >= 0 && u+v <= 1 {
				*reach, *met = distance, f
			}
		}
	}
}

type pathTracer struct {
	objects []facetTree
	lamps   []facet
}

func newPathTracer(stage *pose.Snapshot) (p pathTracer) {
	for _, in := range stage.Instances {
		var facets []facet
		m, _ := in.Materials()
		for _, t := range in.Shape.Mesh.Triangles {
			corner := func(i int) vec { return in.WorldFromModel.Point(in.Shape.Mesh.Positions[t[i]].Double()) }
			f := facet{a: corner(0), b: corner(1).Sub(corner(0)), c: corner(2).Sub(corner(0)), diffuse: m.Diffuse.Double(), emission: m.Emission.Double()}
			f.normal, f.area = f.b.Cross(f.c).Unit(), f.b.Cross(f.c).Len()/2
			if facets = append(facets, f); f.emission != (vec{}) {
				p.lamps = append(p.lamps, f)
			}
		}
		p.objects = append(p.objects, newFacetTree(facets))
	}
	return p
}

// front returns the facet that a ray meets first, unless that is from behind.
func (p *pathTracer) front(from, way vec, reach float64) (met *facet, point vec, blocked bool) {
	for i := range p.objects {
		p.objects[i].nearest(&from, &way, &reach, &met)
	}
	if met == nil || met.normal.Dot(way) > 0 {
		return nil, vec{}, met != nil
	}
	return met, from.Add(way.Scale(reach)), true
}

// reflected follows one path from a point, and aims at a lamp from each bounce.
func (p *pathTracer) reflected(f *facet, point vec, random *rand.Rand) (sum vec) {
	for weight := (vec{1, 1, 1}); f != nil; {
		weight = weight.Mul(f.diffuse)
		lamp, u, v := &p.lamps[random.IntN(len(p.lamps))], math.Sqrt(random.Float64()), random.Float64()
		toLamp := lamp.a.Add(lamp.b.Scale(u * v)).Add(lamp.c.Scale(u * (1 - v))).Sub(point)
		way, distance := toLamp.Unit(), toLamp.Len()
		if leaving, arriving := way.Dot(f.normal), -way.Dot(lamp.normal); leaving > 0 && arriving > 0 {
			if _, _, blocked := p.front(point, way, distance-1e-6); !blocked {
				sum = sum.Add(weight.Mul(lamp.emission).Scale(leaving * arriving * lamp.area * float64(len(p.lamps)) / (math.Pi * distance * distance)))
			}
		}
		survival := min(2*slices.Max(weight[:]), 1)
		if random.Float64() >= survival {
			break
		}
		weight = weight.Scale(1 / survival)
		onSphere := vec{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}.Unit()
		f, point, _ = p.front(point, f.normal.Add(onSphere).Unit(), math.Inf(1))
	}
	return sum
}

func wantLikePathTraced(t *testing.T, scene *world.Scene) {
	t.Helper()
	const size, paths = 20, 5000
	scene.Width, scene.Height, scene.Background, scene.Output.Antialias = size, size, world.Color{}, world.NoAntialias
	got, err := open(t).RenderFloat(t.Context(), scene, Frame{Hide: SpecularTerm | EmissionTerm})
	var stage pose.Snapshot
	if err = cmp.Or(err, stage.Pose(scene, 0)); err != nil {
		t.Fatal(err)
	}
	tracer, view, want := newPathTracer(&stage), stage.View(size, size), make([]vec, size*size)
	var rows sync.WaitGroup
	for y := range size {
		rows.Go(func() {
			random := rand.New(rand.NewPCG(uint64(y), 1))
			for x := range size {
				_, way := view.Ray((float64(x)+0.5)/size, (float64(y)+0.5)/size)
				f, point, _ := tracer.front(scene.Camera.Eye, view.ViewFromWorld.InverseAffine().Direction(way).Unit(), math.Inf(1))
				for range paths {
					want[y*size+x] = want[y*size+x].Add(tracer.reflected(f, point, random).Scale(1.0 / paths))
				}
			}
		})
	}
	rows.Wait()
	var errors, signal float64
	for i, pixel := range want {
		off := linear.Vec3(got.Pix[i][:3]).Double().Sub(pixel)
		errors, signal = errors+off.Dot(off), signal+pixel.Dot(pixel)
	}
	rms := math.Sqrt(errors / signal)
	t.Logf("the RMS error is %.2f%% of the RMS of the reflected light", 100*rms)
	if !(rms < 0.03) {
		t.Error("that is more than 3%")
	}
}

func TestRadiosityAgreesWithAPathTracer(t *testing.T) {
	scene, err := scenes.Open("cornell")
	if err != nil {
		t.Fatal(err)
	}
	scene.Camera.Eye[0] += 0.07 // from the middle, pixel centres fall exactly on the room's edges, and either wall is right
	wantLikePathTraced(t, scene)
	if models := os.Getenv("VKRENDER_MODELS"); models != "" {
		if scene, err = formats.Open(filepath.Join(models, "obj/cornell-glossy/CornellBox-Glossy.obj"), formats.Options{}); err != nil {
			t.Fatal(err)
		}
		scene.Lights, scene.Lighting.Indirect, scene.Camera = nil, world.Radiosity, world.NewCamera(vec{0, 0.8, 3}, vec{0, 0.8, 0})
		scene.Lighting.TwoSided = false // the tracer's lamps emit from their fronts alone
		wantLikePathTraced(t, scene)
	}
}

package bvh

import (
	"math"
	"slices"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// face is a triangle in eye space, with its corners in the device's order.
type face struct {
	corners            [3]linear.DVec3
	vertices           [3]uint32
	instance, triangle uint32
	*pose.Instance
}

// faces lists those of the scene that was traced last.
func (r *rig) faces() (faces []face) {
	turn := turnOf(&r.snapshot.Camera)
	for i, in := range r.gpu.Instances {
		for k, t := range in.Shape.Mesh.Triangles {
			f := face{vertices: [3]uint32{t[2], t[0], t[1]}, instance: uint32(i), triangle: uint32(3 * (in.Batch.Mesh.FirstTriangle + k)), Instance: in.Instance}
			for c, vertex := range f.vertices {
				f.corners[c] = turn.Direction(in.WorldFromModel.Point(in.Shape.Mesh.Positions[vertex].Double()).Sub(r.snapshot.Camera.Eye))
			}
			faces = append(faces, f)
		}
	}
	return faces
}

// alpha is that of the vertices, times that of the nearest texel. Its margin is how near the point is to another texel.
func (f *face) alpha(weights [3]float64) (alpha, margin float64) {
	mesh, material := f.Shape.Mesh, f.Object.Material
	alpha, margin = 1, 1
	var uv [2]float64
	for c, vertex := range f.vertices {
		if len(mesh.Colors) > 0 {
			alpha += weights[c] * float64(mesh.Colors[vertex][3]-1)
		}
		for axis := 0; axis < 2 && material.ColorMap != nil; axis++ {
			uv[axis] += weights[c] * float64(mesh.UVs[0][vertex][axis]) * checkerSide
		}
	}
	if material.ColorMap != nil {
		alpha *= float64(material.ColorMap.Image.NRGBAAt(int(uv[0])%checkerSide, int(uv[1])%checkerSide).A) / 255
		margin = min(math.Abs(uv[0]-math.Round(uv[0])), math.Abs(uv[1]-math.Round(uv[1])))
	}
	return alpha * float64(material.Opacity), margin
}

// meeting is where a ray meets a face. It is unsure where rounding could decide otherwise.
type meeting struct {
	*face
	t            float64
	weights      [3]float64
	back, unsure bool
}

// meetings tries every face, by Cramer's rule, and lists those that stop the ray from near to far.
func meetings(faces []face, r ray, variant uint32) (found []meeting) {
	const margin = 2e-3
	origin, direction := r.origin.Double(), r.direction.Double()
	for i := range faces {
		f := &faces[i]
		a, b, from := f.corners[1].Sub(f.corners[0]), f.corners[2].Sub(f.corners[0]), origin.Sub(f.corners[0])
		normal := a.Cross(b)
		facing := -direction.Dot(normal)
		u, v := -direction.Dot(from.Cross(b))/facing, -direction.Dot(a.Cross(from))/facing
		m := meeting{face: f, t: from.Dot(normal) / facing, weights: [3]float64{1 - u - v, u, v}}
		inside := min(1-u-v, u, v, m.t/a.Len(), 1-m.t/float64(r.tMax))
		if !(inside > -margin) {
			continue
		}
		m.back, m.unsure = facing < 0 != (f.WorldFromModel.Determinant() < 0), inside < margin || math.Abs(facing) < 0.02*normal.Len()
		material := f.Object.Material
		if variant == occlusion && !f.Object.CastsShadow || variant == closest && m.back && material.Cull == world.CullBack {
			continue
		}
		if material.Alpha == world.Mask || material.Alpha == world.Blend && variant == occlusion {
			alpha, toTexel := f.alpha(m.weights)
			if m.unsure = m.unsure || math.Abs(alpha-0.5) < margin || toTexel < 10*margin; alpha < 0.5 && !m.unsure {
				continue
			}
		}
		found = append(found, m)
	}
	slices.SortFunc(found, func(a, b meeting) int { return int(math.Copysign(1, a.t-b.t)) })
	return found
}

// wantOracle traces rays both ways, and returns how many met something.
func (r *rig) wantOracle(scene *world.Scene, rays []ray) (met int) {
	r.Helper()
	hits, faces, judged := r.trace(scene, closest, rays), r.faces(), 0
	for i := range rays {
		got, want := &hits[i], meetings(faces, rays[i], closest)
		if len(want) == 0 {
			if judged++; got.met() {
				r.Fatalf("ray %d meets %+v, and should miss", i, *got)
			}
			continue
		}
		w := want[0]
		if w.unsure || len(want) > 1 && want[1].t-w.t < 1e-4*w.t {
			continue
		}
		if judged, met = judged+1, met+1; got.instance != w.instance || got.triangle != w.triangle || got.back != 0 != w.back ||
			!(math.Abs(float64(got.t)-w.t) < 1e-3*max(w.t, w.corners[0].Sub(w.corners[1]).Len())) ||
			!(math.Hypot(float64(got.barycentrics[0])-w.weights[1], float64(got.barycentrics[1])-w.weights[2]) < 5e-3) {
			r.Fatalf("ray %d meets %+v, and should meet triangle %d of instance %d: %+v", i, *got, w.triangle, w.instance, w)
		}
	}
	if judged < len(rays)*3/4 {
		r.Fatalf("only %d of %d rays could be judged", judged, len(rays))
	}
	for i, got := range r.trace(scene, occlusion, rays)[:len(rays)] {
		want := meetings(faces, rays[i], occlusion)
		if sure := slices.ContainsFunc(want, func(m meeting) bool { return !m.unsure }); sure && !got.met() || len(want) == 0 && got.met() {
			r.Fatalf("ray %d is occluded: %v, and has %d faces in its way", i, got.met(), len(want))
		}
	}
	return met
}

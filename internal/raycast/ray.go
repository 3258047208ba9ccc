package raycast

import (
	"iter"
	"math"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
)

// ray runs up the z axis of its own space. Triangles are brought there, which needs no inverse of an instance's
// transform, and lets neighbours agree exactly on their shared edge
// (Woop, Benthin and Wald, "Watertight Ray/Triangle Intersection", 2013).
type ray struct {
	origin, direction linear.DVec3
	rayFromWorld      linear.DMat4
	near, far         float64
}

// crossing is a hit with its triangle in the ray's space.
type crossing struct {
	Hit
	corners [3]linear.DVec3
}

func newRay(origin, direction linear.DVec3, near, far float64) *ray {
	direction = direction.Unit()
	up := linear.DVec3{0, 1, 0}
	if math.Abs(direction[1]) > 0.7 {
		up = linear.DVec3{1, 0, 0}
	}
	turn := linear.LookAt(linear.DVec3{}, direction.Scale(-1), up)
	return &ray{origin, direction, turn.Mul(linear.Translate(origin.Scale(-1))), near, far}
}

// crossings yields, in no order, where the ray meets an instance. The caller may shorten the ray meanwhile.
func (r *ray) crossings(in *pose.Instance) iter.Seq[crossing] {
	return func(yield func(crossing) bool) {
		rayFromModel := r.rayFromWorld.Mul(in.WorldFromModel)
		if !r.touches(in.Shape.Bounds.Transformed(rayFromModel)) {
			return
		}
		mesh, mirrored := in.Shape.Mesh, in.WorldFromModel.Determinant() < 0
		for i, triangle := range mesh.Triangles {
			var p [3]linear.DVec3
			for k, vertex := range triangle {
				p[k] = rayFromModel.Point(mesh.Positions[vertex].Double())
			}
			u, v, w := edge(&p[1], &p[2]), edge(&p[2], &p[0]), edge(&p[0], &p[1])
			area := u + v + w
			if area == 0 || (u < 0 || v < 0 || w < 0) && (u > 0 || v > 0 || w > 0) {
				continue
			}
			distance := (u*p[0][2] + v*p[1][2] + w*p[2][2]) / area
			if !(distance >= r.near && distance < r.far) {
				continue
			}
			hit := Hit{
				Instance: in, Triangle: i, Weights: [3]float64{u / area, v / area, w / area},
				Position: r.origin.Add(r.direction.Scale(distance)), Distance: distance, Back: (area > 0) != mirrored,
			}
			if !yield(crossing{hit, p}) {
				return
			}
		}
	}
}

func (r *ray) touches(box linear.Box) bool {
	slack := 1e-9 * box.Size().Len()
	return max(box.Min[0], box.Min[1], -box.Max[0], -box.Max[1], box.Min[2]-r.far, r.near-box.Max[2]) <= slack
}

// startsOn reports whether the origin lies in a triangle's plane, but for rounding. It goes by height above the
// plane, since distance along a grazing ray magnifies the error.
func (r *ray) startsOn(p *[3]linear.DVec3) bool {
	normal := p[1].Sub(p[0]).Cross(p[2].Sub(p[0])).Unit()
	return math.Abs(normal.Dot(p[0])) <= 1e-7*max(p[0].Len(), p[1].Len(), p[2].Len())+1e-13*r.origin.Len()
}

// edge is twice the signed area between the ray and an edge. The conversions forbid a fused multiply-add,
// which would round the two directions of an edge differently and open cracks.
func edge(a, b *linear.DVec3) float64 { return float64(a[0]*b[1]) - float64(a[1]*b[0]) }

package raycast

import (
	"math"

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

// newRay makes a ray that stops just short of far.
func newRay(origin, direction linear.DVec3, near, far float64) *ray {
	direction = direction.Unit()
	up := linear.DVec3{0, 1, 0}
	if math.Abs(direction[1]) > 0.7 {
		up = linear.DVec3{1, 0, 0}
	}
	turn := linear.LookAt(linear.DVec3{}, direction.Scale(-1), up)
	return &ray{origin, direction, turn.Mul(linear.Translate(origin.Scale(-1))), near, math.Nextafter(far, math.Inf(-1))}
}

// meets finds where the ray crosses a triangle in its own space, if that is between its ends. It sets no Instance or Triangle,
// and takes the front to be that of an instance that is not mirrored.
func (r *ray) meets(p *[3]linear.DVec3, hit *Hit) bool {
	u, v, w := edge(&p[1], &p[2]), edge(&p[2], &p[0]), edge(&p[0], &p[1])
	area := u + v + w
	if area == 0 || (u < 0 || v < 0 || w < 0) && (u > 0 || v > 0 || w > 0) {
		return false
	}
	distance := (u*p[0][2] + v*p[1][2] + w*p[2][2]) / area
	if !(distance >= r.near && distance <= r.far) {
		return false
	}
	*hit = Hit{
		Weights: [3]float64{u / area, v / area, w / area}, Position: r.origin.Add(r.direction.Scale(distance)), Distance: distance, Back: area > 0,
	}
	return true
}

// touches reports whether the ray meets the box round a box's image under m.
func (r *ray) touches(center, half *linear.DVec3, m *linear.DMat4) bool {
	x, y, z := center[0], center[1], center[2]
	if math.Abs(m[0]*x+m[4]*y+m[8]*z+m[12]) > math.Abs(m[0])*half[0]+math.Abs(m[4])*half[1]+math.Abs(m[8])*half[2] ||
		math.Abs(m[1]*x+m[5]*y+m[9]*z+m[13]) > math.Abs(m[1])*half[0]+math.Abs(m[5])*half[1]+math.Abs(m[9])*half[2] {
		return false
	}
	along, reach := m[2]*x+m[6]*y+m[10]*z+m[14], math.Abs(m[2])*half[0]+math.Abs(m[6])*half[1]+math.Abs(m[10])*half[2]
	return along-reach <= r.far && along+reach >= r.near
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

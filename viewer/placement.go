package viewer

import (
	"math"

	"github.com/vkrender/vkrender/linear"
)

// placement is a transform as the panel shows it. It is kept, since many angles give one rotation.
type placement struct {
	// angles are degrees about x, then y, then z.
	angles, scale linear.DVec3
}

func (p *placement) transform(position linear.DVec3) linear.DMat4 {
	m := linear.Translate(position)
	for axis := 2; axis >= 0; axis-- {
		m = m.Mul(linear.Rotate(p.angles[axis], linear.Identity().Column(axis)))
	}
	return m.Mul(linear.Scale(p.scale))
}

// follow takes a transform apart, unless it is the placement's own. It loses any shear.
func (p *placement) follow(m linear.DMat4) {
	if p.transform(m.Column(3)) == m {
		return
	}
	p.scale = linear.DVec3{math.Copysign(m.Column(0).Len(), m.Determinant()), m.Column(1).Len(), m.Column(2).Len()}
	x, y, z := m.Column(0).Unit().Scale(math.Copysign(1, p.scale[0])), m.Column(1).Unit(), m.Column(2).Unit()
	p.angles = linear.DVec3{math.Atan2(y[2], z[2]), math.Atan2(-x[2], math.Hypot(x[0], x[1])), math.Atan2(x[1], x[0])}
	if math.Hypot(x[0], x[1]) < 1e-9 { // gimbal lock: x and z turn about one line
		p.angles[0], p.angles[2] = math.Atan2(-z[1], y[1]), 0
	}
	p.angles = p.angles.Map(func(radians float64) float64 { return math.Round(radians/linear.Radians(1)*1e9) / 1e9 })
}

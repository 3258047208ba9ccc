package shadowmap

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
)

// writeRecord gives a cube its corner and its size. A cone, and a light with cascades, gets extra vectors, which
// shaders/glsl/shadow.glsl reads: the x and z axes of its windows in eye space, with the slope and the offset of a sun's depth,
// the scale of the levels with the start of the last, and two for the window of each level.
func (p *Planner) writeRecord(number int, m *Map) {
	var cell linear.Vec4
	if m.resolution > 0 && m.projection.kind == cube {
		cell = linear.Vec4{float32(m.Corner().X), float32(m.Corner().Y), float32(m.cell.size)}
	}
	l, scale := &m.projection, 0.0
	if m.refined {
		l, scale = &m.axis, p.receivers.scale
	}
	if p.Records[number] = cell; !m.refined && (m.resolution == 0 || l.kind == cube) {
		return
	}
	p.Records[number][3] = float32(len(p.Records))
	axes := l.rotation().Mul(p.worldFromView)
	var slope, offset float64
	if l.kind == sun {
		slope, offset = -0.5/l.depth, 0.5-0.5*p.eyeIn(l)[2]/l.depth
	}
	p.Records = append(p.Records, abi.Extend(linear.DVec3{axes[0], axes[4], axes[8]}.Single(), float32(slope)),
		abi.Extend(linear.DVec3{axes[2], axes[6], axes[10]}.Single(), float32(offset)), linear.Vec4{float32(scale), 1 << (levels - 1)})
	if !m.refined {
		p.appendWindow(m)
		return
	}
	for level := range levels {
		if c := p.cascade(m, level); c.replaces {
			p.appendWindow(c)
		} else {
			p.appendWindow(m)
		}
	}
}

func (p *Planner) eyeIn(l *projection) linear.DVec3 {
	return l.rotation().Direction(p.worldFromView.Column(3).Sub(l.origin))
}

// appendWindow writes the texel that the axis meets and the texels in a unit, and then the corner and the extent.
// No texels in a unit stand for the light's cube, and no extent for no shadow.
func (p *Planner) appendWindow(m *Map) {
	l := &m.projection
	switch {
	case l.kind == cube:
		p.Records = append(p.Records, linear.Vec4{}, linear.Vec4{})
		return
	case m.resolution == 0:
		p.Records = append(p.Records, linear.Vec4{2: 1}, linear.Vec4{})
		return
	}
	axis := linear.DVec3{-l.center[0], -l.center[1]}
	if l.kind == sun {
		axis = p.eyeIn(l)
	}
	width, height := float64(l.extent.X), float64(l.extent.Y)
	p.Records = append(p.Records, linear.Vec4{float32(axis[0]/l.texel + width/2), float32(axis[1]/l.texel + height/2), float32(1 / l.texel)},
		linear.Vec4{float32(m.Corner().X), float32(m.Corner().Y), float32(width), float32(height)})
}

package world

import (
	"bytes"

	"github.com/vkrender/vkrender/internal/enum"
	"github.com/vkrender/vkrender/linear"
)

// Axis is the direction that is up in a file.
type Axis uint8

// The values of Axis.
const (
	YUp Axis = iota // as in a scene
	ZUp             // the custom of CAD and of printers
	XUp
	NegativeYUp
	NegativeZUp
	NegativeXUp
)

var axisNames = enum.Names[Axis]{"y", "z", "x", "-y", "-z", "-x"}

// String returns the name that scene files and flags use.
func (a Axis) String() string { return axisNames.Name(a) }

// UnmarshalText is the inverse of String. It also takes capitals and a plus sign.
func (a *Axis) UnmarshalText(text []byte) error {
	return axisNames.Parse(bytes.TrimPrefix(bytes.ToLower(text), []byte("+")), a)
}

// Upright returns the rotation that takes the axis to y.
func (a Axis) Upright() linear.DMat4 {
	right, up := linear.DVec3{1, 0, 0}, linear.DVec3{0, 1, 0}
	switch a {
	case ZUp:
		up = linear.DVec3{0, 0, 1}
	case XUp:
		right, up = linear.DVec3{0, -1, 0}, linear.DVec3{1, 0, 0}
	case NegativeYUp:
		up = linear.DVec3{0, -1, 0}
	case NegativeZUp:
		up = linear.DVec3{0, 0, -1}
	case NegativeXUp:
		right, up = linear.DVec3{0, 1, 0}, linear.DVec3{-1, 0, 0}
	}
	turn := linear.Identity()
	for row, axis := range [3]linear.DVec3{right, up, right.Cross(up)} {
		turn[row], turn[4+row], turn[8+row] = axis[0], axis[1], axis[2]
	}
	return turn
}

// TurnUp turns the objects, the cameras and the lights that are fixed in the world, so that an axis becomes y.
// Unless that is y already, the objects become the children of a new one.
func (s *Scene) TurnUp(up Axis) {
	if up == YUp {
		return
	}
	turn := up.Upright()
	s.Objects = []*Object{{Transform: turn, Children: s.Objects}}
	if s.Camera != nil {
		s.Camera.turn(&turn)
	}
	for i := range s.Cameras {
		s.Cameras[i].Camera.turn(&turn)
	}
	for i := range s.Lights {
		s.Lights[i].turn(&turn)
	}
	for i := range s.LightFields {
		if field := &s.LightFields[i]; field.Light.Space == WorldSpace {
			field.Box = field.Box.Transformed(turn)
			field.Light.turn(&turn)
		}
	}
}

func (c *Camera) turn(by *linear.DMat4) {
	c.turnPose(by)
	c.Motion, c.Animation = c.Motion.turned(by), c.Animation.turned(by, (*Camera).turnPose)
}

func (c *Camera) turnPose(by *linear.DMat4) {
	c.Eye, c.Target, c.Up = by.Point(c.Eye), by.Point(c.Target), by.Direction(c.Up)
}

func (l *Light) turn(by *linear.DMat4) {
	if l.Space == WorldSpace {
		l.turnPose(by)
		l.Motion, l.Animation = l.Motion.turned(by), l.Animation.turned(by, (*Light).turnPose)
	}
}

func (l *Light) turnPose(by *linear.DMat4) {
	l.Position, l.Direction = by.Point(l.Position), by.Direction(l.Direction.Double()).Single()
}

func (m *Motion) turned(by *linear.DMat4) *Motion {
	if m == nil {
		return nil
	}
	return &Motion{
		Orbit: Orbit{Center: by.Point(m.Orbit.Center), Axis: by.Direction(m.Orbit.Axis), Speed: m.Orbit.Speed},
		Spin:  Spin{Axis: by.Direction(m.Spin.Axis), Speed: m.Spin.Speed},
	}
}

// Package staging prepares a scene for a picture: which way is up, the camera, the background and a floor.
package staging

import (
	"errors"
	"strings"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// ParseAxis returns the direction of a name such as z or -x.
func ParseAxis(name string) (axis linear.DVec3, err error) {
	letter, negative := strings.CutPrefix(strings.TrimPrefix(strings.ToLower(name), "+"), "-")
	index := strings.Index("xyz", letter)
	if len(letter) != 1 || index < 0 {
		return axis, errors.New("use x, y, z, -x, -y or -z")
	}
	if axis[index] = 1; negative {
		axis[index] = -1
	}
	return axis, nil
}

// TurnUp turns the objects, the camera and the lights that are fixed in the world, so that an axis becomes y.
func TurnUp(scene *world.Scene, up linear.DVec3) {
	if up[1] == 1 {
		return
	}
	right := linear.DVec3{1, 0, 0}
	if up[0] != 0 {
		right = linear.DVec3{0, -up[0], 0}
	}
	turn := linear.Identity()
	for row, axis := range [3]linear.DVec3{right, up, right.Cross(up)} {
		turn[row], turn[4+row], turn[8+row] = axis[0], axis[1], axis[2]
	}
	scene.Objects = []*world.Object{{Transform: turn, Children: scene.Objects}}
	if c := scene.Camera; c != nil {
		c.Eye, c.Target, c.Up, c.Motion = turn.Point(c.Eye), turn.Point(c.Target), turn.Direction(c.Up), turnMotion(&turn, c.Motion)
	}
	for i := range scene.Lights {
		turnLight(&turn, &scene.Lights[i])
	}
	for i := range scene.LightFields {
		if field := &scene.LightFields[i]; field.Light.Space == world.WorldSpace {
			field.Box = field.Box.Transformed(turn)
			turnLight(&turn, &field.Light)
		}
	}
}

func turnLight(turn *linear.DMat4, l *world.Light) {
	if l.Space == world.WorldSpace {
		l.Position, l.Direction, l.Motion = turn.Point(l.Position), turn.Direction(l.Direction.Double()).Single(), turnMotion(turn, l.Motion)
	}
}

func turnMotion(turn *linear.DMat4, m *world.Motion) *world.Motion {
	if m == nil {
		return nil
	}
	return &world.Motion{
		Orbit: world.Orbit{Center: turn.Point(m.Orbit.Center), Axis: turn.Direction(m.Orbit.Axis), Speed: m.Orbit.Speed},
		Spin:  world.Spin{Axis: turn.Direction(m.Spin.Axis), Speed: m.Spin.Speed},
	}
}

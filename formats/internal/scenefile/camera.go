package scenefile

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func (c *camera) build() (_ *world.Camera, err error) {
	if c == nil {
		return nil, nil
	}
	built := world.NewCamera(c.Eye, or(c.Target, linear.DVec3{0, 0, -1}))
	built.Up, built.FOV, built.Near, built.Far = or(c.Up, built.Up), or(c.FOV, built.FOV), c.Near, c.Far
	switch {
	case c.FOV != nil && c.Frustum != nil, c.Ortho != nil && (c.FOV != nil || c.Frustum != nil):
		return nil, malformed("", "it has more than one of fov, frustum and ortho; keep one")
	case c.Frustum != nil:
		built.Projection, built.Window = world.Frustum, *c.Frustum
	case c.Ortho != nil:
		built.Projection, built.Window = world.Orthographic, *c.Ortho
	}
	built.Motion, err = c.Motion.build()
	return built, err
}

func (m *motion) build() (*world.Motion, error) {
	if m == nil || m.Orbit == nil && m.Spin == nil {
		return nil, nil
	}
	const noSpeed = "it has no speed; add one, in degrees a second"
	up := linear.DVec3{0, 1, 0}
	built := &world.Motion{}
	if orbit := m.Orbit; orbit != nil {
		if orbit.Speed == nil {
			return nil, malformed("motion.orbit", noSpeed)
		}
		built.Orbit = world.Orbit{Center: orbit.Center, Axis: or(orbit.Axis, up), Speed: *orbit.Speed}
	}
	if spin := m.Spin; spin != nil {
		if spin.Speed == nil {
			return nil, malformed("motion.spin", noSpeed)
		}
		built.Spin = world.Spin{Axis: or(spin.Axis, up), Speed: *spin.Speed}
	}
	return built, nil
}

// CameraJSON writes a camera as the value of a scene's camera key. It reads back exactly.
func CameraJSON(c world.Camera) string {
	members := []string{member("eye", c.Eye[:]...), member("target", c.Target[:]...), member("up", c.Up[:]...)}
	if c.Projection == world.Perspective {
		members = append(members, member("fov", c.FOV))
	} else {
		members = append(members, member(c.Projection.String(), c.Window[:]...))
	}
	if c.Near != nil {
		members = append(members, member("near", *c.Near))
	}
	if c.Far != nil {
		members = append(members, member("far", *c.Far))
	}
	if c.Motion != nil {
		orbit, spin := c.Motion.Orbit, c.Motion.Spin
		var parts []string
		if orbit.Speed != 0 {
			parts = append(parts, `"orbit": `+braces(member("center", orbit.Center[:]...), member("axis", orbit.Axis[:]...), member("speed", orbit.Speed)))
		}
		if spin.Speed != 0 {
			parts = append(parts, `"spin": `+braces(member("axis", spin.Axis[:]...), member("speed", spin.Speed)))
		}
		members = append(members, `"motion": `+braces(parts...))
	}
	return braces(members...)
}

func braces(members ...string) string { return "{" + strings.Join(members, ", ") + "}" }

func member(key string, values ...float64) string {
	numbers := make([]string, len(values))
	for i, value := range values {
		numbers[i] = strconv.FormatFloat(value, 'g', -1, 64)
	}
	if len(numbers) == 1 {
		return fmt.Sprintf("%q: %s", key, numbers[0])
	}
	return fmt.Sprintf("%q: [%s]", key, strings.Join(numbers, ", "))
}

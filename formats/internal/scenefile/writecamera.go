package scenefile

import (
	"cmp"
	"math"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// CameraJSON writes a camera as the value of a scene's camera key. It reads back exactly, but a pinhole as a frustum.
func CameraJSON(c world.Camera) string {
	if c.Projection == world.Pinhole { // intrinsics would need a size
		c.Projection, c.Near = world.Frustum, cmp.Or(c.Near, new(c.Target.Sub(c.Eye).Len()/1024))
		for i := range c.Window {
			c.Window[i] *= *c.Near
		}
	}
	text, _ := jsonc.Encode(cameraOf(&c), 0) // reading it tells of a number that is not finite
	return text
}

func cameraOf(c *world.Camera) *camera {
	spec := &camera{Eye: &c.Eye, Target: &c.Target, Up: &c.Up, Near: c.Near, Far: c.Far, Motion: motionOf(c.Motion)}
	switch c.Projection {
	case world.Perspective:
		spec.FOV = &c.FOV
	case world.Frustum:
		spec.Frustum = &c.Window
	case world.Orthographic:
		spec.Ortho = &c.Window
	}
	return spec
}

func (w *writer) writeCamera(scene *world.Scene) {
	c := scene.Camera
	if c == nil {
		return
	}
	spec, standard := cameraOf(c), world.NewCamera(c.Eye, c.Target)
	spec.Up, spec.FOV = unless(c.Up, standard.Up), unless(or(spec.FOV, standard.FOV), standard.FOV)
	if c.Projection == world.Pinhole {
		spec.Intrinsics = intrinsicsOf(c.Window, scene.Width, scene.Height)
		spec.Size = &[2]int{scene.Width, scene.Height}
	}
	spec.Animation, w.doc.Camera = cameraAnimations.write(w, c.Animation, c, 0), spec
}

// intrinsicsOf undoes [world.Camera.SetIntrinsics]. It prefers round numbers that give the very same window.
func intrinsicsOf(window [4]float64, width, height int) *[4]float64 {
	fx, fy := float64(width)/(window[1]-window[0]), float64(height)/(window[3]-window[2])
	found := [4]float64{fx, fy, -window[0]*fx - 0.5, window[3]*fy - 0.5}
	rounded, back := found, world.Camera{}
	for i := range rounded {
		rounded[i] = math.Round(rounded[i]*1e9) / 1e9
	}
	if back.SetIntrinsics(rounded, width, height); back.Window == window {
		return &rounded
	}
	return &found
}

func motionOf(m *world.Motion) *motion {
	if m == nil || m.Orbit.Speed == 0 && m.Spin.Speed == 0 {
		return nil
	}
	spec, up := &motion{}, linear.DVec3{0, 1, 0}
	if m.Orbit.Speed != 0 {
		spec.Orbit = &orbit{m.Orbit.Center, unless(m.Orbit.Axis, up), &m.Orbit.Speed}
	}
	if m.Spin.Speed != 0 {
		spec.Spin = &spin{unless(m.Spin.Axis, up), &m.Spin.Speed}
	}
	return spec
}

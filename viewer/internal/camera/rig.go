// Package camera turns drags and keys into the moves of a turntable camera.
package camera

import (
	"math"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const (
	// steepest stops short of the poles, where up would lie along the view, by less than a pixel.
	steepest = math.Pi/2 - 1e-4
	// nearShare of the distance to the target is where a frustum's near plane goes.
	nearShare = 1e-4
)

// viewpoint is what the user can change of a camera.
type viewpoint struct {
	target               linear.DVec3
	yaw, pitch, distance float64
	// zoom scales an orthographic window.
	zoom float64
}

// Rig is a camera that the user moves.
type Rig struct {
	given  world.Camera
	bounds linear.Box
	// size is the length that speeds and limits go by.
	size float64
	// front is where the eye lies at yaw 0, and side at a quarter turn.
	up, front, side linear.DVec3
	// window is left, right, bottom and top: at distance 1, unless the camera is orthographic.
	window    [4]float64
	now, goal viewpoint
	// easing is the seconds left until now reaches goal.
	easing float64
	moved  bool
}

// New returns a rig that starts at a valid camera, in a scene of the given bounds.
func New(camera world.Camera, bounds linear.Box) *Rig {
	r := &Rig{given: camera, bounds: bounds, up: camera.Up.Unit(), window: camera.Window}
	front := linear.DVec3{0, 0, 1}
	if math.Abs(r.up[2]) > 0.9 {
		front = linear.DVec3{0, -1, 0}
	}
	r.side = r.up.Cross(front).Unit()
	r.front = r.side.Cross(r.up)

	back := camera.Eye.Sub(camera.Target)
	r.now = viewpoint{target: camera.Target, distance: back.Len(), zoom: 1}
	r.now.yaw, r.now.pitch = r.anglesOf(back)
	r.goal, r.size = r.now, r.now.distance
	if !bounds.Empty() && bounds.Size().Len() > 0 {
		r.size = bounds.Size().Len()
	}
	if camera.Projection == world.Perspective {
		top := math.Tan(linear.Radians(camera.FOV) / 2)
		r.window = [4]float64{-top, top, -top, top}
	} else if camera.Projection == world.Frustum && camera.Near != nil {
		r.window = scaled(camera.Window, 1 / *camera.Near)
	}
	return r
}

// Camera returns the given camera until the rig is moved. From then on it has no motion, and its depth range is left
// to be fitted, but for a frustum's near plane: the window needs one, so it lies very close to the eye.
func (r *Rig) Camera() world.Camera {
	camera := r.given
	if !r.moved {
		return camera
	}
	_, _, back := r.axes(&r.now)
	distance := r.now.distance
	camera.Near, camera.Far, camera.Motion, camera.Animation = nil, nil, nil, nil
	switch camera.Projection {
	case world.Frustum:
		near := nearShare * min(distance, r.size)
		camera.Near, camera.Window = &near, scaled(r.window, near)
	case world.Orthographic:
		camera.Window = scaled(r.window, r.now.zoom)
		// A fitted depth range starts at the eye, so the eye stays behind the whole scene.
		for i := 0; i < 8 && !r.bounds.Empty(); i++ {
			distance = max(distance, r.bounds.Corner(i).Sub(r.now.target).Dot(back)+0.01*r.size)
		}
	}
	camera.Eye, camera.Target = r.now.target.Add(back.Scale(distance)), r.now.target
	return camera
}

func (r *Rig) anglesOf(back linear.DVec3) (yaw, pitch float64) {
	x, y, z := back.Dot(r.side), back.Dot(r.up), back.Dot(r.front)
	level := math.Hypot(x, z)
	if level > 1e-9*math.Abs(y) {
		yaw = math.Atan2(x, z)
	}
	return yaw, clamp(math.Atan2(y, level), -steepest, steepest)
}

// axes returns the directions of eye space in the world.
func (r *Rig) axes(s *viewpoint) (right, up, back linear.DVec3) {
	level := r.front.Scale(math.Cos(s.yaw)).Add(r.side.Scale(math.Sin(s.yaw)))
	back = level.Scale(math.Cos(s.pitch)).Add(r.up.Scale(math.Sin(s.pitch)))
	right = r.up.Cross(level)
	return right, back.Cross(right), back
}

// limit keeps a viewpoint where doubles can still tell the eye from the target.
func (r *Rig) limit(s *viewpoint) {
	start := r.given.Eye.Sub(r.given.Target).Len()
	s.distance = max(clamp(s.distance, min(1e-5*r.size, start), max(1e4*r.size, start)), 1e-9*s.target.Len())
	s.zoom = clamp(s.zoom, 1e-5, 1e4)
}

func scaled(window [4]float64, factor float64) [4]float64 {
	for i := range window {
		window[i] *= factor
	}
	return window
}

func clamp(value, least, most float64) float64 { return min(max(value, least), most) }

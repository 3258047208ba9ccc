package camera

import (
	"math"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const (
	// orbitRate and lookRate are radians a window height.
	orbitRate, lookRate = math.Pi, math.Pi / 2
	// zoomStep is what one step of the wheel leaves of the distance.
	zoomStep = 0.87
	// flySpeed is scene diagonals a second.
	flySpeed    = 0.25
	easeSeconds = 0.25
)

// Orbit turns the scene with a drag about the camera's up. Drags are in window heights, with y down.
func (r *Rig) Orbit(dx, dy float64) {
	r.move(linear.DVec3{dx, dy}, func(s *viewpoint) { r.turn(s, dx*orbitRate, dy*orbitRate) })
}

// Look turns the camera about its eye, toward the drag.
func (r *Rig) Look(dx, dy float64) {
	r.move(linear.DVec3{dx, dy}, func(s *viewpoint) {
		_, _, before := r.axes(s)
		r.turn(s, dx*lookRate, dy*lookRate)
		_, _, after := r.axes(s)
		s.target = s.target.Add(before.Sub(after).Scale(s.distance))
	})
}

// Pan slides the camera so that what lies at the target's depth follows the drag.
func (r *Rig) Pan(dx, dy float64) {
	r.move(linear.DVec3{dx, dy}, func(s *viewpoint) {
		scale := s.distance
		if r.given.Projection == world.Orthographic {
			scale = s.zoom
		}
		height := scale * math.Abs(r.window[3]-r.window[2])
		right, up, _ := r.axes(s)
		x, y := r.unmirrored(dx*height, dy*height)
		s.target = s.target.Sub(right.Scale(x)).Add(up.Scale(y))
	})
}

// Zoom closes in on the target by steps of the wheel. Negative steps back away.
func (r *Rig) Zoom(steps float64) {
	r.move(linear.DVec3{steps}, func(s *viewpoint) {
		if factor := math.Pow(zoomStep, steps); r.given.Projection == world.Orthographic {
			s.zoom *= factor
		} else {
			s.distance *= factor
		}
	})
}

// Fly carries the eye and the target to the right, along the camera's up and into the view.
// At 1, it crosses the scene in four seconds.
func (r *Rig) Fly(right, up, forward, seconds float64) {
	step := linear.DVec3{right, up, forward}.Scale(seconds * flySpeed)
	r.move(step, func(s *viewpoint) {
		across, _, back := r.axes(s)
		x, y := r.unmirrored(step[0], step[1])
		way := across.Scale(x).Add(r.up.Scale(y))
		if r.given.Projection == world.Orthographic {
			s.zoom *= math.Exp(-4 * step[2]) // going forward would show no change
		} else {
			way = way.Sub(back.Scale(step[2]))
		}
		s.target = s.target.Add(way.Scale(r.size))
	})
}

// Focus starts to slide a point to the middle of the picture, and makes it the target.
func (r *Rig) Focus(point linear.DVec3) {
	if !point.Finite() {
		return
	}
	_, _, back := r.axes(&r.now)
	if depth := r.now.distance - point.Sub(r.now.target).Dot(back); depth > 0 {
		r.goal.distance = depth
	}
	r.goal.target, r.easing = point, easeSeconds
	r.limit(&r.goal)
}

// Axis starts to swing the eye round to the side of the target that back points to.
func (r *Rig) Axis(back linear.DVec3) {
	if !usable(back) {
		return
	}
	yaw, pitch := r.anglesOf(back)
	r.goal.yaw = r.now.yaw + math.Remainder(yaw-r.now.yaw, 2*math.Pi) // the short way round
	r.goal.pitch, r.easing = pitch, easeSeconds
}

// Frame starts to move until a box fills most of a picture of some width over height, seen from where the rig is heading.
func (r *Rig) Frame(box linear.Box, aspect float64) {
	const fill = 0.88
	if box.Empty() || !box.Size().Finite() {
		return
	}
	right, up, back := r.axes(&r.goal)
	middle := [2]float64{(r.window[0] + r.window[1]) / 2, (r.window[2] + r.window[3]) / 2}
	half := fill * math.Abs(r.window[3]-r.window[2]) / 2
	// scale is the distance that the box needs, or the zoom of an orthographic view.
	scale, orthographic := 0.0, r.given.Projection == world.Orthographic
	for i := range 8 {
		corner := box.Corner(i).Sub(box.Center())
		z := corner.Dot(back)
		if orthographic {
			z = 0
		}
		scale = max(scale, z+max(math.Abs(corner.Dot(right)+middle[0]*z)/aspect, math.Abs(corner.Dot(up)+middle[1]*z))/half)
	}
	field := &r.goal.distance
	if orthographic {
		field = &r.goal.zoom
	}
	if scale > 0 {
		*field = scale
	}
	r.goal.target, r.easing = box.Center().Sub(right.Scale(middle[0]**field)).Sub(up.Scale(middle[1]**field)), easeSeconds
	r.limit(&r.goal)
}

// Advance plays what Focus, Axis and Frame started. It reports true up to and including the step that arrives.
func (r *Rig) Advance(seconds float64) (moving bool) {
	if r.easing == 0 || !(seconds > 0) {
		return r.easing > 0
	}
	left := max(r.easing-seconds, 0)
	kept := smooth(left/easeSeconds) / smooth(r.easing/easeSeconds)
	toward := func(now, goal float64) float64 { return goal + (now-goal)*kept }
	now, goal := r.now, r.goal
	r.now = viewpoint{
		target: goal.target.Add(now.target.Sub(goal.target).Scale(kept)),
		yaw:    toward(now.yaw, goal.yaw), pitch: toward(now.pitch, goal.pitch),
		distance: toward(now.distance, goal.distance), zoom: toward(now.zoom, goal.zoom),
	}
	r.easing, r.moved = left, true
	return true
}

// move changes the goal too, so that a drag neither cancels an eased move nor is undone by it.
func (r *Rig) move(amount linear.DVec3, change func(*viewpoint)) {
	if !usable(amount) {
		return
	}
	for _, s := range [...]*viewpoint{&r.now, &r.goal} {
		change(s)
		r.limit(s)
	}
	r.moved = true
}

func (r *Rig) turn(s *viewpoint, right, down float64) {
	right, down = r.unmirrored(right, down)
	s.yaw, s.pitch = s.yaw-right, clamp(s.pitch+down, -steepest, steepest)
}

// unmirrored undoes a window that flips the picture.
func (r *Rig) unmirrored(x, y float64) (float64, float64) {
	return x * math.Copysign(1, r.window[1]-r.window[0]), y * math.Copysign(1, r.window[3]-r.window[2])
}

func usable(v linear.DVec3) bool { return v.Finite() && v != linear.DVec3{} }

func smooth(t float64) float64 { return t * t * (3 - 2*t) }

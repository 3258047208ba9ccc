package viewer

import (
	"fmt"
	"math"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/viewer/internal/camera"
	"github.com/vkrender/vkrender/world"
)

const (
	// firstStep is the seconds that a move gets in its first frame, so that the quickest tap does something.
	firstStep = 1.0 / 60
	// longestStep keeps one stalled frame from throwing the camera out of the scene.
	longestStep = 0.5
	shiftBoost  = 4
	// arrowSpeed is the drag that an arrow key stands for, in window heights a second.
	arrowSpeed = 0.4
)

// heldKeys act for as long as they are down: a flight right, up and forward, or a drag.
var heldKeys = map[string]struct{ fly, drag linear.DVec3 }{
	"D": {fly: linear.DVec3{1, 0, 0}}, "E": {fly: linear.DVec3{0, 1, 0}}, "W": {fly: linear.DVec3{0, 0, 1}},
	"A": {fly: linear.DVec3{-1, 0, 0}}, "Q": {fly: linear.DVec3{0, -1, 0}}, "S": {fly: linear.DVec3{0, 0, -1}},
	"Left": {drag: linear.DVec3{1, 0}}, "Right": {drag: linear.DVec3{-1, 0}},
	"Up": {drag: linear.DVec3{0, 1}}, "Down": {drag: linear.DVec3{0, -1}},
}

// heldKey outlasts its key's release until it has moved the camera once.
type heldKey struct{ acted, released bool }

// inputs are what the user holds down, and where.
type inputs struct {
	held  map[string]heldKey
	shift bool
	pointer
}

// hold notes a key, and reports whether it is one of those that act while held.
func (h *inputs) hold(name string, down bool) bool {
	if name == "Shift" {
		h.shift = down
	}
	_, acts := heldKeys[name]
	switch state, held := h.held[name]; {
	case acts && down:
		h.held[name] = heldKey{}
	case state.acted:
		delete(h.held, name)
	case held:
		h.held[name] = heldKey{released: true}
	}
	return acts
}

// steer returns the rig for a move, and takes the camera from the scene if this is the first.
func (s *state) steer() *camera.Rig {
	if s.rig == nil {
		s.rig = camera.New(s.pose(s.document.scene.Camera), s.document.bounds)
	}
	s.steered = true
	return s.rig
}

// pose places the document's snapshot as the window shows it through a camera, which may be nil, and returns that camera.
func (s *state) pose(through *world.Camera) world.Camera {
	scene := s.scene
	scene.Camera = through
	if err := s.document.snapshot.Pose(&scene, s.frame.Time); err != nil {
		s.fail(err)
	}
	return s.document.snapshot.Camera
}

// placeCamera gives the scene its camera. A frustum or ortho window widens with the real one, so nothing is stretched.
func (s *state) placeCamera() {
	written := s.document.scene
	switch {
	case s.rig != nil:
		s.camera = s.rig.Camera()
	case written.Camera != nil:
		s.camera = *written.Camera
	default:
		s.scene.Camera = nil
		return
	}
	if stretch := aspect(&s.scene) / aspect(written); stretch != 1 {
		window := &s.camera.Window
		more := (window[1] - window[0]) * (stretch - 1) / 2
		window[0], window[1] = window[0]-more, window[1]+more
	}
	s.scene.Camera = &s.camera
}

func aspect(scene *world.Scene) float64 { return float64(scene.Width) / float64(scene.Height) }

// moveCamera carries out held keys and eased moves.
func (s *state) moveCamera(seconds float64) {
	if seconds = min(seconds, longestStep); !s.gliding {
		seconds = firstStep
	}
	var fly, drag linear.DVec3
	for name, state := range s.inputs.held {
		fly, drag = fly.Add(heldKeys[name].fly), drag.Add(heldKeys[name].drag)
		if s.inputs.held[name] = (heldKey{acted: true}); state.released {
			delete(s.inputs.held, name)
		}
	}
	boosted := seconds
	if s.inputs.shift {
		boosted *= shiftBoost
	}
	if fly != (linear.DVec3{}) {
		s.steer().Fly(fly[0], fly[1], fly[2], boosted)
	}
	if drag != (linear.DVec3{}) {
		s.turn(drag[0]*arrowSpeed*boosted, drag[1]*arrowSpeed*boosted)
	}
	easing := s.rig != nil && s.rig.Advance(seconds)
	s.steered = s.steered || s.gliding || easing
	s.gliding = easing || len(s.inputs.held) > 0
}

func (s *state) turn(dx, dy float64) {
	if s.flyMode {
		s.steer().Look(dx, dy)
	} else {
		s.steer().Orbit(dx, dy)
	}
}

// switchProjection keeps the size of what lies at the target.
func (s *state) switchProjection() {
	c := s.steer().Camera()
	distance := c.Target.Sub(c.Eye).Len()
	if c.Projection == world.Orthographic {
		if c.Projection = world.Perspective; c.FOV <= 0 {
			c.FOV = 45
		}
		wanted := math.Abs(c.Window[3]-c.Window[2]) / 2 / math.Tan(linear.Radians(c.FOV)/2)
		c.Eye = c.Target.Add(c.Eye.Sub(c.Target).Scale(wanted / distance))
		s.notify("Perspective")
	} else {
		s.pose(&c)
		view := s.document.snapshot.View(s.document.scene.Width, s.document.scene.Height)
		c.Projection = world.Orthographic
		c.Window = [4]float64{view.Left * distance, view.Right * distance, view.Bottom * distance, view.Top * distance}
		s.notify("Orthographic")
	}
	c.Near, c.Far = nil, nil
	s.rig = camera.New(c, s.document.bounds)
}

func (s *state) printCamera() {
	s.placeCamera()
	if _, err := fmt.Fprintf(s.out, "\"camera\": %s\n", formats.CameraJSON(s.pose(s.scene.Camera))); err != nil {
		s.fail(fmt.Errorf("printing the camera: %w", err))
		return
	}
	s.notify("Printed the camera to standard output")
}

package world

import (
	"math"

	"github.com/vkrender/vkrender/linear"
)

// Camera is the point of view. Start from [NewCamera].
type Camera struct {
	Eye, Target, Up linear.DVec3
	// Near and Far are fitted to the scene where they are nil.
	Near, Far  *float64
	Projection Projection
	// FOV is the vertical field of view of a [Perspective] camera.
	FOV float64
	// Window is left, right, bottom and top for the other projections.
	Window [4]float64
	// Motion's orbit carries the whole camera round; its spin turns the camera about its eye.
	Motion *Motion
	// Animation is applied before Motion.
	Animation *PropertyAnimation[Camera]
}

// NewCamera returns a perspective camera with y up and a field of view of 45°.
func NewCamera(eye, target linear.DVec3) *Camera {
	return &Camera{Eye: eye, Target: target, Up: linear.DVec3{0, 1, 0}, FOV: 45}
}

// NamedCamera is one of the cameras of a model file.
type NamedCamera struct {
	Camera Camera
	// Name is the camera's own, and NodeName is that of the node that holds it. Either may be empty.
	Name, NodeName string
	// Aspect is the width over the height of the picture that it was made for, or 0 if the file does not say.
	Aspect float64
}

// SetAspect gives an orthographic camera the window of its present height whose pixels are square in a picture of
// the given width over height. It leaves other cameras as they are.
func (c *Camera) SetAspect(aspect float64) {
	if c.Projection == Orthographic {
		middle, half := (c.Window[0]+c.Window[1])/2, math.Abs(c.Window[3]-c.Window[2])/2*aspect
		c.Window[0], c.Window[1] = middle-half, middle+half
	}
}

package world

import "github.com/vkrender/vkrender/linear"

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
}

// NewCamera returns a perspective camera with y up and a field of view of 45°.
func NewCamera(eye, target linear.DVec3) *Camera {
	return &Camera{Eye: eye, Target: target, Up: linear.DVec3{0, 1, 0}, FOV: 45}
}

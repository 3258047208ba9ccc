package world

import (
	"cmp"

	"github.com/vkrender/vkrender/linear"
)

// SetIntrinsics gives the camera OpenCV's fx, fy, cx and cy, measured in a picture of a size: x is to the right, y is down,
// and the middle of the top left pixel is (0, 0). A picture of another size shows the same view, scaled.
func (c *Camera) SetIntrinsics(intrinsics [4]float64, width, height int) {
	fx, fy, left, top := intrinsics[0], intrinsics[1], intrinsics[2]+0.5, intrinsics[3]+0.5
	c.Projection, c.Window = Pinhole, [4]float64{-left / fx, (float64(width) - left) / fx, (top - float64(height)) / fy, top / fy}
}

// SetPose places the camera by the rigid transform from its own space to the world. That space is OpenCV's: x to the right,
// y down and z forward. OpenCV's [R|t], from solvePnP or a calibration, is the inverse of this transform.
// Up stays as it is if it points up the picture, since the studio's sky and a turntable follow it.
func (c *Camera) SetPose(cameraToWorld linear.DMat4) {
	forward := cameraToWorld.Column(2).Unit()
	c.Eye = cameraToWorld.Column(3)
	c.Target = c.Eye.Add(forward.Scale(cmp.Or(c.Eye.Len(), 1))) // what is looked at mostly lies near the origin
	if up := cameraToWorld.Column(1).Scale(-1); forward.Cross(c.Up).Unit().Sub(forward.Cross(up).Unit()).Len() > 1e-6 {
		c.Up = up
	}
}

// Shot is a camera with what else sets one picture of a scene apart from another.
type Shot struct {
	Name   string
	Camera Camera
	// Intrinsics, when set, take the place of the camera's projection. See [Camera.SetIntrinsics].
	Intrinsics *[4]float64
	// Width and Height are 0 for the scene's.
	Width, Height int
	// Time is the moment to draw, or nil for any.
	Time *float64
}

// Apply gives the scene the shot's size and a copy of its camera.
func (s *Shot) Apply(scene *Scene) {
	scene.Width, scene.Height, scene.Camera = cmp.Or(s.Width, scene.Width), cmp.Or(s.Height, scene.Height), new(s.Camera)
	if s.Intrinsics != nil {
		scene.Camera.SetIntrinsics(*s.Intrinsics, scene.Width, scene.Height)
	}
}

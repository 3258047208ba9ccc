package framing

import (
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// Calibration is the camera of one picture, with every choice made. Its JSON is a camera of a scene file, and draws that
// picture again. Matrices are lists of rows, and multiply columns.
type Calibration struct {
	Name string  `json:"name,omitempty"`
	Size [2]int  `json:"size"`
	Time float64 `json:"time"`
	// Intrinsics are OpenCV's fx, fy, cx and cy. An orthographic or a mirrored camera has Ortho or Frustum in their place:
	// left, right, bottom and top.
	Intrinsics *[4]float64 `json:"intrinsics,omitempty"`
	Ortho      *[4]float64 `json:"ortho,omitempty"`
	Frustum    *[4]float64 `json:"frustum,omitempty"`
	Near       float64     `json:"near"`
	Far        float64     `json:"far"`
	// Up is the camera's. It adds nothing to the pose, but the studio's sky follows it.
	Up linear.DVec3 `json:"up"`
	// WorldToCamera is OpenCV's [R|t], with x to the right, y down and z forward. CameraToWorld is its inverse.
	WorldToCamera [4][4]float64 `json:"world_to_camera"`
	CameraToWorld [4][4]float64 `json:"camera_to_world"`
	// View and Projection are OpenGL's: y is up, the eye looks along -z, and clip space runs from -1 to 1.
	View       [4][4]float64 `json:"view"`
	Projection [4][4]float64 `json:"projection"`
}

// Calibrate returns the camera that draws a scene at a time.
func Calibrate(scene *world.Scene, time float64) (Calibration, error) {
	var snapshot pose.Snapshot
	if err := scene.CheckSettings(); err != nil {
		return Calibration{}, err
	}
	if err := snapshot.Pose(scene, time); err != nil {
		return Calibration{}, err
	}
	v := snapshot.View(scene.Width, scene.Height)
	toCamera := linear.Scale(linear.DVec3{1, -1, -1}).Mul(v.ViewFromWorld)
	openGLFromVulkan := linear.DMat4{0: 1, 5: -1, 10: -2, 14: 1, 15: 1} // which also undoes the reversed depth
	c := Calibration{
		Size: [2]int{scene.Width, scene.Height}, Time: time, Near: v.Near, Far: v.Far, Up: snapshot.Camera.Up,
		WorldToCamera: rowsOf(toCamera), CameraToWorld: rowsOf(toCamera.InverseAffine()),
		View: rowsOf(v.ViewFromWorld), Projection: rowsOf(openGLFromVulkan.Mul(v.ClipFromView())),
	}
	switch fx, fy := float64(scene.Width)/(v.Right-v.Left), float64(scene.Height)/(v.Top-v.Bottom); {
	case !v.Perspective:
		c.Ortho = &[4]float64{v.Left, v.Right, v.Bottom, v.Top}
	case min(fx, fy) < 0:
		c.Frustum = &[4]float64{v.Left * v.Near, v.Right * v.Near, v.Bottom * v.Near, v.Top * v.Near}
	default:
		c.Intrinsics = &[4]float64{fx, fy, -v.Left*fx - 0.5, v.Top*fy - 0.5}
	}
	return c, nil
}

func rowsOf(m linear.DMat4) (rows [4][4]float64) {
	for i, value := range m {
		rows[i%4][i/4] = value + 0 // which turns -0 into 0
	}
	return rows
}

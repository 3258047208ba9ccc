package framing

import (
	"math"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// Aim swings the scene's camera round its target to the options' angles, and makes it orthographic if they say so.
// A scene with no camera is framed anew.
func Aim(scene *world.Scene, options Options) error {
	swings := options.Azimuth != nil || options.Elevation != nil
	if !swings && !options.Orthographic {
		return nil
	}
	var snapshot pose.Snapshot
	if scene.Camera == nil {
		options.Time = 0
	}
	if err := snapshot.Pose(scene, options.Time); err != nil {
		return err
	}
	camera, aspect := snapshot.Camera, float64(scene.Width)/float64(scene.Height)
	offset := camera.Eye.Sub(camera.Target)
	angles := options.over(pose.AnglesOf(offset))
	switch {
	case scene.Camera == nil:
		scene.Camera = new(snapshot.Framing(angles, aspect, options.Orthographic))
	case swings:
		back, up := angles.Axes()
		camera.Eye, camera.Up = camera.Target.Add(back.Scale(offset.Len())), up
		if scene.Camera = &camera; len(scene.Cameras) > 0 && camera.Projection != world.Frustum { // a model's planes were set for where it stood
			camera.Near, camera.Far = nil, nil
		}
	}
	if c := scene.Camera; options.Orthographic && c.Projection != world.Orthographic { // what is at the target keeps its size
		view, distance := snapshot.View(scene.Width, scene.Height), offset.Len()
		c.Projection, c.Window = world.Orthographic, [4]float64{view.Left * distance, view.Right * distance, view.Bottom * distance, view.Top * distance}
	}
	return nil
}

// over replaces the angles that o has.
func (o Options) over(angles pose.Angles) pose.Angles {
	if o.Azimuth != nil {
		angles.Azimuth = *o.Azimuth
	}
	if o.Elevation != nil {
		angles.Elevation = *o.Elevation
	}
	return angles
}

// Zoom magnifies the picture about its middle, and leaves the eye where it is.
func Zoom(camera *world.Camera, factor float64) {
	if camera.Projection == world.Perspective {
		camera.FOV = 2 * math.Atan(math.Tan(linear.Radians(camera.FOV)/2)/factor) / linear.Radians(1)
		return
	}
	w := camera.Window
	x, y := (w[0]+w[1])/2, (w[2]+w[3])/2
	camera.Window = [4]float64{x + (w[0]-x)/factor, x + (w[1]-x)/factor, y + (w[2]-y)/factor, y + (w[3]-y)/factor}
}

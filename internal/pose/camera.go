package pose

import (
	"math"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// Camera returns the scene's camera at a time, with no motion left in it. With none, it returns one that frames the objects.
func Camera(scene *world.Scene, time float64) world.Camera {
	if scene.Camera != nil {
		return moved(*scene.Camera, time)
	}
	var stage Stage
	if err := stage.Pose(scene, 0); err != nil {
		return new(Stage).framing(1) // drawing the scene reports the fault
	}
	return stage.Camera
}

func moved(camera world.Camera, time float64) world.Camera {
	if motion := camera.Motion; motion != nil {
		orbit, spin := motion.Orbit.At(time), motion.Spin.At(time)
		camera.Target = orbit.Point(camera.Eye.Add(spin.Direction(camera.Target.Sub(camera.Eye))))
		camera.Eye, camera.Up, camera.Motion = orbit.Point(camera.Eye), orbit.Direction(spin.Direction(camera.Up)), nil
	}
	return camera
}

// framing looks at the instances from the front, a little to the right and above, from as near as shows them all.
func (s *Stage) framing(aspect float64) world.Camera {
	const fov, fill = 30, 0.94
	back, up := linear.DVec3{0.42, 0.3, 1}.Unit(), linear.DVec3{0, 1, 0}
	bounds := s.Bounds()
	if bounds.Empty() || bounds.Size().Len() == 0 {
		bounds = linear.Box{Min: linear.DVec3{-1, -1, -1}, Max: linear.DVec3{1, 1, 1}}
	}
	center, slope := bounds.Center(), fill*math.Tan(linear.Radians(fov)/2)
	turn, distance := linear.LookAt(back, linear.DVec3{}, up), 0.0
	for i := range 8 {
		corner := turn.Direction(bounds.Corner(i).Sub(center))
		distance = max(distance, corner[2]+max(math.Abs(corner[0])/aspect, math.Abs(corner[1]))/slope)
	}
	return world.Camera{Eye: center.Add(back.Scale(distance)), Target: center, Up: up, FOV: fov}
}

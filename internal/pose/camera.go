package pose

import (
	"github.com/vkrender/vkrender/world"
)

// Camera returns the scene's camera at a time, with no motion left in it. With none, it returns one that frames the objects.
func Camera(scene *world.Scene, time float64) world.Camera {
	if scene.Camera != nil {
		camera := *scene.Camera
		move(&camera, time)
		return camera
	}
	var snapshot Snapshot
	if err := snapshot.Pose(scene, 0); err != nil {
		return new(Snapshot).Framing(Angles{}, 1, false) // drawing the scene reports the fault
	}
	return snapshot.Camera
}

func move(camera *world.Camera, time float64) {
	camera.Animation.Apply(camera, time)
	camera.Animation = nil
	if motion := camera.Motion; motion != nil {
		orbit, spin := motion.Orbit.At(time), motion.Spin.At(time)
		camera.Target = orbit.Point(camera.Eye.Add(spin.Direction(camera.Target.Sub(camera.Eye))))
		camera.Eye, camera.Up, camera.Motion = orbit.Point(camera.Eye), orbit.Direction(spin.Direction(camera.Up)), nil
	}
}

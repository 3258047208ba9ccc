package framing_test

import (
	"fmt"
	"log"

	"github.com/vkrender/vkrender/framing"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func ball() *world.Scene {
	scene := world.NewScene()
	scene.Width, scene.Height, scene.Objects = 640, 480, []*world.Object{world.NewObject(world.Sphere(1, 64), nil)}
	return scene
}

func ExampleTurntable() {
	scene := ball()
	if err := framing.Choose(scene, framing.Auto, framing.Options{Azimuth: new(45.0), Elevation: new(0.0)}); err != nil {
		log.Fatal(err)
	}
	turntable := framing.Turntable{Start: *scene.Camera, Frames: 4}
	if err := turntable.Fit(scene, framing.Options{}); err != nil {
		log.Fatal(err)
	}
	for frame := range turntable.Frames {
		scene.Camera = turntable.Camera(frame) // ready to draw
		fmt.Printf("x %.0f, z %.0f\n", scene.Camera.Eye[0], scene.Camera.Eye[2])
	}
	// Output:
	// x 3, z 3
	// x 3, z -3
	// x -3, z -3
	// x -3, z 3
}

func ExampleCalibrate() {
	scene := ball()
	scene.Camera = world.NewCamera(linear.DVec3{0, 0, 5}, linear.DVec3{})
	scene.Camera.FOV = 90
	camera, err := framing.Calibrate(scene, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f\n%v\n", *camera.Intrinsics, camera.WorldToCamera)
	// Output:
	// [240.0 240.0 319.5 239.5]
	// [[1 0 0 0] [0 -1 0 0] [0 0 -1 5] [0 0 0 1]]
}

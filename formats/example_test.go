package formats_test

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"testing/fstest"

	"github.com/vkrender/vkrender/formats"
)

func ExampleOpen() {
	scene, err := formats.Open("../scenes/cornell.json", formats.Options{Warn: func(message string) { log.Print(message) }})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(scene.Lighting.Indirect)
	// Output: radiosity
}

// A bare model comes with lights, ready to draw.
func ExampleOpenFS() {
	folder := fstest.MapFS{
		"tile.obj": {Data: []byte("mtllib tile.mtl\nusemtl clay\nv 0 0 0\nv 2 0 0\nv 2 1 0\nv 0 1 0\nf 1 2 3 4\n")},
		"tile.mtl": {Data: []byte("newmtl clay\nKd 0.8 0.4 0.2\n")},
	}
	scene, err := formats.OpenFS(folder, "tile.obj", formats.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(scene.TriangleCount(), "triangles of", scene.Objects[0].Name, "under", scene.LightCount(), "lights")
	fmt.Println("size", scene.Bounds().Size())
	// Output:
	// 2 triangles of clay under 3 lights
	// size [2 1 0]
}

func ExampleOpenFS_errors() {
	folder := fstest.MapFS{"cut.obj": {Data: []byte("v 0 0 0\nf 1 2 3\n")}, "robot.max": {}}
	for _, name := range []string{"lost.obj", "cut.obj", "robot.max"} {
		switch _, err := formats.OpenFS(folder, name, formats.Options{}); {
		case errors.Is(err, fs.ErrNotExist):
			fmt.Println(name, "is missing")
		case errors.Is(err, formats.ErrMalformed):
			fmt.Println(name, "is broken")
		case errors.Is(err, formats.ErrUnsupported):
			fmt.Println(name, "needs converting")
		}
	}
	// Output:
	// lost.obj is missing
	// cut.obj is broken
	// robot.max needs converting
}

func ExampleOpenContext() {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	_, err := formats.OpenContext(ctx, "city.glb", formats.Options{})
	fmt.Println(errors.Is(err, context.Canceled))
	fmt.Println(err)
	// Output:
	// true
	// city.glb: context canceled
}

package passes_test

import (
	"context"
	"errors"
	"fmt"
	"image"
	"log"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/scenes"
	"github.com/vkrender/vkrender/world"
)

// A scene is plain data: change it, and draw it again. Its meshes stay on the device.
func Example() {
	ball := world.NewObject(world.Sphere(1, 64), world.NewMaterial(world.Color{1, 0, 0}))
	scene := world.NewScene()
	scene.Width, scene.Height, scene.Background = 300, 100, world.Color{0, 0, 1}
	scene.Camera = world.NewCamera(linear.DVec3{0, 0, 6}, linear.DVec3{})
	scene.Objects = []*world.Object{ball}
	scene.Lights = []world.Light{world.PointLight(linear.DVec3{0, 0, 6}, world.Grey(1))}

	renderer, err := passes.New(passes.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = renderer.Close() }()
	for range 2 {
		picture, err := renderer.Render(context.Background(), scene, passes.Frame{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println("middle", picture.At(150, 50), "right", picture.At(210, 50))

		ball.Transform = linear.Translate(linear.DVec3{3, 0, 0})
		scene.Lights[0].Position = linear.DVec3{1, 0, 4}
	}
	// Output:
	// middle {255 0 0 255} right {0 0 255 255}
	// middle {0 0 255 255} right {255 0 0 255}
}

// Errors are told apart with errors.Is. One for an invalid scene also says which value is at fault.
func ExampleRenderer_Render_errors() {
	renderer, err := passes.New(passes.Options{})
	if err != nil {
		log.Fatal(err)
	}
	scene := world.NewScene()
	scene.Lights = []world.Light{world.PointLight(linear.DVec3{}, world.Grey(1))}
	scene.Lights[0].Range = -1

	_, err = renderer.Render(context.Background(), scene, passes.Frame{})
	fmt.Println(errors.Is(err, world.ErrInvalid))
	if invalid, ok := errors.AsType[*world.InvalidError](err); ok {
		fmt.Println(invalid.Path)
	}

	if err := renderer.Close(); err != nil {
		log.Fatal(err)
	}
	_, err = renderer.Render(context.Background(), scene, passes.Frame{})
	fmt.Println(errors.Is(err, passes.ErrClosed))
	// Output:
	// true
	// lights[0].range
	// true
}

// A context stops long work, here a radiosity solution after its first step. The renderer stays usable.
func ExampleRenderer_Render_cancel() {
	scene, err := scenes.Open("cornell")
	if err != nil {
		log.Fatal(err)
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	renderer, err := passes.New(passes.Options{Progress: func(string, float64) { cancel() }})
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = renderer.Close() }()

	_, err = renderer.Render(ctx, scene, passes.Frame{})
	fmt.Println(errors.Is(err, context.Canceled))

	scene.Width, scene.Height, scene.Lighting.Indirect = 64, 64, world.NoIndirect
	_, err = renderer.Render(context.Background(), scene, passes.Frame{})
	fmt.Println(err)
	// Output:
	// true
	// <nil>
}

func ExampleRenderer_Pick() {
	ball := world.NewObject(world.Sphere(1, 64), nil)
	ball.Name = "ball"
	scene := world.NewScene()
	scene.Objects, scene.Camera = []*world.Object{ball}, world.NewCamera(linear.DVec3{0, 0, 5}, linear.DVec3{})
	renderer, err := passes.New(passes.Options{})
	if err != nil {
		log.Fatal(err)
	}
	hit, err := renderer.Pick(context.Background(), scene, passes.Frame{}, image.Pt(scene.Width/2, scene.Height/2))
	if err := errors.Join(err, renderer.Close()); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s has the id %d, and is hit at z = %.2f\n", hit.Object.Name, hit.ID, hit.Position[2])
	// Output: ball has the id 1, and is hit at z = 1.00
}

// Move draws a ball, moves it and its light, and draws it again. It writes before.png and after.png.
package main

import (
	"context"
	"log"

	"github.com/vkrender/vkrender/imagefile"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

func main() {
	ball := world.NewObject(world.Sphere(1, 64), world.NewMaterial(world.Color{0.8, 0.1, 0.1}))
	scene := world.NewScene()
	scene.Camera = world.NewCamera(linear.DVec3{0, 1, 6}, linear.DVec3{})
	scene.Objects = []*world.Object{ball}
	scene.Lights = []world.Light{world.PointLight(linear.DVec3{-4, 4, 4}, world.Grey(1))}

	renderer, err := passes.New(passes.Options{})
	check(err)
	for _, name := range []string{"before.png", "after.png"} {
		picture, err := renderer.Render(context.Background(), scene, passes.Frame{})
		check(err)
		check(imagefile.Save(name, picture))

		ball.Transform = linear.Translate(linear.DVec3{1.5, 0, 0})
		scene.Lights[0].Position = linear.DVec3{6, 2, 3}
	}
	check(renderer.Close())
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

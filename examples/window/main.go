// Window shows a ball that a goroutine bounces. A click on the ball turns it green.
package main

import (
	"context"
	"log"
	"math"
	"time"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/viewer"
	"github.com/vkrender/vkrender/world"
)

func main() {
	ball := world.NewObject(world.Sphere(1, 64), world.NewMaterial(world.Color{0.8, 0.1, 0.1}))
	scene := world.NewScene()
	scene.Width, scene.Height, scene.Objects = 640, 480, []*world.Object{ball}
	scene.Camera = world.NewCamera(linear.DVec3{0, 1, 6}, linear.DVec3{})
	scene.Lights = []world.Light{world.PointLight(linear.DVec3{-4, 4, 4}, world.Grey(1))}

	window := viewer.New("ball", scene, viewer.Options{Click: func(_ *world.Scene, hit passes.Hit) {
		if hit.Object != nil {
			hit.Object.Material = world.NewMaterial(world.Color{0.1, 0.8, 0.1})
		}
	}})
	start := time.Now()
	bounce := func(*world.Scene) {
		ball.Transform = linear.Translate(linear.DVec3{0, 0.5 * math.Abs(math.Sin(3*time.Since(start).Seconds())), 0})
	}
	go func() {
		for window.Update(bounce) == nil { // each call waits for a frame
		}
	}()
	if err := window.Run(context.Background()); err != nil {
		log.Fatal(err)
	}
}

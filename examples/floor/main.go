// Floor stands part.stl on a floor. It writes the same part.png as `vkrender render part.stl --floor`.
package main

import (
	"context"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/imagefile"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/setup"
	"github.com/vkrender/vkrender/world"
)

func main() {
	scene, err := formats.Open("part.stl", formats.Options{Up: world.ZUp})
	check(err)
	check(setup.AddFloor(scene))
	renderer, err := passes.New(passes.Options{})
	check(err)
	picture, err := renderer.Render(context.Background(), scene, passes.Frame{})
	check(err)
	check(imagefile.Save("part.png", picture))
	check(renderer.Close())
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

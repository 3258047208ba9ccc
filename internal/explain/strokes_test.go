package explain

import (
	"math/rand/v2"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

func TestTheSumHoldsPointsAndLines(t *testing.T) {
	renderer, err := passes.New(passes.Options{})
	must(t, err)
	t.Cleanup(func() { must(t, renderer.Close()) })
	ball, d := world.Sphere(1, 8), dice{rand.New(rand.NewPCG(1, 1))}
	points := &world.Mesh{Positions: ball.Positions, Normals: ball.Normals, Points: ball.Indices()}
	lines := &world.Mesh{
		Positions: []linear.Vec3{{-2, -1, -2}, {2, 1, 3}}, Colors: []linear.Vec4{{1, 0.4, 0.3, 1}, {0.6, 0.8, 0.3, 1}}, Lines: [][2]uint32{{0, 1}},
	}
	scene := world.NewScene()
	scene.Width, scene.Height, scene.Output.PointSize, scene.Output.LineWidth = 128, 96, 24, 12
	scene.Objects = []*world.Object{world.NewObject(points, world.NewMaterial(world.Color{0.8, 0.5, 0.2})), world.NewObject(lines, nil)}
	scene.Lights = []world.Light{world.DirectionalLight(linear.Vec3{-1, -1, -1}, world.Grey(1))}
	e, err := New(scene, Options{Steps: 8})
	must(t, err)
	device, err := draw(t.Context(), renderer, *scene, passes.Frame{})
	must(t, err)
	agree(t, e, d, 120, device.at)
}

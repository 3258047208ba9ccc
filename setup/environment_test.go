package setup

import (
	"math"
	"testing"

	"github.com/vkrender/vkrender/world"
)

func TestSkylightWeighsRowsByTheirCosine(t *testing.T) {
	// The top 45° give half of the light, and what is below the horizon gives none.
	e := world.NewEnvironment(&world.Panorama{Width: 1, Height: 4, Pix: []world.Color{{1, 1, float32(math.Inf(1))}, {1, 0, -1}, {9, 9, 9}, {9, 9, 9}}})
	e.Intensity = 2
	if got := skylight(e); got.Double().Sub(world.Color{2, 1, 0}.Double()).Len() > 1e-6 {
		t.Errorf("got %v", got)
	}
}

func TestAFloorInAnEnvironmentAddsNoLight(t *testing.T) {
	for _, hidden := range []bool{false, true} {
		scene := world.NewScene()
		scene.Objects, scene.Background = []*world.Object{world.NewObject(world.Sphere(1, 8), nil)}, world.Grey(0.5)
		scene.Environment = world.NewEnvironment(nil)
		scene.Environment.Hidden = hidden
		if err := AddFloor(scene); err != nil {
			t.Fatal(err)
		}
		fades := scene.Objects[1].Material.Emission == scene.Background
		if len(scene.Lights) > 0 || scene.Lighting.AmbientOcclusion != 1 || fades != hidden {
			t.Errorf("hidden %v: %d lights, occlusion %v, fades %v", hidden, len(scene.Lights), scene.Lighting.AmbientOcclusion, fades)
		}
	}
}

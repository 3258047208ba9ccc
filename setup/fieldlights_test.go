package setup

import (
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func TestFieldsShareTheCount(t *testing.T) {
	white := world.PointLight(linear.DVec3{}, world.Grey(1))
	for _, c := range []struct {
		count      int
		want       [2]int
		brightness float32
	}{{0, [2]int{0, 0}, 1}, {7, [2]int{1, 6}, 1}, {400, [2]int{100, 300}, 1}, {1600, [2]int{400, 1200}, 0.25}} {
		scene := world.NewScene()
		scene.LightFields = []world.LightField{{Count: 100, Light: white}, {Count: 300, Light: white}}
		scene.Output.LightMarkers = 1
		SetFieldLights(scene, c.count)
		if radius := scene.Output.LightMarkers; radius*radius != c.brightness {
			t.Errorf("%d lights: markers of radius %v", c.count, radius)
		}
		for i, field := range scene.LightFields {
			if field.Count != c.want[i] || field.Light.Diffuse != world.Grey(c.brightness) {
				t.Errorf("%d lights: field %d has %d of %v", c.count, i, field.Count, field.Light.Diffuse)
			}
		}
	}
}

func TestAFieldIsAddedEvenToAnEmptyScene(t *testing.T) {
	scene := world.NewScene()
	SetFieldLights(scene, 1_000_000)
	if err := scene.Check(); err != nil || scene.LightCount() != 1_000_000 || scene.LightFields[0].Light.Range <= 0 {
		t.Errorf("%v: %+v", err, scene.LightFields)
	}
}

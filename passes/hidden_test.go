package passes

import (
	"bytes"
	"slices"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func TestHidingDrawsAsRemovingDoes(t *testing.T) {
	r := open(t)
	for name, set := range map[string]func(*world.Scene){
		"maps":      func(*world.Scene) {},
		"radiosity": func(s *world.Scene) { s.Lighting.Indirect, s.Lighting.Patches = world.Radiosity, 50 },
		"paths":     func(s *world.Scene) { s.Lighting.Indirect, s.Output.Samples = world.Path, 1 },
	} {
		scene := world.NewScene()
		scene.Width, scene.Height, scene.Output.LightMarkers = 32, 24, 0.1
		lamp, group := world.NewObject(world.Box(linear.DVec3{1, 1, 1}, 1), world.NewMaterial(world.Grey(0.5))), world.NewObject(nil, nil)
		lamp.Material.Emission, group.Transform, group.Children = world.Grey(1), linear.Translate(linear.DVec3{0, 1, 0}), []*world.Object{lamp}
		scene.Objects = []*world.Object{group, world.NewObject(world.Plane(4, 4, 1), nil)}
		for _, x := range []float64{-1, 1} {
			light := world.PointLight(linear.DVec3{x, 2, 0}, world.Grey(0.3))
			light.Shadow = world.MapShadow
			scene.Lights = append(scene.Lights, light)
		}
		scene.LightFields = []world.LightField{{Count: 2, Box: linear.Box{Min: linear.DVec3{0, 0.5, 1}, Max: linear.DVec3{1, 1, 2}}, Light: world.PointLight(linear.DVec3{}, world.Grey(0.1))}}
		set(scene)
		fewer := *scene
		fewer.Objects, fewer.Lights, fewer.LightFields = scene.Objects[1:], slices.Clone(scene.Lights[1:]), nil
		removed, all := draw(t, r, &fewer, Frame{}), draw(t, r, scene, Frame{})
		if bytes.Equal(removed.Pix, all.Pix) {
			t.Fatalf("%s: removing changes nothing", name)
		}
		for _, hidden := range []bool{true, false} {
			group.Hidden, scene.Lights[0].Hidden, scene.LightFields[0].Light.Hidden = hidden, hidden, hidden
			if got := draw(t, r, scene, Frame{}); hidden && !bytes.Equal(got.Pix, removed.Pix) || !hidden && !bytes.Equal(got.Pix, all.Pix) {
				t.Errorf("%s: the picture is wrong with Hidden %v", name, hidden)
			}
		}
	}
}

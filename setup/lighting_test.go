package setup

import (
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func TestUnderPathsOnlyAModelThatWouldBeDarkKeepsTheStudio(t *testing.T) {
	lamp := func(emission float32) func(*world.Scene) {
		return func(s *world.Scene) {
			s.Objects = append(s.Objects, world.NewObject(world.Plane(0.2, 0.2, 1), &world.Material{Emission: world.Grey(emission)}))
		}
	}
	for name, c := range map[string]struct {
		add    func(*world.Scene)
		lights int
		filled bool
	}{
		"bare":         {func(*world.Scene) {}, 1, true},
		"a faint lamp": {lamp(1), 1, true},
		"a lamp":       {lamp(20), 0, false},
		"a light":      {func(s *world.Scene) { s.Lights = []world.Light{world.PointLight(linear.DVec3{}, world.Grey(1))} }, 1, false},
		"a sky":        {func(s *world.Scene) { s.Environment = world.NewEnvironment(nil) }, 0, false},
	} {
		scene := world.NewScene()
		scene.Objects = []*world.Object{world.NewObject(world.Box(linear.DVec3{2, 2, 2}, 1), nil)}
		scene.Lights, scene.Lighting.Indirect = []world.Light{world.DirectionalLight(linear.Vec3{0, 0, -1}, world.Grey(1))}, world.Path
		scene.Lights[0].Space = world.EyeSpace
		c.add(scene)
		if err := Relight(scene); err != nil {
			t.Fatal(err)
		}
		if filled := scene.Environment != nil && scene.Environment.Hidden; filled != c.filled || len(scene.Lights) != c.lights {
			t.Errorf("%s: %d lights, and the environment %+v", name, len(scene.Lights), scene.Environment)
		}
	}
}

package drawing

import (
	"strings"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func TestAdviceNamesTheSettingThatHelps(t *testing.T) {
	// field scatters lights over a flat square that is 100 wide.
	field := func(count int, reach float32, shadow world.Shadow) *world.Scene {
		scene, light := world.NewScene(), world.PointLight(linear.DVec3{}, world.Grey(1))
		light.Range, light.Shadow = reach, shadow
		scene.LightFields = []world.LightField{{Light: light}, {Count: count, Box: linear.Box{Max: linear.DVec3{100, 0, 100}}, Light: light}}
		return scene
	}
	with := func(scene *world.Scene, change func(*world.Scene)) *world.Scene {
		change(scene)
		return scene
	}
	list := func(s *world.Scene) {
		for i := range s.LightFields[1].Count {
			s.Lights = append(s.Lights, s.LightFields[1].Member(i, 0))
		}
		s.LightFields = nil
	}
	soften := func(s *world.Scene) { s.LightFields[1].Light.Radius = 1 }
	mirror := func(s *world.Scene) {
		s.Objects = []*world.Object{{Children: []*world.Object{{Material: &world.Material{Reflectance: world.Grey(1)}}}}}
	}
	for name, c := range map[string]struct {
		scene *world.Scene
		flags Settings
		want  string
	}{
		"no lights":        {scene: world.NewScene()},
		"unranged":         {scene: field(1000, 0, world.NoShadow), want: "about 1000 lights reach each point, and"},
		"few":              {scene: field(100, 0, world.NoShadow)},
		"few with rays":    {scene: field(100, 0, world.RayShadow), want: "100 of them with a ray shadow"},
		"apart":            {scene: field(10000, 1, world.RayShadow)},
		"overlapping":      {scene: field(10000, 30, world.NoShadow), want: "--light-samples"},
		"listed, apart":    {scene: with(field(10000, 1, world.RayShadow), list)},
		"listed, together": {scene: with(field(10000, 30, world.NoShadow), list), want: "--denoise"},
		"sampled":          {scene: with(field(1000, 0, world.RayShadow), func(s *world.Scene) { s.Lighting.LightSamples = 1 })},
		"a small picture":  {scene: with(field(1000, 0, world.NoShadow), func(s *world.Scene) { s.Width = 16 })},
		"maps":             {scene: field(2000, 1, world.MapShadow), want: "2000 lights have shadow maps"},
		"a soft map":       {scene: with(field(1, 1, world.MapShadow), soften), want: "--shadows ray"},
		"a soft ray":       {scene: with(field(1, 1, world.RayShadow), soften)},
		"maps on request":  {scene: with(field(1, 1, world.MapShadow), soften), flags: Settings{Shadows: new(world.MapShadow)}},
		"a mirror":         {scene: with(world.NewScene(), mirror), want: "--reflections ray"},
		"none on request":  {scene: with(world.NewScene(), mirror), flags: Settings{Reflections: new(world.EnvironmentReflections)}},
	} {
		if got := strings.Join(c.flags.advice(c.scene, "s.json"), "\n"); !strings.Contains(got, c.want) || (got == "") != (c.want == "") || strings.Contains(got, "\n") {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

package check

import (
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// bounceCases are closed rooms, whose light has a closed form: where every wall sends out E before any bounce, and
// reflects R, each shows E / (1 − R).
func bounceCases() []Case {
	reflectance, emission := world.Color{0.6, 0.4, 0.2}, world.Color{0.2, 0.15, 0.1}
	glowing := func(s *world.Scene) {
		room(s, world.Box(vec{2, 2, 3}, 1), &world.Material{Diffuse: reflectance, Emission: emission})
	}
	settled := func(first world.Color) func(*world.Scene) {
		return func(s *world.Scene) {
			walls := s.Objects[0].Material
			for i := range first {
				walls.Emission[i] = first[i] / (1 - reflectance[i])
			}
			s.Lights, s.Lighting = nil, world.Lighting{}
		}
	}
	const brightness = 0.4
	lamplit := func(s *world.Scene) {
		room(s, world.Sphere(1, 32), &world.Material{Diffuse: reflectance})
		s.Lights = []world.Light{world.PointLight(vec{}, world.Grey(brightness))}
	}
	return []Case{
		{Name: "radiosity-furnace", Feature: "light that bounces in a glowing room", Build: glowing, Equivalent: settled(emission)},
		{Name: "radiosity-occlusion", Feature: "walls that keep out a brighter room round them", Equivalent: settled(emission), Build: func(s *world.Scene) {
			glowing(s)
			s.Objects = append(s.Objects, world.NewObject(insideOut(world.Box(vec{4, 4, 5}, 1)), &world.Material{Emission: world.Grey(3)}))
		}},
		{Name: "radiosity-lamp", Feature: "a lamp's light that bounces in a sphere", Build: lamplit, Equivalent: settled(reflectance.Scale(brightness))},
		{Name: "path-emitters", Feature: "paths in a glowing room", Build: byPaths(glowing), Equivalent: settled(emission), Property: converges},
		{Name: "path-lamp", Feature: "paths in a sphere round a lamp", Build: byPaths(lamplit), Equivalent: settled(reflectance.Scale(brightness)), Property: converges},
		{
			Name: "path-furnace", Feature: "paths among white surfaces, which vanish in an even light", Build: byPaths(func(s *world.Scene) { furnace(s) }),
			Equivalent: func(s *world.Scene) { s.Objects = nil }, Property: converges,
		},
	}
}

func byPaths(build func(*world.Scene)) func(*world.Scene) {
	return func(s *world.Scene) {
		build(s)
		s.Width, s.Height, s.Output.Samples, s.Lighting.Indirect, s.Lighting.Bounces = 32, 24, 128, world.Path, 24
	}
}

func room(s *world.Scene, mesh *world.Mesh, walls *world.Material) {
	s.Objects, s.Lights = []*world.Object{placed(insideOut(mesh), walls, linear.Identity())}, nil
	s.Lighting.Indirect, s.Lighting.Patches = world.Radiosity, 600
	s.Width, s.Height, s.Camera = 48, 36, world.NewCamera(vec{0.1, 0.2, 0.3}, vec{-1, -0.7, -1})
	s.Camera.FOV = 100
}

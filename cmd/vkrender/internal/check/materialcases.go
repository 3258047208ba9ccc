package check

import (
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func materialCases() []Case {
	return []Case{
		{Name: "highlight-blinn", Feature: "Blinn's highlight", Build: highlights},
		{Name: "highlight-phong", Feature: "Phong's highlight", Build: func(s *world.Scene) {
			highlights(s)
			s.Lighting.Highlight = world.Phong
		}},
		{Name: "highlight-infinite", Feature: "highlights for a viewer at infinity", Build: func(s *world.Scene) {
			highlights(s)
			s.Lighting.Viewer = world.InfiniteViewer
		}},
		{Name: "shading-gouraud", Feature: "Gouraud shading", Build: shaded(world.Gouraud)},
		{Name: "shading-flat", Feature: "flat shading", Build: shaded(world.Flat)},
		{Name: "two-sided", Feature: "two-sided lighting and back materials", Build: func(s *world.Scene) {
			s.Lighting.TwoSided, s.Objects[ball].BackMaterial = true, glossy(0.2, 0.7, 0.3)
			insideOut(s.Objects[ball].Mesh)
		}},
		{Name: "vertex-colors", Feature: "a mesh's own colours", Build: func(s *world.Scene) {
			for _, object := range s.Objects {
				for _, p := range object.Mesh.Positions {
					object.Mesh.Colors = append(object.Mesh.Colors, linear.Vec4{0.5 + p[0]/7, 0.5 + p[1]/2, 0.5 + p[2]/6, 1})
				}
			}
			s.Objects[box].Material.VertexColor = world.ReplaceEmission
		}},
		{Name: "physical", Feature: "the metallic-roughness BRDF", Build: func(s *world.Scene) {
			s.Lighting.Ambient, s.Lights = world.Color{}, append(s.Lights, lamp())
			eachMaterial(s, physical(0, 0.45))
			physical(1, 0.5)(s.Objects[ball].Material)
		}},
		{Name: "physical-studio", Feature: "the surroundings that metallic-roughness materials reflect", Build: func(s *world.Scene) {
			s.Lighting.Ambient, s.Lights = world.Grey(0.7), nil
			eachMaterial(s, physical(0.8, 0.35))
		}},
		{Name: "blending", Feature: "blended surfaces, one behind another", Build: glass},
		{Name: "blending-order", Feature: "blended surfaces that cross and nest", Build: func(s *world.Scene) {
			s.Objects[ball].Transform = linear.Translate(vec{0.4, 1, 0.3})
			core := placed(world.Sphere(0.5, 8), glossy(0.1, 0.9, 0.2), s.Objects[ball].Transform)
			pane := placed(world.Plane(3.5, 2, 1), glossy(0.9, 0.9, 0.1), linear.Translate(vec{0.3, 1.1, 0}).Mul(linear.Rotate(20, vec{0, 0, 1})))
			s.Objects = append(s.Objects, core, pane)
			for _, object := range s.Objects[ball:] {
				object.Material.Alpha, object.Material.Opacity = world.Blend, 0.4
			}
		}},
		{Name: "blending-many-lights", Feature: "blended surfaces among many lights", Build: func(s *world.Scene) {
			glass(s)
			scatter(s, 100, 1.4, 0.4)
		}},
	}
}

// highlights puts a lamp where the floor mirrors it.
func highlights(s *world.Scene) {
	s.Lights[0] = world.PointLight(vec{0, 3, -1.5}, world.Grey(0.8))
	eachMaterial(s, func(m *world.Material) {
		m.Diffuse, m.Specular, m.Shininess = m.Diffuse.Scale(0.2), world.Grey(0.9), 40
	})
}

// shaded has lights both with a range and without, since vertices find them in different ways.
func shaded(shading world.Shading) func(*world.Scene) {
	return func(s *world.Scene) {
		scatter(s, 20, 2.5, 0.2)
		s.Lights = []world.Light{lamp()}
		eachMaterial(s, func(m *world.Material) { m.Shading = shading })
	}
}

func glass(s *world.Scene) {
	s.Objects[ball].Transform = linear.Translate(vec{0.2, 1.2, 1.4})
	for _, object := range s.Objects[ball:] {
		object.Material.Alpha, object.Material.Opacity = world.Blend, 0.4
	}
}

package check

import (
	"image"

	"github.com/vkrender/vkrender/internal/picture"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

func rayCases() []Case {
	sun := stillLife().Lights[0]
	return []Case{
		{Name: "ray-shadows", Feature: "ray shadows of three kinds of light", Build: faceted(casting(world.RayShadow, sun, lamp(), spot(35)))},
		{Name: "ray-shadow-mask", Feature: "a ray shadow with holes", Build: screened(world.RayShadow, sun)},
		{
			Name: "ray-shadow-moving", Feature: "a ray shadow whose caster has moved", Frame: passes.Frame{Time: 1},
			Build: faceted(func(s *world.Scene) {
				casting(world.RayShadow, spot(35))(s)
				s.Objects[ball].Motion = &world.Motion{Orbit: world.Orbit{Axis: up, Speed: 40}}
			}),
		},
		{Name: "ray-mirrors", Feature: "mirrors that show each other", Build: func(s *world.Scene) {
			s.Lighting.Reflections, s.Lighting.Bounces = world.RayReflections, 3
			for _, m := range []*world.Material{s.Objects[floor].Material, s.Objects[box].Material} {
				m.Diffuse, m.Reflectance = m.Diffuse.Scale(0.3), world.Color{0.7, 0.6, 0.5}
			}
		}},
		{Name: "ray-glass", Feature: "refraction and total reflection in classic glass", Build: func(s *world.Scene) {
			s.Lighting.Reflections, s.Lighting.Bounces = world.RayReflections, 4
			m := s.Objects[box].Material
			m.Diffuse, m.Reflectance, m.Transmittance, m.IOR = world.Color{}, world.Grey(0.1), world.Color{0.7, 0.9, 0.8}, 1.4
			s.Objects[box].Transform = linear.Translate(vec{-0.3, 1.4, 1.7}).Mul(linear.Rotate(35, up))
		}},
		{Name: "sampled-lights", Feature: "an estimate of many lights with ray shadows", Property: converges, Build: func(s *world.Scene) {
			scatter(s, 60, 0, 0.12)
			field := &s.LightFields[0]
			field.Light.Shadow, field.Light.Attenuation = world.RayShadow, linear.Vec3{0, 0, 1}
			field.Box.Min[1], field.Box.Max[1], s.Lighting.LightSamples = 1, 3, 2
			floorAlone(s)
		}},
		{Name: "sampled-soft-shadows", Feature: "the soft shadows of a sphere and of a sun's disc", Property: converges, Build: func(s *world.Scene) {
			casting(world.RayShadow, sun, lamp())(s)
			s.Lights[0].Angle, s.Lights[1].Radius = 40, 0.8
			floorAlone(s)
		}},
	}
}

// faceted gives the ball flat faces. On a smooth one, the device lifts a shadow ray to the surface that the normals describe.
func faceted(build func(*world.Scene)) func(*world.Scene) {
	return func(s *world.Scene) {
		build(s)
		s.Objects[ball].Mesh.MakeNormals(0)
	}
}

// floorAlone takes many samples of the floor from below the other objects, so that the picture has shadows and no outlines.
func floorAlone(s *world.Scene) {
	s.Width, s.Height, s.Output.Samples = 32, 24, 64
	s.Camera = world.NewCamera(vec{0, 0.05, 0}, vec{})
	s.Camera.Up, s.Camera.Near, s.Lighting.Viewer = vec{0, 0, -1}, new(0.0), world.InfiniteViewer
	s.Camera.Projection, s.Camera.Window = world.Orthographic, [4]float64{-2.4, 2.4, -1.8, 1.8}
}

func converges(sum, drawn *image.NRGBA) string {
	difference, err := picture.Estimated.Compare(sum, drawn)
	if err != nil {
		return err.Error()
	}
	if difference.Agree {
		return ""
	}
	return difference.String()
}

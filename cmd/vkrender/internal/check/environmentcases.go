package check

import (
	"math"

	"github.com/vkrender/vkrender/world"
)

// environmentCases keep to where the device's split sum is exact: matte surfaces, mirrors, and light that is the same all round.
func environmentCases() []Case {
	return []Case{
		{Name: "environment-matte", Feature: "a turned panorama on matte surfaces of both models, and behind them", Build: func(s *world.Scene) {
			m := outdoors(s)
			for _, matte := range m {
				matte.Diffuse, matte.SpecularFactor = world.Color{0.8, 0.7, 0.6}, new(float32)
			}
			m[0].Model, m[1].Model, m[3].DiffuseTransmission = world.Classic, world.Classic, 0.7
		}},
		{Name: "environment-mirror", Feature: "a panorama in smooth metal, in a non-metal and in a clearcoat", Build: func(s *world.Scene) {
			m := outdoors(s)
			for _, mirror := range m {
				mirror.Roughness = 0
			}
			m[0].Metallic, m[0].Diffuse, m[1].Metallic, m[1].Diffuse = 1, world.Grey(1), 1, world.Color{0.9, 0.6, 0.2}
			m[3].Clearcoat, s.Environment.Hidden = 1, true
		}},
		{Name: "environment-blur", Feature: "a panorama that is blurred as a rough metal would", Build: func(s *world.Scene) {
			outdoors(s)
			s.Width, s.Height, s.Objects, s.Camera.FOV, s.Environment.Blur = 32, 24, nil, 120, 0.5
		}},
		{Name: "environment-albedo", Feature: "the share of an even light that rough surfaces reflect", Build: func(s *world.Scene) {
			for _, m := range furnace(s) {
				m.Diffuse = world.Color{0.9, 0.4, 0.05}
			}
		}},
		{
			Name: "environment-furnace", Feature: "white surfaces that vanish in an even light", Build: func(s *world.Scene) { furnace(s) },
			Equivalent: func(s *world.Scene) { s.Objects = nil },
		},
	}
}

// outdoors lights four swatches by a panorama alone. Each of its channels is brightest in another direction.
func outdoors(s *world.Scene) []*world.Material {
	const width, height = 32, 16
	sky := &world.Panorama{Width: width, Height: height}
	for i := range width * height {
		radius, y := math.Sincos(math.Pi * (float64(i/width) + 0.5) / height)
		z, x := math.Sincos(2 * math.Pi * (float64(i%width) + 0.5) / width)
		glow := func(toward vec) float32 {
			return float32(0.1 + 0.6*math.Exp(3*(toward.Unit().Dot(vec{radius * x, y, radius * z})-1)))
		}
		sky.Pix = append(sky.Pix, world.Color{glow(vec{1, 0.3, -1}), glow(vec{-1, 1, 0}), glow(vec{0.3, -0.2, 1})})
	}
	m := swatches(s, 4)
	s.Width, s.Height, s.Lights, s.Environment = 48, 48, nil, world.NewEnvironment(sky)
	s.Environment.Rotate, s.Environment.Intensity, s.Environment.Color = 40, 1.5, world.Color{1, 0.9, 0.8}
	return m
}

// furnace has white swatches that absorb nothing: two of rough metal, a non-metal, and one with every layer.
func furnace(s *world.Scene) []*world.Material {
	m := swatches(s, 4)
	s.Width, s.Height, s.Lights, s.Environment = 48, 48, nil, world.NewEnvironment(nil)
	s.Environment.Intensity = 0.7
	for _, white := range m {
		white.Diffuse = world.Grey(1)
	}
	m[0].Metallic, m[0].Roughness, m[1].Metallic = 1, 1, 1
	m[3].Clearcoat, m[3].SheenColor, m[3].SheenRoughness, m[3].DiffuseTransmission = 1, world.Grey(1), 0.5, 0.4
	return m
}

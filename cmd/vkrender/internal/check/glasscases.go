package check

import (
	"image/color"
	"math"

	"github.com/vkrender/vkrender/internal/srgb"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func glassCases() []Case {
	return []Case{
		{Name: "glass-thin", Feature: "tinted glass, absorption, and their maps", Build: func(s *world.Scene) {
			s.Objects[ball].Transform = linear.Translate(vec{0.2, 1.2, 1.4})
			wall, solid := s.Objects[ball].Material, s.Objects[box].Material
			clearGlass(wall, world.Color{0.9, 0.7, 0.5})
			clearGlass(solid, world.Grey(1))
			wall.TransmissionMap, solid.ThicknessMap = channels(), channels()
			solid.IOR, solid.Thickness = 1, 0.8 // so it absorbs, and bends nothing
			solid.AttenuationColor, solid.AttenuationDistance = world.Color{0.2, 0.6, 0.8}, 0.7
			s.Objects[box].Transform = s.Objects[box].Transform.Mul(linear.Scale(vec{1.15, 1.15, 1.15}))
		}},
		// Blurring leaves the plain background as it is.
		{Name: "glass-rough", Feature: "lights behind rough glass", Build: func(s *world.Scene) {
			for i, m := range swatches(s, 4) {
				clearGlass(m, world.Color{0.5, 0.7, 0.6})
				m.Roughness, m.Cull, m.IOR, m.Thickness = 0.7, world.CullBack, 1.3+0.4*float32(i/2), float32(i%2)
			}
			s.Lights[1].Direction = linear.Vec3{-0.3, 0.2, 1}
		}},
		{Name: "glass-refraction", Feature: "refraction and dispersion in a slab", Build: slab, Equivalent: func(s *world.Scene) {
			s.Objects[0].Material.ColorMap = stripe(slabShifts())
		}},
	}
}

func clearGlass(m *world.Material, tint world.Color) {
	physical(0, 0)(m)
	m.Diffuse, m.Transmission = tint, 1
}

// The slab is turned about the vertical by slabTilt degrees, and a ray goes slabPath through it.
const slabTilt, slabPath, slabIOR, slabDispersion = 40, 1, 1.5, 4

// slab fills the picture with a sheet of glass before a stripe.
func slab(s *world.Scene) {
	facing(s, linear.Translate(vec{0, 0, -4})).Material.ColorMap = stripe(vec{})
	m := world.NewMaterial(world.Color{})
	clearGlass(m, world.Grey(1))
	m.IOR, m.Thickness, m.Dispersion = slabIOR, slabPath, slabDispersion
	s.Objects = append(s.Objects, placed(world.Box(vec{5, 3, 0.9}, 1), m, linear.Translate(vec{0, 0, -1}).Mul(linear.Rotate(slabTilt, up))))
	s.Width, s.Height, s.Lights, s.Lighting.Ambient = 128, 16, nil, world.Color{}
}

// slabShifts is how far to the right the stripe seems to move in each channel, by Snell's law and KHR_materials_dispersion.
func slabShifts() (shifts vec) {
	incidence := linear.Radians(slabTilt)
	for channel := range shifts {
		ior := slabIOR + float64(channel-1)*(slabIOR-1)*slabDispersion/40
		shifts[channel] = slabPath * math.Sin(incidence-math.Asin(math.Sin(incidence)/ior))
	}
	return shifts
}

// stripe is a soft upright band on a square from −1 to 1, with each channel's middle at its own place.
func stripe(middles vec) *world.Texture {
	const side = 128
	return painted(side, func(x, _ int) color.NRGBA {
		level := func(middle float64) uint8 {
			off := (2*(float64(x)+0.5)/side - 1 - middle) / 0.15
			return uint8(math.Round(255 * srgb.Encode(0.1+0.8*math.Exp(-off*off))))
		}
		return color.NRGBA{level(middles[0]), level(middles[1]), level(middles[2]), 255}
	})
}

package check

import (
	"image"
	"image/color"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func textureCases() []Case {
	return []Case{
		{Name: "texture-smooth", Feature: "an sRGB colour map, smoothly filtered", Build: onFloor(func(m *world.Material) { m.ColorMap = patchwork() })},
		{Name: "texture-nearest", Feature: "a map that is not filtered", Build: onFloor(func(m *world.Material) {
			m.ColorMap = patchwork()
			m.ColorMap.Magnify, m.ColorMap.Minify = world.Nearest, world.Nearest
		})},
		{Name: "texture-wrap", Feature: "a map's transform, mirroring and clamping", Build: onFloor(func(m *world.Material) {
			m.ColorMap = patchwork()
			m.ColorMap.WrapU, m.ColorMap.WrapV, m.ColorMap.Transform = world.MirrorRepeat, world.ClampToEdge, [6]float32{2.5, 0.3, -0.8, 0, 2, -0.5}
		})},
		// Devices pick different levels, but all that they may pick have lost the checks and kept the quarters.
		{Name: "texture-mipmaps", Feature: "a fine map seen from afar", Slack: 2, Build: checked(true), Equivalent: checked(false)},
		{Name: "map-normal", Feature: "a normal map, on a mesh with no tangents", Build: onFloor(bumpy)},
		{Name: "map-normal-tangents", Feature: "a normal map, on a mesh with tangents", Build: func(s *world.Scene) {
			bumpy(s.Objects[floor].Material)
			mesh := s.Objects[floor].Mesh
			for range mesh.Positions {
				mesh.Tangents = append(mesh.Tangents, linear.Vec4{0.6, 0, 0.8, -1})
			}
		}},
		{Name: "map-emission", Feature: "an emission map", Build: onFloor(func(m *world.Material) {
			m.Diffuse, m.Emission, m.EmissionMap = world.Grey(0.1), world.Grey(0.7), patchwork()
		})},
		{Name: "map-specular", Feature: "a specular map", Build: func(s *world.Scene) {
			highlights(s)
			s.Objects[floor].Material.SpecularMap = patchwork()
		}},
		{Name: "map-metallic-roughness", Feature: "a metallic-roughness map", Build: onFloor(func(m *world.Material) {
			physical(1, 1)(m)
			m.MetallicRoughnessMap = patchwork()
		})},
		{Name: "map-occlusion", Feature: "an occlusion map", Build: func(s *world.Scene) {
			s.Lighting.Ambient, s.Lights = world.Grey(0.7), nil
			m := s.Objects[floor].Material
			physical(0, 0.8)(m)
			m.OcclusionMap, m.OcclusionStrength = patchwork(), 0.8
		}},
		{Name: "map-opacity", Feature: "an opacity map on a blended surface", Build: onFloor(func(m *world.Material) {
			m.Alpha, m.OpacityMap = world.Blend, patchwork()
		})},
		{Name: "mask", Feature: "holes cut by a colour map's alpha", Build: onFloor(alphaTested)},
	}
}

func onFloor(change func(*world.Material)) func(*world.Scene) {
	return func(s *world.Scene) { change(s.Objects[floor].Material) }
}

// painted returns a square texture with one level, so that no device can choose another than the sum reads.
func painted(side int, texel func(x, y int) color.NRGBA) *world.Texture {
	picture := image.NewNRGBA(image.Rect(0, 0, side, side))
	for i := range side * side {
		picture.SetNRGBA(i%side, i/side, texel(i%side, i/side))
	}
	t := world.NewTexture(picture)
	t.NoMipmaps = true
	return t
}

// patchwork has no dark texel, beside which sRGB's slope would turn a filter's rounding into several levels.
func patchwork() *world.Texture {
	return painted(4, func(x, y int) color.NRGBA {
		return color.NRGBA{uint8(250 - 45*x), uint8(120 + 40*y), uint8(130 + 110*((x+y)%2)), 255}
	})
}

func bumpy(m *world.Material) { m.NormalScale, m.NormalMap = 1.3, bumps() }

func bumps() *world.Texture {
	return painted(4, func(x, y int) color.NRGBA { return color.NRGBA{uint8(68 + 40*x), uint8(70 + 110*(y%2)), 230, 255} })
}

func alphaTested(m *world.Material) {
	m.Alpha, m.AlphaCutoff = world.Mask, 0.6
	m.ColorMap = painted(3, func(x, y int) color.NRGBA { return color.NRGBA{255, 255, 255, uint8(255 - 235*(x%2)*(y%2))} })
}

// checked fills the picture with a map of about five texels a pixel. In alternate quarters red, and in the others green,
// is checked black and white, or else is the checks' mean. Blue is full in two quarters and absent from two.
func checked(fine bool) func(*world.Scene) {
	const side, half = 256, 188 // the sRGB level of half the light
	return func(s *world.Scene) {
		m := world.NewMaterial(world.Grey(1))
		m.Model, m.ColorMap = world.Unlit, painted(side, func(x, y int) color.NRGBA {
			level := uint8(half)
			if fine {
				level = uint8(255 * ((x + y) % 2))
			}
			if (x < side/2) == (y < side/2) {
				return color.NRGBA{level, 90, 255, 255}
			}
			return color.NRGBA{90, level, 0, 255}
		})
		m.ColorMap.NoMipmaps, m.ColorMap.WrapU, m.ColorMap.WrapV = false, world.ClampToEdge, world.ClampToEdge
		s.Width, s.Height, s.Objects = 48, 48, []*world.Object{world.NewObject(world.Plane(2, 2, 1), m)}
		s.Camera.Eye, s.Camera.Target, s.Camera.Up = vec{0, 2, 0}, vec{}, vec{0.2, 0, -1}
	}
}

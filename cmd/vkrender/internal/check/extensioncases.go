package check

import (
	"image/color"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// The places of the swatches in the scenes of reflectances and of layers.
const (
	tinted, specularGlossy, soapy, anodized, brushed, brushedAslant = 0, 1, 2, 3, 4, 5
	varnished, velvet, leafy, layered                               = 0, 1, 2, 3
)

// extensionCases put several extensions in each scene, since every new set of them costs a driver a compilation.
func extensionCases() []Case {
	return []Case{
		{Name: "physical-reflectance", Feature: "ior, specular, specular-glossiness, iridescence and anisotropy", Build: reflectances},
		{Name: "physical-reflectance-maps", Feature: "the maps of specular, glossiness, iridescence and anisotropy", Build: func(s *world.Scene) {
			reflectances(s)
			m := materialsOf(s)
			m[tinted].SpecularFactorMap, m[tinted].SpecularColorMap, m[specularGlossy].GlossinessMap = channels(), patchwork(), channels()
			m[soapy].IridescenceMap, m[anodized].IridescenceThicknessMap, m[brushed].AnisotropyMap = channels(), channels(), channels()
		}},
		{Name: "physical-layers", Feature: "clearcoat, sheen and diffuse transmission", Build: layers},
		{Name: "physical-layers-maps", Feature: "the maps of clearcoat, sheen and diffuse transmission", Build: func(s *world.Scene) {
			layers(s)
			m := materialsOf(s)
			m[varnished].ClearcoatMap, m[varnished].ClearcoatRoughnessMap, m[layered].ClearcoatNormalMap = channels(), channels(), bumps()
			m[velvet].SheenColorMap, m[velvet].SheenRoughnessMap = patchwork(), channels()
			m[leafy].DiffuseTransmissionMap, m[leafy].DiffuseTransmissionColorMap = channels(), patchwork()
		}},
	}
}

// swatches replaces the objects with two rows of tiles of a dark non-metal. One light is before them, and one behind.
// A tile's normals fan out as a ball's do, but stop short of an outline, where a sliver of a pixel can have any colour.
func swatches(s *world.Scene, count int) []*world.Material {
	columns, mesh := count/2, world.Plane(1.7, 1.7, 6)
	for i, p := range mesh.Positions {
		mesh.Normals[i] = linear.Vec3{p[0], 0.55, p[2]}.Unit()
	}
	s.Objects = nil
	for i := range count {
		m := world.NewMaterial(world.Color{0.12, 0.08, 0.05})
		physical(0, 0.5)(m)
		place := vec{float64(2*(i%columns) + 1 - columns), float64(1 - 2*(i/columns)), 0}
		s.Objects = append(s.Objects, placed(mesh, m, linear.Translate(place).Mul(linear.Rotate(90, vec{1, 0, 0}))))
	}
	s.Width, s.Height, s.Camera = 32*columns, 64, world.NewCamera(vec{0.1, 0.2, 10}, vec{})
	s.Camera.FOV, s.Lighting.Ambient = 23, world.Color{}
	s.Lights = []world.Light{
		world.PointLight(vec{-4, 4, 6}, world.Grey(1)),
		world.DirectionalLight(linear.Vec3{-0.8, 0.3, 0.6}, world.Color{0.7, 0.8, 0.9}),
	}
	return materialsOf(s)
}

func materialsOf(s *world.Scene) (materials []*world.Material) {
	eachMaterial(s, func(m *world.Material) { materials = append(materials, m) })
	return materials
}

func reflectances(s *world.Scene) {
	m := swatches(s, 6)
	m[tinted].IOR, m[tinted].SpecularFactor, m[tinted].SpecularColor = 2.2, new(float32(0.6)), &world.Color{0.5, 1, 2}
	m[specularGlossy].IOR, m[specularGlossy].SpecularColor = world.InfiniteIOR, &world.Color{0.2, 0.5, 0.3}
	m[soapy].Iridescence, m[soapy].IridescenceIOR = 1, 1.9
	m[anodized].Iridescence, m[anodized].IridescenceIOR, m[anodized].IridescenceThickness = 0.8, 1.5, [2]float32{250, 450}
	m[brushed].Anisotropy, m[brushedAslant].Anisotropy, m[brushedAslant].AnisotropyRotation = 0.8, 0.6, 35
	for _, metal := range m[anodized:] {
		metal.Metallic, metal.Diffuse = 1, world.Color{0.4, 0.3, 0.2}
	}
	m[anodized].Metallic, m[soapy].SpecularFactor = 0.5, new(float32(0.3))
}

// layers also has the studio, which each layer reflects in its own way.
func layers(s *world.Scene) {
	m := swatches(s, 4)
	s.Lighting.Ambient = world.Grey(0.15)
	for _, coated := range []*world.Material{m[varnished], m[layered]} {
		coated.Clearcoat, coated.ClearcoatRoughness, coated.Roughness = 0.9, 0.45, 0.9
	}
	for _, cloth := range []*world.Material{m[velvet], m[layered]} {
		cloth.SheenColor, cloth.SheenRoughness = world.Color{0.3, 0.5, 0.9}, 0.6
	}
	for _, leaf := range []*world.Material{m[leafy], m[layered]} {
		leaf.DiffuseTransmission, leaf.DiffuseTransmissionColor = 0.6, world.Color{0.4, 0.8, 0.2}
	}
	m[layered].Emission, m[leafy].SpecularFactor = world.Color{0.1, 0, 0}, new(float32(0.1))
	s.Lights = append(s.Lights, world.DirectionalLight(linear.Vec3{-0.2, 0, 1}, world.Grey(0.4))) // whose mirror image grazes the facets
}

// channels has another pattern in each of its four channels, so that reading the wrong one shows.
func channels() *world.Texture {
	return painted(4, func(x, y int) color.NRGBA {
		return color.NRGBA{uint8(250 - 100*(x%2)), uint8(255 - 35*y), uint8(130 + 110*((x+y)%2)), uint8(130 + 120*(x%2))}
	})
}

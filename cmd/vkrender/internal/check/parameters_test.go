package check

import (
	"testing"

	"github.com/vkrender/vkrender/world"
)

// The cases of the extensions hold many parameters each, and one fault a case does not show that each of them counts.
func TestEachParameterOfAnExtensionCounts(t *testing.T) {
	shifted := func(name string) func(*world.Material) {
		return func(m *world.Material) {
			for _, slot := range world.TextureSlots {
				if texture := slot.In(m); slot.Name == name && texture != nil {
					texture.Transform[2], texture.Transform[5] = 0.25, 0.25
				}
			}
		}
	}
	d := device{options: validated}
	defer func() { must(t, d.close()) }()
	for _, c := range []struct {
		name    string
		maps    []string
		factors map[string]func(*world.Material)
	}{
		{"physical-reflectance", nil, map[string]func(*world.Material){
			"specular_factor":       func(m *world.Material) { m.SpecularFactor = nil },
			"iridescence":           func(m *world.Material) { m.Iridescence *= 0.8 },
			"iridescence_ior":       func(m *world.Material) { m.IridescenceIOR *= 0.97 },
			"iridescence_thickness": func(m *world.Material) { m.IridescenceThickness[1] *= 0.97 },
			"anisotropy":            func(m *world.Material) { m.Anisotropy *= 0.9 },
			"anisotropy_rotation":   func(m *world.Material) { m.AnisotropyRotation *= 0.8 },
		}},
		{"physical-reflectance-maps", []string{"specular_factor_map", "specular_color_map", "glossiness_map", "iridescence_map", "iridescence_thickness_map"}, nil},
		{"physical-layers", nil, map[string]func(*world.Material){
			"clearcoat":            func(m *world.Material) { m.Clearcoat *= 0.8 },
			"clearcoat_roughness":  func(m *world.Material) { m.ClearcoatRoughness *= 0.9 },
			"diffuse_transmission": func(m *world.Material) { m.DiffuseTransmission *= 0.9 },
		}},
		{"physical-layers-maps", []string{
			"clearcoat_map", "clearcoat_roughness_map", "sheen_color_map", "sheen_roughness_map", "diffuse_transmission_map", "diffuse_transmission_color_map",
		}, nil},
		{"glass-thin", []string{"transmission_map", "thickness_map"}, nil},
	} {
		counts := func(parameter string, change func(*world.Material)) {
			r := drawAltered(t, &d, selected(t, c.name)[0], func(s *world.Scene) { eachMaterial(s, change) })
			if r.Wrong < 2*r.Allowed {
				t.Errorf("%s misses a change of %s: %+v", c.name, parameter, r.Figures)
			}
		}
		for _, name := range c.maps {
			counts(name, shifted(name))
		}
		for name, change := range c.factors {
			counts(name, change)
		}
	}
}

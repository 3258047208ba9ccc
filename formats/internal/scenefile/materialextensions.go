package scenefile

import (
	"github.com/vkrender/vkrender/world"
)

// A need is what a key takes to have an effect. Lack ends the words "a material whose".
type need struct {
	met  func(*world.Material) bool
	lack string
}

var (
	needsNonMetal  = need{func(m *world.Material) bool { return m.Metallic < 1 || m.MetallicRoughnessMap != nil }, "metallic is 1"}
	needsSpecular  = need{func(m *world.Material) bool { return or(m.SpecularFactor, 1) > 0 }, "specular_factor is 0"}
	needsGloss     = need{func(m *world.Material) bool { return m.Roughness < 1 || m.MetallicRoughnessMap != nil }, "roughness is 1"}
	needsClearcoat = need{func(m *world.Material) bool { return m.Clearcoat > 0 }, "clearcoat is 0"}
	needsRoughCoat = need{func(m *world.Material) bool { return m.ClearcoatRoughness > 0 }, "clearcoat_roughness is 0"}
	needsCoatBumps = need{func(m *world.Material) bool { return m.ClearcoatNormalMap != nil }, "clearcoat_normal_map is not given"}
	needsSheen     = need{func(m *world.Material) bool { return m.SheenColor != world.Color{} }, "sheen_color is black"}
	needsRoughNap  = need{func(m *world.Material) bool { return m.SheenRoughness > 0 }, "sheen_roughness is 0"}
	needsGlass     = need{func(m *world.Material) bool { return m.Transmission > 0 }, "transmission is 0"}
	needsScatter   = need{func(m *world.Material) bool { return m.DiffuseTransmission > 0 }, "diffuse_transmission is 0"}
	needsPassage   = need{func(m *world.Material) bool { return m.Transmission+m.DiffuseTransmission > 0 }, "transmission and diffuse_transmission are 0"}
	needsVolume    = need{func(m *world.Material) bool { return m.Thickness > 0 }, "thickness is 0"}
	needsDistance  = need{func(m *world.Material) bool { return m.AttenuationDistance > 0 }, "attenuation_distance is not above 0"}
	needsTint      = need{func(m *world.Material) bool { return m.AttenuationColor != world.Grey(1) }, "attenuation_color is white"}
	needsFilm      = need{func(m *world.Material) bool { return m.Iridescence > 0 }, "iridescence is 0"}
	needsGrain     = need{func(m *world.Material) bool { return m.Anisotropy > 0 }, "anisotropy is 0"}
)

// physicalKeys lists the keys that choose the metallic-roughness model, each with what else it needs.
var physicalKeys = map[string][]need{
	"metallic": nil, "roughness": nil, "metallic_roughness_map": nil, "glossiness_map": {needsGloss},

	"specular_factor":     {needsNonMetal},
	"specular_factor_map": {needsNonMetal, needsSpecular},
	"specular_color":      {needsNonMetal, needsSpecular},
	"specular_color_map":  {needsNonMetal, needsSpecular},

	"clearcoat":               nil,
	"clearcoat_map":           {needsClearcoat},
	"clearcoat_roughness":     {needsClearcoat},
	"clearcoat_roughness_map": {needsClearcoat, needsRoughCoat},
	"clearcoat_normal_map":    {needsClearcoat},
	"clearcoat_normal_scale":  {needsClearcoat, needsCoatBumps},

	"sheen_color":         nil,
	"sheen_color_map":     {needsSheen},
	"sheen_roughness":     {needsSheen},
	"sheen_roughness_map": {needsSheen, needsRoughNap},

	"transmission":         {needsNonMetal},
	"transmission_map":     {needsNonMetal, needsGlass},
	"thickness":            {needsPassage},
	"thickness_map":        {needsPassage, needsVolume},
	"attenuation_color":    {needsPassage, needsVolume, needsDistance},
	"attenuation_distance": {needsPassage, needsVolume, needsTint},
	"dispersion":           {needsGlass, needsVolume},

	"iridescence":               nil,
	"iridescence_map":           {needsFilm},
	"iridescence_ior":           {needsFilm},
	"iridescence_thickness":     {needsFilm},
	"iridescence_thickness_map": {needsFilm},

	"anisotropy":          nil,
	"anisotropy_map":      {needsGrain},
	"anisotropy_rotation": {needsGrain},

	"diffuse_transmission":           {needsNonMetal},
	"diffuse_transmission_map":       {needsNonMetal, needsScatter},
	"diffuse_transmission_color":     {needsScatter},
	"diffuse_transmission_color_map": {needsScatter},
}

var physicalKeyNames = sortedKeys(physicalKeys)

// warnOfIdlePhysicalKeys gives the first cause for each key.
func (r *reader) warnOfIdlePhysicalKeys(spec *material, m *world.Material, parent func() string) {
	needsModel := need{func(m *world.Material) bool { return m.Model == world.MetallicRoughness }, "model is " + m.Model.String()}
	for _, key := range physicalKeyNames {
		if !spec.gives(key) {
			continue
		}
		for _, each := range append([]need{needsModel}, physicalKeys[key]...) {
			if !each.met(m) {
				r.warnIdle(parent, key, "a material whose "+each.lack)
				break
			}
		}
	}
}

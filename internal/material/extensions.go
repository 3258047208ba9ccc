package material

import (
	"cmp"

	"github.com/vkrender/vkrender/world"
)

// DefaultIOR is the index of refraction of a material that gives none.
const DefaultIOR = 1.5

// IOR returns a material's index of refraction.
func IOR(m *world.Material) float64 { return cmp.Or(float64(m.IOR), DefaultIOR) }

// Transmits reports whether any of a material may be glass.
func Transmits(m *world.Material) bool {
	return m.Model == world.MetallicRoughness && m.Transmission > 0 && (m.Metallic < 1 || m.MetallicRoughnessMap != nil)
}

// IsClassicMirror reports whether a material is a classic mirror or glass, from which rays go on where they are traced.
func IsClassicMirror(m *world.Material) bool {
	return m.Model == world.Classic && (m.Reflectance != world.Color{} || m.Transmittance != world.Color{})
}

// RefractsInPlaceOfBlending holds for glass as MTL files have it, which is blended where no ray is traced.
func RefractsInPlaceOfBlending(m *world.Material) bool {
	return m.Model == world.Classic && m.Alpha == world.Blend && m.Transmittance != world.Color{} && m.OpacityMap == nil
}

// LetsLightPass reports whether a material is more glass than not, all over. It then casts no shadow.
func LetsLightPass(m *world.Material) bool {
	share := m.Transmission
	if m.MetallicRoughnessMap == nil {
		share *= 1 - m.Metallic
	}
	return Transmits(m) && m.TransmissionMap == nil && share > 0.5
}

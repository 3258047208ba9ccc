package material

import (
	"cmp"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// DefaultIOR is the index of refraction of a material that gives none.
const DefaultIOR = 1.5

// IOR returns a material's index of refraction.
func IOR(m *world.Material) float64 { return cmp.Or(float64(m.IOR), DefaultIOR) }

// Specular returns the F0 of a material's non-metal, before it is cut to 1, and the factor on all that it reflects.
func Specular(m *world.Material) (f0 linear.DVec3, factor float64) {
	step := (IOR(m) - 1) / (IOR(m) + 1)
	if f0, factor = white.Scale(step*step), 1; m.SpecularColor != nil {
		f0 = f0.Mul(m.SpecularColor.Double())
	}
	if m.SpecularFactor != nil {
		factor = float64(*m.SpecularFactor)
	}
	return f0, factor
}

// Transmits reports whether any of a material may be glass.
func Transmits(m *world.Material) bool {
	return m.Model == world.MetallicRoughness && m.Transmission > 0 && (m.Metallic < 1 || m.MetallicRoughnessMap != nil)
}

// LetsLightPass reports whether a material is more glass than not, all over. It then casts no shadow.
func LetsLightPass(m *world.Material) bool {
	share := m.Transmission
	if m.MetallicRoughnessMap == nil {
		share *= 1 - m.Metallic
	}
	return Transmits(m) && m.TransmissionMap == nil && share > 0.5
}

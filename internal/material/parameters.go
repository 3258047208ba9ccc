package material

import (
	"cmp"
	"math"

	"github.com/vkrender/vkrender/world"
)

// Extensions are the parameters of glTF's KHR_materials extensions at one point.
type Extensions struct {
	IOR            float64 `json:"ior"`
	SpecularFactor float64 `json:"specular_factor"`
	SpecularColor  vec     `json:"specular_color"`

	Clearcoat          float64 `json:"clearcoat"`
	ClearcoatRoughness float64 `json:"clearcoat_roughness"`
	SheenColor         vec     `json:"sheen_color"`
	SheenRoughness     float64 `json:"sheen_roughness"`

	Iridescence    float64 `json:"iridescence"`
	IridescenceIOR float64 `json:"iridescence_ior"`
	// IridescenceThickness is in nanometres.
	IridescenceThickness float64 `json:"iridescence_thickness"`
	Anisotropy           float64 `json:"anisotropy"`

	Transmission             float64 `json:"transmission"`
	DiffuseTransmission      float64 `json:"diffuse_transmission"`
	DiffuseTransmissionColor vec     `json:"diffuse_transmission_color"`
	// Thickness is in the mesh's units, and AttenuationDistance in the world's.
	Thickness           float64 `json:"thickness"`
	AttenuationColor    vec     `json:"attenuation_color"`
	AttenuationDistance float64 `json:"attenuation_distance"`
	Dispersion          float64 `json:"dispersion"`
}

// ExtensionsOf returns the parameters of a material without its maps, with the defaults filled in.
func ExtensionsOf(m *world.Material) Extensions {
	x := Extensions{
		IOR: IOR(m), SpecularFactor: 1, SpecularColor: white,
		Clearcoat: float64(m.Clearcoat), ClearcoatRoughness: float64(m.ClearcoatRoughness),
		SheenColor: m.SheenColor.Double(), SheenRoughness: float64(m.SheenRoughness),
		Iridescence: float64(m.Iridescence), IridescenceIOR: cmp.Or(float64(m.IridescenceIOR), 1.3),
		IridescenceThickness: float64(m.IridescenceThickness[1]), Anisotropy: float64(m.Anisotropy),
		Transmission: float64(m.Transmission), Thickness: float64(m.Thickness), Dispersion: float64(m.Dispersion),
		DiffuseTransmission: float64(m.DiffuseTransmission), DiffuseTransmissionColor: m.DiffuseTransmissionColor.Double(),
		AttenuationColor: m.AttenuationColor.Double(), AttenuationDistance: float64(m.AttenuationDistance),
	}
	if m.SpecularFactor != nil {
		x.SpecularFactor = float64(*m.SpecularFactor)
	}
	if m.SpecularColor != nil {
		x.SpecularColor = m.SpecularColor.Double()
	}
	return x
}

// Transmittance is the share of light that crosses the thickness of a mesh that is enlarged by scale: Beer's law, as in
// KHR_materials_volume.
func (x *Extensions) Transmittance(scale float64) vec {
	if x.AttenuationDistance == 0 {
		return white
	}
	c, lengths := x.AttenuationColor, scale*x.Thickness/x.AttenuationDistance
	return vec{math.Pow(c[0], lengths), math.Pow(c[1], lengths), math.Pow(c[2], lengths)}
}

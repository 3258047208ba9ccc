package world

// TextureSlot describes one of the maps of a [Material].
type TextureSlot struct {
	// Name is the map's key in a scene file.
	Name string
	// SRGB is set where red, green and blue hold a colour, and not data. It is also set where only alpha is read, so
	// that an image with a colour beside that is held once.
	SRGB bool
	// Field returns the material's field for the map.
	Field func(*Material) **Texture
	// ReadBy reports whether a material, by its model, its alpha and its factors, has a use for the map.
	ReadBy func(*Material) bool
}

// TextureSlots lists every map that a material can have. Later versions may add to it. Do not change it.
var TextureSlots = []TextureSlot{
	{"color_map", true, func(m *Material) **Texture { return &m.ColorMap }, func(*Material) bool { return true }},
	{"specular_map", true, func(m *Material) **Texture { return &m.SpecularMap }, isClassic},
	{"metallic_roughness_map", false, func(m *Material) **Texture { return &m.MetallicRoughnessMap }, isPhysical},
	{"normal_map", false, func(m *Material) **Texture { return &m.NormalMap }, isLit},
	{"opacity_map", false, func(m *Material) **Texture { return &m.OpacityMap }, func(m *Material) bool { return !isPhysical(m) && m.Alpha != Opaque }},
	{"occlusion_map", false, func(m *Material) **Texture { return &m.OcclusionMap }, isPhysical},
	{"emission_map", true, func(m *Material) **Texture { return &m.EmissionMap }, isLit},
	{"glossiness_map", true, func(m *Material) **Texture { return &m.GlossinessMap }, isPhysical},
	{"specular_factor_map", true, func(m *Material) **Texture { return &m.SpecularFactorMap }, isPhysical},
	{"specular_color_map", true, func(m *Material) **Texture { return &m.SpecularColorMap }, isPhysical},
	{"clearcoat_map", false, func(m *Material) **Texture { return &m.ClearcoatMap }, hasClearcoat},
	{"clearcoat_roughness_map", false, func(m *Material) **Texture { return &m.ClearcoatRoughnessMap }, hasClearcoat},
	{"clearcoat_normal_map", false, func(m *Material) **Texture { return &m.ClearcoatNormalMap }, hasClearcoat},
	{"sheen_color_map", true, func(m *Material) **Texture { return &m.SheenColorMap }, hasSheen},
	{"sheen_roughness_map", true, func(m *Material) **Texture { return &m.SheenRoughnessMap }, hasSheen},
	{"transmission_map", false, func(m *Material) **Texture { return &m.TransmissionMap }, hasTransmission},
	{"thickness_map", false, func(m *Material) **Texture { return &m.ThicknessMap }, hasVolume},
	{"iridescence_map", false, func(m *Material) **Texture { return &m.IridescenceMap }, hasIridescence},
	{"iridescence_thickness_map", false, func(m *Material) **Texture { return &m.IridescenceThicknessMap }, hasIridescence},
	{"anisotropy_map", false, func(m *Material) **Texture { return &m.AnisotropyMap }, hasAnisotropy},
	{"diffuse_transmission_map", true, func(m *Material) **Texture { return &m.DiffuseTransmissionMap }, hasDiffuseTransmission},
	{"diffuse_transmission_color_map", true, func(m *Material) **Texture { return &m.DiffuseTransmissionColorMap }, hasDiffuseTransmission},
}

func isClassic(m *Material) bool  { return m.Model == Classic }
func isPhysical(m *Material) bool { return m.Model == MetallicRoughness }
func isLit(m *Material) bool      { return m.Model != Unlit }

func hasClearcoat(m *Material) bool           { return isPhysical(m) && m.Clearcoat > 0 }
func hasSheen(m *Material) bool               { return isPhysical(m) && m.SheenColor != Color{} }
func hasTransmission(m *Material) bool        { return isPhysical(m) && m.Transmission > 0 }
func hasIridescence(m *Material) bool         { return isPhysical(m) && m.Iridescence > 0 }
func hasAnisotropy(m *Material) bool          { return isPhysical(m) && m.Anisotropy > 0 }
func hasDiffuseTransmission(m *Material) bool { return isPhysical(m) && m.DiffuseTransmission > 0 }
func hasVolume(m *Material) bool {
	return m.Thickness > 0 && (hasTransmission(m) || hasDiffuseTransmission(m))
}

// In returns the material's map in this slot, or nil if it has none or no use for it.
func (s *TextureSlot) In(m *Material) *Texture {
	if texture := *s.Field(m); texture != nil && s.ReadBy(m) {
		return texture
	}
	return nil
}

package gltf

import (
	"math"
	"reflect"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// materialExtensions mirrors the KHR_materials extensions. The numbers are doubles, since exporters write the largest
// one for an infinite distance.
type materialExtensions struct {
	Unlit    *struct{}                           `json:"KHR_materials_unlit"`
	Emissive struct{ EmissiveStrength *float32 } `json:"KHR_materials_emissive_strength"`
	Glossy   *specularGlossiness                 `json:"KHR_materials_pbrSpecularGlossiness"`
	IOR      struct{ IOR *float64 }              `json:"KHR_materials_ior"`
	Specular struct {
		SpecularFactor                        *float64
		SpecularColorFactor                   *linear.DVec3
		SpecularTexture, SpecularColorTexture *textureUse
	} `json:"KHR_materials_specular"`
	Clearcoat struct {
		ClearcoatFactor, ClearcoatRoughnessFactor                           float64
		ClearcoatTexture, ClearcoatRoughnessTexture, ClearcoatNormalTexture *textureUse
	} `json:"KHR_materials_clearcoat"`
	Sheen struct {
		SheenColorFactor                         linear.DVec3
		SheenRoughnessFactor                     float64
		SheenColorTexture, SheenRoughnessTexture *textureUse
	} `json:"KHR_materials_sheen"`
	Transmission struct {
		TransmissionFactor  float64
		TransmissionTexture *textureUse
	} `json:"KHR_materials_transmission"`
	Volume struct {
		ThicknessFactor, AttenuationDistance float64
		AttenuationColor                     *linear.DVec3
		ThicknessTexture                     *textureUse
	} `json:"KHR_materials_volume"`
	Dispersion  struct{ Dispersion float64 } `json:"KHR_materials_dispersion"`
	Iridescence struct {
		IridescenceFactor                                                        float64
		IridescenceIor, IridescenceThicknessMinimum, IridescenceThicknessMaximum *float64
		IridescenceTexture, IridescenceThicknessTexture                          *textureUse
	} `json:"KHR_materials_iridescence"`
	Anisotropy struct {
		AnisotropyStrength, AnisotropyRotation float64
		AnisotropyTexture                      *textureUse
	} `json:"KHR_materials_anisotropy"`
	DiffuseTransmission struct {
		DiffuseTransmissionFactor                                   float64
		DiffuseTransmissionColorFactor                              *linear.DVec3
		DiffuseTransmissionTexture, DiffuseTransmissionColorTexture *textureUse
	} `json:"KHR_materials_diffuse_transmission"`
}

type specularGlossiness struct {
	DiffuseFactor                             *linear.Vec4
	SpecularFactor                            *linear.DVec3
	GlossinessFactor                          *float64
	DiffuseTexture, SpecularGlossinessTexture *textureUse
}

func materialExtensionNames() (names []string) {
	for field := range reflect.TypeFor[materialExtensions]().Fields() {
		names = append(names, field.Tag.Get("json"))
	}
	return names
}

// unbounded caps what the specs give no maximum, low enough that its square is still a float.
const unbounded = 1e18

func clamp(value, low, high float64) float32 { return float32(min(max(value, low), high)) }

// clampColor gives white for a colour that is absent.
func clampColor(color *linear.DVec3, high float64) world.Color {
	c := or(color, linear.DVec3{1, 1, 1})
	return world.Color{clamp(c[0], 0, high), clamp(c[1], 0, high), clamp(c[2], 0, high)}
}

// apply gives the same surface in the metallic-roughness model, by the index of 0 that KHR_materials_ior keeps for this.
func (g *specularGlossiness) apply(out *world.Material) []mapUse {
	const path = "extensions.KHR_materials_pbrSpecularGlossiness."
	setBaseColor(out, or(g.DiffuseFactor, white))
	out.Metallic, out.Roughness = 0, 1-clamp(or(g.GlossinessFactor, 1), 0, 1)
	out.IOR, out.SpecularColor = world.InfiniteIOR, new(clampColor(g.SpecularFactor, 1))
	return []mapUse{
		{&out.ColorMap, path + "diffuseTexture", g.DiffuseTexture},
		{&out.SpecularColorMap, path + "specularGlossinessTexture", g.SpecularGlossinessTexture},
		{&out.GlossinessMap, path + "specularGlossinessTexture", g.SpecularGlossinessTexture},
	}
}

// applyReflectance reads the extensions that say how much a non-metal reflects.
func (e *materialExtensions) applyReflectance(out *world.Material) []mapUse {
	switch ior := e.IOR.IOR; {
	case ior == nil:
	case *ior == 0:
		out.IOR = world.InfiniteIOR
	default:
		out.IOR = clamp(*ior, 1, world.InfiniteIOR)
	}
	if factor := clamp(or(e.Specular.SpecularFactor, 1), 0, 1); factor != 1 {
		out.SpecularFactor = &factor
	}
	if color := clampColor(e.Specular.SpecularColorFactor, unbounded); color != world.Grey(1) {
		out.SpecularColor = &color
	}
	return []mapUse{
		{&out.SpecularFactorMap, "extensions.KHR_materials_specular.specularTexture", e.Specular.SpecularTexture},
		{&out.SpecularColorMap, "extensions.KHR_materials_specular.specularColorTexture", e.Specular.SpecularColorTexture},
	}
}

// applyLayers reads the extensions that add to the surface's reflection.
func (e *materialExtensions) applyLayers(out *world.Material) []mapUse {
	coat, sheen, film, grain := &e.Clearcoat, &e.Sheen, &e.Iridescence, &e.Anisotropy
	out.Clearcoat, out.ClearcoatRoughness = clamp(coat.ClearcoatFactor, 0, 1), clamp(coat.ClearcoatRoughnessFactor, 0, 1)
	if use := coat.ClearcoatNormalTexture; use != nil {
		out.ClearcoatNormalScale = or(use.Scale, 1)
	}
	out.SheenColor, out.SheenRoughness = clampColor(&sheen.SheenColorFactor, 1), clamp(sheen.SheenRoughnessFactor, 0, 1)
	out.Iridescence, out.IridescenceIOR = clamp(film.IridescenceFactor, 0, 1), clamp(or(film.IridescenceIor, 1.3), 1, world.InfiniteIOR)
	out.IridescenceThickness = [2]float32{
		clamp(or(film.IridescenceThicknessMinimum, 100), 0, unbounded), clamp(or(film.IridescenceThicknessMaximum, 400), 0, unbounded),
	}
	out.Anisotropy = clamp(grain.AnisotropyStrength, 0, 1)
	out.AnisotropyRotation = float32(math.Mod(grain.AnisotropyRotation, 2*math.Pi) * degreesInRadian)
	return []mapUse{
		{&out.ClearcoatMap, "extensions.KHR_materials_clearcoat.clearcoatTexture", coat.ClearcoatTexture},
		{&out.ClearcoatRoughnessMap, "extensions.KHR_materials_clearcoat.clearcoatRoughnessTexture", coat.ClearcoatRoughnessTexture},
		{&out.ClearcoatNormalMap, "extensions.KHR_materials_clearcoat.clearcoatNormalTexture", coat.ClearcoatNormalTexture},
		{&out.SheenColorMap, "extensions.KHR_materials_sheen.sheenColorTexture", sheen.SheenColorTexture},
		{&out.SheenRoughnessMap, "extensions.KHR_materials_sheen.sheenRoughnessTexture", sheen.SheenRoughnessTexture},
		{&out.IridescenceMap, "extensions.KHR_materials_iridescence.iridescenceTexture", film.IridescenceTexture},
		{&out.IridescenceThicknessMap, "extensions.KHR_materials_iridescence.iridescenceThicknessTexture", film.IridescenceThicknessTexture},
		{&out.AnisotropyMap, "extensions.KHR_materials_anisotropy.anisotropyTexture", grain.AnisotropyTexture},
	}
}

// applyTransmission reads the extensions that let light through.
func (e *materialExtensions) applyTransmission(out *world.Material) []mapUse {
	const diffusePath = "extensions.KHR_materials_diffuse_transmission."
	volume, diffuse := &e.Volume, &e.DiffuseTransmission
	out.Transmission, out.Thickness = clamp(e.Transmission.TransmissionFactor, 0, 1), clamp(volume.ThicknessFactor, 0, unbounded)
	out.AttenuationColor, out.Dispersion = clampColor(volume.AttenuationColor, 1), clamp(e.Dispersion.Dispersion, 0, unbounded)
	if volume.AttenuationDistance < unbounded { // the default is infinite, which a material holds as 0
		out.AttenuationDistance = clamp(volume.AttenuationDistance, 0, unbounded)
	}
	out.DiffuseTransmission = clamp(diffuse.DiffuseTransmissionFactor, 0, 1)
	out.DiffuseTransmissionColor = clampColor(diffuse.DiffuseTransmissionColorFactor, 1)
	return []mapUse{
		{&out.TransmissionMap, "extensions.KHR_materials_transmission.transmissionTexture", e.Transmission.TransmissionTexture},
		{&out.ThicknessMap, "extensions.KHR_materials_volume.thicknessTexture", volume.ThicknessTexture},
		{&out.DiffuseTransmissionMap, diffusePath + "diffuseTransmissionTexture", diffuse.DiffuseTransmissionTexture},
		{&out.DiffuseTransmissionColorMap, diffusePath + "diffuseTransmissionColorTexture", diffuse.DiffuseTransmissionColorTexture},
	}
}

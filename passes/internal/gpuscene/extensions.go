package gpuscene

import (
	"math"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

var noExtensions = extensionsRecord(world.NewMaterial(world.Color{}), 1)

// extensionsOf returns the abi.Ext bits of a material.
func extensionsOf(m *world.Material) uint32 {
	if m.Model != world.MetallicRoughness {
		return 0
	}
	specular := material.IOR(m) != material.DefaultIOR || m.SpecularFactor != nil || m.SpecularColor != nil || m.SpecularFactorMap != nil || m.SpecularColorMap != nil
	return abi.If(specular, abi.ExtSpecular) | abi.If(m.Clearcoat > 0, abi.ExtClearcoat) | abi.If(m.SheenColor != world.Color{}, abi.ExtSheen) |
		abi.If(m.Iridescence > 0, abi.ExtIridescence) | abi.If(m.Anisotropy > 0, abi.ExtAnisotropy) |
		abi.If(m.DiffuseTransmission > 0, abi.ExtDiffuseTransmission) | abi.If(m.Transmission > 0, abi.ExtTransmission) |
		abi.If(m.Transmission > 0 && m.Thickness > 0 && m.Dispersion > 0, abi.ExtDispersion)
}

// extensionsVary reports whether a batch needs the G-buffer's further words. A clearcoat does not follow the normal map.
func extensionsVary(batch *Key) bool {
	return batch.Variant&(abi.MeshPrelit|abi.MeshTransparent) == 0 &&
		(batch.Maps&^CoreMaps != 0 || batch.Variant&abi.MeshAnisotropic != 0 || batch.Maps&normalMaps != 0 && batch.Extensions&abi.ExtClearcoat != 0)
}

// extensionsRecord takes the scale of the instance, which its thickness grows with.
func extensionsRecord(m *world.Material, scale float32) abi.Extensions {
	x := material.ExtensionsOf(m)
	sin, cos := math.Sincos(linear.Radians(float64(m.AnisotropyRotation)))
	record := abi.Extensions{
		F0: x.F0().Single(), Specular: float32(x.SpecularFactor), Eta: float32(1 / x.IOR), SheenColor: m.SheenColor, SheenRoughness: m.SheenRoughness,
		DiffuseTransmissionColor: m.DiffuseTransmissionColor, DiffuseTransmission: m.DiffuseTransmission,
		Transmission: m.Transmission, Thickness: min(m.Thickness*scale, 1e18),
		Clearcoat: m.Clearcoat, ClearcoatRoughness: m.ClearcoatRoughness, ClearcoatNormalScale: m.ClearcoatNormalScale,
		Iridescence: m.Iridescence, FilmIOR: float32(min(max(x.IridescenceIOR, 1.0001), 1e3)),
		ThinnestFilm: min(m.IridescenceThickness[0], 1e6), FilmThickness: min(m.IridescenceThickness[1], 1e6),
		Anisotropy: m.Anisotropy, AnisotropyCos: float32(cos), AnisotropySin: float32(sin),
		Reflectance: m.Reflectance, Transmittance: m.Transmittance,
		Dispersion: float32(x.IOR-1) * min(m.Dispersion, 1e3) / 40, // KHR_materials_dispersion
	}
	for i := 0; i < len(record.Absorption) && m.AttenuationDistance > 0; i++ {
		record.Absorption[i] = float32(min(-math.Log2(max(float64(m.AttenuationColor[i]), 1e-30))/float64(m.AttenuationDistance), 1e18))
	}
	return record
}

package scenefile

import (
	"slices"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/world"
)

func (r *reader) readMaterials(doc *document) error {
	defer r.images.Wait()
	for _, name := range sortedKeys(doc.Materials) {
		spec, path := doc.Materials[name], jsonc.Join("materials", jsonc.Key(name))
		m := spec.build(name)
		if err := m.Check(); err != nil {
			return within(path, err)
		}
		if err := r.loadMaps(&spec, m, path, false); err != nil {
			return within(path, err)
		}
		r.warnOfIdleMaterialKeys(&spec, m, path)
		parent := func() string { return path }
		r.warnOf8Bits(spec.Diffuse, 1, brightSurface, parent, "diffuse")
		r.warnOf8Bits(spec.Ambient, 1, brightSurface, parent, "ambient")
		r.warnOf8Bits(spec.Specular, 1, brightLight, parent, "specular")
		r.warnOf8Bits(spec.SpecularColor, 1, brightLight, parent, "specular_color")
		r.warnOf8Bits(spec.Emission, 1, brightLamp, parent, "emission")
		r.materials[name], r.origin.materials = m, append(r.origin.materials, m)
	}
	r.finishMaps(r.origin.materials)
	return nil
}

// build leaves out the maps. Keys that only one model or alpha mode uses choose it.
func (spec *material) build(name string) *world.Material {
	m := world.NewMaterial(spec.Diffuse.or(world.Grey(0.8)))
	// Beside its map, a factor defaults to what lets the map alone decide.
	factor := func(given *textureMap) float32 { return float32(countTrue(given != nil)) }
	if spec.MetallicRoughnessMap != nil {
		m.Metallic, m.Roughness = 1, 1
	} else if spec.GlossinessMap != nil {
		m.Roughness = 0
	}
	m.Clearcoat, m.ClearcoatRoughness = factor(spec.ClearcoatMap), factor(spec.ClearcoatRoughnessMap)
	m.SheenColor, m.SheenRoughness = world.Grey(factor(spec.SheenColorMap)), factor(spec.SheenRoughnessMap)
	m.Transmission, m.Thickness = factor(spec.TransmissionMap), factor(spec.ThicknessMap)
	m.Iridescence, m.Anisotropy, m.DiffuseTransmission = factor(spec.IridescenceMap), factor(spec.AnisotropyMap), factor(spec.DiffuseTransmissionMap)
	if slices.ContainsFunc(physicalKeyNames, spec.gives) {
		m.Model = world.MetallicRoughness
	}
	if spec.AlphaCutoff != nil {
		m.Alpha = world.Mask
	} else if or(spec.Opacity, 1) < 1 || spec.OpacityMap != nil {
		m.Alpha = world.Blend
	}
	if spec.applyTo(m); spec.EmissionMap != nil && m.Emission == (world.Color{}) {
		m.Emission = world.Grey(1)
	}
	m.Name, m.Emission = name, m.Emission.Scale(or(spec.EmissionStrength, 1))
	return m
}

func (r *reader) warnOfIdleMaterialKeys(spec *material, m *world.Material, path string) {
	parent, ofModel := func() string { return path }, "a material whose model is "+m.Model.String()
	for _, key := range []string{"specular", "shininess", "reflectance", "transmittance"} {
		if m.Model != world.Classic && spec.gives(key) && (key == "shininess" || !spec.field(key).Elem().IsZero()) {
			r.warnIdle(parent, key, ofModel)
		}
	}
	if m.Model == world.Unlit && spec.IOR != nil {
		r.warnIdle(parent, "ior", ofModel)
	}
	r.warnOfIdlePhysicalKeys(spec, m, parent)

	blended := *m
	blended.Alpha = world.Blend
	for _, slot := range world.TextureSlots {
		switch {
		case *slot.Field(m) == nil || slot.ReadBy(m) || slices.Contains(physicalKeyNames, slot.Name):
		case slot.ReadBy(&blended):
			r.warnIdle(parent, slot.Name, "a material whose alpha is "+m.Alpha.String())
		default:
			r.warnIdle(parent, slot.Name, ofModel)
		}
	}
}

package scenefile

import (
	"slices"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/formats/internal/texture"
	"github.com/vkrender/vkrender/world"
)

func (r *reader) readMaterials(doc *document) error {
	images := texture.NewLoader(r.src)
	defer func() {
		images.Wait()
		for _, m := range r.materials {
			images.DropMissing(m)
		}
	}()
	for _, name := range sortedKeys(doc.Materials) {
		spec, path := doc.Materials[name], jsonc.Join("materials", jsonc.Key(name))
		m := spec.build(name)
		if err := m.Check(); err != nil {
			return within(path, err)
		}
		if err := r.loadMaps(&spec, m, images); err != nil {
			return within(path, err)
		}
		r.warnOfIdleMaterialKeys(&spec, m, path)
		parent := func() string { return path }
		r.warnOf8Bits(spec.Diffuse, 1, brightSurface, parent, "diffuse")
		r.warnOf8Bits(spec.Ambient, 1, brightSurface, parent, "ambient")
		r.warnOf8Bits(&spec.Specular, 1, brightLight, parent, "specular")
		r.warnOf8Bits(spec.SpecularColor, 1, brightLight, parent, "specular_color")
		r.warnOf8Bits(&spec.Emission, 1, brightLamp, parent, "emission")
		r.materials[name] = m
	}
	return nil
}

// build leaves out the maps. Keys that only one model or alpha mode uses choose it.
func (spec *material) build(name string) *world.Material {
	m := world.NewMaterial(spec.Diffuse.or(world.Grey(0.8)))
	m.Name, m.Ambient, m.Specular, m.Emission = name, spec.Ambient.or(m.Ambient), world.Color(spec.Specular), world.Color(spec.Emission)
	m.Shininess, m.Shading, m.Cull, m.VertexColor = or(spec.Shininess, m.Shininess), spec.Shading, spec.Cull, spec.VertexColor
	m.Reflectance, m.Transmittance = world.Color(spec.Reflectance), world.Color(spec.Transmittance)
	m.Opacity, m.AlphaCutoff = or(spec.Opacity, m.Opacity), or(spec.AlphaCutoff, m.AlphaCutoff)
	m.NormalScale, m.OcclusionStrength = or(spec.NormalScale, m.NormalScale), or(spec.OcclusionStrength, m.OcclusionStrength)
	if spec.MetallicRoughnessMap != nil { // so that the map alone decides
		m.Metallic, m.Roughness = 1, 1
	} else if spec.GlossinessMap != nil {
		m.Roughness = 0
	}
	m.Metallic, m.Roughness = or(spec.Metallic, m.Metallic), or(spec.Roughness, m.Roughness)
	if spec.EmissionMap != nil && spec.Emission == (color{}) {
		m.Emission = world.Grey(1)
	}
	spec.buildExtensions(m)
	if slices.ContainsFunc(physicalKeyNames, spec.gives) {
		m.Model = world.MetallicRoughness
	}
	if spec.AlphaCutoff != nil {
		m.Alpha = world.Mask
	} else if m.Opacity < 1 || spec.OpacityMap != nil {
		m.Alpha = world.Blend
	}
	m.Model, m.Alpha = or(spec.Model, m.Model), or(spec.Alpha, m.Alpha)
	return m
}

func (r *reader) loadMaps(spec *material, m *world.Material, images *texture.Loader) error {
	for _, slot := range world.TextureSlots {
		if file := spec.mapFile(&slot); file != nil {
			if err := checkFileName(slot.Name, *file); err != nil {
				return err
			}
			*slot.Field(m) = world.NewTexture(images.LoadFile(r.name, *file))
		}
	}
	return nil
}

func (r *reader) warnOfIdleMaterialKeys(spec *material, m *world.Material, path string) {
	parent, ofModel := func() string { return path }, "a material whose model is "+m.Model.String()
	for _, key := range []string{"specular", "shininess", "reflectance", "transmittance"} {
		if m.Model != world.Classic && spec.gives(key) {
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

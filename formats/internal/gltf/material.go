package gltf

import (
	"slices"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// material mirrors the file (glTF 2.0, section 3.9).
type material struct {
	Name                 string
	PBRMetallicRoughness struct {
		BaseColorFactor                            *linear.Vec4
		MetallicFactor, RoughnessFactor            *float32
		BaseColorTexture, MetallicRoughnessTexture *textureUse
	}
	NormalTexture, OcclusionTexture, EmissiveTexture *textureUse

	EmissiveFactor world.Color
	AlphaMode      string
	AlphaCutoff    *float32
	DoubleSided    bool
	Extensions     materialExtensions
}

// mapUse is a texture of the file, with its key there and the field of a material that it is for.
type mapUse struct {
	field **world.Texture
	key   string
	use   *textureUse
}

// surface is a material with the TEXCOORD sets that its textures use, in the order of a mesh's two slots.
type surface struct {
	material *world.Material
	uvSets   []int
}

var white = linear.Vec4{1, 1, 1, 1}

func share(value float32) float32 { return min(max(value, 0), 1) }

// surface takes nil for the default material.
func (r *reader) surface(from string, index *int) *surface {
	m, key := &material{}, or(index, -1)
	if index != nil {
		if m = entry(r, from, r.Materials, key); m == nil {
			return &surface{}
		}
	}
	if r.surfaces[key] == nil {
		r.surfaces[key] = r.newSurface(at("materials", key), m, r.propertiesOf("materials", key))
	}
	return r.surfaces[key]
}

func (r *reader) newSurface(path string, m *material, driven *properties) *surface {
	out := world.NewMaterial(world.Grey(1))
	out.Name, out.Model, out.AlphaCutoff = m.Name, world.MetallicRoughness, max(or(m.AlphaCutoff, 0.5), 0)
	if !m.DoubleSided {
		out.Cull = world.CullBack
	}
	switch m.AlphaMode {
	case "", "OPAQUE":
	case "MASK":
		out.Alpha = world.Mask
	case "BLEND":
		out.Alpha = world.Blend
	default:
		r.fail(path+".alphaMode", "%q is not OPAQUE, MASK or BLEND", jsonc.Excerpt(m.AlphaMode))
	}

	maps := m.applyBase(out)
	if m.Extensions.Unlit != nil {
		out.Model = world.Unlit
	} else {
		maps = slices.Concat(maps, m.applyDetails(out), m.Extensions.applyLayers(out), m.Extensions.applyTransmission(out))
	}
	s := &surface{material: out}
	for _, each := range maps { // an animation may find a use for any map
		if each.use != nil && (driven != nil || reads(out, each.field)) {
			*each.field = r.texture(path+"."+each.key, each.use, s)
		}
	}
	if driven != nil {
		r.animateMaterial(driven, m, out, maps)
	}
	if (out.Anisotropy > 0 || driven != nil) && len(s.uvSets) == 0 { // a mesh with no tangents takes them from its coordinates
		s.uvSets = []int{0}
	}
	return s
}

// reads reports whether a material has a use for the map in one of its fields.
func reads(m *world.Material, field **world.Texture) bool {
	return slotOf(m, field).ReadBy(m) && (field != &m.EmissionMap || m.Emission != world.Color{})
}

func slotOf(m *world.Material, field **world.Texture) *world.TextureSlot {
	return &world.TextureSlots[slices.IndexFunc(world.TextureSlots, func(slot world.TextureSlot) bool { return slot.Field(m) == field })]
}

func (m *material) applyBase(out *world.Material) []mapUse {
	if glossy := m.Extensions.Glossy; glossy != nil { // pbrMetallicRoughness is then only a fallback
		return glossy.apply(out)
	}
	pbr := &m.PBRMetallicRoughness
	setBaseColor(out, or(pbr.BaseColorFactor, white))
	out.Metallic, out.Roughness = share(or(pbr.MetallicFactor, 1)), share(or(pbr.RoughnessFactor, 1))
	return []mapUse{
		{&out.ColorMap, "pbrMetallicRoughness.baseColorTexture", pbr.BaseColorTexture},
		{&out.MetallicRoughnessMap, "pbrMetallicRoughness.metallicRoughnessTexture", pbr.MetallicRoughnessTexture},
	}
}

func (m *material) applyDetails(out *world.Material) (maps []mapUse) {
	if use := m.NormalTexture; use != nil {
		out.NormalScale, maps = or(use.Scale, 1), append(maps, mapUse{&out.NormalMap, "normalTexture", use})
	}
	out.Emission = m.EmissiveFactor.Scale(or(m.Extensions.Emissive.EmissiveStrength, 1))
	maps = append(maps, mapUse{&out.EmissionMap, "emissiveTexture", m.EmissiveTexture})
	if use := m.OcclusionTexture; use != nil {
		out.OcclusionStrength, maps = share(or(use.Strength, 1)), append(maps, mapUse{&out.OcclusionMap, "occlusionTexture", use})
	}
	if m.Extensions.Glossy == nil {
		maps = append(maps, m.Extensions.applyReflectance(out)...)
	}
	return maps
}

func setBaseColor(out *world.Material, color linear.Vec4) {
	out.Diffuse, out.Opacity = world.Color(color[:3]), share(color[3])
	out.Ambient = out.Diffuse
}

package gpuscene

import (
	"math"
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/passes/internal/mipmap"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// AlphaMaps are the maps that decide where a surface has holes.
var AlphaMaps = mapBit("color_map") | mapBit("opacity_map")

// CoreMaps come before those of the extensions.
var CoreMaps = mapBit("specular_factor_map") - 1

var (
	colorMap, opacityMap       = mapBit("color_map"), mapBit("opacity_map")
	emissionMap, glossinessMap = mapBit("emission_map"), mapBit("glossiness_map")
	normalMaps                 = mapBit("normal_map") | mapBit("clearcoat_normal_map")
)

func mapBit(name string) uint32 {
	return 1 << slices.IndexFunc(world.TextureSlots, func(slot world.TextureSlot) bool { return slot.Name == name })
}

// variantOf returns the abi.Mesh bits of an instance, and those of its maps.
func variantOf(in *pose.Instance, m *world.Material, options *Options) (variant, maps uint32) {
	mesh, shading, faces := in.Shape.Mesh, m.Shading, in.Shape.HasFaces()
	if !faces { // lines and points always lie in the G-buffer
		options = &Options{Solid: true, Outlines: options.Outlines}
		shading = world.PerPixel
	}
	if options.Shading != nil {
		shading = *options.Shading
	}
	// Traced glass lies in the G-buffer, unless it is blended too.
	refracts := options.Reflections && material.RefractsInPlaceOfBlending(m)
	blended := m.Alpha == world.Blend && !options.Solid && !refracts
	glass := material.Transmits(m) && !options.Solid && (blended || !options.Reflections)
	if in.Object.ShadowPlane || glass || options.Reflections && reflects(m, options.Polished) {
		shading = world.PerPixel
	}
	for i := 0; i < len(world.TextureSlots) && hasUVs(mesh); i++ {
		// A map with no coordinates to follow is left out.
		if texture := world.TextureSlots[i].In(m); texture != nil && len(mesh.UVs[texture.UV&1]) > 0 {
			maps |= 1 << i
		}
	}
	if options.Outlines {
		maps &= abi.If(m.Alpha != world.Opaque, AlphaMaps)
	}
	if in.Unlit() {
		maps &= AlphaMaps
	} else if !faces {
		maps &= CoreMaps &^ normalMaps
	}
	colors, anisotropic := len(mesh.Colors) > 0, faces && extensionsOf(m)&abi.ExtAnisotropy != 0 && hasUVs(mesh) && shading == world.PerPixel
	return abi.If(colors, abi.MeshColors) | abi.If(m.Model == world.MetallicRoughness, abi.MeshPhysical) |
		abi.If(shading == world.Gouraud, abi.MeshGouraud) | abi.If(shading == world.Flat, abi.MeshFlat) |
		abi.If(m.Alpha == world.Mask || m.Alpha == world.Blend && options.Solid, abi.MeshMask) |
		abi.If(blended, abi.MeshBlend) |
		abi.If(glass, abi.MeshGlass) | abi.If(anisotropic, abi.MeshAnisotropic) |
		abi.If(maps != 0 || anisotropic || colors && m.Model != world.Classic, abi.MeshMapped) |
		abi.If((maps&normalMaps != 0 || anisotropic) && len(mesh.Tangents) > 0, abi.MeshTangents), maps
}

// materials holds a record for each way in which a material is used.
type materials struct {
	table   *graph.Table[abi.Material]
	records []abi.Material
	// The extensions have a table only if some material has any.
	extensionTable *graph.Table[abi.Extensions]
	extensions     []abi.Extensions
	// maps holds the maps of the records, in order.
	maps []textureUse
	uses uint32
	// reflections, polished and paths are the frame's options, and scatters is set if any of its rays is random.
	reflections, polished, paths, scatters bool

	rows    map[materialKey]uint32
	lastKey materialKey
	lastRow uint32
}

type materialKey struct {
	// The back of a surface has the maps and the alpha of the front. Where it has neither, front is the material itself.
	material, front    *world.Material
	flags, maps, plane uint32
	// scale is the instance's, if the material has a thickness.
	scale      float32
	shadowless bool
	// dark is set for a back that leaves out the material's emission.
	dark bool
	// faceless is set for lines and points, and unlit for those that have no normals.
	faceless, unlit bool
}

var replacedColors = [...]uint32{
	world.ReplaceAmbientAndDiffuse: abi.MaterialReplacesAmbient | abi.MaterialReplacesDiffuse,
	world.ReplaceAmbient:           abi.MaterialReplacesAmbient,
	world.ReplaceDiffuse:           abi.MaterialReplacesDiffuse,
	world.ReplaceSpecular:          abi.MaterialReplacesSpecular,
	world.ReplaceEmission:          abi.MaterialReplacesEmission,
}

func (t *materials) declare(g *graph.Graph) {
	t.table, t.rows = graph.NewTable[abi.Material](g, "materials", tableOf("materials", vk.RGBA32Uint, 0)), map[materialKey]uint32{}
	t.extensionTable = graph.NewTable[abi.Extensions](g, "extensions", tableOf("materials", vk.RGBA32Uint, 0))
}

func (t *materials) reset(options *Options) {
	t.reflections, t.polished, t.paths, t.scatters = options.Reflections, options.Polished, options.Paths, false
	clear(t.rows)
	clear(t.maps)
	t.records, t.extensions, t.maps, t.uses, t.lastKey = t.records[:0], t.extensions[:0], t.maps[:0], 0, materialKey{}
}

func (t *materials) set() {
	if t.table.Set(t.records...); len(t.extensions) > 0 || t.uses&abi.UseReflections != 0 {
		t.padExtensions(len(t.records))
		t.extensionTable.Set(t.extensions...)
	}
}

// padExtensions gives the materials up to a row that have no extensions the values that change nothing.
func (t *materials) padExtensions(rows int) {
	for len(t.extensions) < rows {
		t.extensions = append(t.extensions, noExtensions)
	}
}

// add returns the row of the material of one side of a batch.
func (t *materials) add(m, front *world.Material, in *pose.Instance, batch *Key, dark bool) (uint32, error) {
	key := materialKey{material: m, dark: dark, front: m, maps: batch.Maps, plane: batch.Plane, shadowless: t.paths && !batch.Casts}
	key.faceless, key.unlit = !in.Shape.HasFaces(), in.Unlit()
	replaced := replacedColors[int(front.VertexColor)%len(replacedColors)]
	if key.unlit {
		replaced = abi.MaterialReplacesEmission
	}
	if batch.Maps != 0 || front.Alpha != world.Opaque {
		key.front = front
	}
	key.flags = abi.If(batch.Variant&(abi.MeshColors|abi.MeshMapped) == abi.MeshColors, replaced) |
		abi.If(batch.Variant&abi.MeshMapped != 0, abi.MaterialMapped) | abi.If(batch.Variant&abi.MeshPrelit != 0, abi.MaterialPrelit)
	if batch.Extensions != 0 {
		key.flags |= abi.If(extensionsVary(batch), abi.MaterialExtensionInputs)
		if m.Thickness > 0 {
			key.scale = float32(math.Cbrt(math.Abs(in.WorldFromModel.Determinant())))
		}
	}
	if key == t.lastKey {
		return t.lastRow, nil
	}
	row, found := t.rows[key]
	if !found {
		if err := m.Check(); err != nil {
			return 0, err
		}
		row = uint32(len(t.records))
		t.rows[key] = row
		record, traced := recordOf(key, len(t.maps)), t.reflections && reflects(m, t.polished) && key.flags&abi.MaterialPrelit == 0 && !key.faceless
		if t.reflections && !key.faceless && material.RefractsInPlaceOfBlending(front) {
			record.Ambient, record.Diffuse = record.Ambient.Scale(front.Opacity), record.Diffuse.Scale(front.Opacity)
		} else if front.Alpha == world.Blend {
			record.Flags |= abi.MaterialBlended
		}
		if traced {
			polished := t.polished && !material.Transmits(m)
			record.Flags |= abi.MaterialReflects | abi.If(polished, abi.MaterialPolished)
			t.uses, t.scatters = t.uses|abi.UseReflections, t.scatters || scatters(m) && !polished
		}
		if t.records = append(t.records, record); extensionsOf(m) != 0 || traced {
			t.padExtensions(int(row))
			t.extensions = append(t.extensions, extensionsRecord(m, key.scale))
		}
		for i := 0; key.maps>>i != 0; i++ {
			if slot := &world.TextureSlots[i]; key.maps>>i&1 != 0 {
				t.maps = append(t.maps, textureUse{slot.In(front), sourceOf(front, i)})
			}
		}
		physical := record.Flags&abi.MaterialPhysical != 0
		t.uses |= abi.If(key.flags != 0, abi.UseInputs) | abi.If(key.flags&abi.MaterialMapped != 0, abi.UseMaps) |
			abi.If(key.flags&abi.MaterialExtensionInputs != 0, abi.UseExtensionInputs) | abi.If(key.maps&normalMaps != 0, abi.UseNormalMaps) |
			abi.If(key.maps&emissionMap != 0, abi.UseEmissionMaps) | abi.If(physical, abi.UsePhysical) | abi.If(!physical, abi.UseClassic) |
			abi.If(m.Model == world.Classic && m.Specular != world.Color{} || key.flags&abi.MaterialReplacesSpecular != 0, abi.UseHighlight)
	}
	t.lastKey, t.lastRow = key, row
	return row, nil
}

// sourceOf says how the levels of a material's map are made.
func sourceOf(m *world.Material, slot int) mipmap.Source {
	source := mipmap.Source{Image: world.TextureSlots[slot].In(m).Image, SRGB: world.TextureSlots[slot].SRGB}
	switch bit := uint32(1) << slot; {
	case bit&normalMaps != 0:
		source.Content = mipmap.Normals
	case bit == opacityMap:
		source.Content = mipmap.Opacity
	case bit == colorMap && (m.Alpha == world.Blend || m.Alpha == world.Mask && m.AlphaCutoff > 0):
		source.Content = mipmap.Cutout
	}
	if cutoff := m.AlphaCutoff / m.Opacity; m.Alpha == world.Mask && 1<<slot&AlphaMaps != 0 && cutoff <= 1 {
		source.Cutoff = uint8(math.Ceil(255 * float64(cutoff)))
	}
	return source
}

func recordOf(key materialKey, firstMap int) abi.Material {
	m, front := key.material, key.front
	record := abi.Material{
		Flags: key.flags, Plane: key.plane, Maps: key.maps, FirstMap: uint32(firstMap),
		NormalScale: front.NormalScale, OcclusionStrength: front.OcclusionStrength, Opacity: front.Opacity, AlphaCutoff: front.AlphaCutoff,
	}
	record.Flags |= abi.If(front.Alpha == world.Mask, abi.MaterialMasked) | abi.If(m.Cull == world.CullBack, abi.MaterialCulled) | abi.If(key.shadowless, abi.MaterialShadowless)
	if front.Alpha == world.Blend { // it casts a shadow, and shows in a G-buffer, where it is at least half opaque
		record.AlphaCutoff = 0.5
	}
	record.AlphaCutoff /= max(front.Opacity, 1e-6)
	switch {
	case key.unlit || m.Model == world.Unlit:
		record.Emission = m.Diffuse
		if m.Model != world.Unlit && m.EmissionMap == nil { // as glTF 2.0 advises, in section 3.7.2.1
			record.Emission = m.Diffuse.Add(m.Emission)
		}
		record.Flags |= abi.MaterialUnlit
	case m.Model == world.Classic:
		record.Ambient, record.Diffuse, record.Specular, record.Emission, record.Shininess = m.Ambient, m.Diffuse, m.Specular, m.Emission, m.Shininess
		if key.dark {
			record.Emission = world.Color{}
		}
	default:
		record.Ambient, record.Diffuse, record.Emission, record.Metallic, record.Roughness = world.Grey(1), m.Diffuse, m.Emission, m.Metallic, m.Roughness
		if record.Flags |= abi.MaterialPhysical; key.maps&glossinessMap != 0 {
			record.Roughness, record.Glossiness = 1, 1-m.Roughness
		}
	}
	return record
}

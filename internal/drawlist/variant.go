package drawlist

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/world"
)

// Maps returns the maps that a material's model reads, by their binding.
func Maps(m *world.Material) (maps [abi.MapCount]*world.Texture) {
	maps[abi.MapColor], maps[abi.MapShade] = m.ColorMap, m.OpacityMap
	if m.Alpha == world.Opaque {
		maps[abi.MapShade] = nil
	}
	if m.Model == world.Unlit {
		return maps
	}
	maps[abi.MapNormal], maps[abi.MapEmission], maps[abi.MapFinish] = m.NormalMap, m.EmissionMap, m.SpecularMap
	if m.Model == world.MetallicRoughness {
		maps[abi.MapFinish], maps[abi.MapShade] = m.MetallicRoughnessMap, m.OcclusionMap
	}
	return maps
}

// variantOf returns the abi.Mesh bits of an instance.
func (l *List) variantOf(in *pose.Instance, m *world.Material) uint32 {
	mesh, shading := in.Shape.Mesh, m.Shading
	if l.options.Shading != nil {
		shading = *l.options.Shading
	}
	if in.Object.ShadowPlane {
		shading = world.PerPixel
	}
	variant := abi.If(len(mesh.Colors) > 0, abi.MeshColors) | abi.If(m.Model == world.MetallicRoughness, abi.MeshPhysical) |
		abi.If(shading == world.Gouraud, abi.MeshGouraud) | abi.If(shading == world.Flat, abi.MeshFlat) |
		abi.If(m.Alpha == world.Mask || m.Alpha == world.Blend && l.options.Solid, abi.MeshMask) |
		abi.If(m.Alpha == world.Blend && !l.options.Solid, abi.MeshBlend)
	for binding, texture := range Maps(m) {
		// A map with no coordinates to follow is left out.
		if texture != nil && len(mesh.UVs[texture.UV&1]) > 0 {
			variant |= abi.MeshMapped | abi.MeshMap<<binding | abi.If(texture.UV == 1, abi.MeshSecondUV<<binding)
		}
	}
	return variant | abi.If(len(mesh.Colors) > 0 && m.Model != world.Classic, abi.MeshMapped) |
		abi.If(len(mesh.Tangents) > 0 && variant&(abi.MeshMap<<abi.MapNormal) != 0, abi.MeshTangents)
}

func mappedOf(m *world.Material, variant uint32) *world.Material {
	if variant < abi.MeshMap {
		return nil
	}
	return m
}

// opacityOf is the last number of an abi.Instance.
func opacityOf(m *world.Material, variant uint32) float32 {
	if variant&abi.MeshMask == 0 {
		return m.Opacity
	}
	cutoff := m.AlphaCutoff
	if m.Alpha == world.Blend {
		cutoff = 0.5
	}
	return cutoff / max(m.Opacity, 1e-6)
}

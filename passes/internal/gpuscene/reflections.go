package gpuscene

import (
	"math"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/world"
)

// reflects reports whether rays go on from a material, in a frame that traces reflections.
func reflects(m *world.Material, polished bool) bool {
	if m.Model == world.MetallicRoughness {
		smooth := m.Metallic > 0 || m.Roughness < abi.RoughestTraced/100.0
		if polished {
			smooth = 100*m.Roughness < abi.RoughestPolished+m.Metallic*(abi.RoughestTraced-abi.RoughestPolished)
		}
		return smooth || m.MetallicRoughnessMap != nil || m.GlossinessMap != nil ||
			m.Clearcoat > 0 || material.Transmits(m)
	}
	return material.IsClassicMirror(m)
}

// scatters reports whether the rays of such a material are chosen at random.
func scatters(m *world.Material) bool {
	mirror := float32(math.Sqrt(abi.MirrorAlpha / 1000.0))
	return m.Model == world.MetallicRoughness && (m.Roughness > mirror || m.GlossinessMap != nil || m.Anisotropy > 0 ||
		m.Clearcoat > 0 && m.ClearcoatRoughness > mirror)
}

// MayBePane reports whether any of a material may be glass that is thin and smooth, which paths pass straight through.
func MayBePane(m *world.Material) bool {
	alpha := m.Roughness * m.Roughness * min(2*float32(material.IOR(m)-1), 1)
	smooth := alpha <= 1.01*abi.MirrorAlpha/1000 || m.MetallicRoughnessMap != nil || m.GlossinessMap != nil
	return material.Transmits(m) && smooth && (m.Thickness == 0 || m.ThicknessMap != nil)
}

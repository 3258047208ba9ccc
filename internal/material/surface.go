package material

import "github.com/vkrender/vkrender/world"

// Surface is a mesh with its material. Any number of goroutines may use it.
type Surface struct {
	// Front decides the maps and the opacity of both sides.
	Front *world.Material
	// LeftOut names the maps that are drawn, and that this package does not know.
	LeftOut []string

	mesh *world.Mesh
	// maps change the inputs, and albedoMaps are those of them that change the albedo or the emission.
	maps, albedoMaps                                    []*boundMap
	color, opacity, normal, clearcoatNormal, anisotropy *boundMap
	textured                                            bool
}

// boundMap is a texture in its slot.
type boundMap struct {
	*world.Texture
	effect
	decode *[256]float64
}

// NewSurface binds the maps that the material has a use for and the mesh has coordinates for.
// The mesh needs normals only if they will be asked for.
func NewSurface(mesh *world.Mesh, front *world.Material) *Surface {
	s := &Surface{Front: front, mesh: mesh}
	for i := range world.TextureSlots {
		slot := &world.TextureSlots[i]
		if texture := slot.In(front); texture != nil && len(mesh.UVs[texture.UV]) > 0 {
			s.bind(slot, texture)
		}
	}
	return s
}

func (s *Surface) bind(slot *world.TextureSlot, texture *world.Texture) {
	bound := &boundMap{texture, effects[slot.Name], fromUNorm}
	if s.textured = true; slot.SRGB {
		bound.decode = fromSRGB
	}
	if bound.apply != nil {
		s.maps = append(s.maps, bound)
	}
	if bound.onAlbedo {
		s.albedoMaps = append(s.albedoMaps, bound)
	}
	switch field, m := slot.Field(s.Front), s.Front; {
	case field == &m.ColorMap:
		s.color = bound
	case field == &m.OpacityMap:
		s.opacity = bound
	case field == &m.NormalMap:
		s.normal = bound
	case field == &m.ClearcoatNormalMap:
		s.clearcoatNormal = bound
	case field == &m.AnisotropyMap:
		s.anisotropy = bound
	case bound.apply == nil:
		s.LeftOut = append(s.LeftOut, slot.Name)
	}
}

// Textured reports whether any map is drawn.
func (s *Surface) Textured() bool { return s.textured }

// Bumpy reports whether a normal map is drawn.
func (s *Surface) Bumpy() bool { return s.normal != nil || s.clearcoatNormal != nil }

func (p Point) applyMaps(in *Inputs, m *world.Material, maps []*boundMap) {
	for _, bound := range maps {
		rgb, alpha := p.sample(bound)
		*in = bound.apply(*in, texel{rgb, alpha}, m, p.Front)
	}
}

package drawlist

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/world"
)

// Table holds a frame's materials.
type Table struct {
	Materials []abi.Material
	// Uses holds the abi.Use bits that the materials need.
	Uses uint32
	// Prelit is set when some object is lit at its vertices.
	Prelit bool
	// Mapped lists the materials whose maps are in use, some more than once.
	Mapped []*world.Material

	rows    map[rowKey]uint32
	lastKey rowKey
	lastRow uint32
}

type rowKey struct {
	material *world.Material
	flags    uint32
	plane    int32
}

var tintsOf = [...]uint32{
	world.ReplaceAmbientAndDiffuse: abi.TintAmbient | abi.TintDiffuse, world.ReplaceAmbient: abi.TintAmbient,
	world.ReplaceDiffuse: abi.TintDiffuse, world.ReplaceSpecular: abi.TintSpecular, world.ReplaceEmission: abi.TintEmission,
}

func materialFlags(front *world.Material, variant uint32) uint32 {
	return abi.If(variant&(abi.MeshColors|abi.MeshMapped) == abi.MeshColors, tintsOf[int(front.VertexColor)%len(tintsOf)]) |
		abi.If(variant&abi.MeshMapped != 0, abi.Mapped) | abi.If(variant&(abi.MeshMap<<abi.MapEmission) != 0, abi.Glowing) |
		abi.If(variant&(abi.MeshGouraud|abi.MeshFlat) != 0, abi.Prelit)
}

func (t *Table) reset() {
	if t.rows == nil {
		t.rows = map[rowKey]uint32{}
	}
	clear(t.rows)
	clear(t.Mapped)
	t.Mapped = t.Mapped[:0]
	t.Materials, t.Uses, t.Prelit, t.lastKey = t.Materials[:0], 0, false, rowKey{}
}

func (t *Table) row(key rowKey) (uint32, error) {
	if key == t.lastKey {
		return t.lastRow, nil
	}
	row, found := t.rows[key]
	if !found {
		m := key.material
		if err := m.Check(); err != nil {
			return 0, err
		}
		row = uint32(len(t.Materials))
		t.rows[key] = row
		t.Materials = append(t.Materials, recordOf(key))
		if key.flags&abi.Mapped != 0 {
			t.Mapped = append(t.Mapped, m)
		}
		physical := m.Model == world.MetallicRoughness
		t.Uses |= abi.If(key.flags != 0, abi.UseTint) | abi.If(key.flags&abi.Mapped != 0, abi.UseMaps) |
			abi.If(key.flags&abi.Glowing != 0, abi.UseGlow) | abi.If(physical, abi.UsePhysical) | abi.If(!physical, abi.UseClassic) |
			abi.If(m.Model == world.Classic && m.Specular != world.Color{} || key.flags&abi.TintSpecular != 0, abi.UseHighlight)
		t.Prelit = t.Prelit || key.flags&abi.Prelit != 0
	}
	t.lastKey, t.lastRow = key, row
	return row, nil
}

func recordOf(key rowKey) abi.Material {
	m, flags := key.material, key.flags
	record := abi.Material{Diffuse: m.Diffuse, Shininess: m.Shininess, Specular: m.Specular, Ambient: m.Ambient, Emission: m.Emission}
	switch m.Model {
	case world.MetallicRoughness:
		record.Shininess, record.Specular, record.Ambient = m.Roughness, world.Grey(m.Metallic), world.Grey(1)
		flags |= abi.Physical
	case world.Unlit:
		record = abi.Material{Emission: m.Diffuse}
		flags |= abi.Unlit
	case world.Classic:
	}
	record.Flags, record.Plane = float32(flags), float32(key.plane)
	return record
}

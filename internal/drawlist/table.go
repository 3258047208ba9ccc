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

	rows    map[rowKey]uint32
	lastKey rowKey
	lastRow uint32
}

type rowKey struct {
	material *world.Material
	flags    uint32
	plane    int32
}

const tintFlags = abi.TintAmbient | abi.TintDiffuse | abi.TintSpecular | abi.TintEmission

var tintsOf = [...]uint32{
	world.ReplaceAmbientAndDiffuse: abi.TintAmbient | abi.TintDiffuse, world.ReplaceAmbient: abi.TintAmbient,
	world.ReplaceDiffuse: abi.TintDiffuse, world.ReplaceSpecular: abi.TintSpecular, world.ReplaceEmission: abi.TintEmission,
}

func materialFlags(front *world.Material, variant uint32) uint32 {
	return abi.If(variant&abi.MeshColors != 0, tintsOf[int(front.VertexColor)%len(tintsOf)]) |
		abi.If(variant&(abi.MeshGouraud|abi.MeshFlat) != 0, abi.Prelit)
}

func (t *Table) reset() {
	if t.rows == nil {
		t.rows = map[rowKey]uint32{}
	}
	clear(t.rows)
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
		t.Materials = append(t.Materials, abi.Material{
			Diffuse: m.Diffuse, Shininess: m.Shininess, Specular: m.Specular, Flags: float32(key.flags),
			Ambient: m.Ambient, Plane: float32(key.plane), Emission: m.Emission, Opacity: 1,
		})
		t.Uses |= abi.If(key.flags&(tintFlags|abi.Prelit) != 0, abi.UseTint) |
			abi.If(m.Specular != world.Color{} || key.flags&abi.TintSpecular != 0, abi.UseHighlight)
		t.Prelit = t.Prelit || key.flags&abi.Prelit != 0
	}
	t.lastKey, t.lastRow = key, row
	return row, nil
}

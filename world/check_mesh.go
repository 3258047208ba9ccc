package world

import (
	"cmp"
	"math"
	"slices"

	"github.com/vkrender/vkrender/linear"
)

// Check returns an [*InvalidError] if the mesh cannot be drawn. Normals may be empty.
func (m *Mesh) Check() error {
	count := len(m.Positions)
	if err := cmp.Or(
		checkVectors("positions", m.Positions),
		onePerVertex("normals", len(m.Normals), count),
		checkVectors("normals", m.Normals),
		onePerVertex("colors", len(m.Colors), count),
		onePerVertex("uvs[0]", len(m.UVs[0]), count),
		onePerVertex("uvs[1]", len(m.UVs[1]), count),
		onePerVertex("tangents", len(m.Tangents), count),
		m.checkDeformation(),
	); err != nil {
		return err
	}
	for i := range m.Colors {
		if color := m.Colors[i][:]; finite("", color...) != nil {
			return finite(element("colors", i), color...)
		}
	}
	for i := range m.Tangents {
		if tangent := m.Tangents[i][:]; finite("", tangent...) != nil {
			return finite(element("tangents", i), tangent...)
		}
	}
	for set, uvs := range &m.UVs {
		for i := range uvs {
			if uvs[i][0]*0+uvs[i][1]*0 != 0 {
				return finite(element(element("uvs", set), i), uvs[i][:]...)
			}
		}
	}
	return m.checkIndices()
}

func (m *Mesh) checkIndices() error {
	key, each := "triangles", 3
	if len(m.Lines) > 0 {
		key, each = "lines", 2
	}
	if len(m.Points) > 0 {
		key, each = "points", 1
	}
	if min(len(m.Triangles), 1)+min(len(m.Lines), 1)+min(len(m.Points), 1) > 1 {
		return invalid(key, "a mesh holds only one of triangles, lines and points; give each a mesh of its own")
	}
	indices := m.Indices()
	if i := slices.IndexFunc(indices, func(index uint32) bool { return uint64(index) >= uint64(len(m.Positions)) }); i >= 0 {
		index := slices.Max(indices[i-i%each:][:each])
		return invalid(element(key, i/each), "index %d is past the %d positions; indices count from 0", index, len(m.Positions))
	}
	return nil
}

func onePerVertex(path string, length, vertices int) error {
	if length != 0 && length != vertices {
		return invalid(path, "there are %d for %d positions; give one for each position, or none", length, vertices)
	}
	return nil
}

func checkVectors(path string, vectors []linear.Vec3) error {
	for i := range vectors {
		if !vectors[i].Finite() {
			return finite(element(path, i), vectors[i][:]...)
		}
	}
	return nil
}

// flat reports whether the triangles lie in one plane, as far as numbers written with a few digits can.
func (m *Mesh) flat() bool {
	if len(m.Triangles) == 0 {
		return true
	}
	// Three points far apart give a steadier plane than any one small triangle.
	origin := m.Positions[m.Triangles[0][0]].Double()
	farthest := func(measure func(offset linear.DVec3) float64) (best linear.DVec3, most float64) {
		for _, triangle := range m.Triangles {
			for _, index := range triangle {
				offset := m.Positions[index].Double().Sub(origin)
				if distance := measure(offset); distance > most {
					best, most = offset, distance
				}
			}
		}
		return best, most
	}
	along, extent := farthest(linear.DVec3.Len)
	across, _ := farthest(func(offset linear.DVec3) float64 { return offset.Cross(along).Len() })
	normal := along.Cross(across).Unit()
	_, thickness := farthest(func(offset linear.DVec3) float64 { return math.Abs(offset.Dot(normal)) })
	const ofExtent, rounding = 1e-3, 1e-6
	return thickness <= ofExtent*extent+rounding*origin.Len()
}

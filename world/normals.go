package world

import (
	"math"
	"math/bits"
	"slices"

	"github.com/vkrender/vkrender/linear"
)

// DefaultCrease is the crease angle in degrees for meshes that come with no normals.
// It rounds a prism of eight sides and keeps the edges of one of six.
const DefaultCrease = 50.0

// MakeNormals replaces the normals. Faces that share an edge, by position, and meet at no more than creaseDegrees are
// shaded as one surface; each counts by its angle at the vertex (Thürmer and Wüthrich, 1998). Vertices on a crease are
// split, and their copies go at the end. Triangles and their corners keep their order. Lines and points are left as they are.
//
// The mesh must pass [Mesh.Check]. Its old slices are not written to, so a shallow copy leaves the original as it was.
func (m *Mesh) MakeNormals(creaseDegrees float64) {
	fans, least := newFans(m), float32(smoothCosine(creaseDegrees))
	m.setNormals(fans, func(a, b, _, _ uint32) bool { return fans.cosine(a, b) >= least }, fans.normal)
}

// MakeHardSurfaceNormals is [Mesh.MakeNormals] that keeps flat sides flat. An edge below the crease angle stays sharp
// too if it parts a flat side from a much narrower face, such as a chamfer. Where a side runs into a finely cut curve,
// the curve takes the side's normal.
func (m *Mesh) MakeHardSurfaceNormals(creaseDegrees float64) {
	fans, least := newFans(m), float32(smoothCosine(creaseDegrees))
	facets := newFacets(fans, least)
	m.setNormals(fans, func(a, b, point, far uint32) bool {
		cosine := fans.cosine(a, b)
		return cosine >= least && facets.smooth(a, b, point, far, cosine)
	}, func(group []uint32) linear.Vec3 { return fans.normal(facets.leading(group)) })
}

// setNormals gives one normal to each group of corners that smooth edges link.
func (m *Mesh) setNormals(fans *fans, smooth func(a, b, point, far uint32) bool, normalOf func(group []uint32) linear.Vec3) {
	if len(m.Lines)+len(m.Points) > 0 {
		return
	}
	normals := slices.Repeat([]linear.Vec3{{0, 1, 0}}, len(m.Positions)) // stays where no face with an area is
	triangles := slices.Clone(m.Triangles)
	var copies []uint32
	type use struct{ group, vertex uint32 }
	lastUse := make([]use, len(m.Positions))
	group := uint32(0)
	fans.eachGroup(smooth, func(corners []uint32) {
		group++
		normal := normalOf(corners)
		for _, corner := range corners {
			index := &triangles[corner/3][corner%3]
			last := &lastUse[*index]
			switch last.group {
			case group:
			case 0:
				*last, normals[*index] = use{group, *index}, normal
			default:
				*last = use{group, uint32(len(normals))}
				normals, copies = append(normals, normal), append(copies, *index)
			}
			*index = last.vertex
		}
	})
	m.copyVertices(copies)
	m.Normals, m.Triangles = normals, triangles
}

// copyVertices appends a copy of each listed vertex to every attribute.
func (m *Mesh) copyVertices(vertices []uint32) {
	m.Positions = withCopies(m.Positions, vertices)
	m.Colors = withCopies(m.Colors, vertices)
	m.UVs = [2][]linear.Vec2{withCopies(m.UVs[0], vertices), withCopies(m.UVs[1], vertices)}
	m.Tangents = withCopies(m.Tangents, vertices)
	m.Joints, m.Weights = withCopies(m.Joints, vertices), withCopies(m.Weights, vertices)
	m.Targets = slices.Clone(m.Targets)
	for i, target := range m.Targets {
		m.Targets[i] = MorphTarget{
			withCopies(target.Positions, vertices), withCopies(target.Normals, vertices), withCopies(target.Tangents, vertices),
		}
	}
}

func withCopies[T any](attribute []T, vertices []uint32) []T {
	if len(attribute) == 0 {
		return attribute
	}
	attribute = slices.Grow(slices.Clip(attribute), len(vertices))
	for _, vertex := range vertices {
		attribute = append(attribute, attribute[vertex])
	}
	return attribute
}

// weld maps each vertex to the first one at its position.
func weld(positions []linear.Vec3) []uint32 {
	width := bits.Len(uint(2 * len(positions)))
	table := make([]uint32, 1<<width) // vertex + 1, by open addressing: several times faster than a map of floats
	first := make([]uint32, len(positions))
	for vertex, position := range positions {
		var hash uint64
		for _, value := range position {
			if value == 0 {
				value = 0 // not −0
			}
			hash = (hash ^ hash>>32 ^ uint64(math.Float32bits(value))) * 0x9e3779b97f4a7c15
		}
		slot := int(hash >> (64 - width))
		for table[slot] != 0 && positions[table[slot]-1] != position {
			slot = (slot + 1) & (len(table) - 1)
		}
		if table[slot] == 0 {
			table[slot] = uint32(vertex + 1)
		}
		first[vertex] = table[slot] - 1
	}
	return first
}

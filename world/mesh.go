package world

import (
	"unsafe"

	"github.com/vkrender/vkrender/linear"
)

// Mesh is a list of triangles, of lines or of points over shared vertices. Counter-clockwise is a triangle's front.
//
// A renderer uploads a mesh once and knows it by its address, so a mesh must not change after it has been drawn.
// To change a shape, give the object a new Mesh.
type Mesh struct {
	Name      string
	Positions []linear.Vec3
	// Normals is empty or has one entry a position. An empty one is drawn as [Mesh.MakeNormals] would fill it for
	// [DefaultCrease], but lines and points are then unlit.
	Normals []linear.Vec3
	// Colors is empty or has one entry a position: linear red, green, blue and alpha.
	Colors []linear.Vec4
	// UVs holds two sets of texture coordinates. Each is empty or has one entry a position.
	UVs [2][]linear.Vec2
	// Tangents is empty or has one entry a position: the way that u grows, and the sign of the bitangent normal × tangent.
	// Without them, normal maps take their frame from the texture coordinates.
	Tangents []linear.Vec4
	// Joints and Weights are both empty or have one entry a position: indices in the object's [Skin], and the share of each.
	Joints  [][4]uint16
	Weights []linear.Vec4
	// Targets are added to the vertices by the object's morph weights, before the skin deforms them.
	Targets []MorphTarget
	// At most one of Triangles, Lines and Points has entries. [Output] gives the size of the last two.
	Triangles [][3]uint32
	Lines     [][2]uint32
	Points    []uint32
}

// Indices returns the corners of the triangles, the ends of the lines or the points, as one list that shares their memory.
func (m *Mesh) Indices() []uint32 {
	switch {
	case len(m.Triangles) > 0:
		return unsafe.Slice(&m.Triangles[0][0], 3*len(m.Triangles))
	case len(m.Lines) > 0:
		return unsafe.Slice(&m.Lines[0][0], 2*len(m.Lines))
	}
	return m.Points
}

// Bounds returns the box round the vertices that are in use.
func (m *Mesh) Bounds() linear.Box {
	indices := m.Indices()
	if len(indices) == 0 {
		return linear.EmptyBox()
	}
	low := m.Positions[indices[0]]
	high := low
	for _, index := range indices {
		for axis, value := range &m.Positions[index] {
			if value < low[axis] {
				low[axis] = value
			} else if value > high[axis] {
				high[axis] = value
			}
		}
	}
	return linear.Box{Min: low.Double(), Max: high.Double()}
}

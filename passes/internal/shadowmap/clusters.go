package shadowmap

import (
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// A node above the clusters has 1 << fanOutBits children.
const fanOutBits = 2

// hierarchy has boxes round a mesh's triangles, level by level from the clusters up to the whole. Files list neighbouring
// triangles together, so they are taken in the order given, and any node is one draw.
type hierarchy [][]linear.Box

// newHierarchy gives a mesh that is deformed no levels, since its boxes would not last. Lines and points have none either.
func newHierarchy(shape *pose.Shape) (h hierarchy) {
	if shape.Version != 0 || !shape.HasFaces() {
		return nil
	}
	var boxes []linear.Box
	for triangles := range slices.Chunk(shape.Mesh.Triangles, abi.ClusterTriangles) {
		boxes = append(boxes, (&world.Mesh{Positions: shape.Mesh.Positions, Triangles: triangles}).Bounds())
	}
	for h = append(h, boxes); len(boxes) > 1; h = append(h, boxes) {
		boxes = nil
		for children := range slices.Chunk(h[len(h)-1], 1<<fanOutBits) {
			box := children[0]
			for _, child := range children[1:] {
				box = box.Union(child)
			}
			boxes = append(boxes, box)
		}
	}
	return h
}

// walk goes through a shape's nodes in the order of their triangles. Visit gets a node's box in the model, its triangles,
// and whether it is a leaf, and says whether to go on to its children.
func (h hierarchy) walk(shape *pose.Shape, visit func(box *linear.Box, first, end int, leaf bool) bool) {
	count := len(shape.Mesh.Triangles)
	if len(h) == 0 {
		visit(&shape.Bounds, 0, count, true)
		return
	}
	for level, index := len(h)-1, 0; index < len(h[level]); {
		span := abi.ClusterTriangles << (level * fanOutBits)
		if visit(&h[level][index], index*span, min((index+1)*span, count), level == 0) && level > 0 {
			level, index = level-1, index<<fanOutBits
			continue
		}
		for index++; index%(1<<fanOutBits) == 0; {
			level, index = level+1, index>>fanOutBits
		}
	}
}

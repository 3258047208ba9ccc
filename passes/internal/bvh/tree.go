package bvh

import (
	"math"

	"github.com/vkrender/vkrender/linear"
)

// Box is in single precision, as the device's are.
type Box struct{ Low, High linear.Vec3 }

var noBox = Box{linear.Vec3{math.MaxFloat32, math.MaxFloat32, math.MaxFloat32}, linear.Vec3{-math.MaxFloat32, -math.MaxFloat32, -math.MaxFloat32}}

func (b *Box) grow(low, high *linear.Vec3) {
	b.Low[0], b.Low[1], b.Low[2] = min(b.Low[0], low[0]), min(b.Low[1], low[1]), min(b.Low[2], low[2])
	b.High[0], b.High[1], b.High[2] = max(b.High[0], high[0]), max(b.High[1], high[1]), max(b.High[2], high[2])
}

// area is half that of the surface.
func (b *Box) area() float64 {
	x, y, z := float64(b.High[0]-b.Low[0]), float64(b.High[1]-b.Low[1]), float64(b.High[2]-b.Low[2])
	return x*y + y*z + z*x
}

// center is twice the centre.
func (b *Box) center(axis int) float32 { return b.Low[axis] + b.High[axis] }

func (b *Box) longestSide() (axis int, length float32) {
	for other, side := range b.High.Sub(b.Low) {
		if side > length {
			axis, length = other, side
		}
	}
	return axis, length
}

func (b *Box) touches(c *Box) bool {
	return c.High[0] >= b.Low[0] && c.Low[0] <= b.High[0] && c.High[1] >= b.Low[1] && c.Low[1] <= b.High[1] && c.High[2] >= b.Low[2] && c.Low[2] <= b.High[2]
}

// node has children that lie together from first, in order along an axis. A leaf has none, and first is its item.
type node struct {
	Box
	first          int32
	children, axis uint8
}

// Tree is a hierarchy of boxes with one item in each leaf. The root is first, and children follow their parent.
type Tree struct {
	nodes []node
	// built is the cost that it had when it was built.
	built float64
}

// NewTree builds a tree whose items are the indices of some boxes.
func NewTree(boxes []Box) (t Tree) {
	new(builder).build(&t, len(boxes), func(item int) Box { return boxes[item] }, bottomLevels, nil)
	return t
}

// Touching appends the items whose boxes touch another.
func (t *Tree) Touching(items []int32, box Box) []int32 {
	if len(t.nodes) == 0 {
		return items
	}
	return t.touching(items, &box, &t.nodes[0])
}

func (t *Tree) touching(items []int32, box *Box, n *node) []int32 {
	if !n.touches(box) {
		return items
	}
	if n.children == 0 {
		return append(items, n.first)
	}
	for i := range int32(n.children) {
		items = t.touching(items, box, &t.nodes[n.first+i])
	}
	return items
}

func (t *Tree) childrenOf(n *node) []node { return t.nodes[n.first:][:n.children] }

// refit follows the items' new boxes, and reports whether the tree is still nearly as good as it was built.
func (t *Tree) refit(boxOf func(item int) Box) (good bool) {
	for i := len(t.nodes) - 1; i >= 0; i-- {
		n := &t.nodes[i]
		if n.children == 0 {
			n.Box = boxOf(int(n.first))
			continue
		}
		n.Box = noBox
		for children, k := t.childrenOf(n), 0; k < len(children); k++ {
			n.grow(&children[k].Low, &children[k].High)
		}
	}
	return t.cost() <= 1.5*t.built
}

// cost is the nodes that a random ray visits for each leaf.
func (t *Tree) cost() float64 {
	all, leaves := 0.0, math.SmallestNonzeroFloat64
	for i := range t.nodes {
		area := t.nodes[i].area()
		if all += area; t.nodes[i].children == 0 {
			leaves += area
		}
	}
	return all / leaves
}

package raycast

import (
	"context"

	"github.com/vkrender/vkrender/linear"
)

const (
	leafItems = 4
	// scans is how many rays try every item before a tree is worth starting.
	scans = 3
	// Long loops ask whether their context has ended once in so many turns.
	askEvery = 1 << 10
)

// tree is a hierarchy of boxes round some items. A node is split only when a ray enters it, so a few rays build little of it.
type tree struct {
	count int
	boxOf func(item int32) linear.Box
	rays  int
	root  node
}

type node struct {
	center, half linear.DVec3
	items        []int32
	// The node is to be split where its items' centres are at cut along axis.
	axis     int
	cut      float64
	children *[2]node
}

func newTree(count int, bounds linear.Box, boxOf func(item int32) linear.Box) *tree {
	return &tree{count: count, boxOf: boxOf, root: (&extent{bounds, bounds}).node(nil)}
}

// walk visits the items that the ray may meet. It returns false as soon as visit does, or ctx ends.
func (t *tree) walk(ctx context.Context, r *ray, rayFromTree *linear.DMat4, visit func(item int32) bool) bool {
	if !r.touches(&t.root.center, &t.root.half, rayFromTree) {
		return true
	}
	if t.rays++; t.rays <= scans {
		return scan(ctx, t.count, visit)
	}
	if t.root.items == nil {
		items, all := make([]int32, t.count), noExtent()
		if !scan(ctx, t.count, func(i int32) bool { items[i] = i; all.add(t.boxOf(i)); return true }) {
			return false
		}
		t.root = all.node(items)
	}
	return t.enter(ctx, &t.root, r, rayFromTree, visit)
}

// scan is walk with no tree.
func scan(ctx context.Context, count int, visit func(item int32) bool) bool {
	for i := range count {
		if !visit(int32(i)) || ended(ctx, i) {
			return false
		}
	}
	return true
}

func (t *tree) enter(ctx context.Context, n *node, r *ray, rayFromTree *linear.DMat4, visit func(item int32) bool) bool {
	if len(n.items) <= leafItems {
		for _, item := range n.items {
			if !visit(item) {
				return false
			}
		}
		return true
	}
	if len(n.items) > askEvery && ctx.Err() != nil || n.children == nil && !t.split(ctx, n) {
		return false
	}
	near, far := &n.children[0], &n.children[1]
	if rayFromTree[4*n.axis+2] < 0 {
		near, far = far, near
	}
	return (!r.touches(&near.center, &near.half, rayFromTree) || t.enter(ctx, near, r, rayFromTree, visit)) &&
		(!r.touches(&far.center, &far.half, rayFromTree) || t.enter(ctx, far, r, rayFromTree, visit))
}

// split leaves the node whole if ctx ends.
func (t *tree) split(ctx context.Context, n *node) bool {
	low, high, lows := noExtent(), noExtent(), 0
	for i, item := range n.items {
		if ended(ctx, i) {
			return false
		}
		if box := t.boxOf(item); (box.Min[n.axis]+box.Max[n.axis])/2 < n.cut {
			n.items[lows], n.items[i] = item, n.items[lows]
			lows++
			low.add(box)
		} else {
			high.add(box)
		}
	}
	if lows == 0 || lows == len(n.items) { // the centres are all in one place
		all := extent{low.box.Union(high.box), low.centers.Union(high.centers)}
		low, high, lows = all, all, len(n.items)/2
	}
	n.children = &[2]node{low.node(n.items[:lows]), high.node(n.items[lows:])}
	return true
}

// extent is a box round some boxes, and one round their centres.
type extent struct{ box, centers linear.Box }

func noExtent() extent { return extent{linear.EmptyBox(), linear.EmptyBox()} }

func (e *extent) add(box linear.Box) {
	e.box, e.centers = e.box.Union(box), e.centers.With(box.Center())
}

// node will be split in the middle of the longest side of the centres.
func (e *extent) node(items []int32) node {
	n, size := node{items: items}, e.centers.Size()
	for axis := range size {
		if size[axis] > size[n.axis] {
			n.axis = axis
		}
	}
	n.center, n.half = e.box.Center(), e.box.Size().Scale(0.5)
	slack := 2e-9*n.half.Len() + 1e-14*n.center.Len() // for rounding
	n.half = n.half.Add(linear.DVec3{slack, slack, slack})
	n.cut = e.centers.Center()[n.axis]
	return n
}

func ended(ctx context.Context, turn int) bool {
	return turn%askEvery == askEvery-1 && ctx.Err() != nil
}

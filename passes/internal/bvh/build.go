package bvh

import (
	"cmp"
	"math"
	"slices"
	"sync/atomic"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/workers"
)

const (
	// The levels of the two trees share the traversal's stack.
	topLevels, bottomLevels = 13, abi.TraversalStack - 1 - topLevels
	bins                    = 16
	// sharedItems are worth the whole worker pool.
	sharedItems = 1 << 13
)

type item struct {
	Box
	index int32
}

// span is a run of items, with a box round them and one round their centres.
type span struct {
	items        []item
	box, centers Box
}

func spanOf(items []item) span {
	s := span{items, noBox, noBox}
	for i := range items {
		s.add(&items[i])
	}
	return s
}

func (s *span) add(it *item) {
	center := linear.Vec3{it.center(0), it.center(1), it.center(2)}
	s.box.grow(&it.Low, &it.High)
	s.centers.grow(&center, &center)
}

// subtree is a node that is still to be built, in at most so many levels.
type subtree struct {
	span
	at, levels int
}

// builder makes wide trees from the top down. Once warm, it allocates nothing.
type builder struct {
	items []item
	nodes []node
	used  atomic.Int64
	// The pool works on the subtrees of round, and those that are large leave their children in next.
	round, next []subtree
}

func (b *builder) build(t *Tree, count int, boxOf func(item int) Box, levels int, pool *workers.Pool) {
	if t.nodes = t.nodes[:0]; count == 0 {
		return
	}
	b.items, b.nodes = resized(b.items, count), resized(t.nodes, 2*count)
	for i := range b.items {
		b.items[i] = item{boxOf(i), int32(i)}
	}
	b.used.Store(1)
	for b.round = append(b.round[:0], subtree{spanOf(b.items), 0, levels}); len(b.round) > 0; {
		b.next = resized(b.next, abi.NodeWidth*len(b.round))
		clear(b.next)
		pool.Run(b, len(b.round))
		b.round, b.next = slices.DeleteFunc(b.next, func(s subtree) bool { return s.items == nil }), b.round
	}
	t.nodes, b.nodes = b.nodes[:b.used.Load()], nil
	t.built = t.cost()
}

func resized[T any](slice []T, length int) []T { return slices.Grow(slice[:0], length)[:length] }

// Do builds a small subtree, or the root of a large one.
func (b *builder) Do(part int) {
	if s := &b.round[part]; len(s.items) < sharedItems {
		b.finish(s)
	} else {
		b.branch(s, (*[abi.NodeWidth]subtree)(b.next[abi.NodeWidth*part:]))
	}
}

func (b *builder) finish(s *subtree) {
	if len(s.items) == 1 {
		b.nodes[s.at] = node{Box: s.box, first: s.items[0].index}
		return
	}
	var children [abi.NodeWidth]subtree
	for i := range b.branch(s, &children) {
		b.finish(&children[i])
	}
}

// branch makes a node by splitting its largest part until it is full, and returns the number of its children.
func (b *builder) branch(s *subtree, children *[abi.NodeWidth]subtree) (count int) {
	// Halving the most numerous part leaves none with over a quarter, which bounds the depth whatever the items are.
	halve := len(s.items) > 1<<(2*(s.levels-1))
	children[0].span, count = s.span, 1
	for count < abi.NodeWidth {
		best, most := -1, -1.0
		for i := range count {
			size, worth := len(children[i].items), children[i].box.area()
			if halve {
				worth = float64(size)
			}
			// What one node can hold is not split in two nodes, but may be taken into this one.
			if size > 1 && (size > abi.NodeWidth || count+size-1 <= abi.NodeWidth) && !(worth <= most) {
				best, most = i, worth
			}
		}
		if best < 0 {
			break
		}
		switch part := &children[best].span; {
		case len(part.items) <= abi.NodeWidth:
			for i := range part.items[1:] {
				children[count].span, count = spanOf(part.items[1+i:][:1]), count+1
			}
			*part = spanOf(part.items[:1])
		case halve:
			*part, children[count].span = part.halves()
			count++
		default:
			*part, children[count].span = part.split()
			count++
		}
	}
	axis, _ := s.centers.longestSide()
	first := int(b.used.Add(int64(count))) - count
	for i := 1; i < count; i++ {
		for k := i; k > 0 && children[k].box.center(axis) < children[k-1].box.center(axis); k-- {
			children[k], children[k-1] = children[k-1], children[k]
		}
	}
	for i := range count {
		children[i].at, children[i].levels = first+i, s.levels-1
	}
	b.nodes[s.at] = node{s.box, int32(first), uint8(count), uint8(axis)}
	return count
}

func (s *span) halves() (left, right span) {
	axis, _ := s.centers.longestSide()
	slices.SortFunc(s.items, func(a, b item) int { return cmp.Compare(a.center(axis), b.center(axis)) })
	return spanOf(s.items[:len(s.items)/2]), spanOf(s.items[len(s.items)/2:])
}

// split parts a span by the binned surface area heuristic: Wald, "On fast Construction of SAH-based Bounding Volume
// Hierarchies", 2007.
func (s *span) split() (left, right span) {
	var scale linear.Vec3
	var counts [3][bins]int32
	var boxes [3][bins]Box
	used := min(bins, len(s.items))
	for axis := range 3 {
		if size := s.centers.High[axis] - s.centers.Low[axis]; size > 1e-30 {
			scale[axis] = 0.999 * float32(used) / size
		}
		for bin := range used {
			boxes[axis][bin] = noBox
		}
	}
	binOf := func(it *item, axis int) int {
		return int((it.center(axis)-s.centers.Low[axis])*scale[axis]) & (bins - 1)
	}
	for i := range s.items {
		for it, axis := &s.items[i], 0; axis < 3; axis++ {
			bin := binOf(it, axis)
			counts[axis][bin]++
			boxes[axis][bin].grow(&it.Low, &it.High)
		}
	}
	least, bestAxis, bestBin := math.Inf(1), -1, 0
	for axis := range 3 {
		var above [bins]float64
		box, count := noBox, int32(0)
		for bin := used - 1; bin > 0; bin-- {
			box.grow(&boxes[axis][bin].Low, &boxes[axis][bin].High)
			count += counts[axis][bin]
			above[bin-1] = box.area() * float64(count)
		}
		box, count = noBox, 0
		for bin := range used - 1 {
			box.grow(&boxes[axis][bin].Low, &boxes[axis][bin].High)
			count += counts[axis][bin]
			if sum := box.area()*float64(count) + above[bin]; sum < least && count > 0 && int(count) < len(s.items) {
				least, bestAxis, bestBin = sum, axis, bin
			}
		}
	}
	if bestAxis < 0 {
		return s.halves()
	}
	cut := 0
	for i := range s.items {
		if binOf(&s.items[i], bestAxis) <= bestBin {
			s.items[cut], s.items[i] = s.items[i], s.items[cut]
			cut++
		}
	}
	return spanOf(s.items[:cut]), spanOf(s.items[cut:])
}

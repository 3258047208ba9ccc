package bvh

import (
	"math"

	"github.com/vkrender/vkrender/linear"
)

// presplit lists the longest quads several times, each with the box of a piece, since one wall's box would otherwise
// swell those of all that stands near it: Ernst and Greiner, "Early Split Clipping for Bounding Volume Hierarchies", 2007.
// It adds at most an eighth to the quads, and returns the boxes of all.
func (b *bottom) presplit() []Box {
	count, all := len(b.quads), noBox
	boxes := make([]Box, count, count+count/8)
	for i := range boxes {
		boxes[i] = b.boxOf(i)
		all.grow(&boxes[i].Low, &boxes[i].High)
	}
	_, size := all.longestSide()
	var whole []int
	for longest := size / 32; longest > 0 && longest < size; longest *= 2 {
		b.quads, boxes, whole = b.quads[:count], boxes[:count], whole[:0]
		for i := 0; i < count && len(boxes) < cap(boxes); i++ {
			if _, side := boxes[i].longestSide(); side > longest {
				q := b.quads[i]
				boxes, whole = newClipper(q.corners(b.parts[q.part].shape), &boxes[i]).appendPieces(boxes, boxes[i], longest), append(whole, i)
				for len(b.quads) < len(boxes) {
					b.quads = append(b.quads, q)
				}
			}
		}
		if len(boxes) == cap(boxes) {
			continue
		}
		for _, i := range whole { // the last pieces take their places
			last := len(boxes) - 1
			b.quads[i], boxes[i] = b.quads[last], boxes[last]
			b.quads, boxes = b.quads[:last], boxes[:last]
		}
		return boxes
	}
	b.quads = b.quads[:count]
	return boxes[:count]
}

// clipper cuts a quad's box in pieces.
type clipper struct {
	corners [4]linear.Vec3
	// slack covers rounding here, and in a ray's test, which grows with the whole quad.
	slack linear.Vec3
}

func newClipper(corners [4]linear.Vec3, box *Box) *clipper {
	return &clipper{corners, linear.Vec3{1, 1, 1}.Scale((box.Low.Len() + box.High.Len()) / (1 << 20))}
}

// appendPieces stops when there is no more room.
func (c *clipper) appendPieces(pieces []Box, box Box, longest float32) []Box {
	axis, side := box.longestSide()
	switch {
	case len(pieces) == cap(pieces):
		return pieces
	case side <= longest:
		return append(pieces, Box{box.Low.Sub(c.slack), box.High.Add(c.slack)})
	}
	// Neighbours are cut at the same round numbers, where a node can then part them.
	grid := math.Ldexp(0.5, math.Ilogb(float64(side)))
	cut := float32(math.Round(float64(box.center(axis))/2/grid) * grid)
	if !(cut > box.Low[axis] && cut < box.High[axis]) {
		return c.appendPieces(pieces, box, side)
	}
	sides := [2]Box{noBox, noBox}
	for _, edge := range [...][2]int{{0, 1}, {1, 2}, {2, 0}, {1, 3}, {3, 2}} {
		from, to := c.corners[edge[0]], c.corners[edge[1]]
		if from[axis] > to[axis] {
			from, to = to, from
		}
		middle := from
		if to[axis] <= cut {
			middle = to
		} else if from[axis] < cut {
			middle = from.Add(to.Sub(from).Scale((cut - from[axis]) / (to[axis] - from[axis])))
			middle[axis] = cut
		}
		for i, end := range [2]linear.Vec3{from, to} {
			if i == 0 && end[axis] <= cut || i == 1 && end[axis] >= cut {
				sides[i].grow(&end, &end)
				sides[i].grow(&middle, &middle)
			}
		}
	}
	for _, half := range sides {
		// Rounding may turn a box inside out, by less than the slack.
		low, high := half.Low.Max(box.Low), half.High.Min(box.High)
		pieces = c.appendPieces(pieces, Box{low.Min(high), high.Max(low)}, longest)
	}
	return pieces
}

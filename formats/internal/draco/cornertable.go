package draco

import "iter"

// none is a corner or a vertex that is not there.
const none = -1

// cornerTable is a mesh's connectivity (Rossignac, "3D Compression Made Simple: Edgebreaker on a Corner-Table", 2001).
// Triangle t has the corners 3t, 3t+1 and 3t+2.
type cornerTable struct {
	vertex, opposite []int32 // by corner
	leftmost         []int32 // by vertex
	steps            *int64
}

func (d *decoder) newCornerTable(corners, vertices int) *cornerTable {
	return &cornerTable{d.nones(corners), d.nones(corners), allocate[int32](d, vertices)[:0], &d.steps}
}

func (d *decoder) nones(count int) []int32 {
	list := allocate[int32](d, count)
	for i := range list {
		list[i] = none
	}
	return list
}

func next(corner int32) int32 {
	switch {
	case corner == none:
		return none
	case corner%3 == 2:
		return corner - 2
	}
	return corner + 1
}

func previous(corner int32) int32 { return next(next(corner)) }

// left and right return the far corner of the triangle on that side.
func (t *cornerTable) left(corner int32) int32  { return t.opposite[previous(corner)] }
func (t *cornerTable) right(corner int32) int32 { return t.opposite[next(corner)] }

// swingLeft and swingRight return the next corner round the same vertex.
func (t *cornerTable) swingLeft(corner int32) int32  { return t.step(next(t.right(corner))) }
func (t *cornerTable) swingRight(corner int32) int32 { return t.step(previous(t.left(corner))) }

// step keeps a damaged mesh from having one large fan walked again and again.
func (t *cornerTable) step(corner int32) int32 {
	*t.steps--
	require(*t.steps > 0)
	return corner
}

// clockwise yields start and the corners to its right, up to a boundary or all the way round.
func (t *cornerTable) clockwise(start int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for c := start; c != none && yield(c); {
			if c = t.swingRight(c); c == start {
				return
			}
		}
	}
}

// fan yields start and the corners to its left, and then from a boundary those to its right.
func (t *cornerTable) fan(start int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for c := start; c != none; {
			if !yield(c) {
				return
			}
			if c = t.swingLeft(c); c == start {
				return
			}
		}
		for c := t.swingRight(start); c != none && yield(c); {
			c = t.swingRight(c)
		}
	}
}

func (t *cornerTable) onBoundary(vertex int32) bool { return t.swingLeft(t.leftmost[vertex]) == none }

func (t *cornerTable) join(a, b int32) {
	require(t.opposite[a] == none && t.opposite[b] == none)
	t.opposite[a], t.opposite[b] = b, a
}

// addVertex gives a corner a vertex of its own, within the room that the table was made with.
func (t *cornerTable) addVertex(corner int32) {
	vertex := len(t.leftmost)
	t.leftmost = t.leftmost[:vertex+1]
	t.vertex[corner], t.leftmost[vertex] = int32(vertex), corner
}

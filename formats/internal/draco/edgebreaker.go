package draco

import "slices"

// The symbols of Edgebreaker, which say how a triangle meets those before it.
const (
	symbolC = iota
	symbolS
	symbolL
	symbolR
	symbolE
)

// Valence coding has a context for each valence in this range.
const minValence, maxValence = 2, 7

// topologySplit joins the edge of a source symbol to a split symbol, where the surface has a handle or a hole.
type topologySplit struct {
	source, split int
	right         bool
}

// edgebreaker rebuilds the triangles from the last symbol to the first
// (Isenburg and Snoeyink, "Spirale Reversi: Reverse Decoding of the Edgebreaker Encoding", 2001).
type edgebreaker struct {
	*cornerTable
	active []int32 // a stack of corners, each opposite an edge that is still open
	merged []int32 // vertices that have become part of another
	splits []topologySplit

	plain     bitReader
	byValence *[maxValence - minValence + 1][]int32 // nil if the symbols are in plain
	valences  []int32
}

func (d *decoder) readEdgebreaker() {
	coding := d.byte()
	if coding != 0 && coding != 2 {
		panic(unsupported("the predictive Edgebreaker coding"))
	}
	vertices, faces, seamed, symbols := d.count(), d.count(), d.byte(), d.count()
	vertices += d.count() // each split has a vertex more until it is merged
	require(symbols <= faces && faces <= symbols+symbols/3 && vertices <= 4*faces)
	d.corners = d.newCornerTable(3*faces, vertices)
	e := &edgebreaker{
		cornerTable: d.corners, splits: d.readSplits(),
		active: allocate[int32](d, symbols)[:0], valences: allocate[int32](d, vertices),
	}
	if coding == 0 {
		e.plain.data = d.bytes(d.count())
	}
	startsInside, seams := d.ransBits(), make([]*ransBits, seamed)
	for i := range seams {
		seams[i] = d.ransBits()
	}
	if coding == 2 {
		e.byValence = new([maxValence - minValence + 1][]int32)
		for i := range e.byValence {
			e.byValence[i] = allocate[int32](d, d.count())
			d.readSymbols(e.byValence[i], 1)
		}
	}
	e.addTriangles(symbols)
	corner := int32(3 * symbols)
	for len(e.active) > 0 {
		if a := pop(&e.active); startsInside.bit() {
			e.closeComponent(a, corner)
			corner += 3
		}
	}
	require(int(corner) == 3*faces)
	if seamed == 0 {
		e.dropMerged()
		d.Indices, d.Points = e.vertex, len(e.leftmost)
		require(faces == 0 || int(slices.Max(d.Indices)) < d.Points)
		return
	}
	for _, bits := range seams {
		d.seamedTables = append(d.seamedTables, d.cutAlongSeams(bits))
	}
	d.assignPoints()
}

func (d *decoder) readSplits() []topologySplit {
	splits, source := allocate[topologySplit](d, d.count()), 0
	for i := range splits {
		source += d.count()
		splits[i] = topologySplit{source: source, split: source - d.count()}
	}
	sides := bitReader{data: d.stream}
	for i := range splits {
		splits[i].right = sides.bits(1) == 1
	}
	d.bytes(sides.bytesRead())
	return splits
}

func pop[T any](stack *[]T) T {
	top := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return top
}

// nextSymbol is that of the triangle which starts at corner.
func (e *edgebreaker) nextSymbol(corner int32) int32 {
	switch {
	case e.byValence == nil && e.plain.bits(1) == 0:
		return symbolC
	case e.byValence == nil:
		return symbolS + int32(e.plain.bits(2))
	case corner == 0:
		return symbolE
	}
	valence := e.valences[e.vertex[next(corner-3)]]
	return pop(&e.byValence[min(max(valence, minValence), maxValence)-minValence])
}

// addedValence is the edges that a symbol adds at each corner of its triangle.
var addedValence = [...][3]int32{symbolC: {0, 1, 1}, symbolS: {0, 1, 1}, symbolL: {1, 2, 1}, symbolR: {1, 1, 2}, symbolE: {2, 2, 2}}

func (e *edgebreaker) addTriangles(symbols int) {
	splitCorners := map[int]int32{}
	for id, c := symbols-1, int32(0); id >= 0; id, c = id-1, c+3 { // the encoder numbers symbols the other way
		symbol := e.nextSymbol(c)
		switch symbol {
		case symbolC:
			a := pop(&e.active)
			e.bridge(c, next(e.leftmost[e.vertex[next(a)]]), a)
		case symbolS:
			b := pop(&e.active)
			a, split := splitCorners[id]
			if !split {
				a = pop(&e.active)
			}
			e.bridge(c, a, b)
			e.merge(next(b), e.vertex[c])
		case symbolL:
			e.grow(c+1, pop(&e.active))
		case symbolR:
			e.grow(c+2, pop(&e.active))
		case symbolE:
			e.addVertex(c)
			e.addVertex(c + 1)
			e.addVertex(c + 2)
		}
		e.active = append(e.active, c)
		for k, edges := range addedValence[symbol] {
			e.valences[e.vertex[c+int32(k)]] += edges
		}
		for symbol >= symbolL && len(e.splits) > 0 && e.splits[len(e.splits)-1].source == id {
			split := pop(&e.splits)
			if splitCorners[split.split] = c + 2; split.right {
				splitCorners[split.split] = c + 1
			}
		}
	}
}

// bridge lays the triangle c between the edges opposite two corners.
func (e *edgebreaker) bridge(c, left, right int32) {
	e.join(left, c+2)
	e.join(right, c+1)
	e.vertex[c], e.vertex[c+1], e.vertex[c+2] = e.vertex[previous(left)], e.vertex[next(left)], e.vertex[previous(right)]
	e.leftmost[e.vertex[c+2]] = c + 2
}

// grow lays a triangle with a new vertex at tip on the edge opposite a.
func (e *edgebreaker) grow(tip, a int32) {
	e.join(tip, a)
	e.addVertex(tip)
	e.vertex[next(tip)], e.vertex[previous(tip)] = e.vertex[previous(a)], e.vertex[next(a)]
	e.leftmost[e.vertex[next(tip)]] = next(tip)
}

// merge gives corner, and those to its left, to another vertex.
func (e *edgebreaker) merge(corner, into int32) {
	from := e.vertex[corner]
	e.valences[into] += e.valences[from]
	e.leftmost[into], e.leftmost[from] = e.leftmost[from], none
	for c := corner; c != none; c = e.swingLeft(c) {
		e.vertex[c] = into
	}
	e.merged = append(e.merged, from)
}

// closeComponent fills the last hole, of three edges, with the triangle at which the encoder started.
func (e *edgebreaker) closeComponent(a, corner int32) {
	b := next(e.leftmost[e.vertex[next(a)]])
	c := next(e.leftmost[e.vertex[next(b)]])
	e.join(corner, a)
	e.join(corner+1, b)
	e.join(corner+2, c)
	e.vertex[corner], e.vertex[corner+1], e.vertex[corner+2] = e.vertex[next(b)], e.vertex[next(c)], e.vertex[next(a)]
}

// dropMerged moves the last vertices into the places of those that were merged.
func (e *edgebreaker) dropMerged() {
	for _, free := range e.merged {
		for e.leftmost[len(e.leftmost)-1] == none {
			pop(&e.leftmost)
		}
		if int(free) < len(e.leftmost) {
			corner := pop(&e.leftmost)
			e.leftmost[free] = corner
			for c := range e.fan(corner) {
				e.vertex[c] = free
			}
		}
	}
}

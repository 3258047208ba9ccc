package draco

import "slices"

// cutAlongSeams returns the connectivity of an attribute, in which its seams are boundaries.
func (d *decoder) cutAlongSeams(isSeam *ransBits) *cornerTable {
	whole := d.corners
	cut := d.newCornerTable(len(whole.vertex), len(whole.vertex))
	for c, opposite := range whole.opposite {
		if opposite != none && int(opposite)/3 >= c/3 && !isSeam.bit() {
			cut.opposite[c], cut.opposite[opposite] = opposite, int32(c)
		}
	}
	for _, start := range whole.leftmost {
		if start == none {
			continue
		}
		for c := range cut.fan(start) {
			if cut.right(c) == none {
				start = c
				break
			}
		}
		for c := range whole.clockwise(start) {
			if c == start || cut.right(c) == none {
				cut.addVertex(c)
			}
			cut.vertex[c] = int32(len(cut.leftmost) - 1)
		}
	}
	return cut
}

// assignPoints makes a point of each run of corners round a vertex that agree in all attributes.
func (d *decoder) assignPoints() {
	d.Indices = d.nones(len(d.corners.vertex))
	for vertex, start := range d.corners.leftmost {
		if start == none {
			continue
		}
		if !d.corners.onBoundary(int32(vertex)) {
			start = d.firstSeam(start)
		}
		last := int32(none)
		for c := range d.corners.clockwise(start) {
			if last == none || slices.ContainsFunc(d.seamedTables, func(t *cornerTable) bool { return t.vertex[c] != t.vertex[last] }) {
				d.Points++
			}
			d.Indices[c], last = int32(d.Points-1), c
		}
	}
	require(!slices.Contains(d.Indices, none) && d.Points <= len(d.Indices))
}

// firstSeam returns the corner after a seam of a closed fan, or start if it has none.
func (d *decoder) firstSeam(start int32) int32 {
	for _, t := range d.seamedTables {
		for c := range d.corners.clockwise(start) {
			if t.vertex[c] != t.vertex[start] {
				return c
			}
		}
	}
	return start
}

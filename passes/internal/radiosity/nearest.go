package radiosity

import (
	"cmp"
	"slices"
)

// kdTree finds the sites that are nearest to a node. The middle of each run of entries parts the rest along its axis.
type kdTree []kdEntry

type kdEntry struct {
	position, normal vec
	site, axis       int32
}

const kdLeaf = 8

func (t kdTree) build() {
	if len(t) <= kdLeaf {
		return
	}
	low, high, axis := t[0].position, t[0].position, 0
	for i := range t {
		low, high = low.Min(t[i].position), high.Max(t[i].position)
	}
	size := high.Sub(low)
	axis = slices.Index(size[:], slices.Max(size[:]))
	slices.SortFunc(t, func(a, b kdEntry) int { return cmp.Compare(a.position[axis], b.position[axis]) })
	t[len(t)/2].axis = int32(axis)
	t[:len(t)/2].build()
	t[len(t)/2+1:].build()
}

// search holds the nearest so far in order, with their squared distances for weights. All lie within reach2.
type search struct {
	position, normal vec
	// turn2 is the squared distance that a change of the normal by 1 counts as.
	turn2, reach2 float32
	found         []neighbour
}

func (t kdTree) search(s *search) {
	if len(t) <= kdLeaf {
		for i := range t {
			s.consider(&t[i])
		}
		return
	}
	middle, near, other := &t[len(t)/2], t[:len(t)/2], t[len(t)/2+1:]
	beyond := s.position[middle.axis] - middle.position[middle.axis]
	if beyond > 0 {
		near, other = other, near
	}
	if near.search(s); beyond*beyond < s.reach2 {
		s.consider(middle)
		other.search(s)
	}
}

// consider counts a site as farther if it faces another way, or lies off the node's plane.
func (s *search) consider(e *kdEntry) {
	x, y, z := e.position[0]-s.position[0], e.position[1]-s.position[1], e.position[2]-s.position[2]
	alike, height := e.normal[0]*s.normal[0]+e.normal[1]*s.normal[1]+e.normal[2]*s.normal[2], x*s.normal[0]+y*s.normal[1]+z*s.normal[2]
	distance2 := x*x + y*y + z*z + 15*height*height + 2*max(1-alike, 0)*s.turn2
	if distance2 >= s.reach2 {
		return
	}
	if len(s.found) < cap(s.found) {
		s.found = append(s.found, neighbour{})
	}
	at := len(s.found) - 1
	for ; at > 0 && s.found[at-1].weight > distance2; at-- {
		s.found[at] = s.found[at-1]
	}
	if s.found[at] = (neighbour{e.site, distance2}); len(s.found) == cap(s.found) {
		s.reach2 = s.found[len(s.found)-1].weight
	}
}

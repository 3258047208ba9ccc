package obj

// maxChain bounds the search at a position. The apex of a cone may have thousands of normals.
const maxChain = 8

// A welder numbers distinct corners in order of arrival. Corners are chained from their position, which
// is far quicker than hashing them.
type welder struct {
	corners  []corner
	next     []int32 // for each corner, 1 + the one before it at its position, or 0
	latest   []int32 // for each position, 1 + its latest corner, or 0
	overflow map[corner]int32
}

func newWelder(positions int) *welder {
	return &welder{
		corners: make([]corner, 0, positions),
		next:    make([]int32, 0, positions),
		latest:  make([]int32, positions),
	}
}

func (w *welder) number(c corner) int32 {
	length := 0
	for link := w.latest[c.position]; link != 0; link = w.next[link-1] {
		if w.corners[link-1] == c {
			return link - 1
		}
		length++
	}
	fresh := int32(len(w.corners))
	w.next = append(w.next, w.latest[c.position])
	if length < maxChain {
		w.latest[c.position] = fresh + 1
	} else if known, ok := w.overflow[c]; ok {
		w.next = w.next[:fresh]
		return known
	} else {
		if w.overflow == nil {
			w.overflow = map[corner]int32{}
		}
		w.overflow[c] = fresh
	}
	w.corners = append(w.corners, c)
	return fresh
}

// reset forgets every corner, in time that does not depend on the number of positions.
func (w *welder) reset() {
	for _, c := range w.corners {
		w.latest[c.position] = 0
	}
	w.corners, w.next, w.overflow = w.corners[:0], w.next[:0], nil
}

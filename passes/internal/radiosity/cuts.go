package radiosity

import (
	"cmp"
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/bvh"
)

const (
	// gapShare of its width is as far as a face may hover over a larger one, and still count as standing on it.
	gapShare = 0.06
	// mostCuts keeps only the longest of a scene that is all crossings.
	mostCuts = 100_000
)

// segment is where something stands on a side of a face, or runs through it.
type segment struct {
	side   int32
	length float32
	ends   [2]vec
}

// cutFaces cuts the faces along their intersections, so that no patch lies on both sides of a wall, and neither light nor
// shadow leaks under it: Baum, Mann, Smith and Winget, "Making Radiosity Usable", 1991.
func (s *Solver) cutFaces() error {
	boxes := make([]bvh.Box, len(s.faces))
	for i := range s.faces {
		boxes[i] = s.faces[i].box(s.faces[i].gap())
	}
	tree := bvh.NewTree(boxes)
	var found [parts][]segment
	var near [parts][]int32
	if err := s.inParallel(len(s.faces), func(part, i int) {
		near[part] = tree.Touching(near[part][:0], s.faces[i].box(0))
		for _, other := range near[part] {
			found[part] = s.faces[i].appendContacts(found[part], int32(i), &s.faces[other])
		}
	}); err != nil {
		return err
	}
	segments := slices.Concat(found[:]...)
	slices.SortStableFunc(segments, func(a, b segment) int { return cmp.Compare(b.length, a.length) })
	segments = segments[:min(len(segments), mostCuts)]
	slices.SortStableFunc(segments, func(a, b segment) int { return cmp.Compare(a.side, b.side) })
	for first, end := 0, 0; first < len(segments); first = end {
		for end < len(segments) && segments[end].side == segments[first].side {
			end++
		}
		s.mesh.cut(segments[first].side, segments[first:end], 0)
	}
	return s.pause()
}

func (f *face) gap() float32 {
	c := &f.corners
	return gapShare * 2 * f.area / max(c[0].Sub(c[1]).Len(), c[1].Sub(c[2]).Len(), c[2].Sub(c[0]).Len(), 1e-30)
}

func (f *face) box(margin float32) bvh.Box {
	c, grown := &f.corners, vec{1, 1, 1}.Scale(margin+f.offset)
	return bvh.Box{Low: c[0].Min(c[1]).Min(c[2]).Sub(grown), High: c[0].Max(c[1]).Max(c[2]).Add(grown)}
}

// appendContacts finds where another face crosses this one, and those of its edges that lie on it or just above.
func (f *face) appendContacts(found []segment, number int32, other *face) []segment {
	if other.sides == 0 || f.continuesIn(other) {
		return found
	}
	tolerance, gap := max(f.offset, other.offset), other.gap()
	if 4*other.area > f.area {
		gap /= 16
	}
	for side := 2 * number; side < 2*number+f.sides; side++ {
		var heights [3]float32
		for i, c := range other.corners {
			if height := c.Sub(f.corners[0]).Dot(facing(f.normal, side)); abs(height) > tolerance {
				heights[i] = height
			}
		}
		if max(heights[0], heights[1], heights[2]) <= 0 {
			continue
		}
		crossings := make([]vec, 0, 3)
		for i, a := range other.corners {
			b, here, next := other.corners[(i+1)%3], heights[i], heights[(i+1)%3]
			if here < 0 != (next < 0) {
				crossings = append(crossings, a.Mix(b, here/(here-next)))
			} else if here >= 0 && max(here, next) <= gap {
				found = f.appendSegment(found, side, a, b)
			}
		}
		if len(crossings) == 2 {
			found = f.appendSegment(found, side, crossings[0], crossings[1])
		}
	}
	return found
}

// continuesIn reports whether two faces are neighbours in one smooth surface.
func (f *face) continuesIn(other *face) bool {
	return abs(f.normal.Dot(other.normal)) > 0.7 && slices.ContainsFunc(f.corners[:], func(c vec) bool { return slices.Contains(other.corners[:], c) })
}

// appendSegment appends the part of a segment that lies over the face.
func (f *face) appendSegment(found []segment, side int32, a, b vec) []segment {
	first, second := f.corners[0].Sub(f.corners[2]).Double(), f.corners[1].Sub(f.corners[2]).Double()
	n := first.Cross(second)
	toU, toV := second.Cross(n).Scale(1/n.Dot(n)), n.Cross(first).Scale(1/n.Dot(n))
	s := segment{side: side}
	for i, end := range [...]vec{a, b} {
		way := end.Sub(f.corners[2]).Double()
		s.ends[i] = vec{float32(way.Dot(toU)), float32(way.Dot(toV)), 1}
	}
	toW := float32(1 / toU.Add(toV).Len())
	for _, edge := range [...]vec{{float32(1 / toU.Len()), 0, 0}, {0, float32(1 / toV.Len()), 0}, {-toW, -toW, toW}} {
		if s = f.clip(s, edge); s.length == 0 {
			return found
		}
	}
	return append(found, s)
}

// clip returns the part of a segment that is not behind a line. Its length is 0 if none is.
func (f *face) clip(s segment, line vec) segment {
	a, b := f.distance(line, s.ends[0]), f.distance(line, s.ends[1])
	switch {
	case a < 0 && b <= 0, b < 0 && a <= 0:
		return segment{}
	case a < 0:
		s.ends[0] = s.ends[0].Mix(s.ends[1], a/(a-b))
	case b < 0:
		s.ends[1] = s.ends[0].Mix(s.ends[1], a/(a-b))
	}
	if s.length = f.at(s.ends[0]).Sub(f.at(s.ends[1])).Len(); s.length < 8*f.offset {
		return segment{}
	}
	return s
}

// cut parts a patch along some segments that lie in it. It is first halved down to their size, or their lines would
// run on far beyond them and leave slivers.
func (m *patchMesh) cut(index int32, segments []segment, depth int) {
	const deepest = 64
	for len(segments) > 0 && depth < deepest {
		p := &m.patches[index]
		f, center := m.faceOf(p), p.center()
		var line vec
		best, bestScore, longest := 0, float32(-1e30), float32(0)
		for i, s := range segments { // a line near the middle keeps the tree shallow
			through := f.lineThrough(s.ends[0], s.ends[1])
			if score := s.length - abs(through.Dot(center)); score > bestScore {
				best, bestScore, line = i, score, through
			}
			longest = max(longest, s.length)
		}
		if _, _, length := m.extent(p); length < 8*longest || !m.halve(index) {
			segments = slices.DeleteFunc(slices.Delete(segments, best, best+1), func(s segment) bool {
				return f.distance(line, s.ends[0]) == 0 && f.distance(line, s.ends[1]) == 0
			})
			if !m.split(index, line, true) {
				continue
			}
		}
		parted := m.tree[index]
		for half, line := range [...]vec{parted.Line, parted.Line.Scale(-1)} {
			var inside []segment
			for _, s := range segments {
				if s = f.clip(s, line); s.length > 0 {
					inside = append(inside, s)
				}
			}
			m.cut(int32(parted.Link/abi.PatchCorners)+int32(half), inside, depth+1)
		}
		return
	}
}

package linear

import "math"

// Box is an axis-aligned bounding box.
type Box struct{ Min, Max DVec3 }

// EmptyBox returns the box that holds nothing.
func EmptyBox() Box {
	inf := math.Inf(1)
	return Box{DVec3{inf, inf, inf}, DVec3{-inf, -inf, -inf}}
}

// Empty reports whether b holds no point.
func (b Box) Empty() bool { return b.Min[0] > b.Max[0] }

// With returns b grown to hold p.
func (b Box) With(p DVec3) Box { return Box{b.Min.Min(p), b.Max.Max(p)} }

// Union returns the box round b and c.
func (b Box) Union(c Box) Box { return Box{b.Min.Min(c.Min), b.Max.Max(c.Max)} }

// Center returns the middle of b.
func (b Box) Center() DVec3 { return b.Min.Add(b.Max).Scale(0.5) }

// Size returns the lengths of b's edges.
func (b Box) Size() DVec3 { return b.Max.Sub(b.Min) }

// Corner returns one of the eight corners. Bit k of i picks the upper end of axis k.
func (b Box) Corner(i int) DVec3 {
	corner := b.Min
	for axis := range corner {
		if i>>axis&1 == 1 {
			corner[axis] = b.Max[axis]
		}
	}
	return corner
}

// Transformed returns the box round b's image under the affine matrix m.
func (b Box) Transformed(m DMat4) (image Box) {
	if b.Empty() {
		return b
	}
	// It is spelled out in scalars, since copies of vectors would take most of its time.
	x, y, z := (b.Min[0]+b.Max[0])/2, (b.Min[1]+b.Max[1])/2, (b.Min[2]+b.Max[2])/2
	halfX, halfY, halfZ := (b.Max[0]-b.Min[0])/2, (b.Max[1]-b.Min[1])/2, (b.Max[2]-b.Min[2])/2
	for row := range 3 {
		center := m[row]*x + m[4+row]*y + m[8+row]*z + m[12+row]
		reach := math.Abs(m[row])*halfX + math.Abs(m[4+row])*halfY + math.Abs(m[8+row])*halfZ
		image.Min[row], image.Max[row] = center-reach, center+reach
	}
	return image
}

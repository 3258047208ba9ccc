package draco

import "math"

// octahedron codes a direction as two coordinates from 0 to twice center
// (Meyer et al., "On Floating-Point Normal Vectors", 2010).
type octahedron struct{ center int32 }

func newOctahedron(bits int) octahedron {
	require(bits >= 2 && bits <= 30)
	return octahedron{1<<(bits-1) - 1}
}

// unitVector rounds each product, so that all processors give the bits that the reference decoder does.
func (o octahedron) unitVector(s, t int32) [3]float32 {
	step := 1 / float32(o.center)
	y, z := float32(float32(s)*step)-1, float32(float32(t)*step)-1
	x := 1 - abs(y) - abs(z)
	unfold := func(c float32) float32 {
		if c < 0 {
			return c - min(x, 0)
		}
		return c + min(x, 0)
	}
	y, z = unfold(y), unfold(z)
	scale := 1 / float32(math.Sqrt(float64(float32(x*x)+float32(y*y)+float32(z*z))))
	return [3]float32{x * scale, y * scale, z * scale}
}

// project scales a vector onto the octahedron.
func (o octahedron) project(v vector) vector {
	center, norm := int64(o.center), v.norm1()
	if norm == 0 {
		return vector{center, 0, 0}
	}
	x, y := v[0]*center/norm, v[1]*center/norm
	z := center - abs(x) - abs(y)
	if v[2] < 0 {
		z = -z
	}
	return vector{x, y, z}
}

// coordinates takes a projected vector. Of the places on the square's edge that mean one direction, it gives the canonical one.
func (o octahedron) coordinates(v vector) (s, t int32) {
	y, z, edge := int32(v[1]), int32(v[2]), 2*o.center
	if s, t = y+o.center, z+o.center; v[0] < 0 {
		if s, t = abs(z), abs(y); y >= 0 {
			s = edge - s
		}
		if z >= 0 {
			t = edge - t
		}
	}
	switch {
	case (s == 0 || s == edge) && (t == 0 || t == edge):
		return edge, edge
	case s == 0 && t > o.center, s == edge && t < o.center:
		return s, edge - t
	case t == edge && s < o.center, t == 0 && s > o.center:
		return edge - s, t
	}
	return s, t
}

// correct adds a correction, which was taken with the guess brought into the inner diamond's bottom left quarter.
func (o octahedron) correct(guess, value []int32) {
	s, t := guess[0]-o.center, guess[1]-o.center
	outside := abs(s)+abs(t) > o.center
	if outside {
		s, t = o.invertDiamond(s, t)
	}
	turns := 0
	for ; turns < 3 && (s != 0 || t != 0) && (s >= 0 || t > 0); turns++ {
		s, t = t, -s
	}
	s, t = o.wrap(s+value[0]), o.wrap(t+value[1])
	for range turns {
		s, t = -t, s
	}
	if outside {
		s, t = o.invertDiamond(s, t)
	}
	value[0], value[1] = s+o.center, t+o.center
}

func (o octahedron) wrap(x int32) int32 {
	switch {
	case x > o.center:
		return x - (2*o.center + 1)
	case x < -o.center:
		return x + (2*o.center + 1)
	}
	return x
}

// invertDiamond mirrors a point in the nearest side of the diamond, which swaps the two hemispheres.
func (o octahedron) invertDiamond(s, t int32) (int32, int32) {
	switch {
	case s >= 0 && t >= 0:
		return o.center - t, o.center - s
	case s <= 0 && t <= 0:
		return -o.center - t, -o.center - s
	case s > 0:
		return t + o.center, s - o.center
	}
	return t - o.center, s + o.center
}

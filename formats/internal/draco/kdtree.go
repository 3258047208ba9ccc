package draco

import (
	"math/bits"
	"slices"
)

// kdTree decodes a point cloud by halving its cell again and again, with all attributes as the axes of one space
// (Devillers and Gandoin, "Geometric Compression for Interactive Transmission", 2000).
type kdTree struct {
	depth       int // the bits of a coordinate
	choosesAxis bool
	// Each of these reads a number of some bits.
	imbalance, remainder, axis, larger func(count int) uint32
	// base is the cell's corner, and levels is how often each axis has been halved.
	base, levels []int
	emit         func(axis int, value uint32)
}

func (d *decoder) readKDTree(attributes []attribute) {
	var columns []*attribute // by axis
	var components []int
	for i := range attributes {
		a := &attributes[i]
		a.integers = allocate[int32](d, d.Points*a.width)
		for k := range a.width {
			columns, components = append(columns, a), append(components, k)
		}
		require(len(columns) <= 256)
	}
	level, depth := d.byte(), int(d.little(4))
	require(level <= 6 && depth <= 32 && int(d.little(4)) == d.Points)
	if d.Points > 0 {
		filled := make([]int, len(columns))
		t := &kdTree{
			depth: depth, choosesAxis: level == 6, imbalance: d.imbalances(level), remainder: d.words(), axis: d.words(), larger: d.words(),
			base: make([]int, len(columns)), levels: make([]int, len(columns)),
			emit: func(axis int, value uint32) {
				columns[axis].integers[filled[axis]*columns[axis].width+components[axis]] = int32(value)
				filled[axis]++
			},
		}
		t.split(d.Points, 0)
	}
	for i := range attributes {
		if a := &attributes[i]; a.Type == Float32 {
			d.dequantize(a)
		}
	}
	for i := range attributes {
		a := &attributes[i]
		for k := 0; k < a.width && (a.Type == Int8 || a.Type == Int16 || a.Type == Int32); k++ {
			least := unzigzag(uint32(d.varint()))
			for at := k; at < len(a.integers); at += a.width {
				a.integers[at] += least
			}
		}
		if a.Type != Float32 {
			d.narrow(a)
		}
	}
}

// numbers builds numbers from their highest bit.
func numbers(bit func(place int) bool) func(count int) uint32 {
	return func(count int) (value uint32) {
		for place := range count {
			if value <<= 1; bit(place) {
				value++
			}
		}
		return value
	}
}

// words reads plain bits, from the top of each 32-bit word.
func (s *stream) words() func(count int) uint32 {
	data, at := s.bytes(int(s.little(4))), -1
	return numbers(func(int) bool {
		at++
		return data[at>>3^3]<<(at&7)&0x80 != 0
	})
}

// imbalances are coded more tightly at each second level of compression.
func (s *stream) imbalances(level int) func(count int) uint32 {
	if level < 2 {
		return s.words()
	}
	byPlace := []*ransBits{s.ransBits()}
	for level >= 4 && len(byPlace) < 33 {
		byPlace = append(byPlace, s.ransBits())
	}
	return numbers(func(place int) bool { return byPlace[place%len(byPlace)].bit() })
}

func (t *kdTree) split(points, lastAxis int) {
	if points == 0 {
		return
	}
	axis := (lastAxis + 1) % len(t.levels)
	if t.choosesAxis && points < 64 {
		axis = slices.Index(t.levels, slices.Min(t.levels))
	} else if t.choosesAxis {
		axis = int(t.axis(4))
	}
	if full := t.levels[axis] == t.depth; full || points <= 2 {
		for i := range points * len(t.base) {
			k, low := (axis+i)%len(t.base), uint32(0)
			if !full {
				low = t.remainder(t.depth - t.levels[k])
			}
			t.emit(k, uint32(t.base[k])|low)
		}
		return
	}
	lower := points/2 - int(t.imbalance(bits.Len(uint(points))-1))
	require(lower >= 0)
	if 2*lower != points && t.larger(1) == 0 {
		lower = points - lower
	}
	t.levels[axis]++
	half := 1 << (t.depth - t.levels[axis])
	t.base[axis] += half
	t.split(points-lower, axis)
	t.base[axis] -= half
	t.split(lower, axis)
	t.levels[axis]--
}

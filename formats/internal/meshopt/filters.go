package meshopt

import (
	"encoding/binary"
	"math"
	"math/bits"
)

// filters work in place on one element.
var filters = map[string]struct {
	apply                func(element []byte)
	minStride, maxStride int
}{
	"OCTAHEDRAL":  {octahedral, 4, 8},
	"QUATERNION":  {quaternion, 8, 8},
	"EXPONENTIAL": {exponential, 4, 256},
	"COLOR":       {color, 4, 8},
}

// load returns the four signed components of an element, and the largest that one could hold with no sign.
func load(element []byte) (c [4]int, full int) {
	for k := range c {
		if c[k] = int(int8(element[k])); len(element) == 8 {
			c[k] = int(int16(binary.LittleEndian.Uint16(element[2*k:])))
		}
	}
	return c, 1<<(2*len(element)) - 1
}

// store writes components in turn, from the one at first.
func store(element []byte, first int, scale float64, values ...float64) {
	size := len(element) / 4
	for k, value := range values {
		put(element[(first+k)%4*size:][:size], uint32(int32(math.Round(value*scale))))
	}
}

func octahedral(element []byte) {
	c, full := load(element)
	x, y := float64(c[0]), float64(c[1])
	z := float64(c[2]) - math.Abs(x) - math.Abs(y)
	x, y = x-math.Copysign(min(z, 0), x), y-math.Copysign(min(z, 0), y)
	store(element, 0, float64(full/2)/max(math.Sqrt(x*x+y*y+z*z), 1e-9), x, y, z)
}

func quaternion(element []byte) {
	c, full := load(element)
	scale := 1 / (math.Sqrt2 * float64(c[3]|3))
	x, y, z := float64(c[0])*scale, float64(c[1])*scale, float64(c[2])*scale
	store(element, c[3]&3, float64(full/2), math.Sqrt(max(1-x*x-y*y-z*z, 0)), x, y, z)
}

func exponential(element []byte) {
	for at := 0; at < len(element); at += 4 {
		word := int32(binary.LittleEndian.Uint32(element[at:]))
		binary.LittleEndian.PutUint32(element[at:], math.Float32bits(float32(math.Ldexp(float64(word<<8>>8), int(word>>24)))))
	}
}

// color converts from YCoCg. The highest bit of alpha marks the precision.
func color(element []byte) {
	c, full := load(element)
	y, co, cg := c[0]&full, c[1], c[2]
	one := 1<<bits.Len(uint(c[3]&full|1)) - 1
	alpha := c[3] & (one >> 1)
	store(element, 0, float64(full)/float64(one), float64(y+co-cg), float64(y+cg), float64(y-co-cg), float64(alpha<<1|alpha&1))
}

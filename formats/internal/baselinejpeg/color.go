package baselinejpeg

import "encoding/binary"

const opaque = 0xff << 24

// shifted[c][256 + n] is n, cut to a byte, in the place of channel c of an opaque pixel.
var shifted = func() (table [3][1024]uint32) {
	for c := range table {
		for i := range table[c] {
			table[c][i] = uint32(min(max(i-256, 0), 255))<<(8*c) | opaque
		}
	}
	return table
}()

// chroma returns where in shifted a luma of 0 lies, by the equations of JFIF.
func chroma(cb, cr byte) (r, g, b uint) {
	const middle = 256<<16 + 1<<15
	u, v := int(cb)-128, int(cr)-128
	return uint(middle+91881*v) >> 16 & 511, uint(middle-22554*u-46802*v) >> 16 & 511, uint(middle+116130*u) >> 16 & 511
}

func pixel(luma byte, r, g, b uint) uint32 {
	return shifted[0][r+uint(luma)] | shifted[1][g+uint(luma)] | shifted[2][b+uint(luma)]
}

// convertRow writes row y of the units that were decoded last. Each sample of chroma is repeated over its pixels.
func (d *decoder) convertRow(out []byte, y int) {
	luma := &d.components[0]
	lumas := luma.samples[y*luma.stride:][:len(out)/4]
	if len(d.components) == 1 {
		for x, value := range lumas {
			binary.LittleEndian.PutUint32(out[4*x:], uint32(value)*0x010101|opaque)
		}
		return
	}
	start := y / luma.down * d.components[1].stride
	blues, reds := d.components[1].samples[start:], d.components[2].samples[start:]
	if luma.across == 2 {
		pairs := len(lumas) / 2
		convertPairs(out, lumas, blues[:pairs], reds)
		out, lumas, blues, reds = out[8*pairs:], lumas[2*pairs:], blues[pairs:], reds[pairs:]
	}
	blues, reds = blues[:len(lumas)], reds[:len(lumas)]
	for x, value := range lumas {
		r, g, b := chroma(blues[x], reds[x])
		binary.LittleEndian.PutUint32(out[4*x:4*x+4], pixel(value, r, g, b))
	}
}

func convertPairs(out, lumas, blues, reds []byte) {
	for x, cr := range reds[:len(blues)] {
		r, g, b := chroma(blues[x], cr)
		pair := lumas[2*x : 2*x+2]
		binary.LittleEndian.PutUint64(out[8*x:8*x+8], uint64(pixel(pair[0], r, g, b))|uint64(pixel(pair[1], r, g, b))<<32)
	}
}

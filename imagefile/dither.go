package imagefile

import "math"

// ditherer shows a colour as a mix of two from a palette, in a pattern that is fixed to the picture.
// Error diffusion would crawl from one frame to the next.
type ditherer struct {
	// palette is sorted by green, and firstWithGreen says where each level begins in it.
	palette        []channels
	firstWithGreen [256]int
	recent         [1 << 16]mix
}

// mix stands for color: far takes share of every 256 pixels, and near the rest.
type mix struct {
	color            rgb
	known            bool
	near, far, share uint8
}

func (d *ditherer) reset(palette []channels) {
	d.palette = palette
	clear(d.recent[:])
	first := 0
	for green := range d.firstWithGreen {
		for first < len(palette) && palette[first][1] < int32(green) {
			first++
		}
		d.firstWithGreen[green] = first
	}
}

func (d *ditherer) index(color rgb, x, y int) uint8 {
	m := &d.recent[scramble(uint32(color))>>16]
	if !m.known || m.color != color {
		*m = d.mixFor(color)
	}
	// The R2 sequence, in fixed point, gives thresholds that are even over any small patch
	// (Roberts, "The Unreasonable Effectiveness of Quasirandom Sequences", 2018).
	if threshold := uint8((uint32(x)*0xc13fa9a9 + uint32(y)*0x91e10da5) >> 24); threshold < m.share {
		return m.far
	}
	return m.near
}

// mixFor pairs the nearest entry with one on the colour's other side.
func (d *ditherer) mixFor(color rgb) mix {
	wanted := color.channels()
	near := d.nearest(wanted, -1)
	m, miss := mix{color: color, known: true, near: uint8(near)}, wanted.minus(d.palette[near])
	if miss == (channels{}) || len(d.palette) == 1 {
		return m
	}
	var beyond channels
	for i := range beyond {
		beyond[i] = min(max(wanted[i]+2*miss[i], 0), 255)
	}
	far := d.nearest(beyond, near)
	if step := d.palette[far].minus(d.palette[near]); step != (channels{}) {
		m.far, m.share = uint8(far), uint8(min(max(256*miss.dot(step)/step.dot(step), 0), 255))
	}
	return m
}

// nearest searches both ways from the colour's green, until green alone is further off than the best so far.
func (d *ditherer) nearest(color channels, except int) (best int) {
	least := int32(math.MaxInt32)
	for _, step := range [2]int{1, -1} {
		for i := d.firstWithGreen[color[1]] + min(step, 0); i >= 0 && i < len(d.palette); i += step {
			entry := &d.palette[i]
			red, green, blue := entry[0]-color[0], entry[1]-color[1], entry[2]-color[2]
			if green*green >= least {
				break
			}
			if distance := red*red + green*green + blue*blue; distance < least && i != except {
				best, least = i, distance
			}
		}
	}
	return best
}

func (c channels) minus(o channels) channels { return channels{c[0] - o[0], c[1] - o[1], c[2] - o[2]} }
func (c channels) dot(o channels) int32      { return c[0]*o[0] + c[1]*o[1] + c[2]*o[2] }

// Package hdr reads Radiance pictures, as Ward's "Real Pixels" (Graphics Gems II) and "Radiance File Formats" describe them.
package hdr

import (
	"math"

	"github.com/vkrender/vkrender/formats/internal/panorama"
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/world"
)

// Magic starts a file. The name of a program follows, mostly RADIANCE or RGBE.
const Magic = "#?"

// scales is by exponent. Radiance adds a half to each mantissa, but Blender and three.js do not, and pictures are
// judged beside theirs.
var scales = func() (scales [256]float32) {
	for exponent := 1; exponent < len(scales); exponent++ {
		scales[exponent] = float32(math.Ldexp(1, exponent-128-8))
	}
	return scales
}()

// Check refuses a file by its header, before the rest is read.
func Check(name string, head []byte) error {
	_, err := readHeader(name, head)
	return err
}

// Decode returns the picture in data.
func Decode(src *source.Source, name string, data []byte) (*world.Panorama, error) {
	h, err := readHeader(name, data)
	if err != nil {
		return nil, err
	}
	starts, err := findScanlines(src, name, h, data)
	if err != nil {
		return nil, err
	}
	image, length := panorama.New(h.width, h.height), h.pixels.count
	firstRow, rowStep := h.rows.walk(h.width)
	firstPixel, pixelStep := h.pixels.walk(h.width)
	return image, panorama.InParallel(src, len(starts), func() func(int) error {
		planes := make([]byte, 4*length)
		red, green, blue, exponents := planes[:length], planes[length:][:length], planes[2*length:][:length], planes[3*length:][:length]
		return func(row int) error {
			_, err := unpack(planes, data[starts[row]:], length)
			at := firstRow + row*rowStep + firstPixel
			for i, exponent := range exponents {
				pixel, scale := &image.Pix[at+i*pixelStep], scales[exponent]
				pixel[0], pixel[1], pixel[2] = scale*float32(red[i]), scale*float32(green[i]), scale*float32(blue[i])
				if h.xyz {
					*pixel = fromXYZ(*pixel)
				}
			}
			return err
		}
	})
}

// findScanlines checks the whole file before memory is taken for its pixels, and lets all cores decode it.
func findScanlines(src *source.Source, name string, h *header, data []byte) ([]int, error) {
	starts, at := make([]int, h.rows.count), h.size
	for row := range starts {
		if err := src.Stopped(); err != nil {
			return nil, err
		}
		size, err := unpack(nil, data[at:], h.pixels.count)
		if err != nil {
			return nil, source.Malformed(name, 0, "scanline %d of %d, at byte %d: %w; copy or export the file again", row+1, len(starts), at, err)
		}
		starts[row], at = at, at+size
	}
	return starts, nil
}

// fromXYZ gives Radiance's own RGB, whose white has equal energy.
// Radiance keeps the 179 lumens a watt between the two in EXPOSURE, so the pixels need no factor.
func fromXYZ(xyz world.Color) world.Color {
	x, y, z := xyz[0], xyz[1], xyz[2]
	return world.Color{
		max(2.5653*x-1.1668*y-0.3984*z, 0),
		max(-1.0221*x+1.9783*y+0.0438*z, 0),
		max(0.0747*x-0.2519*y+1.1772*z, 0),
	}
}

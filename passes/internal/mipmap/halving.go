package mipmap

import (
	"encoding/binary"
	"image"
	"math"
	"sync"

	"github.com/vkrender/vkrender/internal/srgb"
)

const bandRows, fineSteps = 64, 1<<13 - 1

// transfer maps bytes to linear values of 13 bits, which tell all of sRGB's apart, and back.
type transfer struct {
	decode [256]uint32
	encode [fineSteps + 1]uint8
}

func tabulate(decode func(float64) float64) *transfer {
	t, next := new(transfer), 0
	for value := range t.decode {
		t.decode[value] = uint32(math.Round(fineSteps * decode(float64(value)/255)))
		for ; next <= fineSteps && float64(next) < fineSteps*decode((float64(value)+0.5)/255); next++ {
			t.encode[next] = uint8(value)
		}
	}
	return t
}

var (
	linearTable = sync.OnceValue(func() *transfer { return tabulate(func(v float64) float64 { return v }) })
	srgbTable   = sync.OnceValue(func() *transfer { return tabulate(srgb.Decode) })
)

// halving makes a level from the one before it.
type halving struct {
	from, to *image.NRGBA
	// first is set if from is the source's own image.
	first  bool
	colors *transfer
	source *Source
}

// Do averages the two by two pixels under each new one; up to three by three where a side is odd.
func (h *halving) Do(band int) {
	from, to := h.from.Rect.Size(), h.to.Rect.Size()
	for y := band * bandRows; y < min((band+1)*bandRows, to.Y); y++ {
		if from == to.Mul(2) && h.source.Content <= Normals {
			h.evenRow(y)
			continue
		}
		top, bottom, left := y*from.Y/to.Y, (y+1)*from.Y/to.Y, 0
		for x := range to.X {
			right := left + 2
			if from.X != 2*to.X {
				right = (x + 1) * from.X / to.X
			}
			block, out := h.from.Pix[top*h.from.Stride+4*left:], (*[4]byte)(h.to.Pix[y*h.to.Stride+4*x:])
			switch h.source.Content {
			case Channels:
				h.meanOfChannels(out, block, right-left, bottom-top)
			case Normals:
				h.meanOfNormals(out, block, right-left, bottom-top)
			case Cutout, Opacity:
				h.meanOfCutout(out, block, right-left, bottom-top)
			}
			left = right
		}
	}
}

// evenRow is a quicker way for most rows of most textures.
func (h *halving) evenRow(y int) {
	const lanes = 0x00ff00ff00ff00ff
	out, decode, encode := h.to.Pix[y*h.to.Stride:][:4*h.to.Rect.Dx()], &h.colors.decode, &h.colors.encode
	upper, lower := h.from.Pix[2*y*h.from.Stride:][:2*len(out)], h.from.Pix[(2*y+1)*h.from.Stride:][:2*len(out)]
	srgb, normals := h.source.SRGB, h.source.Content == Normals
	for ; len(out) >= 4 && len(upper) >= 8 && len(lower) >= 8; out, upper, lower = out[4:], upper[8:], lower[8:] {
		a, b := binary.LittleEndian.Uint64(upper), binary.LittleEndian.Uint64(lower)
		evens, odds := a&lanes+b&lanes, a>>8&lanes+b>>8&lanes
		redBlue, greenAlpha := uint32(evens+evens>>32), uint32(odds+odds>>32)
		binary.LittleEndian.PutUint32(out, (redBlue+0x20002)>>2&0xff00ff|(greenAlpha+0x20002)<<6&0xff00ff00)
		light := func(c int) uint8 {
			return encode[(decode[upper[c]]+decode[upper[4+c]]+decode[lower[c]]+decode[lower[4+c]]+2)>>2&fineSteps]
		}
		squared := func(c int) uint32 {
			return squares[upper[c]] + squares[upper[4+c]] + squares[lower[c]] + squares[lower[4+c]]
		}
		if srgb {
			out[0], out[1], out[2] = light(0), light(1), light(2)
		} else if normals {
			out[3] = h.deviation(4, redBlue&0xffff, greenAlpha&0xffff, squared(0)+squared(1), squared(3))
		}
	}
}

var squares = func() (table [256]uint32) {
	for i := range table {
		table[i] = uint32(i * i)
	}
	return table
}()

// deviation adds the variance of x and y among some normals to that within each: Olano and Baker, "LEAN Mapping", 2010.
// It takes the sums of x, of y, of the squares of both, and of the squares of their own deviations.
func (h *halving) deviation(count, x, y, squared, within uint32) uint8 {
	if h.first {
		within = 0
	}
	// A step of red or green is two of alpha, since they run from -1 to 1.
	root := uint32(float32(math.Sqrt(float64(float32(4*(count*squared-x*x-y*y) + count*within)))))
	return uint8(min(mean(root, shares[count]), 255))
}

// shares holds 2¹⁶ divided by a number of pixels.
var shares = [...]uint32{1: 1 << 16, 2: 1 << 15, 3: 1 << 16 / 3, 4: 1 << 14, 6: 1 << 16 / 6, 9: 1 << 16 / 9}

func mean(sum, share uint32) uint32 { return (sum*share + 1<<15) >> 16 }

func (h *halving) meanOfChannels(out *[4]byte, block []byte, width, height int) {
	var r, g, b, a uint32
	decode, encode, share := &h.colors.decode, &h.colors.encode, shares[width*height]
	for row := range height {
		for p := block[row*h.from.Stride:][:4*width]; len(p) >= 4; p = p[4:] {
			r, g, b, a = r+decode[p[0]], g+decode[p[1]], b+decode[p[2]], a+uint32(p[3])
		}
	}
	*out = [4]byte{encode[mean(r, share)], encode[mean(g, share)], encode[mean(b, share)], byte(mean(a, share))}
}

func (h *halving) meanOfNormals(out *[4]byte, block []byte, width, height int) {
	var r, g, b, squared, within uint32
	for row := range height {
		for p := block[row*h.from.Stride:][:4*width]; len(p) >= 4; p = p[4:] {
			r, g, b, squared, within = r+uint32(p[0]), g+uint32(p[1]), b+uint32(p[2]), squared+squares[p[0]]+squares[p[1]], within+squares[p[3]]
		}
	}
	share := shares[width*height]
	*out = [4]byte{byte(mean(r, share)), byte(mean(g, share)), byte(mean(b, share)), h.deviation(uint32(width*height), r, g, squared, within)}
}

// meanOfCutout weighs each colour by how much of it shows.
func (h *halving) meanOfCutout(out *[4]byte, block []byte, width, height int) {
	var r, g, b, a uint32
	decode, encode := &h.colors.decode, &h.colors.encode
	for row := range height {
		for p := block[row*h.from.Stride:][:4*width]; len(p) >= 4; p = p[4:] {
			alpha := uint32(p[3])
			if h.first {
				alpha = uint32(h.source.coverage(p[3]))
			}
			r, g, b, a = r+alpha*decode[p[0]], g+alpha*decode[p[1]], b+alpha*decode[p[2]], a+alpha
		}
	}
	if a == 0 {
		*out = [4]byte{block[0], block[1], block[2], 0}
		return
	}
	*out = [4]byte{encode[(r+a/2)/a], encode[(g+a/2)/a], encode[(b+a/2)/a], byte(mean(a, shares[width*height]))}
}

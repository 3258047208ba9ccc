package mipmap

import (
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

// meanOfNormals adds the variance of x and y among the pixels to that within each: Olano and Baker, "LEAN Mapping", 2010.
func (h *halving) meanOfNormals(out *[4]byte, block []byte, width, height int) {
	var r, g, b, squares, within uint32
	count, share := uint32(width*height), shares[width*height]
	for row := range height {
		for p := block[row*h.from.Stride:][:4*width]; len(p) >= 4; p = p[4:] {
			x, y, deviation := uint32(p[0]), uint32(p[1]), uint32(p[3])
			r, g, b, squares, within = r+x, g+y, b+uint32(p[2]), squares+x*x+y*y, within+deviation*deviation
		}
	}
	if h.first {
		within = 0
	}
	// A step of red or green is two of alpha, since they run from -1 to 1.
	deviation := float32(math.Sqrt(float64(float32(4*(count*squares-r*r-g*g)+count*within)))) * float32(share) / (1 << 16)
	*out = [4]byte{byte(mean(r, share)), byte(mean(g, share)), byte(mean(b, share)), byte(min(deviation+0.5, 255))}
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

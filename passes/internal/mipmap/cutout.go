package mipmap

import (
	"image"
	"math"
)

// coverage is how much of a pixel of the source shows.
func (s *Source) coverage(alpha uint8) uint8 {
	switch {
	case s.Cutoff == 0:
		return alpha
	case alpha < s.Cutoff:
		return 0
	}
	return 255
}

func opacity(pixel []byte) uint8 { return uint8((int(pixel[0])*int(pixel[3]) + 127) / 255) }

func whiteCutout(from *image.NRGBA) *image.NRGBA {
	to := image.NewNRGBA(image.Rectangle{Max: from.Rect.Size()})
	for y := range to.Rect.Dy() {
		for x := range to.Rect.Dx() {
			*(*[4]byte)(to.Pix[y*to.Stride+4*x:]) = [4]byte{255, 255, 255, opacity(from.Pix[y*from.Stride+4*x:])}
		}
	}
	return to
}

// fillClear colours the clear pixels of row y of a level, which a filter would else blend into their neighbours. Each takes
// the most opaque of the four nearest in the next smaller level: Gortler et al.'s pull-push, "The Lumigraph", 1996.
func fillClear(row []byte, y, height int, smaller *image.NRGBA) {
	size, width := smaller.Rect.Size(), len(row)/4
	nearest := func(at, from, to int) (int, int) {
		own := min(at/2, to-1)
		if from != 2*to {
			own = ((at+1)*to - 1) / from
		}
		return own, min(max(own+at&1*2-1, 0), to-1)
	}
	ownY, otherY := nearest(y, height, size.Y)
	own, other := smaller.Pix[ownY*smaller.Stride:], smaller.Pix[otherY*smaller.Stride:]
	for x := range width {
		if row[4*x+3] != 0 {
			continue
		}
		ownX, otherX := nearest(x, width, size.X)
		best := own[4*ownX:]
		for _, candidate := range [...][]byte{own[4*otherX:], other[4*ownX:], other[4*otherX:]} {
			if candidate[3] > best[3] {
				best = candidate
			}
		}
		row[4*x], row[4*x+1], row[4*x+2] = best[0], best[1], best[2]
	}
}

// scaleCoverage moves a half in a row's alpha to the cutoff, so that one test serves every level.
func (s *Source) scaleCoverage(row []byte) {
	for i, cutoff := 3, int(s.Cutoff); i < len(row) && cutoff != 0; i += 4 {
		if share := int(row[i]); share < 128 {
			row[i] = uint8(share * cutoff / 128)
		} else {
			row[i] = uint8(cutoff + (share-128)*(255-cutoff)/127)
		}
	}
}

// lastSharp returns the last level at which a mask's cutoff leaves about as much as it does at the first. Past it thin parts
// would vanish, or small holes close: Castaño, "Computing Alpha Mipmaps", 2010.
func (s *Source) lastSharp(levels []*image.NRGBA) int {
	const never, tolerance = 64, 0.1
	if s.Cutoff == 0 {
		return never
	}
	for index, smaller := range levels[1:] {
		var covered, kept int
		for i := 3; i < len(smaller.Pix); i += 4 {
			// A share of about a half may fall on either side.
			share := int(smaller.Pix[i])
			covered, kept = covered+share, kept+min(max(32*(share-124), 0), 255)
		}
		if math.Abs(float64(kept-covered)) > tolerance*float64(min(covered, 255*len(smaller.Pix)/4-covered)) {
			return index
		}
	}
	return never
}

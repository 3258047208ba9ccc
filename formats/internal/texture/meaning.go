package texture

import (
	"image"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// AlphaOf guesses what a decoded image's alpha is for, in formats that do not say.
// Cut-outs have soft edges, so it is a mask unless the half-clear pixels outnumber the clear ones.
func AlphaOf(im *image.NRGBA) world.Alpha {
	var holes, partial int
	for i := 3; i < len(im.Pix); i += 4 {
		if a := im.Pix[i]; a < 32 {
			holes++
		} else if a < 224 {
			partial++
		}
	}
	switch {
	case holes+partial == 0, holes == len(im.Pix)/4: // an empty alpha channel is padding
		return world.Opaque
	case partial > holes:
		return world.Blend
	}
	return world.Mask
}

// AsOpacity returns a white image whose alpha is that of im, or its red if it has no alpha.
func AsOpacity(im *image.NRGBA) *image.NRGBA {
	channel := 3
	if AlphaOf(im) == world.Opaque {
		channel = 0
	}
	out := &image.NRGBA{Pix: make([]byte, len(im.Pix)), Stride: im.Stride, Rect: im.Rect}
	for i := 0; i+3 < len(im.Pix); i += 4 {
		*(*[4]byte)(out.Pix[i:]) = [4]byte{255, 255, 255, im.Pix[i+channel]}
	}
	return out
}

// bumpDepth is how far white stands above black in a height map, in pixels.
const bumpDepth = 4

// AsNormals returns a normal map as it is, and a grey height map as the normal map of its slopes.
func AsNormals(im *image.NRGBA) *image.NRGBA {
	var blueness int
	for i := 0; i+3 < len(im.Pix); i += 4 {
		blueness += int(im.Pix[i+2]) - int(im.Pix[i+1])
	}
	if blueness > 32*len(im.Pix)/4 { // a flat normal map has 127 a pixel
		return im
	}
	width, rows := im.Rect.Dx(), im.Rect.Dy()
	height := func(x, y int) float64 {
		return float64(im.Pix[(y+rows)%rows*im.Stride+(x+width)%width*4+1]) * bumpDepth / 255
	}
	out := image.NewNRGBA(image.Rect(0, 0, width, rows))
	for y := range rows {
		for x := range width {
			n := linear.DVec3{height(x-1, y) - height(x+1, y), height(x, y+1) - height(x, y-1), 2}.Unit().Scale(127.5)
			*(*[4]byte)(out.Pix[out.PixOffset(x, y):]) = [4]byte{byte(n[0] + 128), byte(n[1] + 128), byte(n[2] + 128), 255}
		}
	}
	return out
}

package imagefile

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"math"
	"slices"
	"testing"
)

// played encodes frames, and returns what a viewer shows after each.
func played(t *testing.T, options GIFOptions, frames ...*image.NRGBA) (shown []*image.NRGBA, decoded *gif.GIF) {
	t.Helper()
	var file bytes.Buffer
	options.Size = frames[0].Rect.Size()
	writer, err := NewGIFWriter(&file, options)
	for i := 0; i < len(frames) && err == nil; i++ {
		before := file.Len()
		if err = writer.WriteFrame(frames[i]); file.Len() == before {
			t.Errorf("frame %d is held back", i)
		}
	}
	if err != nil || writer.Close() != nil {
		t.Fatal(err)
	}
	if decoded, err = gif.DecodeAll(&file); err != nil {
		t.Fatal(err)
	}
	screen := image.NewNRGBA(frames[0].Rect)
	for i, frame := range decoded.Image {
		draw.Draw(screen, frame.Rect, frame, frame.Rect.Min, draw.Over)
		shown = append(shown, &image.NRGBA{Pix: slices.Clone(screen.Pix), Stride: screen.Stride, Rect: screen.Rect})
		if decoded.Disposal[i] == gif.DisposalBackground {
			draw.Draw(screen, frame.Rect, image.Transparent, image.Point{}, draw.Src)
		}
	}
	return shown, decoded
}

func painted(width, height int, paint func(x, y int) color.NRGBA) *image.NRGBA {
	picture := image.NewNRGBA(image.Rect(0, 0, width, height))
	for i := range width * height {
		picture.SetNRGBA(i%width, i/width, paint(i%width, i/width))
	}
	return picture
}

func TestGIFKeepsFewColoursExactlyAndItsPace(t *testing.T) {
	for _, background := range []color.NRGBA{{10, 20, 30, 255}, {}} {
		var frames []*image.NRGBA
		for _, left := range []int{0, 7, 7, 20, 3, 30} {
			frames = append(frames, painted(50, 30, func(x, y int) color.NRGBA {
				if image.Pt(x, y).In(image.Rect(left, 5, left+15, 20)) {
					return color.NRGBA{uint8(5 * x), uint8(y), 200, 255}
				}
				return background
			}))
		}
		shown, decoded := played(t, GIFOptions{Rate: 30, Transparent: background.A == 0}, frames...)
		for i := range frames {
			if !bytes.Equal(shown[i].Pix, frames[i].Pix) {
				t.Errorf("frame %d on %v differs", i, background)
			}
		}
		if !slices.Equal(decoded.Delay, []int{3, 4, 3, 3, 4, 3}) || decoded.LoopCount != 0 {
			t.Errorf("delays %v, loops %d", decoded.Delay, decoded.LoopCount)
		}
	}
}

func TestGIFDithersAGradientAndKeepsItsBackground(t *testing.T) {
	background := color.NRGBA{101, 99, 77, 255}
	frame := painted(320, 256, func(x, y int) color.NRGBA {
		if x >= 256 {
			return background
		}
		return color.NRGBA{uint8(x), uint8(y), 77, 255}
	})
	shown, _ := played(t, GIFOptions{Rate: 1}, frame)
	if got := shown[0].NRGBAAt(300, 9); got != background {
		t.Errorf("the background is %v", got)
	}
	// The entries lie about 16 apart. With no dithering, the mean of a 4×4 patch would be off by 4.5, in RMS.
	squares := 0.0
	for patch := range 64 * 64 {
		off := 0.0
		for i := range 16 {
			x, y := patch%64*4+i%4, patch/64*4+i/4
			off += float64(int(shown[0].NRGBAAt(x, y).R)-x) / 16
		}
		squares += off * off
	}
	if off := math.Sqrt(squares / (64 * 64)); off > 3 {
		t.Errorf("patches are off by %.2f", off)
	}
}

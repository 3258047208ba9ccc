package picture

import (
	"bytes"
	"image"
	"testing"
)

func TestBlocksForgiveNoiseButNotAShiftOrASpot(t *testing.T) {
	greys := func(levels ...byte) *image.NRGBA {
		var row []byte
		for _, level := range levels {
			row = append(row, level, level, level, 255)
		}
		return &image.NRGBA{Pix: bytes.Repeat(row, 16*16/len(levels)), Stride: 4 * 16, Rect: image.Rect(0, 0, 16, 16)}
	}
	spotted := greys(186)
	copy(spotted.Pix, make([]byte, 16))
	for name, c := range map[string]struct {
		actual *image.NRGBA
		agree  bool
	}{"noise": {greys(0, 255), true}, "shift": {greys(189), false}, "spot": {spotted, false}} {
		if d, err := Prefiltered.Compare(greys(186), c.actual); err != nil || d.Agree != c.agree {
			t.Errorf("%s: %v, %v", name, d, err)
		}
	}
}

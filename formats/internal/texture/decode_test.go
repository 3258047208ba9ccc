package texture

import (
	"errors"
	"testing"
)

// A column of two pixels from the bottom up, and a run of two greys.
const (
	colorTGA = "\x00\x00\x02\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01\x00\x02\x00\x18\x00abcdef"
	greyTGA  = "\x00\x00\x0b\x00\x00\x00\x00\x00\x00\x00\x00\x00\x02\x00\x01\x00\x08\x20\x81g"
)

func small(pixels int64) error {
	if pixels > 1<<16 {
		return errors.New("too large")
	}
	return nil
}

func TestTGA(t *testing.T) {
	for data, want := range map[string]string{colorTGA: "fed\xffcba\xff", greyTGA: "ggg\xffggg\xff"} {
		if im, err := decode([]byte(data), small); err != nil || string(im.Pix) != want {
			t.Errorf("%q: %v, %v", data, im, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte(colorTGA))
	f.Add([]byte(greyTGA))
	f.Fuzz(func(t *testing.T, data []byte) {
		if im, err := decode(data, small); err == nil && len(im.Pix) < 4*im.Rect.Dx()*im.Rect.Dy() {
			t.Fatal("too few pixels")
		}
	})
}

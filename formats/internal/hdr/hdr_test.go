package hdr

import (
	"context"
	_ "embed"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/world"
)

// runs was written by OpenImageIO, from the formula in TestNewRunLengthEncoding.
//
//go:embed testdata/runs.hdr
var runs string

const start = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n"

func decode(data string) (*world.Panorama, error) {
	return Decode(source.OS(nil, nil), "e.hdr", []byte(data))
}

// greys returns flat pixels whose values are the bytes of levels.
func greys(levels string) (data string, pixels []world.Color) {
	for _, level := range []byte(levels) {
		data, pixels = data+string([]byte{level, level, level, 136}), append(pixels, world.Grey(float32(level)))
	}
	return data, pixels
}

func wantPixels(t *testing.T, data string, width int, want []world.Color) {
	t.Helper()
	if image, err := decode(data); err != nil {
		t.Errorf("%.60q: %v", data, err)
	} else if image.Width != width || image.Height != len(want)/width || !slices.Equal(image.Pix, want) {
		t.Errorf("%.60q: got %v", data, image)
	}
}

func TestNewRunLengthEncoding(t *testing.T) {
	want := make([]world.Color, 300*3)
	for i := range want {
		for c := range 3 {
			if x, y := i%300, i/300; x < 140 {
				want[i][c] = float32(1 + c)
			} else {
				want[i][c] = float32((x + y*5 + c*7) % 32)
			}
		}
	}
	wantPixels(t, runs, 300, want)
}

func TestOldRunLengthEncoding(t *testing.T) {
	_, want := greys(strings.Repeat("a", 1+3+2*256) + "bbb")
	wantPixels(t, start+"-Y 1 +X 519\naaa\x88\x01\x01\x01\x03\x01\x01\x01\x02bbb\x88\x01\x01\x01\x02", 519, want)
}

func TestOrientations(t *testing.T) {
	_, want := greys("abcdef")
	for resolution, order := range map[string]string{
		"-Y 2 +X 3": "abcdef", "-Y 2 -X 3": "cbafed", "+Y 2 +X 3": "defabc", "+Y 2 -X 3": "fedcba",
		"+X 3 -Y 2": "adbecf", "+X 3 +Y 2": "daebfc", "-X 3 -Y 2": "cfbead", "-X 3 +Y 2": "fcebda",
	} {
		data, _ := greys(order)
		wantPixels(t, start+resolution+"\n"+data, 3, want)
	}
}

func TestHeaders(t *testing.T) {
	data, want := greys("\n\r")
	for _, header := range []string{
		"#?RGBE\n\n-Y 1 +X 2\n",
		"#?RADIANCE\r\nFORMAT=32-bit_rle_rgbe\r\n\r\n-Y 1 +X 2\r\n",
		"#?RADIANCE\n# note\npfilt -x 2\nEXPOSURE=4\nFORMAT= 32-bit_rle_rgbe \n\n\n-Y  1  +X  2\n",
	} {
		wantPixels(t, header+data, 2, want)
	}
}

func TestXYZ(t *testing.T) {
	// Equal energy, and the chromaticity (0.64, 0.33) of red.
	image, err := decode("#?RADIANCE\nFORMAT=32-bit_rle_xyze\n\n-Y 1 +X 2\n\x80\x80\x80\x81\x80\x42\x06\x81")
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []world.Color{{1, 1, 1}, {1.945, 0, 0}} {
		for c := range want {
			if math.Abs(float64(image.Pix[i][c]-want[c])) > 1e-3 {
				t.Errorf("got %v, want %v", image.Pix[i], want)
			}
		}
	}
}

var refusals = []struct {
	data string
	kind error
	want string
}{
	{"#?RADIANCE\nFORMAT=Radiance_spectra\n\n", source.ErrUnsupported, `e.hdr:2: the format "Radiance_spectra"`},
	{start + "-Y 2 +Y 2\n", source.ErrMalformed, `e.hdr:4: "-Y 2 +Y 2" is not a size`},
	{start + "-Y 0 +X 2\n", source.ErrMalformed, "no pixels"},
	{start + "-Y 8193 +X 16384\n", source.ErrTooLarge, "16384x8193"},
	{start + "-Y 4294967296 +X 4294967296\n", source.ErrTooLarge, "past the limit"},
	{start + "-Y 8192 +X 16384\n", source.ErrMalformed, "scanline 1 of 8192, at byte 52: the file ends early"},
	{start + "-Y 1 +X 8\n\x02\x02\x00\x09", source.ErrMalformed, "its length"},
	{start + "-Y 1 +X 8\n\x02\x02\x00\x08\x89a", source.ErrMalformed, "does not fit"},
	{start + "-Y 1 +X 8\n\x02\x02\x00\x08\x00", source.ErrMalformed, "does not fit"},
	{start + "-Y 1 +X 2\naaaa\x01\x01\x01\x02", source.ErrMalformed, "does not fit"},
}

func TestRefusals(t *testing.T) {
	for _, c := range refusals {
		if _, err := decode(c.data); !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.want) || !strings.Contains(err.Error(), "; ") {
			t.Errorf("got %v, want %v with %q", err, c.kind, c.want)
		}
	}
	for length := range len(runs) {
		if _, err := decode(runs[:length]); !errors.Is(err, source.ErrMalformed) {
			t.Fatalf("the first %d bytes: %v", length, err)
		}
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Decode(source.OS(nil, nil).Until(ctx), "e.hdr", []byte(runs)); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(runs)
	for _, c := range refusals {
		f.Add(c.data)
	}
	f.Fuzz(func(t *testing.T, data string) {
		image, err := decode(data)
		if err == nil && len(image.Pix) != image.Width*image.Height {
			t.Errorf("%dx%d has %d pixels", image.Width, image.Height, len(image.Pix))
		} else if err != nil && (!strings.HasPrefix(err.Error(), "e.hdr:") || strings.ContainsAny(err.Error(), "\r\n")) {
			t.Errorf("not one line that names the file: %q", err)
		}
	})
}

package exr

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/world"
)

// pattern and ramp are the formulas of testdata/make.py.
func pattern(x, y, c int) float32 {
	if x < 12 {
		return float32(1 + c)
	}
	return float32((x/2*3 + y*5 + c*7) % 32)
}

func ramp(x, y, c int) float32 {
	steps := 3*(201*y+x) + c
	if x*y%97 == 1 {
		steps += x * y
	}
	return 1 + float32(steps)/(1<<23)
}

func fixture(t testing.TB, name string) []byte {
	data, err := os.ReadFile(filepath.Join("testdata", name+".exr"))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func decode(data []byte) (*world.Panorama, error) { return Decode(source.OS(nil, nil), "e.exr", data) }

func wantPixels(t *testing.T, data []byte, width, height int, formula func(x, y, c int) float32) {
	t.Helper()
	image, err := Decode(source.OS(func(message string) { t.Error(message) }, nil), "e.exr", data)
	if err != nil {
		t.Fatal(err)
	}
	if image.Width != width || image.Height != height {
		t.Fatalf("it is %dx%d", image.Width, image.Height)
	}
	for i, got := range image.Pix {
		x, y := i%width, i/width
		if want := (world.Color{formula(x, y, 0), formula(x, y, 1), formula(x, y, 2)}); got != want {
			t.Fatalf("(%d, %d) is %v, want %v", x, y, got, want)
		}
	}
}

func TestFixturesMatchTheirFormulas(t *testing.T) {
	check := func(names string, width, height int, formula func(x, y, c int) float32) {
		for name := range strings.FieldsSeq(names) {
			t.Run(name, func(t *testing.T) { wantPixels(t, fixture(t, name), width, height, formula) })
		}
	}
	check("none", 15, 4, pattern)
	check("rec709", 4, 2, pattern)
	check("rle zips", 37, 5, pattern)
	check("zip-mixed zip-uint piz-mixed piz-uint pxr24-mixed pxr24-uint piz-tiled mipmap window window-tiled parts parts-tiled", 37, 35, pattern)
	check("piz-ramp", 201, 32, ramp)
	check("grey", 37, 35, func(x, y, _ int) float32 { return pattern(x, y, 0) })
	check("layer layers", 37, 35, func(x, y, c int) float32 { return pattern(x, y, c+3) })
}

// patched returns data with bytes replaced, some way past the end of a marker.
func patched(data []byte, marker string, past int, values ...byte) []byte {
	data = slices.Clone(data)
	copy(data[bytes.Index(data, []byte(marker))+len(marker)+past:], values)
	return data
}

func TestDecreasingLineOrder(t *testing.T) {
	data := patched(fixture(t, "zips"), "lineOrder\x00lineOrder\x00", 4, 1)
	h, err := readHeader("e.exr", data)
	if err != nil {
		t.Fatal(err)
	}
	reversed := slices.Clone(data[:h.size+8*h.height])
	for y := h.height - 1; y >= 0; y-- {
		start := binary.LittleEndian.Uint64(data[h.size+8*y:])
		binary.LittleEndian.PutUint64(reversed[h.size+8*y:], uint64(len(reversed)))
		reversed, data = append(reversed, data[start:]...), data[:start]
	}
	wantPixels(t, reversed, 37, 5, pattern)
}

func TestOtherChromaticitiesAreToldOf(t *testing.T) {
	var warnings string
	_, err := Decode(source.OS(func(message string) { warnings += message }, nil), "e.exr", fixture(t, "aces"))
	if err != nil || !strings.Contains(warnings, "Rec. 709") {
		t.Errorf("%v, with the warnings %q", err, warnings)
	}
}

func TestRefusalsNameTheCauseAndTakeLittleMemory(t *testing.T) {
	const window, tiles = "dataWindow\x00box2i\x00", "tiledesc\x00"
	zip, tiled := fixture(t, "zip-mixed"), fixture(t, "piz-tiled")
	largest := []byte{0xff, 0x3f, 0, 0, 0xff, 0x1f}
	badSum := slices.Clone(zip)
	badSum[len(badSum)-1]++
	for _, c := range []struct {
		data []byte
		kind error
		want string
	}{
		{fixture(t, "refused-dwaa"), source.ErrUnsupported, "DWAA"},
		{fixture(t, "refused-vectors"), source.ErrUnsupported, "N.X, N.Y, N.Z"},
		{patched(zip, "compression\x00compression\x00", 4, 99), source.ErrUnsupported, "number 99"},
		{patched(zip, Magic, 0, 3), source.ErrUnsupported, "version 3"},
		{patched(zip, Magic, 1, deepFlag>>8), source.ErrUnsupported, "deep"},
		{patched(zip, "chlist\x00", 4+2+8, 2), source.ErrUnsupported, "subsampled"},
		{patched(zip, "chlist\x00", 4+2, 7), source.ErrMalformed, "no valid type"},
		{patched(zip, "dataWin", 0, 'x'), source.ErrMalformed, `lacks the attribute "dataWindow"`},
		{patched(zip, window, 4, 99), source.ErrMalformed, "no pixels"},
		{patched(zip, window, 12, 0, 0x40, 0, 0, 0, 0x20), source.ErrTooLarge, "16385x8193"},
		{patched(zip, window, 12, largest...), source.ErrMalformed, "inside the table"},
		{patched(zip, window, 12, 0xff, 0xff), source.ErrMalformed, "cannot hold"},
		{patched(zip, window, 8, 1, 0, 0, 0, 36, 0, 0, 0, 35), source.ErrMalformed, "does not lead"},
		{patched(tiled, tiles, 4, 0), source.ErrMalformed, "tiles are 0x19"},
		{patched(patched(tiled, window, 12, largest...), tiles, 4, 0, 0x40, 0, 0, 0, 0x20), source.ErrTooLarge, "256 MiB"},
		{badSum, source.ErrMalformed, "block 3 of 3"},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := decode(c.data)
		runtime.ReadMemStats(&after)
		if !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.want) || !strings.Contains(err.Error(), "; ") {
			t.Errorf("got %v, want %v with %q", err, c.kind, c.want)
		}
		if taken := after.TotalAlloc - before.TotalAlloc; taken > 4<<20 {
			t.Errorf("%s took %d bytes", c.want, taken)
		}
	}
}

func TestEveryCutIsMalformedButPassesAsAHead(t *testing.T) {
	for _, name := range []string{"none", "piz-tiled"} {
		data := fixture(t, name)
		for length := range data {
			if _, err := decode(data[:length]); !errors.Is(err, source.ErrMalformed) || Check("e.exr", data[:length]) != nil {
				t.Fatalf("%d bytes of %s: %v", length, name, err)
			}
		}
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Decode(source.OS(nil, nil).Until(ctx), "e.exr", fixture(t, "none")); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func FuzzDecode(f *testing.F) {
	for name := range strings.FieldsSeq("none rle zips piz-mixed piz-tiled pxr24-mixed mipmap parts layers aces") {
		f.Add(fixture(f, name))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		image, err := decode(data)
		if err == nil && len(image.Pix) != image.Width*image.Height {
			t.Errorf("%dx%d has %d pixels", image.Width, image.Height, len(image.Pix))
		} else if err != nil && (!strings.HasPrefix(err.Error(), "e.exr: ") || strings.ContainsAny(err.Error(), "\r\n")) {
			t.Errorf("not one line that names the file: %q", err)
		}
	})
}

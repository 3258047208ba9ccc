package environment

import (
	"errors"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/world"
)

func read(name, data string) (image *world.Panorama, warnings []string, err error) {
	src := source.FS(fstest.MapFS{name: {Data: []byte(data)}}, func(message string) { warnings = append(warnings, message) }, nil)
	image, err = Read(src, name)
	return image, warnings, err
}

func TestContentsChooseTheFormatAndOddShapesAreToldOf(t *testing.T) {
	openEXR, err := os.ReadFile("../exr/testdata/rec709.exr")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"e.hdr", "e.EXR", "e.pic"} {
		if image, warnings, err := read(name, string(openEXR)); err != nil || image.Width != 4 || warnings != nil {
			t.Errorf("%s: %v, %v", name, warnings, err)
		}
		if _, warnings, err := read(name, "#?RGBE\n\n-Y 1 +X 1\naaaa"); err != nil || len(warnings) != 1 || !strings.Contains(warnings[0], "it is 1x1") {
			t.Errorf("%s: %v, %v", name, warnings, err)
		}
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	for data, want := range map[string]string{
		"":                          "empty",
		"<!DOCTYPE html>":           `begins with "<!DOCTYPE "`,
		"version https://git-lfs.":  "git lfs pull",
		strings.Repeat("\x00", 1e5): "neither a Radiance nor",
		strings.Repeat("#?\n", 1e5): "no line with the size",
	} {
		if _, _, err := read("e.hdr", data); !errors.Is(err, source.ErrMalformed) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, _, err := read("e.jpg", ""); !errors.Is(err, source.ErrUnsupported) {
		t.Error(err)
	}
}

func TestRepair(t *testing.T) {
	nan, inf := float32(math.NaN()), float32(math.Inf(1))
	for brightest, sun := range map[float32]float32{9: maxHalf, 1e6: 1e6} {
		image := &world.Panorama{Width: 2, Height: 2, Pix: []world.Color{{}, {brightest, 1, 2}, {1, 2, 3}, {nan, inf, -inf}}}
		var warnings []string
		err := repair(source.OS(func(message string) { warnings = append(warnings, message) }, nil), "e.exr", image)
		if err != nil || !slices.Equal(image.Pix, []world.Color{{}, {brightest, 1, 2}, {1, 2, 3}, {0, sun, 0}}) {
			t.Errorf("%v, %v", image.Pix, err)
		}
		if len(warnings) != 1 || !strings.Contains(warnings[0], "(2) count as 0 and infinite values (1)") || !strings.Contains(warnings[0], "pixel (1, 1)") {
			t.Error(warnings)
		}
	}
}

package mipmap

import (
	"bytes"
	"image"
	"testing"

	"github.com/vkrender/vkrender/passes/internal/workers"
)

func filled(width, height int, pattern ...byte) *image.NRGBA {
	im := image.NewNRGBA(image.Rect(0, 0, width, height))
	copy(im.Pix, bytes.Repeat(pattern, len(im.Pix)/len(pattern)))
	return im
}

func written(source Source, largest int) (Chain, []byte) {
	pool, chain := workers.New(), New(source, largest)
	defer pool.Close()
	levels := make([]byte, chain.Bytes)
	chain.Write(levels, pool)
	return chain, levels
}

func TestLightIsAveragedAndNotItsEncoding(t *testing.T) {
	stripes := filled(2, 2, 0, 0, 0, 0, 255, 255, 255, 255)
	for encoded, want := range map[bool][]byte{true: {188, 188, 188, 128}, false: {128, 128, 128, 128}} {
		if _, levels := written(Source{Image: stripes, SRGB: encoded}, 16); !bytes.Equal(levels, append(bytes.Clone(stripes.Pix), want...)) {
			t.Errorf("sRGB %v: %v, want it to end in %v", encoded, levels, want)
		}
	}
}

func TestAPlainColourStaysAtEveryLevelAndSize(t *testing.T) {
	for value := range 256 {
		pixel := bytes.Repeat([]byte{byte(value)}, 4)
		for _, size := range []image.Point{{1, 1}, {3, 3}, {7, 2}, {5, 2*bandRows + 3}} {
			for _, encoded := range []bool{false, true} {
				if _, levels := written(Source{Image: filled(size.X, size.Y, pixel...), SRGB: encoded}, 256); bytes.Count(levels, pixel[:1]) != len(levels) {
					t.Fatalf("%d at %v, sRGB %v: ends in %v", value, size, encoded, levels[len(levels)-4:])
				}
			}
		}
	}
}

func TestLevelsPastTheDevicesLimitAreLeftOut(t *testing.T) {
	chain, levels := written(Source{Image: filled(16, 4, 10, 10, 10, 10, 30, 30, 30, 30)}, 4)
	if chain.Width != 4 || chain.Height != 1 || chain.Levels != 3 || !bytes.Equal(levels, bytes.Repeat([]byte{20}, 4*(4+2+1))) {
		t.Errorf("%d×%d in %d levels: %v", chain.Width, chain.Height, chain.Levels, levels)
	}
}

func TestASubImageGivesOnlyItsOwnPixels(t *testing.T) {
	column := filled(2, 2, 1, 1, 1, 1, 9, 9, 9, 9).SubImage(image.Rect(1, 0, 2, 2)).(*image.NRGBA)
	if _, levels := written(Source{Image: column}, 16); !bytes.Equal(levels, bytes.Repeat([]byte{9}, 12)) {
		t.Errorf("%v", levels)
	}
}

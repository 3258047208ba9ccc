package main

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"image"
	"image/color"
	"io"
	"math"
	"testing"

	"github.com/vkrender/vkrender/imagefile"
	"github.com/vkrender/vkrender/linear"
)

const barScene = `{"size": [64, 64], "meshes": {"bar": {"shape": "box", "size": [1, 2, 4]}}, "objects": [{"mesh": "bar"}]}`

// covered returns the box round the pixels that are not transparent.
func covered(img *image.NRGBA) (box image.Rectangle) {
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			if img.NRGBAAt(x, y).A > 0 {
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return box
}

func TestInfoNeedsNoVulkan(t *testing.T) {
	w := newWorkspace(t)
	w.env = []string{"VK_ICD_FILENAMES=" + w.path("none.json")}
	w.write("a.obj", triangleModel)
	if r := w.info("a.obj"); r.Triangles != 1 || r.Meshes != 1 || r.Lights != 0 || r.Bounds.Max != (linear.DVec3{1, 1, 0}) {
		t.Errorf("%+v", r)
	}
	w.fail(exitWrongCall, "info a.obj --json a.obj", "overwrite")
}

func TestViewFlagsTurnAndMagnify(t *testing.T) {
	w := newWorkspace(t)
	w.write("bar.json", barScene)
	for flags, want := range map[string]image.Point{
		"--azimuth 90 --elevation 0":                  {58, 28},
		"--azimuth 0 --elevation 90":                  {14, 58},
		"--azimuth 90 --elevation 0 --up z --zoom .5": {14, 28},
	} {
		if got := covered(w.draw("bar.json --background transparent --antialias none --ortho " + flags)).Size(); got != want {
			t.Errorf("%s: covers %v, want %v", flags, got, want)
		}
	}
	w.fail(exitWrongCall, "render bar.json --background #12", "#rrggbb")
	w.fail(exitWrongCall, "render bar.json --quality 50", "JPEG")
}

func TestBackgroundShowsAsGivenAndTheFloorDarkensIt(t *testing.T) {
	w := newWorkspace(t)
	if got := w.draw("ball.json --background #1060c0 --tonemap neutral --exposure 2").NRGBAAt(0, 0); got != (color.NRGBA{16, 96, 192, 255}) {
		t.Errorf("the background is %v", got)
	}
	floored := w.draw("ball.json --background white --floor --elevation 40")
	if corner := floored.NRGBAAt(0, 47); corner.G < 252 || w.largestDifference(floored, w.draw("ball.json --background white --elevation 40")) < 50 {
		t.Errorf("the floor is %v, or has no shadow", corner)
	}
	w.succeed("render ball.json --background transparent --quality 80 -o a.jpg")
	if got := w.picture("a.jpg").NRGBAAt(0, 0); got.B < 240 {
		t.Errorf("a JPEG's background is %v", got)
	}
}

func TestEXRHoldsDistances(t *testing.T) {
	w := newWorkspace(t)
	w.succeed("render ball.json --show depth --size 33x15 -o a.exr")
	const lastAttribute = "screenWindowWidth\x00float\x00"
	data := []byte(w.read("a.exr"))
	offset := binary.LittleEndian.Uint64(data[bytes.Index(data, []byte(lastAttribute))+len(lastAttribute)+9:])
	reader, err := zlib.NewReader(bytes.NewReader(data[offset+8:]))
	w.must(err)
	parted, err := io.ReadAll(reader)
	w.must(err)
	for i := 1; i < len(parted); i++ {
		parted[i] += parted[i-1] - 128
	}
	even, odd := parted[2*((7*4+3)*33+16):], parted[len(parted)/2+2*((7*4+3)*33+16):]
	if got := math.Float32frombits(binary.LittleEndian.Uint32([]byte{even[0], odd[0], even[1], odd[1]})); got < 3.99 || got > 4.01 {
		t.Errorf("the ball is %v away, want 4", got)
	}
}

func TestSceneMaterialsTakeMapsAndBlend(t *testing.T) {
	w := newWorkspace(t)
	var png bytes.Buffer
	w.must(imagefile.PNG.Encode(&png, &image.NRGBA{Pix: []byte{255, 0, 0, 255}, Stride: 4, Rect: image.Rect(0, 0, 1, 1)}))
	w.write("red.png", png.String())
	w.write("a.json", `{"size": [16, 16], "output": {"transparent": true}, "objects": [{"mesh": "m", "material": "m"}],
		"materials": {"m": {"model": "unlit", "diffuse": [1, 1, 1], "opacity": 0.6, "color_map": "red.png", "normal_map": "gone.png"}},
		"meshes": {"m": {"shape": "plane"}}}`)
	if got := w.draw("a.json").NRGBAAt(8, 8); got != (color.NRGBA{255, 0, 0, 153}) {
		t.Errorf("the middle is %v", got)
	}
}

package gltf_test

import (
	"image"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

func TestCamerasKeepTheSquareSquare(t *testing.T) {
	renderer, err := passes.New(passes.Options{Validate: true})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = renderer.Close() }()
	// Each lens sees 2 up and 2 down at the square. The camera is half a unit to the right.
	for _, lens := range []string{`"orthographic":{"xmag":9,"ymag":2}`, `"perspective":{"yfov":1.5707963,"aspectRatio":1}`} {
		scene, err := open(square(`"perspective":{"yfov":0.9}`, lens, "[0,0,2]", "[0.5,0,2]"))
		if err != nil {
			t.Fatal(err)
		}
		scene.Width, scene.Height, scene.Background = 128, 72, world.Color{}
		picture, err := renderer.Render(t.Context(), scene, passes.Frame{})
		if err != nil {
			t.Fatal(err)
		}
		var covered image.Rectangle
		for y := range scene.Height {
			for x := range scene.Width {
				if picture.Pix[picture.PixOffset(x, y)] > 200 {
					covered = covered.Union(image.Rect(x, y, x+1, y+1))
				}
			}
		}
		if want := image.Rect(37, 18, 73, 54); covered != want {
			t.Errorf("%s: the square covers %v, want %v", lens, covered, want)
		}
	}
}

func TestWhatIsLeftOutIsOneWarning(t *testing.T) {
	data := square(`"mode":5`, `"mode":5,"targets":[{"TEXCOORD_0":1}]`, `"asset"`, `"extensionsUsed":["KHR_unheard_of"],"asset"`)
	var warnings []string
	_, err := formats.OpenFS(fstest.MapFS{"a.gltf": {Data: data}}, "a.gltf", formats.Options{Warn: func(w string) { warnings = append(warnings, w) }})
	if err != nil || len(warnings) != 1 || !strings.Contains(warnings[0], "unheard") || !strings.Contains(warnings[0], "morphing") {
		t.Errorf("error %v, warnings %q", err, warnings)
	}
}

func TestCamerasClipAtTheirPlanes(t *testing.T) {
	probe := newProbe(t)
	for lens, want := range map[string][3]int{ // the square is 2 away
		`"perspective":{"yfov":0.9,"znear":1.9,"zfar":2.1}`:        white,
		`"perspective":{"yfov":0.9,"znear":2.1}`:                   blue,
		`"perspective":{"yfov":0.9,"znear":0.1,"zfar":1.9}`:        blue,
		`"perspective":{"yfov":0.9,"znear":0,"zfar":-1}`:           white,
		`"orthographic":{"xmag":1,"ymag":1,"znear":0,"zfar":1e30}`: white,
		`"orthographic":{"xmag":1,"ymag":1,"znear":2.1,"zfar":9}`:  blue,
		`"orthographic":{"xmag":1,"ymag":1,"znear":0,"zfar":1.9}`:  blue,
	} {
		probe(lens, []string{`"perspective":{"yfov":0.9}`, lens}, want)
	}
}

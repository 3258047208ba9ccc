package scenefile

import (
	"errors"
	"image"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func TestEnvironmentKeys(t *testing.T) {
	scene := mustRead(t, `{
		"environment": {"color": [1, 2, 3], "intensity": 0.5, "rotate": 70, "blur": 0.25},
		"lighting": {"ambient_occlusion": 0.75, "occlusion_radius": 2},
		"output": {"samples": 16, "bloom": 0.125, "dither": true, "tonemap": "agx", "antialias": "taa"},
	}`)
	same(t, &world.Environment{Color: world.Color{1, 2, 3}, Intensity: 0.5, Rotate: 70, Blur: 0.25}, scene.Environment)
	same(t, world.Lighting{Bounces: 8, AmbientOcclusion: 0.75, OcclusionRadius: 2}, scene.Lighting)
	same(t, world.Output{Exposure: 1, Samples: 16, Bloom: 0.125, Dither: true, ToneMap: world.AgX, Antialias: world.Temporal}, scene.Output)
}

func TestBackgroundAndAmbientOutrankTheEnvironment(t *testing.T) {
	scene := mustRead(t, `{"environment": {"color": "#fff"}, "background": [0, 0, 0], "lighting": {"ambient": [1, 1, 1]}}`)
	same(t, true, scene.Environment.Hidden)
	same(t, world.Grey(1), scene.Lighting.Ambient)
}

func TestPresets(t *testing.T) {
	same(t, true, mustRead(t, `{"environment": {"preset": "studio"}}`).Environment.Image == world.StudioPanorama())
	same(t, true, mustRead(t, `{"environment": {"preset": "sky", "sun": [1, 2, 3]}}`).Environment.Image == world.SkyPanorama(linear.DVec3{1, 2, 3}))

	var warnings string
	_, err := read(`{"environment": {"preset": "studio", "sun": [0, 1, 0]}}`, func(message string) { warnings += message })
	if err != nil || !strings.Contains(warnings, "environment.sun: it has no effect") {
		t.Errorf("%v, with the warnings %q", err, warnings)
	}
}

func TestEnvironmentFileIsReadAndWatched(t *testing.T) {
	files := fstest.MapFS{"in/s.json": {Data: []byte(`{"environment": {"file": "e.hdr"}}`)}}
	open := func(want error) *world.Scene {
		var watched []string
		scene, err := Read(source.FS(files, nil, func(name string) { watched = append(watched, name) }), "in/s.json", twoParts, nil, image.Point{})
		if !errors.Is(err, want) || err != nil && !strings.HasPrefix(err.Error(), "in/s.json:1:26: environment.file: in/e.hdr: ") {
			t.Fatalf("got %v, want %v", err, want)
		}
		same(t, []string{"in/s.json", "in/e.hdr"}, watched)
		return scene
	}
	open(fs.ErrNotExist)
	const picture = "#?RADIANCE\n\n-Y 1 +X 2\n\x80\x40\x20\x81\x00\x00\x00\x00"
	files["in/e.hdr"] = &fstest.MapFile{Data: []byte(picture[:len(picture)-1])}
	open(source.ErrMalformed)
	files["in/e.hdr"].Data = []byte(picture)
	same(t, world.NewEnvironment(&world.Panorama{Width: 2, Height: 1, Pix: []world.Color{{1, 0.5, 0.25}, {}}}), open(nil).Environment)
}

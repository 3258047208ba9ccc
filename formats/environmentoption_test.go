package formats_test

import (
	"errors"
	"math"
	"testing"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/world"
)

func TestAModelInAnEnvironmentHasOnlyItsOwnLights(t *testing.T) {
	const sunlit = `{"asset": {"version": "2.0"}, "nodes": [{"mesh": 0}, {"extensions": {"KHR_lights_punctual": {"light": 0}}}],
		"extensions": {"KHR_lights_punctual": {"lights": [{"type": "directional", "intensity": 100}]}},
		"meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
		"accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}], "bufferViews": [{"byteLength": 36}],
		"buffers": [{"uri": "data:;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAA"}]}`
	folder := files("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", "a.gltf", sunlit)
	given := world.NewEnvironment(&world.Panorama{Width: 1, Height: 1, Pix: make([]world.Color, 1)})
	for name, lights := range map[string]int{"a.obj": 0, "a.gltf": 1} {
		scene, err := formats.OpenFS(folder, name, formats.Options{Environment: given})
		if err != nil {
			t.Fatal(err)
		}
		if scene.Environment == given || *scene.Environment != *given || scene.Lighting.Ambient != (world.Color{}) || len(scene.Lights) != lights {
			t.Fatalf("%s has %+v, %+v and %d lights", name, scene.Environment, scene.Lighting, len(scene.Lights))
		}
		if lights > 0 && math.Abs(float64(scene.Lights[0].Diffuse[0])*math.Pi-100) > 1e-3 {
			t.Errorf("a sun of 100 lux has the colour %v", scene.Lights[0].Diffuse)
		}
	}
}

func TestAnEnvironmentLeavesWhatASceneFileGives(t *testing.T) {
	for text, want := range map[string]struct {
		ambient float32
		hidden  bool
	}{
		`{}`:                                   {0, false},
		`{"lighting": {"two_sided": true}}`:    {0, false},
		`{"background": [0, 0, 0]}`:            {0, true},
		`{"lighting": {"ambient": "#ffffff"}}`: {1, false},
	} {
		scene, err := formats.OpenFS(files("s.json", text), "s.json", formats.Options{Environment: world.NewEnvironment(nil)})
		if err != nil {
			t.Fatal(err)
		}
		if scene.Lighting.Ambient != world.Grey(want.ambient) || scene.Environment.Hidden != want.hidden {
			t.Errorf("%s has the ambient light %v, and %+v", text, scene.Lighting.Ambient, scene.Environment)
		}
	}
}

func TestAnyFileHasARestPoseAndNoOtherChoice(t *testing.T) {
	folder := files("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", "s.json", "{}")
	for _, name := range []string{"a.obj", "s.json"} {
		if _, err := formats.OpenFS(folder, name, formats.Options{Animation: formats.RestPose}); err != nil {
			t.Error(err)
		}
		for _, options := range []formats.Options{{Animation: "0"}, {Variant: "red"}} {
			if _, err := formats.OpenFS(folder, name, options); !errors.Is(err, formats.ErrUnknownChoice) {
				t.Errorf("%s with %+v: got %v", name, options, err)
			}
		}
	}
}

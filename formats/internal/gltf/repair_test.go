package gltf_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// openWarned opens an edited square, and wants one warning that has words in it, or none for "".
func openWarned(t *testing.T, words string, edits ...string) *world.Scene {
	t.Helper()
	var warnings []string
	scene, err := formats.OpenFS(fstest.MapFS{"a.gltf": {Data: square(edits...)}}, "a.gltf",
		formats.Options{Warn: func(w string) { warnings = append(warnings, w) }})
	if err != nil {
		t.Fatal(words, err)
	}
	if len(warnings) != min(len(words), 1) || !strings.Contains(strings.Join(warnings, ""), words) {
		t.Errorf("warnings %q, want %q", warnings, words)
	}
	return scene
}

func TestNumbersThatAreNotFiniteCostOnlyWhatDependsOnThem(t *testing.T) {
	nan, inf := float32(math.NaN()), float32(math.Inf(1))
	// spoilt gives the square's first vertex a bad number.
	spoilt := func(kind string, bad float32, value ...float32) array {
		values := repeated(value...)
		values[0] = bad
		return array{kind, values}
	}
	attribute := func(keys string) []string { return []string{pbr, mapped, `"TEXCOORD_0":1`, keys} }
	for words, c := range map[string]struct {
		edits []string
		right func(o *world.Object) bool
	}{
		"triangles on them": {
			with([]string{`"POSITION":0`, `"POSITION":4`, `"count":4,`, `"count":4,"min":[NaN, -Infinity, 0],`}, array{"VEC3", []float32{nan, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0}}),
			func(o *world.Object) bool {
				return len(o.Mesh.Triangles) == 1 && o.Mesh.Bounds().Size() == linear.DVec3{2, 2, 0}
			},
		},
		"normals are made": {with(attribute(`"NORMAL":4`), spoilt("VEC3", nan, 0, 0.6, 0.8)), func(o *world.Object) bool {
			return slices.Equal(o.Mesh.Normals[:2], []linear.Vec3{{0, 0, 1}, {0, 0.6, 0.8}})
		}},
		"tangents follow": {with(attribute(`"NORMAL":0,"TANGENT":4`), spoilt("VEC4", inf, 1, 0, 0, 1)), func(o *world.Object) bool { return o.Mesh.Tangents == nil }},
		"colours are white": {with(attribute(`"COLOR_0":4`), spoilt("VEC3", nan, 1, 0, 0)), func(o *world.Object) bool {
			return slices.Equal(o.Mesh.Colors[:2], []linear.Vec4{{1, 1, 1, 1}, {1, 0, 0, 1}})
		}},
		"coordinates are 0": {with(attribute(`"TEXCOORD_0":4`), spoilt("VEC2", inf, 1, 1)), func(o *world.Object) bool {
			return slices.Equal(o.Mesh.UVs[0][:2], []linear.Vec2{{0, 1}, {1, 1}})
		}},
		"weights are 0": {
			with(attribute(`"JOINTS_0":4,"WEIGHTS_0":5`), array{"VEC4", make([]uint8, 16)}, spoilt("VEC4", nan, 0.5, 0.5, 0, 0)),
			func(o *world.Object) bool { return o.Mesh.Weights[0] == linear.Vec4{0, 1, 0, 0} },
		},
		"offsets are 0": {with([]string{`"mode":5`, `"mode":5,"targets":[{"POSITION":4}]`}, spoilt("VEC3", nan, 1, 1, 1)), func(o *world.Object) bool {
			return o.Mesh.Targets[0].Positions[0] == linear.Vec3{0, 1, 1}
		}},
		"instances are left out": {instanced(nan, 0, 0, 3, 0, 0), func(o *world.Object) bool { return len(o.Children) == 1 && o.Children[0].Transform[12] == 3 }},
		"animation is left out": {
			with([]string{`"asset"`, strings.Replace(moving, `"output":3`, `"output":4`, 1)}, array{"VEC3", []float32{0, 0, 0, nan, 0, 0}}),
			func(o *world.Object) bool { return o.Animation == nil },
		},
	} {
		if object := openWarned(t, words, c.edits...).Objects[0]; !c.right(object) {
			t.Errorf("%s: %+v with %+v", words, object, object.Mesh)
		}
	}
}

func TestAnEmptySceneGivesWayOrIsToldOf(t *testing.T) {
	scenes := func(list string) []string { return []string{`"asset"`, `"scenes":` + list + `,"asset"`} }
	for _, c := range []struct {
		words     string
		edits     []string
		triangles int
	}{
		{"scenes[2] is drawn", scenes(`[{},{"nodes":[1]},{"nodes":[1,0]}]`), 2},
		{"all the file's meshes", scenes(`[{"nodes":[1]}]`), 2},
		{"all the file's meshes", append(scenes(`[{"nodes":[0]}]`), `{"mesh":0}`, `{}`), 2},
		{"nothing to draw, and these are left out: primitives with no positions", []string{`"POSITION"`, `"_OTHER"`}, 0},
		{"nothing to draw", []string{`{"mesh":0}`, `{}`, `"meshes"`, `"extras"`}, 0},
	} {
		if got := openWarned(t, c.words, c.edits...).TriangleCount(); got != c.triangles {
			t.Errorf("%s: %d triangles", c.words, got)
		}
	}
}

func TestVersion1IsRefusedByName(t *testing.T) {
	for _, text := range []string{
		`{"accessors":{},"asset":{"version":1}}`, `{"asset":{"version":"1.0.1"},"meshes":{"a":{}}}`, `{"asset":{"version":0.8}}`,
		`{"scene":"main","nodes":{"a":{"meshes":["b"]}}}`, "glTF\x01\x00\x00\x00\x16\x00\x00\x00\x02\x00\x00\x00\x00\x00\x00\x00{}",
	} {
		for _, name := range []string{"a.gltf", "a.glb"} {
			_, err := formats.OpenFS(fstest.MapFS{name: {Data: []byte(text)}}, name, formats.Options{})
			if !errors.Is(err, formats.ErrUnsupported) || !strings.Contains(err.Error(), "glTF 1 is not read") {
				t.Errorf("%s with %q: %v", name, text, err)
			}
		}
	}
}

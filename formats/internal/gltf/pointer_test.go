package gltf_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// driven adds to edits an animation that takes what a pointer names from its value at time 0 to that at time 1.
func driven(pointer string, from, to []float32, edits ...string) []string {
	return with(append(edits, `"asset"`, fmt.Sprintf(`"extensionsRequired":["KHR_animation_pointer"],"animations":[{"samplers":[{"input":2,"output":4}],
"channels":[{"target":{"path":"pointer","extensions":{"KHR_animation_pointer":{"pointer":%q}}}}]}],"asset"`, pointer)),
		array{[]string{"", "SCALAR", "VEC2", "VEC3", "VEC4"}[len(from)], slices.Concat(from, to)})
}

type numbers = []float32

// lamp makes the square matte white, and puts a light of π lux or candela one unit before its probed pixel, in node 2 under node 1.
func lamp(kind string) []string {
	return []string{
		pbr, `"pbrMetallicRoughness":{"metallicFactor":0}`, `"KHR_materials_unlit":{}`, `"KHR_materials_specular":{"specularFactor":0}`,
		`{"mesh":0}`, `{"mesh":0},{"children":[2]},{"translation":[-0.42,-0.3,1],"extensions":{"KHR_lights_punctual":{"light":0}}}`,
		`"cameras"`, `"extensions":{"KHR_lights_punctual":{"lights":[{"type":"` + kind + `","intensity":3.14159}]}},"cameras"`,
	}
}

const (
	light = "/extensions/KHR_lights_punctual/lights/0/"
	first = "/materials/0/"
)

var black = [3]int{}

func TestDrivenPictures(t *testing.T) {
	probe := newProbe(t)
	shift := first + "pbrMetallicRoughness/baseColorTexture/extensions/KHR_texture_transform/"
	glowing := []string{`"extensions":{"KHR_materials_unlit":{}}`, `"emissiveTexture":{"index":0}`}
	for name, c := range map[string]struct {
		edits []string
		want  [3]int
	}{
		"node":          {driven("/nodes/0/translation", numbers{0, 0, 0}, numbers{9, 0, 0}), blue},
		"colour":        {driven(first+"pbrMetallicRoughness/baseColorFactor", numbers{1, 0, 0, 1}, numbers{0, 1, 0, 1}), green},
		"cutoff":        {driven(first+"alphaCutoff", numbers{0}, numbers{2}, pbr, `"alphaMode":"MASK"`), blue},
		"offset":        {driven(shift+"offset", numbers{0, 0}, numbers{0.5, 0}, pbr, mapped), green},
		"scale":         {driven(shift+"scale", numbers{1, 1}, numbers{2.6, 1}, pbr, mapped), green},
		"dark at rest":  {driven(first+"emissiveFactor", numbers{0, 0, 0}, numbers{1, 1, 1}, glowing...), red},
		"camera's node": {driven("/nodes/1/translation", numbers{0, 0, 2}, numbers{1, 0, 2}, pbr, mapped), green},
		"field of view": {driven("/cameras/0/perspective/yfov", numbers{0.9}, numbers{2.5}), blue},
		"far plane":     {driven("/cameras/0/perspective/zfar", numbers{9}, numbers{1}, `0.9}`, `0.9,"znear":0.1,"zfar":9}`), blue},
		"window":        {driven("/cameras/0/orthographic/ymag", numbers{1}, numbers{9}, `"perspective":{"yfov":0.9}`, `"orthographic":{"xmag":1,"ymag":1}`), blue},
		"light's node":  {driven("/nodes/1/translation", numbers{0, 0, 0}, numbers{0, 0, 1}, lamp("point")...), [3]int{137, 137, 137}},
		"light turned":  {driven("/nodes/2/rotation", numbers{0, 0, 0, 1}, numbers{0, 1, 0, 0}, lamp("directional")...), black},
		"light hidden":  {driven("/nodes/1/scale", numbers{1, 1, 1}, numbers{0, 0, 0}, lamp("directional")...), black},
		"light colour":  {driven(light+"color", numbers{1, 0, 0}, numbers{0, 1, 0}, lamp("directional")...), green},
		"metered peak":  {driven(light+"intensity", numbers{1000}, numbers{500}, lamp("directional")...), [3]int{188, 188, 188}},
		"range":         {driven(light+"range", numbers{9}, numbers{0.5}, lamp("point")...), black},
		"cone":          {driven(light+"spot/outerConeAngle", numbers{1}, numbers{0}, lamp("spot")...), black},
	} {
		probe(name, c.edits, c.want)
	}
}

func TestDrivenValuesLoopTurnAndLeaveTheSceneAlone(t *testing.T) {
	read := func(edits []string) *world.Scene {
		scene, err := formats.OpenFS(fstest.MapFS{"a.gltf": {Data: square(edits...)}}, "a.gltf", formats.Options{Up: world.ZUp})
		if err != nil {
			t.Fatal(err)
		}
		return scene
	}
	scene := read(driven("/nodes/1/translation", numbers{0, 0, 2}, numbers{0, 0, 6}))
	if camera := pose.Camera(scene, 3.25); camera.Eye.Sub(linear.DVec3{0, 3, 0}).Len() > 1e-9 || camera.Animation != nil {
		t.Errorf("the camera is %+v", camera)
	}
	scene = read(driven("/nodes/1/translation", numbers{0, 0, 0}, numbers{0, 0, 4}, lamp("spot")...))
	if l := pose.Lights(scene.Lights, 0.5, new([]world.Light))[0]; math.Abs(l.Position[1]-3) > 1e-9 || l.Direction[1] != -1 || scene.Lights[0].Position[1] != 1 {
		t.Errorf("the light is %+v", l)
	}
	scene = read(driven(first+"extensions/KHR_materials_specular/specularFactor", numbers{1}, numbers{0}, `"KHR_materials_unlit":{}`, ``))
	var snapshot pose.Snapshot
	allocations := testing.AllocsPerRun(3, func() {
		if err := snapshot.Pose(scene, 0.75); err != nil {
			t.Fatal(err)
		}
	})
	if front, _ := snapshot.Instances[0].Materials(); *front.SpecularFactor != 0.25 || *snapshot.Instances[0].Object.Material.SpecularFactor != 1 || allocations > 0 {
		t.Errorf("the factor is %v, after %v allocations", *front.SpecularFactor, allocations)
	}
}

func TestWhatCannotBeDrivenIsNamed(t *testing.T) {
	for pointer, want := range map[string]string{
		"/cameras/0/perspective/aspectRatio": "/cameras/N/perspective/aspectRatio", first + "doubleSided": "/materials/N/doubleSided",
		"/nodes/0/extensions/KHR_node_visibility/visible": "KHR_node_visibility", "/materials/7/alphaCutoff": "",
	} {
		var warnings string
		files := fstest.MapFS{"a.gltf": {Data: square(driven(pointer, numbers{0}, numbers{1})...)}}
		_, err := formats.OpenFS(files, "a.gltf", formats.Options{Warn: func(warning string) { warnings += warning }})
		if err != nil || !strings.Contains(warnings, want) || want == "" && warnings != "" {
			t.Errorf("%s: %v, with the warnings %q", pointer, err, warnings)
		}
	}
}

package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/inventory"
)

// newChoicesWorkspace has choices.gltf in it: a red square that its first animation hides, with a variant in green.
func newChoicesWorkspace(t *testing.T) *workspace {
	w := newModelWorkspace(t)
	w.write("choices.gltf", strings.NewReplacer(
		`"asset"`, `"extensions":{"KHR_materials_variants":{"variants":[{"name":"Lime"},{"name":"$(x)\u001b[2J"}]}},
			"animations":[{"name":"Hide","channels":[{"target":{"node":2,"path":"scale"}}],"samplers":[{"input":4,"output":5}]},{}],"asset"`,
		`"type":"VEC4"}]`, `"type":"VEC4"},{"bufferView":2,"componentType":5126,"count":1,"type":"SCALAR"},{"componentType":5126,"count":1,"type":"VEC3"}]`,
		`"metallicFactor":0}}`, `"metallicFactor":0}},{"pbrMetallicRoughness":{"baseColorFactor":[0,1,0,1],"metallicFactor":0}}`,
		`"material":0`, `"material":0,"extensions":{"KHR_materials_variants":{"mappings":[{"material":1,"variants":[0]}]}}`,
	).Replace(strings.Join(strings.Fields(w.read("posed.gltf")), "")))
	return w
}

func TestAnimationsAndVariantsAreChosen(t *testing.T) {
	w := newChoicesWorkspace(t)
	w.warns("render choices.gltf --size 32x32", "is blank")
	w.warns("render choices.gltf ball.json --size 32x32 --animation none")
	w.wantRedMiddle("choices.png")
	if c := w.draw("choices.gltf --size 32x32 --animation 1 --variant Lime").NRGBAAt(16, 16); c.G < 150 || c.R > c.G/2 {
		t.Errorf("the green variant is %v", c)
	}
	w.fail(exitWrongCall, "render choices.gltf --animation Run", "choices.gltf", `"Run"`, `0 ("Hide"), 1`)
	w.fail(exitWrongCall, "explain choices.gltf 1 1 --variant Red", `0 ("Lime")`)
	w.fail(exitWrongCall, "bench showcase --variant Red", "no animations or variants")
}

func TestAnimationsAndVariantsAreListed(t *testing.T) {
	w := newChoicesWorkspace(t)
	r := w.info("choices.gltf")
	if !slices.Equal(r.Animations, []inventory.Animation{{Name: "Hide", Seconds: 1}, {}}) || !slices.Equal(r.Variants, []string{"Lime", "$(x)\x1b[2J"}) {
		t.Errorf("info lists %v and %q", r.Animations, r.Variants)
	}
	w.contains(w.succeed("info choices.gltf"), `animations 0 ("Hide"), 1 s`, `variants   0 ("Lime")`, `1 ("$(x)\x1b[2J")`)
	w.contains(w.succeed("info ball.json --json -"), `"animations": []`, `"variants": []`)
	for flag, want := range map[string]string{"--animation=": "Hide 1 none :4", "--variant=": "Lime 1 :4", "--environment s": "studio sky :4"} {
		if got := strings.Join(strings.Fields(w.succeed("__complete render choices.gltf "+flag)), " "); got != want {
			t.Errorf("%s offers %q, want %q", flag, got, want)
		}
	}
}

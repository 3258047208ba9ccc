package gltf_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/world"
)

// openChoices opens a square with three animations, the last of them broken, and two variants.
func openChoices(options formats.Options) (*world.Scene, error) {
	data := square(with([]string{
		`"asset"`, `"animations":[
			{"name":"1","channels":[{"target":{"node":0,"path":"translation"}}],"samplers":[{"input":2,"output":3}]},
			{"name":"Grow","channels":[{"target":{"node":0,"path":"scale"}}],"samplers":[{"input":4,"output":3}]},
			{"channels":[{"target":{"node":0,"path":"scale"}}],"samplers":[{"input":99,"output":3}]}],
			"extensionsRequired":["KHR_materials_variants"],
			"extensions":{"KHR_materials_variants":{"variants":[{"name":"Same"},{"name":"Other"}]}},"asset"`,
		`"mode":5`, `"mode":5,"extensions":{"KHR_materials_variants":{"mappings":[{"material":1,"variants":[1]}]}}`,
		`"KHR_materials_unlit":{}}}`, `"KHR_materials_unlit":{}},"name":"first"},{"name":"second"}`,
		`"SCALAR","count":2}`, `"SCALAR","count":2,"max":[1]}`,
	}, array{"SCALAR", []float32{0, 2.5}})...)
	return formats.OpenFS(fstest.MapFS{"a.gltf": {Data: data}}, "a.gltf", options)
}

func TestAnimationsAreListedAndChosen(t *testing.T) {
	listed := []world.NamedAnimation{{Name: "1", Duration: 1}, {Name: "Grow", Duration: 2.5}, {}}
	for choice, duration := range map[string]float64{"": 1, "0": 1, "1": 1, "Grow": 2.5, formats.RestPose: 0} {
		scene, err := openChoices(formats.Options{Animation: choice})
		if err != nil {
			t.Fatal(err)
		}
		playing := scene.Objects[0].Animation
		if (playing == nil) != (duration == 0) || playing != nil && playing.Duration != duration || !slices.Equal(scene.Animations, listed) {
			t.Errorf("%q plays %+v of %v", choice, playing, scene.Animations)
		}
	}
	if _, err := openChoices(formats.Options{Animation: "2"}); err == nil || !strings.Contains(err.Error(), "animations[2].samplers[0].input") {
		t.Errorf("the broken one gives %v", err)
	}
}

func TestVariantsAreListedAndChosen(t *testing.T) {
	for choice, want := range map[string]string{"": "first", "Same": "first", "Other": "second", "1": "second"} {
		scene, err := openChoices(formats.Options{Variant: choice})
		if err != nil {
			t.Fatal(err)
		}
		if got := scene.Objects[0].Material.Name; got != want || !slices.Equal(scene.Variants, []string{"Same", "Other"}) {
			t.Errorf("%q of %q gives the material %q", choice, scene.Variants, got)
		}
	}
}

func TestAnUnknownChoiceListsTheKnownOnes(t *testing.T) {
	for want, options := range map[string]formats.Options{
		`a.gltf: the animation "3" is not known; use none, or one of the file's animations: 0 ("1"), 1 ("Grow"), 2`: {Animation: "3"},
		`a.gltf: the variant "red" is not known; use one of the file's variants: 0 ("Same"), 1 ("Other")`:           {Variant: "red"},
	} {
		if _, err := openChoices(options); !errors.Is(err, formats.ErrUnknownChoice) || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

package conformance

import (
	"path/filepath"
	"testing"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/internal/picture"
	"github.com/vkrender/vkrender/passes"
)

func TestBlinnPhongAsABRDFPassesManyRangedAndToonDoesNot(t *testing.T) {
	renderer, err := passes.New(passes.Options{Validate: true})
	must(t, err)
	t.Cleanup(func() { must(t, renderer.Close()) })
	scene, err := formats.Open(filepath.Join(folder, "many-ranged.json"), formats.Options{})
	must(t, err)
	expected, err := picture.Read(filepath.Join(folder, "many-ranged.png"))
	must(t, err)
	for name, agrees := range map[string]bool{"blinn-phong": true, "toon": false} {
		brdf, err := passes.CompileBRDF(t.Context(), "../../examples/brdf/"+name+".glsl")
		must(t, err)
		actual, err := renderer.Render(t.Context(), scene, passes.Frame{BRDF: brdf})
		must(t, err)
		difference, err := picture.Standard.Compare(expected, actual)
		must(t, err)
		if t.Log(name, difference); difference.Agree != agrees {
			t.Errorf("%s: see %s", name, keep(t, name, actual))
		}
	}
}

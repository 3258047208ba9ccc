package conformance

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/internal/picture"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

// Where all is matte, radiosity converges to the picture of paths.
func TestRadiosityAgreesWithTheMatteCases(t *testing.T) {
	judge := byBlock(picture.BlockRule{MostMean: 3, Tolerance: 12, MostOff: 0.02})
	paths, err := filepath.Glob(filepath.Join(folder, "path-matte-*.json"))
	if err != nil || len(paths) != 5 {
		t.Fatalf("found %d path-matte-* cases, want 5: %v", len(paths), err)
	}
	renderer := open(t)
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".json")
		if leftOut(name) {
			continue
		}
		scene, err := formats.Open(path, formats.Options{})
		must(t, err)
		expected, err := picture.Read(strings.TrimSuffix(path, ".json") + ".png")
		must(t, err)
		scene.Lighting.Indirect = world.Radiosity
		// The samples only smooth edges, so more would change nothing.
		for _, scene.Output.Samples = range []int{4, 32} {
			t.Run(fmt.Sprint(name, "-", scene.Output.Samples), func(t *testing.T) {
				actual, err := renderer.Render(t.Context(), scene, passes.Frame{})
				must(t, err)
				judge(t, expected, actual)
			})
		}
	}
}

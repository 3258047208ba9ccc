package formats

import (
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/formats/internal/source"
)

// TestRealPolygonModels holds triangle counts and bounds against those that assimp found.
func TestRealPolygonModels(t *testing.T) {
	folder := os.Getenv("VKRENDER_MODELS")
	if folder == "" {
		t.Skip("VKRENDER_MODELS names no folder of models")
	}
	table, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(table)) {
		row := strings.Split(line, "\t")
		if modelReaders[extensionOf(row[0])] == nil || strings.HasPrefix(extensionOf(row[0]), ".gl") {
			continue
		}
		t.Run(row[0], func(t *testing.T) {
			model, err := readModel(source.OS(func(warning string) { t.Log(warning) }, nil), filepath.Join(folder, row[0]), source.Choice{})
			if err != nil {
				t.Fatal(err)
			}
			triangles, box := 0, model.Objects[0].Mesh.Bounds()
			for _, object := range model.Objects {
				triangles += len(object.Mesh.Triangles)
				box = box.Union(object.Mesh.Bounds())
			}
			for i, got := range []float64{float64(triangles), box.Min[0], box.Min[1], box.Min[2], box.Max[0], box.Max[1], box.Max[2]} {
				if want, err := strconv.ParseFloat(row[i+1], 64); err != nil || math.Abs(got-want) > 1e-6*max(1, math.Abs(want)) {
					t.Errorf("column %d is %v, want %s", i+2, got, row[i+1])
				}
			}
		})
	}
}

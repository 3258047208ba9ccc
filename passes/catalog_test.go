package passes

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/passes/internal/graph"
)

// programs declares the frame on a device, and builds nothing.
func programs(t *testing.T) []*graph.Program { return open(t).graph.Programs() }

func binaries(t *testing.T) (names []string) {
	files, err := filepath.Glob("../shaders/spirv/*.spv")
	if err != nil || len(files) == 0 {
		t.Fatalf("no binaries: %v", err)
	}
	for _, file := range files {
		names = append(names, strings.TrimSuffix(filepath.Base(file), ".spv"))
	}
	return names
}

// forAnyDevice drops the macros that suit a kind of device.
func forAnyDevice(binary string) string {
	return strings.NewReplacer(".BINDLESS", "", ".RAY_QUERY", "", ".SQUARES", "").Replace(binary)
}

func TestTheCatalogHasEveryShader(t *testing.T) {
	listed := map[string]bool{"formfactors.comp": true} // which Shaders adds by itself
	for _, program := range programs(t) {
		for _, source := range program.Sources() {
			listed[forAnyDevice(source)] = true
		}
	}
	for _, name := range binaries(t) {
		if !listed[forAnyDevice(name)] {
			t.Errorf("%s is in no pipeline of the catalog", name)
		}
	}
	if open(t).device.Limits.CappedLoops { // the command's tests compile the catalog on lavapipe
		return
	}
	if _, shaders, err := Shaders(Options{Validate: true}); err != nil || len(shaders) < len(listed)/2 {
		t.Errorf("got %d shaders and %v", len(shaders), err)
	}
}

package main

import (
	"encoding/json"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

type compiledStage struct {
	Name, Stage string
	Statistics  map[string]float64
}

// onMesaDriver is a workspace whose only driver is the one of that manifest.
func onMesaDriver(t *testing.T, manifest string) *workspace {
	w := newWorkspace(t)
	found, _ := filepath.Glob("/usr/share/vulkan/icd.d/" + manifest + "_icd*.json")
	if len(found) == 0 {
		t.Fatalf("no %s driver; install mesa-vulkan-drivers", manifest)
	}
	list := strings.Join(found, ":")
	w.env = []string{"VK_ICD_FILENAMES=" + list, "VK_DRIVER_FILES=" + list}
	return w
}

func (w *workspace) stages(text string) []compiledStage {
	w.Helper()
	var report struct{ Pipelines []compiledStage }
	w.must(json.Unmarshal([]byte(text), &report))
	if len(report.Pipelines) == 0 {
		w.Fatalf("no pipelines in %s", text)
	}
	return report.Pipelines
}

// tracesRays matches the pipelines whose stacks belong in scratch memory.
var tracesRays = regexp.MustCompile(`with rays|^reflections|^paths|^form factors`)

func TestShadersFitNavi21(t *testing.T) {
	for _, tracer := range []string{"compute", "query"} {
		t.Run(tracer, func(t *testing.T) { shadersFitNavi21(t, tracer) })
	}
}

func shadersFitNavi21(t *testing.T, tracer string) {
	const mostVGPRs = 64
	w := onMesaDriver(t, "radeon")
	w.env = append(w.env, "RADV_FORCE_FAMILY=navi21")
	table := w.succeed("shaders --json shaders.json --tracer " + tracer)
	w.contains(table, "NAVI21", "VGPRs", "Spilled VGPRs", "Subgroups per SIMD", "G-buffer")
	w.contains(strings.ToLower(table), "fragment") // the driver names the stages, and Mesa 25 drops their capitals
	kernels := 0
	for _, stage := range w.stages(w.read("shaders.json")) {
		names := []string{"Spilled SGPRs", "Spilled VGPRs"}
		if !tracesRays.MatchString(stage.Name) {
			names = append(names, "Scratch size")
		}
		for _, name := range names {
			if value, reported := stage.Statistics[name]; !reported || value != 0 {
				t.Errorf("%s, %s: %s is %v (reported: %v), want 0", stage.Name, stage.Stage, name, value, reported)
			}
		}
		if strings.HasPrefix(stage.Name, "lighting (Blinn-Phong") {
			kernels++
			if used := stage.Statistics["VGPRs"]; used < 1 || used > mostVGPRs {
				t.Errorf("%s uses %v VGPRs, want 1 to %d", stage.Name, used, mostVGPRs)
			}
		}
	}
	if kernels == 0 {
		t.Error("no Blinn-Phong kernel is listed")
	}
}

func TestShadersOnADriverThatReportsNothing(t *testing.T) {
	w := onMesaDriver(t, "lvp")
	stdout, stderr := w.expect(exitSuccess, w.command("shaders --validate --json -"))
	w.contains(stderr, "pipelines compile", "no shader statistics", "RADV_FORCE_FAMILY=navi21")
	if binaries, _ := filepath.Glob("../../shaders/spirv/*.spv"); len(w.stages(stdout)) < len(binaries)/2 {
		t.Errorf("%d stages were compiled of %d binaries", len(w.stages(stdout)), len(binaries))
	}
	for _, stage := range w.stages(stdout) {
		if stage.Name == "" || stage.Statistics == nil || len(stage.Statistics) > 0 {
			t.Errorf("got %+v, want a name and an empty object", stage)
		}
	}
	w.fail(exitFailure, "shaders --json gone/shaders.json", "gone")
}

package main

import (
	"encoding/json"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/check"
	"github.com/vkrender/vkrender/internal/fault"
)

// Package check's own tests draw every case, validated.
func TestCheckPasses(t *testing.T) {
	w := newWorkspace(t)
	var report struct { // its own type, so that a renamed key fails here
		Program, System, Device, Driver string
		Passed, Validated               bool
		Limits                          map[string]any
		Cases                           []struct {
			Name, Status string
			Pixels       int
		}
	}
	w.must(json.Unmarshal([]byte(w.succeed("check triangles light- --validate --json -")), &report))
	if !report.Passed || !report.Validated || report.System == "" || report.Driver == "" || report.Limits["image_size"] == nil ||
		len(report.Cases) != 8 || report.Cases[0].Status != "ok" || report.Cases[0].Pixels == 0 {
		t.Errorf("got %+v", report)
	}
	if _, err := os.Stat(w.path(defaultCheckReport)); err == nil {
		t.Error("--json alone wrote a page")
	}
	w.contains(w.succeed("check camera --device 0"), "ok     camera-ortho", "2 of 2 cases")
	w.contains(w.read(defaultCheckReport), runtime.Version(), report.Device, "camera-frustum")
}

// It runs in this process, since that is where a fault can be injected.
func TestCheckFailsWithAReport(t *testing.T) {
	w := newWorkspace(t)
	fault.Inject = func(call string) int32 { return map[string]int32{"vkQueueSubmit2": fault.DeviceLost}[call] }
	defer func() { fault.Inject = nil }()
	var text strings.Builder
	root := newRootCommand()
	root.SetOut(&text)
	root.SetErr(&text)
	root.SetArgs([]string{"check", "camera", "--html", w.path("report.html")})
	if code := execute(t.Context(), root); code != exitFailure {
		t.Errorf("exit %d", code)
	}
	w.contains(text.String(), "error  camera-ortho", "fails 2 of 2 cases: camera-ortho, camera-frustum")
	w.contains(w.read("report.html"), "lost")
}

func TestCheckWrongCalls(t *testing.T) {
	w := newWorkspace(t)
	w.fail(exitWrongCall, "check fog", `"fog"`, "--list")
	w.fail(exitWrongCall, "check --html - --json -", "both name")
	w.fail(exitFailure, "check --html gone/report.html", "gone")
	w.fail(exitFailure, "check --device abacus", "abacus")
	if listed := w.succeed("check --list"); strings.Count(listed, "\n") != 1+len(check.Cases()) {
		t.Errorf("with no names, the cases are %s", listed)
	}
	if listed := w.succeed("check --list shadow-planar"); strings.Count(listed, "\n") != 3 {
		t.Errorf("got %s", listed)
	}
}

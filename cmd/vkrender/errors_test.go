package main

import (
	"os"
	"strings"
	"testing"
)

// failToRender wants a one-line error, the old picture untouched, and no new file.
func (w *workspace) failToRender(code int, arguments string, words ...string) {
	w.Helper()
	w.write("old.png", "the old picture")
	before, err := os.ReadDir(w.folder)
	w.must(err)
	if !strings.Contains(arguments, "-o ") {
		arguments = "-o old.png " + arguments
	}
	w.fail(code, "render "+arguments, words...)
	after, err := os.ReadDir(w.folder)
	w.must(err)
	if w.read("old.png") != "the old picture" || len(after) != len(before) {
		w.Errorf("%s: the failed run changed the folder, which has %v", arguments, after)
	}
}

func TestBadScenes(t *testing.T) {
	for _, c := range []struct {
		name, from, to string
		words          []string
	}{
		{"misspelt key", `"position"`, `"postion"`, []string{"postion", "position"}},
		{"unknown material", `"material": "red"`, `"material": "rde"`, []string{"rde", "red"}},
		{"number that is not finite", `[3, 3, 4]`, `[3, 1e999, 4]`, []string{"position", "finite"}},
		{"up along the view", `"eye"`, `"up": [0, 0, 1], "eye"`, []string{"up", "along"}},
		{"missing model", `"shape": "sphere"`, `"file": "gone.obj"`, []string{"gone.obj", "no such file"}},
		{"size past the limit", `[64, 48]`, `[64, 4800000]`, []string{"size", "65536"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			w := newWorkspace(t)
			w.write("bad.json", strings.Replace(ballScene, c.from, c.to, 1))
			w.failToRender(exitFailure, "bad.json", append(c.words, "bad.json")...)
		})
	}
}

func TestMissingThings(t *testing.T) {
	w := newWorkspace(t)
	w.failToRender(exitFailure, "gone.json", "gone.json", "no such file")
	w.failToRender(exitFailure, "showcas", "showcas:", "built-in", "showcase")
	w.failToRender(exitFailure, "ball.json --device abacus", "abacus", "choose from")
	w.fail(exitFailure, "render ball.json -o gone/ball.png", "gone/ball.png", "create its folder")
}

func TestNoDriver(t *testing.T) {
	w := newWorkspace(t)
	w.env = []string{"VK_ICD_FILENAMES=" + w.path("gone.json"), "VK_DRIVER_FILES=" + w.path("gone.json")}
	w.failToRender(exitFailure, "ball.json", "Vulkan", "install")
	w.fail(exitFailure, "devices", "Vulkan", "install")
	w.contains(w.succeed("scenes"), "showcase")
}

func TestWrongFlags(t *testing.T) {
	w := newWorkspace(t)
	for flags, words := range map[string][]string{
		"--size 640":          {"--size", "WIDTHxHEIGHT"},
		"--size 0x10":         {"--size", "WIDTHxHEIGHT"},
		"--size 100000x10":    {"--size", "65536"},
		"--time NaN":          {"--time", "finite"},
		"--eye 1,2":           {"--eye", "three"},
		"--eye 1,inf,2":       {"--eye", "finite"},
		"--eye 0,0,0":         {"eye", "target"},
		"--camera-up 0,0,1":   {"up", "along"},
		"--fov 180":           {"fov"},
		"--exposure -1":       {"exposure"},
		"--lights -1":         {"--lights", "whole number"},
		"--lights 2000000000": {"at most"},
		"--shading smooth":    {"smooth", "gouraud"},
		"--guides grid,axes":  {"axes", "wireframe"},
		"--culling maybe":     {"on or off"},
		"--bounces 65":        {"--bounces", "0 to 64"},
		"--light-samples -1":  {"--light-samples", "0 to 64"},
		"--tracer rtx":        {"rtx", "compute"},
		"--colour":            {"--colour", "render --help"},
		"-o ball.tiff":        {".tiff", ".png"},
	} {
		w.failToRender(exitWrongCall, "ball.json "+flags, words...)
	}
}

func TestWrongCalls(t *testing.T) {
	w := newWorkspace(t)
	w.fail(exitWrongCall, "rendr ball.json", "rendr", "render")
	w.fail(exitWrongCall, "render", "FILE")
	w.fail(exitWrongCall, "info ball.json other.json", "other.json", "too many")
	w.fail(exitWrongCall, "diff one.png", "ACTUAL")
	w.fail(exitWrongCall, "bench ball.json --frames 0", "--frames")
}

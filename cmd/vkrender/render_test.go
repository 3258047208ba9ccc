package main

import (
	"image"
	"image/color"
	"os"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/internal/enum"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/scenes"
)

func TestRenderOutputs(t *testing.T) {
	w := newWorkspace(t)
	if stdout := w.succeed("render ball.json"); stdout != "" {
		t.Errorf("standard output has %q", stdout)
	}
	ball := w.picture("ball.png")
	if middle := ball.NRGBAAt(32, 24); middle.R < 150 || middle.B != 0 || ball.NRGBAAt(0, 0) != (color.NRGBA{0, 0, 255, 255}) {
		t.Errorf("the middle is %v and the corner %v; want red on blue", middle, ball.NRGBAAt(0, 0))
	}
	if w.succeed("render ball.json -o -") != w.read("ball.png") {
		t.Error("-o - gives other bytes than a file")
	}
	if _, stderr := w.expect(exitSuccess, w.command("render ball.json -q --size 33x17 -o ball.JPG")); stderr != "" {
		t.Errorf("--quiet printed %q", stderr)
	}
	if !strings.HasPrefix(w.read("ball.JPG"), "\xff\xd8") || w.picture("ball.JPG").Rect.Size() != image.Pt(33, 17) {
		t.Error("ball.JPG is not a JPEG of 33×17")
	}
}

func TestRenderFlagsEqualSceneKeys(t *testing.T) {
	w := newWorkspace(t)
	plain := w.draw("ball.json")
	for flags, edit := range map[string][2]string{
		"--eye -2,1,4":      {`[0, 0, 5]`, `[-2, 1, 4]`},
		"--target 1,0,0":    {`"target": [0, 0, 0]`, `"target": [1, 0, 0]`},
		"--camera-up 1,0,0": {`"eye"`, `"up": [1, 0, 0], "eye"`},
		"--fov 20":          {`"eye"`, `"fov": 20, "eye"`},
		"--shading flat":    {`"diffuse"`, `"shading": "flat", "diffuse"`},
		"--exposure 0.25":   {`"size"`, `"output": {"exposure": 0.25}, "size"`},
		"--tonemap neutral": {`"size"`, `"output": {"tonemap": "neutral"}, "size"`},
		"--antialias none":  {`"size"`, `"output": {"antialias": "none"}, "size"`},
	} {
		w.write("edited.json", strings.Replace(ballScene, edit[0], edit[1], 1))
		flagged := w.draw("ball.json " + flags)
		if w.largestDifference(flagged, w.draw("edited.json")) != 0 || w.largestDifference(flagged, plain) == 0 {
			t.Errorf("%s does not do what %s does", flags, edit[1])
		}
	}
}

func TestRenderShowsEachView(t *testing.T) {
	w, seen := newWorkspace(t), map[string]string{}
	for _, show := range enum.All[passes.Show]() {
		pixels := string(w.draw("ball.json --show " + show).Pix)
		if other, same := seen[pixels]; same {
			t.Errorf("--show %s draws the same as %s", show, other)
		}
		seen[pixels] = show
	}
}

func TestRenderAddsLightsToABareModel(t *testing.T) {
	w := newWorkspace(t)
	w.write("triangle.obj", triangleModel)
	const model = "triangle.obj --size 64x48 --antialias none"
	lit := w.draw(model + " --lights 500")
	if w.largestDifference(lit, w.draw(model)) < 10 {
		t.Error("500 lights add no light")
	}
	if off := w.largestDifference(lit, w.draw(model+" --lights 500 --culling off")); off > 1 {
		t.Errorf("culling changes a pixel by %d", off)
	}
}

func TestRenderBuiltInScenes(t *testing.T) {
	w := newWorkspace(t)
	for _, name := range scenes.Names() {
		drawn, colours := w.draw(name+" --size 96x54"), map[[4]byte]bool{}
		for i := 0; i < len(drawn.Pix); i += 4 {
			colours[[4]byte(drawn.Pix[i:])] = true
		}
		if len(colours) < 50 {
			t.Errorf("%s has only %d colours", name, len(colours))
		}
	}
	if w.largestDifference(w.draw("showcase --size 96x54"), w.draw("showcase --size 96x54 --time 2")) < 10 {
		t.Error("the showcase does not move with --time")
	}
}

func TestAFileWinsOverABuiltInSceneButAFolderDoesNot(t *testing.T) {
	w := newWorkspace(t)
	w.must(os.Mkdir(w.path("showcase"), 0o700))
	w.succeed("render showcase --size 8x8")
	w.must(os.Remove(w.path("showcase")))
	w.write("showcase", "neither a scene nor a model")
	w.fail(exitFailure, "render showcase --size 8x8", "showcase")
}

func TestRenderNeverOverwritesAnInput(t *testing.T) {
	w := newWorkspace(t)
	w.write("part.obj", triangleModel)
	w.write("whole.json", `{"version": 1, "meshes": {"m": {"file": "part.obj"}}, "objects": [{"mesh": "m"}]}`)
	w.must(os.Symlink("part.obj", w.path("whole.png")))
	w.fail(exitWrongCall, "render whole.json", "overwrite", "part.obj")
	w.fail(exitWrongCall, "bench whole.json --json ./whole.json", "overwrite", "whole.json")
	if w.read("part.obj") != triangleModel {
		t.Error("the model changed")
	}
}

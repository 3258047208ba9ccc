package main

import (
	"encoding/json"
	"image"
	"image/color"
	"runtime"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/imagefile"
	"github.com/vkrender/vkrender/scenes"
)

func TestLists(t *testing.T) {
	w := newWorkspace(t)
	w.contains(w.succeed("version"), "vkrender ", runtime.Version())
	w.contains(w.succeed("--version"), w.succeed("version"))
	listed := w.succeed("scenes")
	for _, name := range scenes.Names() {
		w.contains(listed, name+" ", scenes.Describe(name))
	}
	best := strings.Fields(strings.Split(w.succeed("devices"), "\n")[1])
	for _, device := range best[:2] { // its number, and the first word of its name
		_, stderr := w.expect(exitSuccess, w.command("render ball.json --device "+device))
		w.contains(stderr, best[1])
	}
}

func TestHelpAndCompletion(t *testing.T) {
	w := newWorkspace(t)
	for _, command := range newRootCommand().Commands() {
		w.contains(w.succeed("--help"), command.Short)
		w.contains(w.succeed(command.Name()+" --help"), "vkrender "+command.Use)
	}
	w.contains(w.succeed("__complete render show"), "showcase\n")
	w.contains(w.succeed("__complete render --shading g"), "gouraud\n")
}

// writeDots writes a black picture, 100 pixels high, with some white pixels in its top row.
func (w *workspace) writeDots(name string, width, dots int) {
	img := image.NewNRGBA(image.Rect(0, 0, width, 100))
	for i := 3; i < len(img.Pix); i += 4 {
		img.Pix[i] = 255
	}
	for x := range dots {
		img.Set(x, 0, color.White)
	}
	var file strings.Builder
	w.must(imagefile.PNG.Encode(&file, img))
	w.write(name, file.String())
}

func TestDiff(t *testing.T) {
	w := newWorkspace(t)
	w.writeDots("black.png", 100, 0)
	w.writeDots("speck.png", 100, 1)
	w.writeDots("streak.png", 100, 20)
	w.writeDots("narrow.png", 99, 0)
	w.contains(w.succeed("diff --rule exact black.png black.png"), "0 of 10000 pixels differ")
	w.contains(w.succeed("diff black.png speck.png"), "1 of 10000 pixels differ")
	w.succeed("diff --rule soft black.png streak.png")
	w.fail(exitFailure, "diff --rule exact black.png speck.png", "exact")
	w.fail(exitFailure, "diff black.png streak.png -o where.png", "black.png", "streak.png")
	if where := w.picture("where.png"); where.NRGBAAt(19, 0).R != 255 || where.NRGBAAt(20, 0).R != 0 {
		t.Error("where.png does not mark the streak")
	}
	if stdout, _ := w.expect(exitFailure, w.command("diff black.png streak.png -o -")); stdout != w.read("where.png") {
		t.Error("-o - writes more than the picture")
	}
	w.fail(exitFailure, "diff black.png narrow.png", "100×100", "99×100")
	w.fail(exitFailure, "diff black.png gone.png", "gone.png", "no such file")
	w.fail(exitFailure, "diff ball.json black.png", "ball.json", "not a PNG")
	w.fail(exitWrongCall, "diff black.png speck.png -o black.png", "overwrite")
}

func TestBench(t *testing.T) {
	w := newWorkspace(t)
	const line = "bench ball.json --frames 5 --warmup 1 --lights 10 --validate --json "
	table := w.succeed(line + "out.json")
	for _, text := range []string{w.read("out.json"), w.succeed(line + "-")} {
		var report struct { // its own type, so that a renamed key fails here
			Version, Frames, Lights int
			Device                  string
			Frame                   map[string]float64 `json:"frame_ms"`
			Passes                  []struct {
				Name string
				GPU  map[string]float64 `json:"gpu_ms"`
			}
		}
		w.must(json.Unmarshal([]byte(text), &report))
		if report.Version != 1 || report.Frames != 5 || report.Lights != 11 || report.Device == "" || len(report.Passes) < 2 {
			t.Fatalf("wrong report: %s", text)
		}
		w.contains(table, "median", report.Device)
		w.wantInOrder("frame", report.Frame)
		for _, pass := range report.Passes {
			w.contains(table, pass.Name)
			w.wantInOrder(pass.Name, pass.GPU)
		}
	}
}

func (w *workspace) wantInOrder(name string, times map[string]float64) {
	w.Helper()
	previous := 0.0
	for _, key := range []string{"min", "median", "p95", "p99", "max"} {
		value, present := times[key]
		if !present || value < previous {
			w.Errorf("%s: %s is missing or out of order in %v", name, key, times)
		}
		previous = value
	}
}

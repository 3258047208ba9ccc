package main

import (
	"image/gif"
	"maps"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// files returns the contents of a folder by name, hidden files too.
func (w *workspace) files(folder string) map[string]string {
	w.Helper()
	entries, err := os.ReadDir(w.path(folder))
	w.must(err)
	contents := map[string]string{}
	for _, entry := range entries {
		contents[entry.Name()] = w.read(folder + "/" + entry.Name())
	}
	return contents
}

func (w *workspace) wantFiles(folder string, names ...string) {
	w.Helper()
	if got := slices.Sorted(maps.Keys(w.files(folder))); !slices.Equal(got, names) {
		w.Errorf("%s has %v, want %v", folder, got, names)
	}
}

// wantSameFrames also wants count frames that all differ, so that a still scene cannot pass.
func (w *workspace) wantSameFrames(folder, other string, count int) {
	w.Helper()
	frames := w.files(folder)
	if !maps.Equal(frames, w.files(other)) {
		w.Errorf("%s and %s differ", folder, other)
	}
	if distinct := len(slices.Compact(slices.Sorted(maps.Values(frames)))); distinct != count {
		w.Errorf("%s has %d distinct frames, want %d", folder, distinct, count)
	}
}

func TestTwoHalvesEqualTheWhole(t *testing.T) {
	for _, scene := range []string{"showcase", "lanterns", "lanterns --turntable 7"} {
		t.Run(scene, func(t *testing.T) {
			w, line := newWorkspace(t), "render "+scene+" --size 96x54 --fps 3 "
			w.succeed(line + "--frames 0:6 -o whole/%04d.png")
			w.succeed(line + "--frames 3:6 -o halves/%04d.png")
			w.succeed(line + "--frames 0:3 -o halves/%04d.png")
			w.wantSameFrames("whole", "halves", 6)
		})
	}
}

func TestAFrameIsTheStillOfItsMoment(t *testing.T) {
	w := newWorkspace(t)
	const line = "render ball.json --lights 20 --validate "
	for _, kind := range []string{".png", ".jpg", ".exr"} {
		w.succeed(line + "--time 1 --frames 5:7 --fps 4 -o deep/" + kind + "/f%03d" + kind)
		w.wantFiles("deep/"+kind, "f005"+kind, "f006"+kind)
		still := w.succeed(line+"--time 2.5 -o still"+kind) + w.read("still"+kind)
		if frames := w.files("deep/" + kind); frames["f006"+kind] != still || frames["f005"+kind] == still {
			t.Errorf("%s: frame 6, and it alone, should show 2.5 s", kind)
		}
	}
}

func TestTurntableOfABareModelLoops(t *testing.T) {
	w := newWorkspace(t)
	w.write("wedge.obj", triangleModel+"v 0 0 4\nf 1 4 2\nf 1 3 4\nf 2 4 3\n")
	w.succeed("render wedge.obj --size 48x48 --background transparent --turntable 5 -o turn/")
	w.succeed("render wedge.obj --size 48x48 --background transparent --turntable 5 --frames 5:6")
	w.wantSameFrames("turn", "turn", 5)
	if w.read("wedge-0005.png") != w.read("turn/wedge-0000.png") {
		t.Error("a turn does not end where it began")
	}
	for name := range w.files("turn") {
		frame := w.picture("turn/" + name)
		for i := range 48 {
			if frame.NRGBAAt(i, 0).A|frame.NRGBAAt(i, 47).A|frame.NRGBAAt(0, i).A|frame.NRGBAAt(47, i).A != 0 {
				t.Fatalf("the model touches the edge of %s", name)
			}
		}
	}
}

func TestRawFramesAndGIF(t *testing.T) {
	w := newWorkspace(t)
	const line = "render ball.json --turntable 3 --fps 20 -o "
	w.succeed(line + "%d.png")
	raw, stderr := w.expect(exitSuccess, w.command(line+"-"))
	if raw != string(slices.Concat(w.picture("0.png").Pix, w.picture("1.png").Pix, w.picture("2.png").Pix)) {
		t.Error("the raw frames are not the pixels of the PNGs")
	}
	w.contains(stderr, "ffmpeg -f rawvideo -pixel_format rgba -video_size 64x48 -framerate 20 -i -")
	w.succeed(line + "turn.gif")
	animation, err := gif.DecodeAll(strings.NewReader(w.read("turn.gif")))
	w.must(err)
	if !slices.Equal(animation.Delay, []int{5, 5, 5}) {
		t.Errorf("the delays are %v", animation.Delay)
	}
}

func TestSeveralFiles(t *testing.T) {
	w := newWorkspace(t)
	w.write("triangle.obj", triangleModel)
	w.write("bad.json", "{")
	_, stderr := w.expect(exitFailure, w.command("render lanterns bad.json ball.json triangle.obj --size 64x48 --validate -o all/"))
	w.contains(stderr, "bad.json", "1 of 4 files failed")
	w.wantFiles("all", "ball.png", "lanterns.png", "triangle.png")
	for file, name := range map[string]string{"ball.json": "ball.png", "triangle.obj": "triangle.png"} {
		if w.succeed("render --size 64x48 -o - "+file) != w.read("all/"+name) {
			t.Errorf("%s differs from the picture drawn alone", name)
		}
	}
	w.succeed("render ball.json triangle.obj --size 8x8 --frames 0:2 -o {name}/%d.jpg")
	w.wantFiles("ball", "0.jpg", "1.jpg")
	w.wantFiles("triangle", "0.jpg", "1.jpg")
}

func TestOneFilesPictureNeverReplacesAnothersTexture(t *testing.T) {
	w := newWorkspace(t)
	w.succeed("render ball.json --size 4x4")
	texture := w.read("ball.png")
	w.write("skin.mtl", "newmtl skin\nmap_Kd ball.png\n")
	w.write("skinned.obj", "mtllib skin.mtl\nusemtl skin\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n")
	_, stderr := w.expect(exitFailure, w.command("render ball.json skinned.obj --size 8x8"))
	if w.contains(stderr, "overwrite", "wrote skinned.png"); w.read("ball.png") != texture {
		t.Error("the texture changed")
	}
}

func TestSkipExisting(t *testing.T) {
	w := newWorkspace(t)
	w.write("0.png", "kept")
	w.write("1.png", "")
	const line = "render ball.json --frames 0:3 --skip-existing -o %d.png"
	_, stderr := w.expect(exitSuccess, w.command(line))
	if w.contains(stderr, "2 frames", "skipped 1"); w.read("0.png") != "kept" || w.read("1.png") != w.read("2.png") {
		t.Error("want frame 0 kept, and the empty frame 1 drawn")
	}
	w.succeed(line + " --device abacus") // with nothing to draw, no device is opened
}

func TestWrongSequences(t *testing.T) {
	w := newWorkspace(t)
	for flags, words := range map[string][]string{
		"--frames 10":                    {"--frames", "A:B"},
		"--frames 4:4":                   {"no frames", "4:5"},
		"--frames 0:2":                   {"old.png", "number", "old-%04d.png"},
		"--frames 0:2 --fps 0":           {"--fps", "24"},
		"--fps 24":                       {"--fps", "--frames"},
		"--turntable 0":                  {"--turntable", "from 1"},
		"-o new/%04d.png":                {"number", "--frames"},
		"--frames 0:2 -o new.mp4":        {"ffmpeg", "-o -"},
		"--frames 0:2 --fps 60 -o a.gif": {"GIF", "50"},
		"--skip-existing -o -":           {"--skip-existing", "path"},
		"showcase":                       {"ball.json and showcase", "old.png", "{name}"},
	} {
		w.failToRender(exitWrongCall, "ball.json "+flags, words...)
	}
	for _, flags := range []string{"60000x60000 -o a.jpg", "65536x1 -o a.jpg", "65536x1 -o a.gif", "9000x9000 -o a.exr"} {
		w.failToRender(exitFailure, "ball.json --size "+flags, "ball.json", "limit", "smaller size, or a PNG")
	}
}

func TestALargePNGIsWrittenInBands(t *testing.T) {
	w := newWorkspace(t)
	const line = "render ball.json --size 4100x4100 --antialias none -o "
	w.succeed(line + "banded.png")
	if w.succeed(line+"- --frames 0:1") != string(w.picture("banded.png").Pix) {
		t.Error("the bands do not make the picture that is drawn whole")
	}
}

// TestTheManualsGNUParallelCommand runs the page's own words, with a vkrender that draws small.
func TestTheManualsGNUParallelCommand(t *testing.T) {
	w := newWorkspace(t)
	page, err := os.ReadFile("../../docs/sequences.md")
	w.must(err)
	script := regexp.MustCompile("(?s)## GNU parallel.*?```sh\n(.*?)```").FindSubmatch(page)
	if script == nil {
		t.Fatal("the page has no command for GNU parallel")
	}
	whole := w.command("render showcase --size 32x18 --frames 0:120 -o whole/%04d.png")
	w.expect(exitSuccess, whole)
	w.must(os.WriteFile(w.path("vkrender"), []byte("#!/bin/sh\nexec '"+whole.Path+"' \"$@\" --size 32x18\n"), 0o700))
	shell := exec.CommandContext(t.Context(), "sh", "-ec", string(script[1]))
	shell.Dir, shell.Env = w.folder, append(whole.Env, "PATH="+w.folder+":"+os.Getenv("PATH"), "PARALLEL_HOME="+w.folder)
	w.expect(exitSuccess, shell)
	w.wantSameFrames("whole", "out", 120)
}

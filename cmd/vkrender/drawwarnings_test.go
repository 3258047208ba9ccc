package main

import (
	"os"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

// newModelWorkspace has the models of testdata in it. Each shows a red square.
func newModelWorkspace(t *testing.T) *workspace {
	w := newWorkspace(t)
	w.must(os.CopyFS(w.folder, os.DirFS("testdata")))
	return w
}

// warns runs line, and wants one warning for each of words, in order.
func (w *workspace) warns(line string, words ...string) {
	w.Helper()
	_, stderr := w.expect(exitSuccess, w.command(line))
	warnings := strings.Split(stderr, "vkrender: warning: ")[1:]
	if len(warnings) != len(words) {
		w.Fatalf("%s: want %d warnings, got %q", line, len(words), stderr)
	}
	for i, warning := range warnings {
		w.contains(warning, words[i])
	}
}

func (w *workspace) wantRedMiddle(name string) {
	w.Helper()
	picture := w.picture(name)
	if c := picture.NRGBAAt(picture.Rect.Dx()/2, picture.Rect.Dy()/2); c.R < 150 || c.B > c.R/2 {
		w.Errorf("the middle of %s is %v", name, c)
	}
}

func TestBlankPicturesAreToldOfOnceAndAutoShowsTheModel(t *testing.T) {
	w := newModelWorkspace(t)
	w.warns("render away.gltf znear.gltf back.gltf --size 32x32 --frames 0:3", "away.gltf: frame 0 is blank: the file's camera looks away", "points away")
	w.wantRedMiddle("znear-0000.png")
	w.warns("render away.gltf --size 32x32 -o a.exr", "the picture is blank")
	w.warns("render back.gltf --size 32x32 --floor", "points away")
	w.warns("explain away.gltf 1 1 --size 32x32", "the picture is blank")
	w.warns("render away.gltf back.gltf --size 32x32 --camera auto")
	w.wantRedMiddle("away.png")
	w.wantRedMiddle("back.png")
}

func TestOnlyACropThatWasNotAskedForIsToldOf(t *testing.T) {
	w := newModelWorkspace(t)
	w.warns("render znear.gltf --size 16x64", "is cropped")
	w.warns("render znear.gltf ball.json --size 16x64 --zoom 3")
	w.write("orbit.json", `{"size": [32, 32], "meshes": {"m": {"shape": "box"}}, "objects": [{"mesh": "m", "motion": {"orbit": {"center": [3, 0, 0], "speed": 30}}}]}`)
	w.warns("render orbit.json --frames 0:6 --fps 1", "frame 1 is")
	w.warns("render orbit.json --frames 0:6 --fps 1 --camera auto")
	w.warns("render orbit.json --turntable 6 --fps 1 --camera auto")
	w.warns("render ball.json --shadows planar", "add --floor")
}

func TestCamerasAreListedAndChosen(t *testing.T) {
	w := newModelWorkspace(t)
	w.write("two.gltf", strings.NewReplacer(" ", "", "\n", "").Replace(w.read("away.gltf")))
	w.write("two.gltf", strings.NewReplacer(`"nodes":[0,1]`, `"nodes":[0,1,2]`,
		`"rotation":[0,1,0,0]}`, `"rotation":[0,1,0,0]},{"name":"Front","camera":0,"translation":[0,0,4]}`).Replace(w.read("two.gltf")))
	w.warns("render two.gltf --size 32x32 --camera Front")
	w.wantRedMiddle("two.png")
	w.fail(exitWrongCall, "render two.gltf --camera Side", `0, 1 ("Front")`)
	w.fail(exitWrongCall, "bench back.gltf --camera 0", "no cameras")
	if cameras := w.info("two.gltf").Cameras; len(cameras) != 2 || cameras[1].Node != "Front" {
		t.Errorf("info lists %v", cameras)
	}
}

func TestInfoGivesTheBoundsAsDrawn(t *testing.T) {
	r := newModelWorkspace(t).info("posed.gltf")
	if r.Bounds.Max != (linear.DVec3{1, 1, 0}) || r.DrawnBounds.Min != (linear.DVec3{-1, 4, 0}) || r.DrawnBounds.Max != (linear.DVec3{1, 6, 0}) {
		t.Errorf("at rest %v, and as drawn %v", r.Bounds, r.DrawnBounds)
	}
}

func TestFlagsSetRaysAndLeaveFieldsWhole(t *testing.T) {
	w := newWorkspace(t)
	scene := w.sceneWith("ball.json", "--lights 1000000 --shadows ray --reflections ray --bounces 0 --light-samples 2 --denoise")
	if l := scene.Lighting; l.Reflections != world.RayReflections || l.Bounces != 0 || l.LightSamples != 2 || !scene.Output.Denoise {
		t.Errorf("got %+v and %+v", l, scene.Output)
	}
	if field := scene.LightFields[0]; field.Count != 1000000 || field.Light.Shadow != world.RayShadow {
		t.Errorf("got %+v", field)
	}
	if got := w.settings("--tracer", "query").Renderer.Tracer; got != passes.TracerQuery {
		t.Errorf("the tracer is %v", got)
	}
	w.write("soft.json", `{"size": [8, 8], "meshes": {"m": {"shape": "box"}}, "objects": [{"mesh": "m"}], "lights": [{"position": [2, 3, 4], "radius": 1}]}`)
	w.warns("render soft.json", "--shadows ray")
}

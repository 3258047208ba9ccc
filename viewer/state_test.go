package viewer

import (
	"context"
	"errors"
	"image"
	"io"
	"math"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

// bench runs a state on a clock of its own, with frames that cost what the test says.
type bench struct {
	*state
	clock time.Time
	size  image.Point
}

func floorDocument(t *testing.T, file string, change func(*world.Scene)) *document {
	scene := world.NewScene()
	scene.Camera = world.NewCamera(linear.DVec3{0, 0, 5}, linear.DVec3{})
	scene.Objects = []*world.Object{world.NewObject(world.Plane(2, 2, 1), nil)}
	if change != nil {
		change(scene)
	}
	read := &document{request: request{file: file}, scene: scene}
	if err := read.measure(); err != nil {
		t.Fatal(err)
	}
	return read
}

func newBench(t *testing.T, change func(*world.Scene)) *bench {
	b := &bench{newState(Options{NoHUD: true, Out: io.Discard, Say: t.Logf}, func() {}), time.Unix(1, 0), image.Pt(1280, 720)}
	b.show(floorDocument(t, "a.json", change))
	b.step(0)
	t.Cleanup(b.explanation.stop)
	return b
}

// step is one turn of the loop, on a device that takes whole for a whole frame. It returns 0 if nothing was drawn.
func (b *bench) step(whole time.Duration) (resolution float64) {
	b.resize(b.size, 1)
	if b.advance(b.clock); b.due() {
		resolution = b.resolution()
		cost := time.Duration(float64(whole) * resolution * resolution)
		b.clock = b.clock.Add(cost)
		b.drew(resolution, cost)
	}
	b.rest(b.clock)
	return resolution
}

func (b *bench) press(names ...string) {
	for _, name := range names {
		b.Key(name, modifiers{}, true)
		b.Key(name, modifiers{}, false)
	}
}

func drifting(scene *world.Scene) {
	scene.LightFields = []world.LightField{{Count: 5, Drift: 1, DriftSpeed: 1}}
}

func TestAStillSceneRests(t *testing.T) {
	b := newBench(t, nil)
	if b.step(0) != 0 || b.rest(b.clock) != forever {
		t.Error("a still scene is drawn again")
	}
	b.Point(0.5, 0.5)
	b.press("Shift", "F9")
	if b.step(0) != 0 {
		t.Error("events that change nothing are drawn")
	}
	if b.Expose(); b.step(0) != 1 || b.rest(b.clock) != forever {
		t.Error("an exposed window is not drawn just once")
	}
}

func TestAFocusGlidesToItsEndWithNoFurtherEvent(t *testing.T) {
	b, point := newBench(t, nil), linear.DVec3{0.5, 0.5, 0}
	b.steer().Focus(point)
	for b.rest(b.clock) == 0 {
		b.step(10 * time.Millisecond)
	}
	if target := b.scene.Camera.Target; target.Sub(point).Len() > 1e-9 {
		t.Errorf("the window rests with its target at %v, want %v", target, point)
	}
}

func TestResolutionDropsOnlyWhileASlowCameraMoves(t *testing.T) {
	for whole, want := range map[time.Duration]float64{17 * time.Millisecond: 1, 150 * time.Millisecond: 0.5, 5 * time.Second: 0.25} {
		b := newBench(t, nil)
		var got float64
		for range 5 {
			b.Scroll(1)
			got = b.step(whole)
		}
		if got != want {
			t.Errorf("%v a frame: moving at %v, want %v", whole, got, want)
		}
		if want < 1 {
			if b.clock = b.clock.Add(b.rest(b.clock)); b.step(whole) != 1 {
				t.Errorf("%v a frame: not whole after stopping", whole)
			}
		}
		if b.rest(b.clock) != forever {
			t.Errorf("%v a frame: no rest after stopping", whole)
		}
	}
}

func TestMotionFollowsTime(t *testing.T) {
	flown := func(frames int) (distance, seconds float64) {
		b := newBench(t, drifting)
		b.Key("D", modifiers{}, true)
		for range frames + 1 {
			b.step(0)
			b.clock = b.clock.Add(time.Second / time.Duration(frames))
		}
		return b.camera.Eye[0], b.frame.Time
	}
	slow, slowTime := flown(4)
	fast, fastTime := flown(200)
	if slow <= 0 || math.Abs(slow-fast) > 1e-9 || slowTime != 1 || math.Abs(fastTime-1) > 1e-9 {
		t.Errorf("4 frames fly %v in %v s, and 200 fly %v in %v s", slow, slowTime, fast, fastTime)
	}
}

func TestPausedAndMinimisedTimeDoesNotCount(t *testing.T) {
	b := newBench(t, drifting)
	b.press("Space")
	if b.step(0); b.rest(b.clock) != forever {
		t.Error("a paused scene does not rest")
	}
	b.clock = b.clock.Add(time.Hour)
	b.press("Space")
	b.step(0)
	b.sleep()
	b.clock = b.clock.Add(time.Hour)
	if b.step(0); b.frame.Time != 0 || !b.due() {
		t.Errorf("the time is %v, and due is %v", b.frame.Time, b.due())
	}
}

func TestKeysSwitchAndSwitchBack(t *testing.T) {
	b := newBench(t, drifting)
	b.press("F1", "F4", "X", "U", "V", "B", "L", "+", "+")
	want := passes.Frame{Show: passes.ShowNormals, NoCulling: true, NoShadows: true, Hide: passes.EmissionTerm | passes.SpecularTerm}
	if b.frame != want || b.scene.Lighting.Highlight != world.Phong || b.scene.Output.LightMarkers <= 0 || b.scene.LightCount() != 20 {
		t.Errorf("%+v of %+v", b.frame, b.scene)
	}
	if b.press("G", "G"); *b.frame.Shading != world.Gouraud {
		t.Errorf("shading is %v", b.frame.Shading)
	}
	b.press("F1", "F4", "X", "U", "B", "L", "G", "G", "-", "-", "-", "-", "-", "-", "-", "+", "+", "+")
	b.Key("V", modifiers{shift: true}, true)
	if b.frame != (passes.Frame{}) || b.switches != (switches{}) || b.scene.LightCount() != 5 || len(b.modes) != 0 {
		t.Errorf("%+v, %+v, %v", b.frame, b.switches, b.modes)
	}
	if b.press(strings.Fields(strings.Repeat("+ ", 80))...); b.scene.LightCount() != world.MaxLights {
		t.Errorf("doubling ends at %d lights", b.scene.LightCount())
	}
}

func TestKeysOfRaysLeaveTheDocumentAlone(t *testing.T) {
	type choices struct {
		listed, field world.Shadow
		reflections   world.Reflections
		samples       int
		denoise       bool
	}
	for file, switched := range map[choices]choices{
		{field: world.PlanarShadow}:                                      {world.RayShadow, world.RayShadow, world.RayReflections, 1, true},
		{world.NoShadow, world.RayShadow, world.RayReflections, 4, true}: {field: world.MapShadow},
	} {
		b := newBench(t, func(s *world.Scene) {
			s.Lights, s.LightFields = []world.Light{{Shadow: file.listed}}, []world.LightField{{Count: 5, Light: world.Light{Shadow: file.field}}}
			s.Lighting.Reflections, s.Lighting.LightSamples, s.Output.Denoise = file.reflections, file.samples, file.denoise
		})
		for _, want := range []choices{switched, file} {
			b.press("Y", "M", "K", "N")
			s := &b.scene
			got := choices{s.Lights[0].Shadow, s.LightFields[0].Light.Shadow, s.Lighting.Reflections, s.Lighting.LightSamples, s.Output.Denoise}
			if got != want || (len(b.modes) == 4) != (want == switched) {
				t.Errorf("got %v in the modes %q, want %v", got, b.modes, want)
			}
		}
	}
}

func TestPathTracingIsSwitchedAndUndone(t *testing.T) {
	for file, switched := range map[world.Indirect]world.Indirect{world.NoIndirect: world.Path, world.Radiosity: world.Path, world.Path: world.NoIndirect} {
		b := newBench(t, func(s *world.Scene) { s.Lighting.Indirect = file })
		for _, want := range []world.Indirect{switched, file} {
			if b.press("P"); b.scene.Lighting.Indirect != want || (len(b.modes) == 1) != (want == switched) {
				t.Errorf("got %v in the modes %q, want %v", b.scene.Lighting.Indirect, b.modes, want)
			}
		}
	}
}

func TestWhatTheDeviceRefusesIsUndone(t *testing.T) {
	b := newBench(t, drifting)
	if b.press("+"); !b.fallBack() || b.scene.LightCount() != 5 {
		t.Errorf("%d lights are left", b.scene.LightCount())
	}
	if b.show(floorDocument(t, "huge.json", nil)); !b.fallBack() || b.document.file != "a.json" || b.fallBack() {
		t.Errorf("%s is on show", b.document.file)
	}
}

func TestAnOrthographicCameraIsNotStretched(t *testing.T) {
	b := newBench(t, func(scene *world.Scene) {
		scene.Camera.Projection, scene.Camera.Window = world.Orthographic, [4]float64{0, 16, 0, 9}
	})
	b.size.X *= 2
	if b.step(0); b.scene.Camera.Window != [4]float64{-8, 24, 0, 9} {
		t.Errorf("the window is %v", b.scene.Camera.Window)
	}
}

func TestADroppedFileOpensUnlessItIsBroken(t *testing.T) {
	b, woken := newBench(t, nil), make(chan struct{}, 8)
	scene := b.document.scene
	l := newLoader(NewForFile("a.json", func(file string, _ Choice) (*world.Scene, []string, error) {
		if file == "broken.json" {
			return nil, nil, errors.New("broken")
		}
		return scene, nil, nil
	}, Options{Say: t.Logf}), func() { woken <- struct{}{} })
	defer l.close()
	if _, err := l.first(context.Background()); err != nil {
		t.Fatal(err)
	}
	b.Scroll(1)
	for _, c := range [][2]string{{"broken.json", "a.json"}, {"b.json", "b.json"}} {
		b.Drop(c[0])
		l.next = b.asked.open
		read := l.poll()
		for ; read == nil; read = l.poll() {
			<-woken
		}
		if read.err == nil {
			b.show(read)
		}
		if l.shown.file != c[1] || b.document.file != c[1] || (b.rig == nil) != (read.err == nil) {
			t.Errorf("after dropping %s: watching %s, showing %s, rig %v", c[0], l.shown.file, b.document.file, b.rig)
		}
	}
}

func TestEveryControlIsDocumentedAndHasItsOwnKeys(t *testing.T) {
	page, err := os.ReadFile("../docs/viewer.md")
	if err != nil {
		t.Fatal(err)
	}
	taken := map[string]bool{}
	for key := range heldKeys {
		taken[key] = true
	}
	for _, control := range controls {
		keys := control.keys
		if !strings.Contains(strings.ReplaceAll(string(page), "`", ""), "\n| "+keys+" |") {
			t.Errorf("docs/viewer.md has no row for %q", keys)
		}
		for key := range strings.FieldsSeq(keys) {
			if control.act != nil && taken[key] {
				t.Errorf("%s has two meanings", key)
			}
			taken[key] = true
		}
	}
}

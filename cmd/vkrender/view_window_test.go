//go:build linux && !headless

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/viewer"
	"github.com/vkrender/vkrender/world"
)

const roomCamera = `"camera": {"eye": [0, 1, 6], "target": [0, 0, 0]}`

// roomScene looks different from every side, and names a model.
const roomScene = `{
	"version": 1, "size": [320, 240], "background": [0, 0, 0.3], ` + roomCamera + `,
	"materials": {"red": {"diffuse": [0.8, 0, 0], "specular": [0.5, 0.5, 0]}},
	"meshes": {"ball": {"shape": "sphere"}, "sail": {"file": "sail.obj"}},
	"objects": [{"mesh": "ball", "material": "red"}, {"mesh": "sail", "translate": [1.2, 0, 0]}],
	"lights": [{"type": "point", "position": [3, 3, 4]}]
}`

// viewRoom returns with the room on the screen.
func viewRoom(t *testing.T) (*desktop, *image.NRGBA) {
	d := newDesktop(t)
	d.write("room.json", roomScene)
	d.write("sail.obj", triangleModel)
	d.view("room.json --no-hud")
	room := d.draw("room.json")
	d.shows("the scene", room)
	return d, room
}

func (d *desktop) drawRoom(scene, camera string) *image.NRGBA {
	d.write("expected.json", strings.Replace(scene, roomCamera, camera, 1))
	return d.draw("expected.json")
}

func TestViewFollowsTheMouseAndKeys(t *testing.T) {
	d, room := viewRoom(t)
	d.contains(d.do("getwindowname "+d.window), "room.json", "vkrender")
	d.contains(d.do("getwindowgeometry "+d.window), "320x240")

	d.do("mousemove 100 100 mousedown 1 mousemove 120 110 mousemove 150 120 mouseup 1")
	d.leaves("an orbit", room)
	d.shows("the printed camera's picture, whole", d.drawRoom(roomScene, d.printedCamera()))

	for _, move := range []string{
		"click 4", "mousedown 3 mousemove 100 100 mouseup 3", "mousemove 180 110 click --repeat 2 --delay 1 1",
		"key d", "key Left", "key 3", "key 5", "key F3", "key h", "key i",
	} {
		d.do("key Home")
		d.shows("the scene before "+move, room)
		d.do(move)
		d.leaves(move, room)
		if strings.Contains("key F3, key h, key i", move) {
			d.do(move)
		}
	}
	d.do("key v")
	normals := d.draw("room.json --show normals")
	d.shows("the normals", normals)

	d.write("room-1.png", "taken")
	d.do("key F12")
	d.await("a screenshot", func() bool { return strings.Contains(d.read("stderr"), "wrote room-2.png") })
	if d.read("room-1.png") != "taken" || !d.agrees(normals, d.picture("room-2.png")) {
		t.Error("the screenshot overwrote a file, or is not the window's picture")
	}
	d.do("key Escape")
	d.ends(exitSuccess)
}

func TestViewReloads(t *testing.T) {
	d, room := viewRoom(t)
	d.do("click 5 click 5")
	d.leaves("a zoom", room)
	camera := d.printedCamera()

	green := strings.Replace(roomScene, "[0.8, 0, 0]", "[0, 0.8, 0]", 1)
	d.save("room.json", green)
	d.shows("the edit, from the user's camera", d.drawRoom(green, camera))

	d.write("sail.obj", strings.Replace(triangleModel, "v 0 1 0", "v 0 -2 0", 1))
	good := d.drawRoom(green, camera)
	d.shows("the edited model", good)

	d.save("room.json", green[:len(green)/2])
	d.leaves("the error", good)
	d.contains(d.read("stderr"), "room.json:")
	const x, y = 160, 120
	if got := d.screen(good.Rect.Size()).NRGBAAt(x, y); got.G < 100 || got.G < 2*got.R {
		t.Errorf("after a broken edit the green ball is %v", got)
	}

	const moved = `"camera": {"eye": [4, 0, 4], "target": [0, 0, 0]}`
	d.save("room.json", strings.Replace(green, roomCamera, moved, 1))
	d.shows("the fixed file, from its new camera", d.drawRoom(green, moved))
	d.do("key ctrl+q")
	d.ends(exitSuccess)
}

func TestViewSurvivesResizing(t *testing.T) {
	d, room := viewRoom(t)
	random := rand.New(rand.NewPCG(1, 2))
	var storm strings.Builder
	for left := 199; left >= 0; left-- { // ragged, and down to 1×1
		storm.WriteString(d.resize(1+random.IntN(4*left+1), 1+random.IntN(3*left+1)) + "sleep 0.005 ")
	}
	d.do(storm.String())
	d.shows("a single pixel", d.draw("room.json --size 1x1"))
	d.do(d.resize(401, 203))
	d.shows("the new size", d.draw("room.json --size 401x203"))

	d.do(d.resize(320, 240) + "windowunmap --sync " + d.window)
	d.leaves("the window to go", room)
	d.do("windowmap --sync " + d.window)
	d.shows("the window to be drawn again", room)

	d.must(d.viewer.Process.Signal(os.Interrupt))
	d.ends(exitFailure)
	if stderr := d.read("stderr"); stderr != "vkrender: interrupted\n" {
		t.Errorf("after Ctrl-C: %q", stderr)
	}
}

func TestViewGivesTheConformancePictures(t *testing.T) {
	for _, c := range [][2]string{{"planar-three-lights", ""}, {"px-srgb-sharp-highlight", "srgb"}, {"gl-off-centre-frustum", "srgb"}} {
		t.Run(c[0]+"/"+cmp.Or(c[1], "unorm"), func(t *testing.T) {
			d := newDesktop(t)
			d.must(os.CopyFS(d.path("cases"), os.DirFS("../../testdata/conformance")))
			d.env = append(d.env, srgbSurface+"="+c[1])
			d.view(fmt.Sprintf("cases/%s.json --no-hud", c[0]))
			d.shows("the expected picture", d.picture("cases/"+c[0]+".png"))
			d.do("key Escape")
			d.ends(exitSuccess)
		})
	}
}

func TestViewExitsAfterSomeFrames(t *testing.T) {
	d := newDesktop(t)
	d.succeed("view --validate --exit-after 3 --size 160x90 --lights 100")
	d.succeed("view ball.json --validate --exit-after 5 --vsync=false --fullscreen")
	d.fail(exitFailure, "view missing.json", "missing.json")
}

func TestViewAveragesTheFramesOfAModel(t *testing.T) {
	d := newDesktop(t)
	d.write("sail.obj", triangleModel)
	const flags = "sail.obj --size 320x240 --azimuth 25"
	averaged, filtered := d.draw(flags+" --samples 64"), d.draw(flags)
	near := func(want, other *image.NRGBA) func() bool {
		return func() bool {
			var toWant, toOther int
			for i, value := range d.screen(want.Rect.Size()).Pix {
				toWant, toOther = toWant+max(int(value)-int(want.Pix[i]), int(want.Pix[i])-int(value)), toOther+max(int(value)-int(other.Pix[i]), int(other.Pix[i])-int(value))
			}
			return 2*toWant < toOther
		}
	}
	d.view(flags + " --no-hud")
	d.await("the mean of many frames", near(averaged, filtered))
	d.do("key t")
	d.await("FXAA", near(filtered, averaged))
	d.do("key Escape")
	d.ends(exitSuccess)
}

// asProgram, in the environment, makes the test binary a program that shows a scene of its own.
const asProgram = "VKRENDER_TEST_AS_PROGRAM"

func init() {
	if os.Getenv(asProgram) != "" {
		fmt.Println(showOwnScene())
		os.Exit(0)
	}
}

// showOwnScene has a goroutine turn the ball green when it is clicked, and spoil the scene when the background is.
func showOwnScene() error {
	scene, err := formats.Open("ball.json", formats.Options{})
	if err != nil {
		return err
	}
	scene.Width, scene.Height = 320, 240
	hits, after := make(chan passes.Hit, 8), make(chan error)
	window := viewer.New("ball", scene, viewer.Options{
		NoHUD: true, Renderer: passes.Options{Validate: true}, Click: func(_ *world.Scene, hit passes.Hit) { hits <- hit },
	})
	go func() {
		hit := <-hits
		first := window.Update(func(*world.Scene) { hit.Object.Material = world.NewMaterial(world.Color{0, 0.8, 0}) })
		hit = <-hits
		second := window.Update(func(s *world.Scene) { s.Objects = append(s.Objects, hit.Object) })
		third := window.Update(func(*world.Scene) {})
		after <- fmt.Errorf("applied: %t, invalid: %t, then %w", first == nil, errors.Is(second, world.ErrInvalid), third)
	}()
	return errors.Join(window.Run(context.Background()), <-after)
}

func TestViewOfAProgramHearsClicksAndFollowsUpdates(t *testing.T) {
	d := newDesktop(t)
	d.write("green.json", strings.Replace(ballScene, `[0.8, 0, 0], "specular": [0.5, 0.5, 0]`, "[0, 0.8, 0]", 1))
	red, green := d.draw("ball.json --size 320x240"), d.draw("green.json --size 320x240")
	program := d.command("")
	program.Env = append(program.Env, asProgram+"=1")
	d.start(program)
	d.shows("the program's scene", red)
	d.do("mousemove 160 120 click 1")
	d.shows("its change", green)
	d.do("mousemove 5 5 click 1")
	d.ends(0)
	d.contains(d.read("stdout"), "an object is nil", "applied: true, invalid: true, then the window is closed")
}

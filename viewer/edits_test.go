package viewer

import (
	"image"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"testing"
	"time"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/viewer/internal/hud"
	"github.com/vkrender/vkrender/world"
)

// furnish adds a spot, and a group that is turned, scaled and in orbit. Its two balls have the ids 2 and 3.
func furnish(scene *world.Scene) {
	scene.Lights = []world.Light{world.SpotLight(linear.DVec3{-1, 1, 1}, linear.Vec3{0, -1, 0}, 80, world.Grey(1))}
	group := world.NewObject(nil, nil)
	group.Name, group.Transform = "pair", linear.Rotate(30, linear.DVec3{0, 0, 1}).Mul(linear.Scale(linear.DVec3{0.5, 0.2, 0.5}))
	group.Motion = &world.Motion{Orbit: world.Orbit{Axis: linear.DVec3{0, 1, 0}, Speed: 20}}
	for _, name := range []string{"left", "right"} {
		ball := world.NewObject(world.Sphere(1, 8), world.NewMaterial(world.Grey(0.5)))
		ball.Name, ball.Transform = name, linear.Translate(linear.DVec3{float64(4*len(group.Children) - 2), 0, 0})
		group.Children = append(group.Children, ball)
	}
	scene.Objects = append(scene.Objects, group)
}

func newWorkbench(t *testing.T) *bench {
	t.Chdir(t.TempDir())
	b := newBench(t, furnish)
	b.stats, b.paused, b.frame.Time = true, true, 2
	b.press("Tab")
	return b
}

func (b *bench) moveTo(at hud.Point) { b.Point(at.X/float64(b.size.X), at.Y/float64(b.size.Y)) }

func (b *bench) drag(from hud.Point, through ...hud.Point) {
	b.clock = b.clock.Add(time.Second)
	b.moveTo(from)
	b.Button(leftButton, modifiers{}, true, b.clock)
	for _, at := range through {
		b.moveTo(at)
	}
	b.Button(leftButton, modifiers{}, false, b.clock)
}

func (b *bench) shortcut(name string) { b.Key(name, modifiers{control: true}, true) }

func (b *bench) pixel(place linear.DVec3) hud.Point {
	at, _ := b.view().Project(place)
	return at
}

func (b *bench) moveLight() {
	from := b.pixel(b.document.scene.Lights[0].Position)
	b.drag(from, hud.Point{X: from.X + 20, Y: from.Y}, hud.Point{X: from.X + 50, Y: from.Y + 30})
}

func TestClicksGoDeeperAndADragCarriesTheClickedPoint(t *testing.T) {
	b := newWorkbench(t)
	place := func() linear.DVec3 { return b.document.tree().worldFrom(3, 2).Point(linear.DVec3{0, 0, 1}) }
	for _, want := range []struct {
		name string
		ids  [2]uint32
	}{{"pair", [2]uint32{2, 3}}, {"right", [2]uint32{3, 3}}} {
		from := b.pixel(place())
		b.click(from, passes.Hit{Object: b.document.tree()[3].Object, ID: 3, Position: place()})
		if b.selection.name != want.name || b.selected().ids != want.ids || b.selection.part.name != "right" {
			t.Fatalf("the selection is %+v, with ids %v", b.selection, b.selected().ids)
		}
		to := hud.Point{X: from.X - 70, Y: from.Y + 40}
		if b.drag(from, to); b.pixel(place()).Distance(to, to) > 0.2 || b.rig != nil {
			t.Errorf("%s is dragged to %v, want %v, and the rig is %v", want.name, b.pixel(place()), to, b.rig)
		}
	}
}

func TestAnAnimatedOrSkinnedObjectMovesWithWhatPlacesIt(t *testing.T) {
	hip, knee := &world.Object{Animation: world.NewAnimation(1)}, &world.Object{}
	hip.Children = []*world.Object{knee}
	skinned := &world.Object{Skin: &world.Skin{Joints: []*world.Object{knee, hip}}}
	d := document{scene: &world.Scene{Objects: []*world.Object{
		{Children: []*world.Object{skinned}}, {Children: []*world.Object{hip}}, {Animation: hip.Animation},
	}}}
	for node, want := range []int{2, 2, 2, 2, 4, -1} {
		if got := d.tree().mover(node); got != want {
			t.Errorf("node %d moves with %d, want %d", node, got, want)
		}
	}
}

func TestAQuickSecondPressDragsIfItMovesAndElseFocuses(t *testing.T) {
	for slip, want := range map[float64]click{0: focusClick, 40: noClick} {
		b := newWorkbench(t)
		at := b.pixel(linear.DVec3{})
		b.drag(at)
		b.click(at, passes.Hit{Object: b.scene.Objects[0], ID: 1})
		b.asked.click, b.clock = noClick, b.clock.Add(-time.Second)
		if b.drag(at, hud.Point{X: at.X + slip, Y: at.Y}); b.asked.click != want || (b.history.Version() != 0) != (slip > 0) {
			t.Errorf("a slip of %v gives click %v and version %d", slip, b.asked.click, b.history.Version())
		}
	}
}

func TestAShortcutDoesNotFly(t *testing.T) {
	b := newWorkbench(t)
	b.shortcut("D")
	if b.step(0); b.rig != nil {
		t.Error("Ctrl+D moves the camera")
	}
}

func TestEditsOutlastAReloadUnlessTheFileChangesThemToo(t *testing.T) {
	b := newWorkbench(t)
	b.moveLight()
	moved := b.scene.Lights[0].Position
	b.show(floorDocument(t, "a.json", func(s *world.Scene) { furnish(s); s.Lights[0].Cutoff = 10 }))
	if l := b.scene.Lights[0]; l.Position != moved || l.Cutoff != 10 || b.warning != "" {
		t.Errorf("after a change of its cutoff, the light is %+v; warning %q", l, b.warning)
	}
	b.show(floorDocument(t, "a.json", func(s *world.Scene) { furnish(s); s.Lights[0].Position[2] = 3 }))
	if l := b.scene.Lights[0]; l.Position != (linear.DVec3{-1, 1, 3}) || b.warning == "" {
		t.Errorf("after a change of its position, the light is %+v; warning %q", l, b.warning)
	}
}

func TestUnsavedEditsAreLostOnlyAtTheSecondAsking(t *testing.T) {
	for name, leave := range map[string]func(*bench){"quit": (*bench).Quit, "drop": func(b *bench) { b.Drop("b.json") }} {
		for _, saved := range []bool{false, true} {
			b := newWorkbench(t)
			if b.moveLight(); saved {
				b.shortcut("S")
			}
			for _, want := range []bool{saved, true} {
				if leave(b); (b.asked.quit || b.asked.open.file != "") != want {
					t.Errorf("%s, saved %v: leaving is %v", name, saved, !want)
				}
			}
		}
	}
}

func TestSavingReplacesOnlyItsOwnFileUnasked(t *testing.T) {
	b := newWorkbench(t)
	write := func(name string) {
		if err := os.WriteFile(name, []byte("mine"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	isMine := func(name string) bool {
		text, _ := os.ReadFile(name)
		return string(text) == "mine"
	}
	write("a-1.json")
	b.saving.path = ""
	b.press("X", "G", "G")
	for range 2 {
		b.moveLight()
		b.shortcut("S")
		saved, err := formats.Open("a-2.json", formats.Options{})
		if err != nil || saved.Lights[0].Position != b.scene.Lights[0].Position || saved.Time != 2 || saved.Width != b.scene.Width {
			t.Fatalf("the saved scene is %+v: %v", saved, err)
		}
		if got, own := saved.Objects[1].Children[0].Material.Shading, b.document.tree()[2].Material.Shading; got != world.Gouraud || own != world.PerPixel {
			t.Errorf("shading is saved as %v, and left as %v", got, own)
		}
	}
	write("a-2.json")
	if b.shortcut("S"); !b.saving.asking || !isMine("a-1.json") || !isMine("a-2.json") {
		t.Fatal("a file of the user's was replaced unasked")
	}
	if b.save(true); b.saving.asking || isMine("a-2.json") {
		t.Error("the file was not replaced when the user said so")
	}
}

func TestAnEditThatTheDeviceRefusesIsUndone(t *testing.T) {
	b := newWorkbench(t)
	b.moveLight()
	b.step(0)
	drawn := b.scene.Lights[0]
	if b.moveLight(); !b.fallBack() || b.scene.Lights[0] != drawn {
		t.Errorf("the light is %+v", b.scene.Lights[0])
	}
	if b.step(0); b.fallBack() {
		t.Error("an edit that was drawn is undone")
	}
}

// Whatever the user does in the panel leaves a valid scene, and can be undone.
func TestRandomUseOfThePanelIsUndone(t *testing.T) {
	b, random := newWorkbench(t), rand.New(rand.NewPCG(3, 4))
	b.size.Y = 1500
	b.step(0)
	edited := map[itemKind]bool{}
	for range 2500 {
		const header = 135
		at := hud.Point{X: float64(b.scene.Width + random.IntN(310)), Y: header + random.Float64()*(1500-header)}
		switch random.IntN(4) {
		case 0:
			b.drag(at, hud.Point{X: at.X + 300*random.NormFloat64(), Y: at.Y})
		case 1:
			b.drag(at)
			for _, letter := range []string{"0", "-1", "1e30", "x"}[random.IntN(4)] {
				b.Type(letter)
			}
			b.panel.Commit()
		case 2:
			b.drag(at)
		default:
			if random.IntN(9) == 0 {
				b.choose([]item{{kind: lightItem}, b.document.tree().item(objectItem, 2)}[random.IntN(2)])
			}
		}
		if it, ok := b.history.Undo(); ok {
			edited[it.kind] = true
			b.history.Redo()
		}
		if err := b.scene.Check(); err != nil {
			t.Fatal(err)
		}
	}
	for b.history.Version() != 0 {
		b.shortcut("Z")
	}
	if want := floorDocument(t, "a.json", furnish).scene; len(edited) < 6 || !reflect.DeepEqual(b.document.scene, want) || b.switches != (switches{}) {
		t.Errorf("after edits of %v, the scene is %+v, want %+v", edited, b.document.scene, want)
	}
}

func TestAnExplanationFollowsTheLightAndKeepsItsEye(t *testing.T) {
	b := newWorkbench(t)
	anchor := linear.DVec3{-0.5, 0, 0.8}
	b.document.scene.Camera.Eye[1] = 3
	b.compose()
	b.explain(pixelOf(b.pixel(anchor)))
	toEye := b.scene.Camera.Eye.Sub(anchor).Unit()
	for _, change := range []func(){func() {}, b.moveLight, func() { b.turn(0.1, 0); b.moveLight() }} {
		change()
		b.step(0)
		for b.tendExplanation(); b.explanation.cancel != nil; b.tendExplanation() {
			time.Sleep(time.Millisecond)
		}
		point, light := b.explanation.shown()
		want := b.scene.Lights[0].Position.Sub(anchor)
		if point.ToEye.Sub(toEye).Len() > 0.01 || math.Abs(light.NDotL-want.Unit()[1]) > 0.02 || len(b.sketch().Labels) != 5 {
			t.Errorf("at %v n·l is %v, want %v, with the vectors %v", point.Position, light.NDotL, want.Unit()[1], b.sketch().Labels)
		}
	}
	b.clock = b.clock.Add(time.Minute)
	if b.step(0); b.rest(b.clock) != forever {
		t.Error("a window with an explanation does not rest")
	}
}

func TestASlowPictureStopsImprovingWhileThePanelIsInUse(t *testing.T) {
	for whole, yields := range map[time.Duration]bool{time.Millisecond: false, time.Second: true} {
		b := newWorkbench(t)
		b.converging = true
		b.step(whole)
		b.step(whole)
		b.Point(0.9, 0.5)
		if (b.step(whole) == 0) != yields {
			t.Errorf("%v a frame: yielding is %v", whole, !yields)
		}
		b.overlays()
		if b.clock = b.clock.Add(b.rest(b.clock)); b.step(whole) != 1 {
			t.Errorf("%v a frame: the picture does not go on", whole)
		}
	}
}

func TestAxisViewsAndTheFrameKeyShowAll(t *testing.T) {
	for _, size := range []image.Point{{1280, 720}, {300, 900}} {
		for _, keys := range [][]string{{"0"}, {"1"}, {"3"}, {"7"}, {"5", "3"}, {"5", "7"}} {
			b := newBench(t, func(s *world.Scene) {
				s.Objects = []*world.Object{world.NewObject(world.Box(linear.DVec3{30, 2, 70}, 1), nil)}
			})
			b.size = size
			b.step(0)
			for b.press(keys...); b.rest(b.clock) == 0; {
				b.step(10 * time.Millisecond)
			}
			fill := 0.0
			for i := range 8 {
				at := b.pixel(b.document.bounds.Corner(i))
				fill = max(fill, math.Abs(2*at.X/float64(size.X)-1), math.Abs(2*at.Y/float64(size.Y)-1))
			}
			if fill < 0.8 || fill > 0.95 {
				t.Errorf("at %v, after %v, the model reaches %.2f of the way to the edge", size, keys, fill)
			}
		}
	}
}

func TestAPlacementGivesItsTransformBack(t *testing.T) {
	for _, given := range []placement{
		{linear.DVec3{10, 20, 30}, linear.DVec3{1, 2, 3}}, {linear.DVec3{10, 90, 30}, linear.DVec3{1, 1, 1}},
		{linear.DVec3{170, -130, 5}, linear.DVec3{2, -2, 1e-3}},
	} {
		var found placement
		want := given.transform(linear.DVec3{})
		found.follow(want)
		for i, value := range found.transform(linear.DVec3{}) {
			if math.Abs(value-want[i]) > 1e-8 {
				t.Fatalf("%v is taken apart as %v", given, found)
			}
		}
	}
}

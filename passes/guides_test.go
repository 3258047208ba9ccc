package passes

import (
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

var (
	everyGuide                   = Guides{Wireframe: true, Patches: true, Normals: true, Grid: true, Outline: [2]uint32{2, 2}}
	white, orange, darkInk       = world.Grey(1), world.Color{1, 0.55, 0.1}, world.Color{0, 0.2, 0.55}
	redAxis, greenAxis, blueAxis = world.Color{0.95, 0.2, 0.25}, world.Color{0.35, 0.8, 0.15}, world.Color{0.2, 0.45, 1}
)

func over(below, color world.Color, alpha float32) world.Color {
	return below.Scale(1 - alpha).Add(color.Scale(alpha))
}

// tile is a white square above the floor of a guideScene.
func tile(side, x, y, z float64) *world.Object {
	return at(world.NewObject(world.Plane(side, side, 1), unlit(white, 1)), x, y, z)
}

// guideScene looks down on a white floor. The middle of the pixel 40 + 20x, 40 + 20z shows x and z.
func guideScene(objects ...*world.Object) *world.Scene {
	scene := floorScene(81)
	scene.Camera.Window = [4]float64{-2.025, 2.025, -2.025, 2.025}
	scene.Objects = append([]*world.Object{tile(100, 0, 0, 0)}, objects...)
	return scene
}

func TestAnOutlineIsTwoPixelsWideAndFaintWhereItIsHidden(t *testing.T) {
	r, glass := open(t), physical(white, 0, 0)
	glass.Transmission = 1
	line := world.NewObject(&world.Mesh{Positions: []linear.Vec3{{0, 1, -1}, {0, 1, 1}}, Lines: [][2]uint32{{0, 1}}}, unlit(white, 1))
	objects := []*world.Object{tile(1.05, 0, 1, 0), tile(1.05, 0, 1, 0), tile(1.05, 0, 1, 0), line}
	objects[1].Material, objects[2].Material = unlit(white, 0.1), glass
	for _, object := range objects {
		scene := guideScene(object, tile(1.6, 1, 3, 0))
		scene.Output.LineWidth = 21
		picture := draw(t, r, scene, Frame{Guides: Guides{Outline: [2]uint32{2, 2}}})
		faint := over(white, orange, 0.4)
		for x, want := range map[int]world.Color{27: white, 28: orange, 29: orange, 51: faint, 52: faint, 53: white, 45: white, 76: white} {
			wantPixel(t, picture, x, 40, want, 2)
		}
	}
}

func TestAnOutlineLeavesOutWhatIsCutAway(t *testing.T) {
	cut := tile(2.05, 0, 1, 0)
	cut.Material.Alpha, cut.Material.AlphaCutoff = world.Mask, 0.5
	for _, p := range cut.Mesh.Positions { // the left half is a hole
		cut.Mesh.Colors = append(cut.Mesh.Colors, linear.Vec4{1, 1, 1, 0.5 + (p[0]+0.025)/4})
	}
	picture := draw(t, open(t), guideScene(cut), Frame{Guides: Guides{Outline: [2]uint32{2, 2}}})
	wantPixel(t, picture, 19, 40, white, 0)
	wantPixel(t, picture, 39, 40, orange, 2)
}

func TestWireframeShowsOnLightAndDarkAndIsHidden(t *testing.T) {
	r, frame := open(t), Frame{Guides: Guides{Wireframe: true}}
	scene := guideScene(tile(1, 1, 2, 0.25))
	scene.Objects[0].Mesh = world.Plane(8, 8, 8)
	picture := draw(t, r, scene, frame)
	wantPixel(t, picture, 20, 30, over(white, darkInk, 0.85), 2)
	wantPixel(t, picture, 22, 30, white, 0)
	wantPixel(t, picture, 60, 50, white, 0)

	scene.Objects[0].Material.Diffuse = world.Color{}
	wantPixel(t, draw(t, r, scene, frame), 20, 30, world.Color{0.3, 0.8, 1}.Scale(0.85), 2)

	scene.Objects = []*world.Object{world.NewObject(world.Plane(4.1, 4.1, 120), unlit(white, 1))}
	if level := brightness(draw(t, r, scene, frame)); level < 0.84 || level > 0.93 {
		t.Errorf("triangles smaller than a pixel leave %.2f of the light", level)
	}
}

func TestNormalsPointAwayFromTheirVertices(t *testing.T) {
	leaning := tile(2, 0, 1, 0)
	for i := range leaning.Mesh.Normals {
		leaning.Mesh.Normals[i] = linear.Vec3{1, 0, 0}
	}
	picture := draw(t, open(t), guideScene(leaning, tile(1, 1, 2, 1.2)), Frame{Guides: Guides{Normals: true}})
	wantPixel(t, picture, 24, 20, world.Color{0.85, 0.275, 0.875}, 3)
	for _, clear := range []image.Point{{18, 20}, {30, 20}, {24, 22}, {64, 60}} { // the last is hidden
		wantPixel(t, picture, clear.X, clear.Y, white, 0)
	}
}

func TestTheGridIsTheSameAtAnyScaleAndFarFromTheOrigin(t *testing.T) {
	r, frame := open(t), Frame{Guides: Guides{Grid: true}}
	scene := guideScene(tile(0.5, 1, 1, 1))
	picture := draw(t, r, scene, frame)
	wantPixel(t, picture, 10, 40, redAxis, 2)
	wantPixel(t, picture, 40, 10, blueAxis, 2)
	wantPixel(t, picture, 20, 30, world.Grey(0.795), 2) // the strength of cells of 20 pixels
	wantPixel(t, picture, 30, 30, white, 0)
	wantPixel(t, picture, 60, 60, white, 0)

	scene.Camera.Eye, scene.Camera.Up = linear.DVec3{0, 0, 5}, linear.DVec3{0, 1, 0}
	wantPixel(t, draw(t, r, scene, frame), 40, 10, greenAxis, 2)

	seen := func(scale, away float64, floor bool) *image.NRGBA {
		scene := bareScene(96, 64)
		middle := linear.DVec3{-away, 0, -away}.Scale(scale) // the axes are behind the camera
		scene.Background, scene.Camera = white, world.NewCamera(middle.Add(linear.DVec3{1, 2, 3}.Scale(scale)), middle)
		if floor {
			scene.Objects = []*world.Object{tile(1000*scale, middle[0], 0, middle[2])}
		}
		return draw(t, r, scene, frame)
	}
	want := seen(1, 1e4, false)
	if brightness(want) > 0.99 {
		t.Error("there is no grid in perspective")
	}
	for _, c := range [][2]float64{{1, 1e4}, {1e-6, 1e4}, {1e6, 1e4}, {1, 1e9}} {
		if largest, _ := differences(want, seen(c[0], c[1], true), 0); largest > 3 {
			t.Errorf("on a floor of scale %g, %g away, it differs by %d", c[0], c[1], largest)
		}
	}
}

func TestPatchesShowOnlyWithRadiosity(t *testing.T) {
	r, scene := open(t), guideScene()
	scene.Objects = []*world.Object{world.NewObject(world.Plane(4, 4, 1), world.NewMaterial(white))}
	scene.Lights = []world.Light{world.DirectionalLight(linear.Vec3{0, -1, 0}, white)}
	inked := func(show Show, guides Guides) int {
		_, count := differences(draw(t, r, scene, Frame{Show: show, Guides: guides}), draw(t, r, scene, Frame{Show: show}), 20)
		return count
	}
	if count := inked(ShowLit, Guides{Patches: true}); count != 0 {
		t.Errorf("%d pixels show patches", count)
	}
	scene.Lighting.Indirect, scene.Lighting.Patches = world.Radiosity, 100
	for _, show := range []Show{ShowAlbedo, ShowLit} {
		if patches, faces := inked(show, Guides{Patches: true}), inked(show, Guides{Wireframe: true}); patches < 2*faces || patches > 81*81/2 {
			t.Errorf("%v: patches take %d pixels, and triangles %d", show, patches, faces)
		}
	}
}

// An unlit white scene is the same picture in every way of drawing, and so must its guides be.
func TestGuidesDoNotDependOnTheWayOfDrawing(t *testing.T) {
	r, frame := open(t), Frame{Guides: everyGuide}
	newScene := func() *world.Scene {
		scene := guideScene(at(world.NewObject(world.Sphere(0.8, 8), unlit(white, 1)), 0.3, 0.5, 0.2))
		scene.Camera, scene.Background = world.NewCamera(linear.DVec3{1, 2, 3}, linear.DVec3{}), white
		return scene
	}
	want := draw(t, r, newScene(), frame)
	for name, change := range map[string]func(*world.Scene){
		"supersampled": func(s *world.Scene) { s.Output.Antialias = world.Supersample },
		"jittered":     func(s *world.Scene) { s.Output.Samples, s.Output.Exposure = 2, 8 },
		"path-traced":  func(s *world.Scene) { s.Output.Samples, s.Lighting.Indirect = 2, world.Path },
	} {
		scene := newScene()
		change(scene)
		if largest, _ := differences(want, draw(t, r, scene, frame), 0); largest > 0 {
			t.Errorf("%s, they differ by %d", name, largest)
		}
	}
	r.device.Limits.ImageSize = 64
	wantNoSeam(t, want, draw(t, r, newScene(), frame))
}

func TestGuidesLeaveAllElseAlone(t *testing.T) {
	r, scene := open(t), fan()
	drawLive(t, r, scene)
	if slices.ContainsFunc(r.steps, func(s step) bool { return s.needed && strings.HasPrefix(s.declared.Name, "guide") }) {
		t.Error("their passes run in a frame without guides")
	}
	drawLiveAt(t, r, scene, Frame{Guides: everyGuide})
	if drawLive(t, r, scene); r.frame.history.still != 2 {
		t.Error("guides restart the mean")
	}
	guided, err := r.RenderFloat(t.Context(), scene, Frame{Guides: everyGuide})
	if err != nil || r.frame.guides != nil || !slices.Equal(guided.Pix, drawFloat(t, r, scene).Pix) {
		t.Errorf("RenderFloat draws guides (%v)", err)
	}
}

package passes

import (
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"slices"
	"testing"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func radiant(scene *world.Scene, patches int, objects ...*world.Object) *world.Scene {
	// The ambient light must have no effect.
	scene.Objects, scene.Lighting = objects, world.Lighting{Ambient: world.Grey(0.3), Indirect: world.Radiosity, Patches: patches}
	return scene
}

func insideOut(mesh *world.Mesh) *world.Mesh {
	for i := range mesh.Triangles {
		slices.Reverse(mesh.Triangles[i][:])
	}
	for i := range mesh.Normals {
		mesh.Normals[i] = mesh.Normals[i].Scale(-1)
	}
	return mesh
}

func placed(object *world.Object, m linear.DMat4) *world.Object {
	object.Transform = m
	return object
}

// redOf returns the least, the mean and the greatest red of a picture.
func redOf(t *testing.T, r *Renderer, scene *world.Scene) (low, mean, high float64) {
	t.Helper()
	picture, err := r.RenderFloat(t.Context(), scene, Frame{})
	if err != nil {
		t.Fatal(err)
	}
	low = math.Inf(1)
	for _, pixel := range picture.Pix {
		red := float64(pixel[0])
		low, mean, high = min(low, red), mean+red/float64(len(picture.Pix)), max(high, red)
	}
	return low, mean, high
}

func TestFormFactorsAreExact(t *testing.T) {
	x := linear.DVec3{1, 0, 0}
	above := linear.Translate(linear.DVec3{0, 1, 0}).Mul(linear.Rotate(180, x))
	screen := placed(world.NewObject(world.Plane(9, 9, 1), &world.Material{}), linear.Translate(linear.DVec3{0, 0.5, 0}))
	// The middle third of this one is open.
	mask := &world.Material{Alpha: world.Mask, AlphaCutoff: 0.5, Opacity: 1}
	mask.ColorMap = world.NewTexture(&image.NRGBA{Pix: []uint8{3: 255, 11: 255}, Stride: 12, Rect: image.Rect(0, 0, 3, 1)})
	masked := func(x float64) []*world.Object {
		return []*world.Object{at(world.NewObject(world.Plane(3.3, 1.1, 1), mask), x, 0.5, 0)}
	}
	onBothPaths(t, func(t *testing.T, r *Renderer) {
		for name, test := range map[string]struct {
			emitter linear.DMat4
			others  []*world.Object
			want    float64
		}{
			"facing":           {above, nil, 0.1998},
			"facing, mirrored": {above.Mul(linear.Scale(linear.DVec3{-1, 1, 1})), nil, 0.1998},
			"at a right angle": {linear.Translate(linear.DVec3{0, 0.5, -0.5}).Mul(linear.Rotate(90, x)), nil, 0.2000},
			"turned away":      {linear.Translate(linear.DVec3{0, 1, 0}), nil, 0},
			"with a screen":    {above, []*world.Object{screen}, 0},
			"through a hole":   {above, masked(0), 0.1998},
			"beside a hole":    {above, masked(1.1), 0},
		} {
			// A white square shows its form factor to a square that emits 1.
			square := world.Plane(1, 1, 1)
			receiver, emitter := world.NewObject(square, world.NewMaterial(world.Grey(1))), world.NewObject(square, &world.Material{Emission: world.Grey(1)})
			scene := radiant(floorScene(64), 3000, append(test.others, receiver, placed(emitter, test.emitter))...)
			scene.Camera.Eye[1], scene.Camera.Window = 0.25, [4]float64{-0.5, 0.5, -0.5, 0.5}
			if _, got, _ := redOf(t, r, scene); math.Abs(got-test.want) > 0.01*test.want {
				t.Errorf("%s: the form factor is %.4f, want %.4f", name, got, test.want)
			}
		}
	})
}

func roomScene(patches int, mesh *world.Mesh, material *world.Material) *world.Scene {
	scene := radiant(bareScene(96, 64), patches, world.NewObject(insideOut(mesh), material))
	scene.Camera = world.NewCamera(linear.DVec3{0.1, 0.2, 0.3}, linear.DVec3{-1, -0.7, -1})
	scene.Camera.FOV = 120
	return scene
}

func TestAGlowingRoomIsEvenlyBright(t *testing.T) {
	r := open(t)
	for _, size := range []float64{2, 2000} {
		scene := roomScene(1500, world.Box(linear.DVec3{size, size, 2 * size}, 1), &world.Material{Emission: world.Grey(0.2), Diffuse: world.Grey(0.6)})
		if low, _, high := redOf(t, r, scene); low < 0.495 || high > 0.505 {
			t.Errorf("size %v: pixels run from %.4f to %.4f, want 0.5", size, low, high)
		}
	}
}

func TestALightBouncesInsideASphere(t *testing.T) {
	r, scene := open(t), roomScene(500, world.Sphere(1, 32), world.NewMaterial(world.Grey(0.5)))
	scene.Lights = []world.Light{world.PointLight(linear.DVec3{}, world.Grey(0.4))}
	scene.Lights[0].Ambient = world.Grey(1)
	for _, scene.Lights[0].Shadow = range []world.Shadow{world.NoShadow, world.MapShadow} {
		if low, _, high := redOf(t, r, scene); low < 0.392 || high > 0.408 {
			t.Errorf("shadow %v: pixels run from %.4f to %.4f, want 0.4", scene.Lights[0].Shadow, low, high)
		}
	}
	scene.Lights[0].Position[0] = 5
	if _, _, high := redOf(t, r, scene); high > 0 {
		t.Errorf("a light outside leaks %v", high)
	}
}

// Whatever part of a sphere is lit, it lights all the rest evenly.
func TestAHotSpotLeavesNoBlotches(t *testing.T) {
	const cutoff, want = 10, 0.25
	scene := roomScene(10_000, world.Sphere(1, 32), world.NewMaterial(world.Grey(0.5)))
	share := float32(1-math.Cos(linear.Radians(cutoff))) / 2
	scene.Lights = []world.Light{world.SpotLight(linear.DVec3{}, linear.Vec3{1, 0.8, 1}, cutoff, world.Grey(2*want/share))}
	low, mean, high := redOf(t, open(t), scene)
	if t.Logf("pixels run from %.4f to %.4f, with a mean of %.4f", low, high, mean); low < 0.95*want || high > 1.05*want {
		t.Errorf("want %v", want)
	}
}

func TestRadiosityIsSolvedOnceAndCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var told []float64
	r, err := New(Options{Validate: true, Progress: func(_ string, done float64) {
		if told = append(told, done); len(told) == 2 {
			cancel()
		}
	}})
	if err != nil {
		t.Fatal(err)
	}
	scene := roomScene(300, world.Box(linear.DVec3{2, 2, 2}, 1), &world.Material{Emission: world.Grey(0.2), Diffuse: world.Grey(0.6)})
	if _, err := r.Render(ctx, scene, Frame{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	draw(t, r, scene, Frame{})
	steps := len(told)
	scene.Camera.Eye[0] = -0.4
	if draw(t, r, scene, Frame{Time: 3}); len(told) != steps || !slices.IsSorted(told) || told[steps-1] != 1 {
		t.Errorf("the progress was %v, of which %d steps came before the camera moved", told, steps)
	}
	scene.Objects[0].Material.Diffuse = world.Grey(0.2)
	wantPixel(t, draw(t, r, scene, Frame{}), 5, 5, world.Grey(0.25), 1)
	if err := r.Close(); err != nil {
		t.Error(err)
	}
}

func BenchmarkRadiosity(b *testing.B) {
	r, err := New(Options{})
	if err != nil {
		b.Fatal(err)
	}
	defer func() { _ = r.Close() }()
	for _, patches := range []int{1000, 10_000, 100_000} {
		b.Run(fmt.Sprint("patches=", patches), func(b *testing.B) {
			scene := lampRoom(patches)
			for b.Loop() {
				r.solution.close()
				if err := r.solve(b.Context(), scene, Frame{}, 0); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(len(r.solution.solver.Patches)/2+scene.TriangleCount()), "patches")
		})
	}
}

// lampRoom is a closed room with a block in it, under a small lamp.
func lampRoom(patches int) *world.Scene {
	scene := roomScene(patches, world.Box(linear.DVec3{2, 2, 2}, 1), world.NewMaterial(world.Grey(0.7)))
	lamp := world.NewObject(insideOut(world.Plane(0.5, 0.5, 1)), &world.Material{Emission: world.Grey(15)})
	block := world.NewObject(world.Box(linear.DVec3{0.6, 1, 0.6}, 1), world.NewMaterial(world.Color{0.7, 0.1, 0.1}))
	scene.Objects = append(scene.Objects, at(lamp, 0, 0.98, 0), at(block, -0.3, -0.5, -0.3))
	return scene
}

func TestTheBackgroundTakesNoBouncedLight(t *testing.T) {
	scene, err := formats.Open("../testdata/pictures/undefined-background.json", formats.Options{})
	if err != nil {
		t.Fatal(err)
	}
	scene.Output.Encoding = world.Linear
	onBothPaths(t, func(t *testing.T, r *Renderer) { wantPixel(t, draw(t, r, scene, Frame{}), 2, 2, scene.Background, 1) })
}

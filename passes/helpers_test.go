package passes

import (
	"image"
	"math"
	"testing"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/internal/fault"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// Every test here runs on poisoned memory, so that reading what nothing has written shows in its picture.
func init() { fault.Poison, fault.Reuse = true, true }

// reuseDevices says, until the test ends, whether renderers may get a device that an earlier one has closed.
func reuseDevices(t testing.TB, reuse bool) {
	fault.Reuse = reuse
	t.Cleanup(func() { fault.Reuse = true })
}

// open returns a renderer whose validation messages and leaks fail the test.
func open(t testing.TB) *Renderer {
	t.Helper()
	r, err := New(Options{Validate: true})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := r.Close(); err != nil {
			t.Error(err)
		}
	})
	return r
}

func draw(t testing.TB, r *Renderer, scene *world.Scene, frame Frame) *image.NRGBA {
	t.Helper()
	picture, err := r.Render(t.Context(), scene, frame)
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

func drawFloat(t testing.TB, r *Renderer, scene *world.Scene) *FloatImage {
	t.Helper()
	picture, err := r.RenderFloat(t.Context(), scene, Frame{})
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

// sampleScene opens one of testdata/pictures.
func sampleScene(t testing.TB, name string) *world.Scene {
	t.Helper()
	scene, err := formats.Open("../testdata/pictures/"+name+".json", formats.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return scene
}

func physical(color world.Color, metallic, roughness float32) *world.Material {
	m := world.NewMaterial(color)
	m.Model, m.Metallic, m.Roughness = world.MetallicRoughness, metallic, roughness
	return m
}

func unlit(color world.Color, opacity float32) *world.Material {
	m := world.NewMaterial(color)
	if m.Model, m.Opacity = world.Unlit, opacity; opacity < 1 {
		m.Alpha = world.Blend
	}
	return m
}

// bareScene has no ambient light, and writes each pixel's linear value.
func bareScene(width, height int) *world.Scene {
	scene := world.NewScene()
	scene.Width, scene.Height, scene.Lighting.Ambient = width, height, world.Color{}
	scene.Output.Encoding, scene.Output.Antialias = world.Linear, world.NoAntialias
	return scene
}

// floorScene looks straight down on a white floor that fills the picture, from x, z = -1 to 1.
func floorScene(size int) *world.Scene {
	scene := bareScene(size, size)
	scene.Camera = &world.Camera{
		Eye: linear.DVec3{0, 5, 0}, Up: linear.DVec3{0, 0, -1}, Projection: world.Orthographic, Window: [4]float64{-1, 1, -1, 1},
	}
	scene.Objects = []*world.Object{world.NewObject(world.Plane(2.5, 2.5, 1), world.NewMaterial(world.Grey(1)))}
	return scene
}

func at(object *world.Object, x, y, z float64) *world.Object {
	object.Transform = linear.Translate(linear.DVec3{x, y, z}).Mul(object.Transform)
	return object
}

func wantPixel(t testing.TB, picture *image.NRGBA, x, y int, want world.Color, tolerance float64) {
	t.Helper()
	got := picture.Pix[picture.PixOffset(x, y):][:3]
	for i, value := range got {
		if math.Abs(float64(value)-255*float64(want[i])) > tolerance {
			t.Errorf("pixel %d, %d is %v, want %v", x, y, got, want.Scale(255))
			return
		}
	}
}

// differences returns the largest difference of a channel, and how many pixels differ by more than a tolerance.
func differences(a, b *image.NRGBA, tolerance int) (largest, beyond int) {
	for i := 0; i < len(a.Pix); i += 4 {
		worst := 0
		for c := i; c < i+4; c++ {
			worst = max(worst, int(a.Pix[c])-int(b.Pix[c]), int(b.Pix[c])-int(a.Pix[c]))
		}
		largest = max(largest, worst)
		if worst > tolerance {
			beyond++
		}
	}
	return largest, beyond
}

func brightness(picture *image.NRGBA) float64 {
	sum := 0
	for i := 0; i < len(picture.Pix); i += 4 {
		sum += int(picture.Pix[i]) + int(picture.Pix[i+1]) + int(picture.Pix[i+2])
	}
	return float64(sum) / (0.75 * 255 * float64(len(picture.Pix)))
}

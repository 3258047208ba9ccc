package passes

import (
	"image"
	"math"
	"slices"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// drawLive draws the next frame of a window, and reads it back.
func drawLive(t *testing.T, r *Renderer, scene *world.Scene) *image.NRGBA {
	t.Helper()
	return drawLiveAt(t, r, scene, Frame{})
}

func drawLiveAt(t testing.TB, r *Renderer, scene *world.Scene, frame Frame) *image.NRGBA {
	t.Helper()
	whole := wholeOf(scene, frame)
	whole.live, whole.readback = true, readPicture
	rows, err := (&Still{ctx: t.Context(), tiling: &tiling{renderer: r, whole: whole}, part: whole}).draw(1)
	if err != nil {
		t.Fatal(err)
	}
	return &image.NRGBA{Pix: slices.Clone(rows), Stride: 4 * scene.Width, Rect: whole.region}
}

func rootMeanSquare(a, b *image.NRGBA) (sum float64) {
	for i := range a.Pix {
		sum += math.Pow(float64(a.Pix[i])-float64(b.Pix[i]), 2)
	}
	return math.Sqrt(sum / float64(len(a.Pix)))
}

// fan has white slats at every angle, some thinner than a pixel, over a grey floor.
func fan() *world.Scene {
	scene := bareScene(96, 96)
	scene.Camera, scene.Output.Antialias = world.NewCamera(linear.DVec3{0, 3, 1}, linear.DVec3{}), world.Temporal
	scene.Objects = []*world.Object{at(world.NewObject(world.Plane(20, 20, 1), unlit(world.Grey(0.2), 1)), 0, -0.01, 0)}
	for i := range 9 {
		slat := world.NewObject(world.Plane(2.4, 0.02+0.02*float64(i), 1), unlit(world.Grey(0.6), 1))
		slat.Transform = linear.Rotate(20*float64(i)+3, linear.DVec3{0, 1, 0})
		scene.Objects = append(scene.Objects, slat)
	}
	return scene
}

// errorsOf returns how far a picture is from the scene's converged one, and how far a picture with FXAA is.
func errorsOf(t *testing.T, still *Renderer, scene *world.Scene, picture *image.NRGBA) (live, fxaa float64) {
	many := *scene
	many.Output.Samples = 32
	truth := draw(t, still, &many, Frame{})
	return rootMeanSquare(truth, picture), rootMeanSquare(truth, draw(t, still, scene, Frame{}))
}

func TestAStillWindowConvergesAndStartsAgainAfterAnyChange(t *testing.T) {
	r, still, scene := open(t), open(t), fan()
	for _, step := range []struct {
		name   string
		change func()
	}{
		{"the camera", func() { scene.Camera.Eye[0] += 0.5 }},
		{"a material", func() { scene.Objects[5].Material.Diffuse = world.Grey(1) }},
		{"an object", func() { at(scene.Objects[3], 0.3, 0, 0) }},
		{"the background", func() { scene.Background = world.Grey(1) }},
	} {
		step.change()
		picture, frames := drawLive(t, r, scene), 1
		for ; r.frame.history.converging && frames < 100; frames++ {
			picture = drawLive(t, r, scene)
		}
		if live, fxaa := errorsOf(t, still, scene, picture); frames != stillFrames || live > 0.6*fxaa {
			t.Errorf("after %s it rests at frame %d with an error of %.1f, where FXAA has %.1f", step.name, frames, live, fxaa)
		}
	}
}

func TestAMovingWindowIsSmoothAndLeavesNoTrail(t *testing.T) {
	r, still, scene := open(t), open(t), fan()
	ball := at(world.NewObject(world.Sphere(0.15, 16), unlit(world.Color{1, 0, 0}, 1)), -1.2, 0.3, 0)
	scene.Objects = append(scene.Objects, ball)
	var picture *image.NRGBA
	for range 24 {
		scene.Camera.Eye = linear.Rotate(1, linear.DVec3{0, 1, 0}).Point(scene.Camera.Eye)
		at(ball, 0.2, 0, 0)
		picture = drawLive(t, r, scene)
	}
	if live, fxaa := errorsOf(t, still, scene, picture); live > fxaa {
		t.Errorf("the error is %.1f, where FXAA has %.1f", live, fxaa)
	}
	for i := 0; i < len(picture.Pix); i += 4 { // the ball has left the picture
		if int(picture.Pix[i])-int(picture.Pix[i+1]) > 16 {
			t.Fatalf("pixel %d is still %v", i/4, picture.Pix[i:i+3])
		}
	}
}

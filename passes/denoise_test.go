package passes

import (
	"image"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/scenes"
	"github.com/vkrender/vkrender/world"
)

// stripedFloor is lit by a bunch of coloured lamps, from which a roof shades its lower half.
func stripedFloor() *world.Scene {
	scene := floorScene(64)
	scene.Objects[0].Material.ColorMap, scene.Lighting.LightSamples = stripes(40, 1), 1
	scene.Objects = append(scene.Objects, at(world.NewObject(world.Plane(4, 2, 1), nil), 0, 6, 1))
	scene.LightFields = []world.LightField{{
		Count: 200, Box: linear.Box{Min: linear.DVec3{-3, 50, 0}, Max: linear.DVec3{3, 51, 0}}, Light: rayLamp(0, 0, 0, world.Grey(0.005)),
	}}
	return scene
}

func TestTheDenoiserKeepsTexturesAndShadowEdges(t *testing.T) {
	r, scene := open(t), stripedFloor()
	for _, scene.Output.Samples = range []int{1, 4} {
		scene.Lighting.LightSamples, scene.Output.Denoise = 0, false
		want := draw(t, r, scene, Frame{})
		scene.Lighting.LightSamples = 1
		noisy := rootMeanSquare(want, draw(t, r, scene, Frame{}))
		scene.Output.Denoise = true
		got := draw(t, r, scene, Frame{})
		if left := rootMeanSquare(want, got); left > noisy/3 {
			t.Errorf("%d samples: an error of %.1f is left of %.1f", scene.Output.Samples, left, noisy)
		}
		for x := range 64 { // the third row of the shadow has under a twentieth of the light
			wantPixel(t, got, x, 34, world.Color{}, 7)
		}
	}
}

func TestTheDenoiserCleansOutlines(t *testing.T) {
	r, scene := open(t), stripedFloor()
	scene.Objects, scene.Objects[0].Material.ColorMap, scene.Output.Samples = scene.Objects[:1], nil, 4
	ball := world.Sphere(0.04, 12) // three pixels wide, so that nearly all of it is outline
	for i := range 400 {
		scene.Objects = append(scene.Objects, at(world.NewObject(ball, nil), float64(i%20)/10-0.95, 1, float64(i/20)/10-0.95))
	}
	scene.Lighting.LightSamples, scene.LightFields[0].Light.Shadow = 0, world.NoShadow
	want := draw(t, r, scene, Frame{})
	scene.Lighting.LightSamples = 1
	noisy := rootMeanSquare(want, draw(t, r, scene, Frame{}))
	scene.Output.Denoise = true
	if left := rootMeanSquare(want, draw(t, r, scene, Frame{})); left > 0.45*noisy {
		t.Errorf("an error of %.1f is left of %.1f", left, noisy)
	}
}

func TestAStillWindowConvergesOnAnEstimateAndRests(t *testing.T) {
	r, scene := open(t), stripedFloor()
	scene.Width, scene.Height, scene.Objects[0].Material.ColorMap = 16, 16, nil
	scene.Lighting.LightSamples = 0
	want := draw(t, r, scene, Frame{})
	scene.Lighting.LightSamples = 1
	var noise float64
	for _, scene.Output.Denoise = range []bool{false, true} {
		picture, frames := drawLive(t, r, scene), 1
		noise = max(noise, rootMeanSquare(want, picture))
		for ; r.frame.history.converging && frames < 2*estimateFrames; frames++ {
			picture = drawLive(t, r, scene)
		}
		if off := rootMeanSquare(want, picture); frames != estimateFrames || off > noise/12 {
			t.Errorf("denoised %v: it rests at frame %d with an error of %.1f, from %.1f", scene.Output.Denoise, frames, off, noise)
		}
	}
}

func TestAMovingLightLeavesNoTrail(t *testing.T) {
	r, scene := open(t), floorScene(64)
	scene.Lighting.LightSamples, scene.Output.Denoise = 1, true
	for i := range 8 {
		scene.Lights = append(scene.Lights, rayLamp(0, 5+float64(i), 0, world.Color{0, 0.05, 0.05}))
	}
	lamp := &scene.Lights[0]
	*lamp = rayLamp(-0.8, 0.15, 0, world.Color{1, 0, 0})
	lamp.Range = 0.35
	var picture *image.NRGBA
	for range 16 {
		lamp.Position[0] += 0.1
		picture = drawLive(t, r, scene)
	}
	// The lamp is at x = 57, and reaches back to 47. Two frames ago it lit 41.
	for x := range 42 {
		if red := picture.NRGBAAt(x, 32).R; red > 8 {
			t.Errorf("pixel %d still has a red of %d", x, red)
		}
	}
	if red := picture.NRGBAAt(57, 32).R; red < 50 {
		t.Errorf("under the lamp the red is only %d", red)
	}
}

// BenchmarkDenoisedCity reports how far the sixteenth frame of a window on the moving city is from its converged picture.
func BenchmarkDenoisedCity(b *testing.B) {
	scene, err := scenes.Open("city")
	if err != nil {
		b.Fatal(err)
	}
	r, frame := open(b), Frame{}
	var picture *image.NRGBA
	for i := range 16 {
		frame.Time = float64(i) / 30
		picture = drawLiveAt(b, r, scene, frame)
	}
	scene.Output.Samples = 1
	alone := draw(b, r, scene, frame)
	scene.Output.Samples, scene.Output.Denoise = 256, false
	converged := draw(b, r, scene, frame)
	b.ReportMetric(rootMeanSquare(converged, picture), "window-RMS/255")
	b.ReportMetric(rootMeanSquare(converged, alone), "still-RMS/255")
}

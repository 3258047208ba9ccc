package passes

import (
	"errors"
	"image"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/vkrender/vkrender/world"
)

func wantSamples(t *testing.T, r *Renderer, want int) {
	t.Helper()
	if fewest, most := r.Samples(); fewest != want || most != want {
		t.Errorf("%d to %d samples, want %d", fewest, most, want)
	}
}

func wantSameBytes(t *testing.T, what string, a, b *image.NRGBA) {
	t.Helper()
	if largest, count := differences(a, b, 0); count > 0 {
		t.Errorf("%s: %d pixels differ, by up to %d", what, count, largest)
	}
}

func finishAt(samples int) func(*Still) {
	return func(s *Still) {
		if s.Samples() == samples-1 {
			s.Finish()
		}
	}
}

func TestSpreadReordersAnyCount(t *testing.T) {
	for count := 1; count < 200; count++ {
		seen := map[int]bool{}
		for i := range count {
			seen[spread(i, count)] = spread(i, count) < count
		}
		for i := range count {
			if !seen[i] || spread(count-1, count) != count-1 {
				t.Fatalf("%d of %d is missing, or the last has moved", i, count)
			}
		}
	}
}

func TestAStillThatEndsEarlyIsAntialiased(t *testing.T) {
	r, scene := open(t), fan()
	scene.Lights = []world.Light{rayLamp(0, 1, 0, world.Grey(1))}
	scene.Lights[0].Radius = 0.1 // which makes an estimate, though of black
	scene.Objects[0].Material, scene.Output.Samples = world.NewMaterial(world.Color{}), 64
	want := draw(t, r, scene, Frame{})
	scene.Output.Samples = 12
	planned := rootMeanSquare(want, draw(t, r, scene, Frame{}))
	r.sampled = finishAt(12)
	for _, output := range []world.Output{{Samples: 64}, {Samples: 1000}, {TimeLimit: time.Hour}} {
		scene.Output.Samples, scene.Output.TimeLimit = output.Samples, output.TimeLimit
		if off := rootMeanSquare(want, draw(t, r, scene, Frame{})); off > 2*planned {
			t.Errorf("%+v is off by %.1f, and 12 samples that were planned by %.1f", output, off, planned)
		}
		wantSamples(t, r, 12)
	}
}

func TestAPictureSoFarIsTheOneThatWouldBeFinishedAndChangesNothing(t *testing.T) {
	r, scene := open(t), stripedFloor()
	scene.Output.Samples, scene.Output.Denoise, scene.Output.Bloom = 8, true, 0.1
	whole := draw(t, r, scene, Frame{})
	r.sampled = finishAt(4)
	early := draw(t, r, scene, Frame{})
	r.sampled = func(s *Still) {
		if _, err := s.FloatPicture(); !errors.Is(err, ErrNoPicture) {
			t.Errorf("floats of an 8-bit picture: %v", err)
		}
		soFar, err := s.Picture()
		if err != nil {
			t.Fatal(err)
		}
		if s.Samples() == 4 {
			wantSameBytes(t, "so far", early, soFar)
			early = nil
		}
	}
	if wantSameBytes(t, "at the end", whole, draw(t, r, scene, Frame{})); early != nil {
		t.Error("there was no picture of four samples")
	}
}

func TestTheSeedPicksTheNoise(t *testing.T) {
	r, scene := open(t), stripedFloor()
	scene.Output.Samples, scene.Output.Seed = 2, 7
	seven := draw(t, r, scene, Frame{})
	wantSameBytes(t, "the same seed", seven, draw(t, r, scene, Frame{}))
	scene.Output.Seed = 8
	if _, count := differences(seven, draw(t, r, scene, Frame{}), 0); count < 50 {
		t.Errorf("another seed changes %d pixels", count)
	}
}

func TestTheNoiseThresholdBoundsTheError(t *testing.T) {
	r, scene := open(t), lampField(2000, 0)
	scene.Lighting.LightSamples, scene.Output.Exposure, scene.Output.Samples = 0, 0.25, 4
	want := draw(t, r, scene, Frame{NoShadows: true})
	scene.Lighting.LightSamples, scene.Output.Samples = 1, 0
	var counts []int
	for _, scene.Output.NoiseThreshold = range []float32{0.03, 0.015} {
		if off := rootMeanSquare(want, draw(t, r, scene, Frame{NoShadows: true})) / 255 * math.Sqrt(4.0/3); off > float64(scene.Output.NoiseThreshold) {
			t.Errorf("an error of %.3f is left under a threshold of %v", off, scene.Output.NoiseThreshold)
		}
		_, most := r.Samples()
		counts = append(counts, most)
	}
	if counts[1] < 2*counts[0]-8 || counts[1] > 5*counts[0] {
		t.Errorf("half the noise took %d samples in place of %d", counts[1], counts[0])
	}
}

// Of the many lamps over a lid, one alone lights the floor through a hole. Most pixels stay black for long.
func TestLightThatFewSamplesFindIsNotTakenForDarkness(t *testing.T) {
	r, scene := open(t), floorScene(32)
	scene.Lighting.LightSamples, scene.Output.Encoding, scene.Output.NoiseThreshold = 1, world.SRGB, 0.1
	scene.Objects = append(scene.Objects, at(world.NewObject(world.Plane(20, 20, 1), nil), 0, 50, 0))
	scene.Lights = append(slices.Repeat([]world.Light{rayLamp(0, 51, 0, world.Grey(0.2))}, 2000), rayLamp(0, 49, 0, world.Grey(0.2)))
	r.sampled = finishAt(40)
	if light := brightness(draw(t, r, scene, Frame{})); light == 0 {
		t.Error("no sample has found the lamp")
	}
	wantSamples(t, r, 40)
}

func TestTilesShareTheirLimits(t *testing.T) {
	whole, small, scene := open(t), open(t), lampField(2000, 0)
	scene.Width, scene.Height, small.device.Limits.ImageSize = 100, 40, 96
	scene.Output.Samples, scene.Output.Exposure, scene.Output.NoiseThreshold = 0, 0.25, 0.08
	var told []float64
	small.progress = func(_ string, done float64) { told = append(told, done) }
	tiled := draw(t, small, scene, Frame{})
	_, samples := small.Samples()
	wantSamples(t, small, samples)
	if !slices.IsSorted(told) || len(told) < 2*samples || told[len(told)-2] >= 1 || told[len(told)-1] != 1 {
		t.Errorf("the progress was %.2f", told)
	}
	scene.Output.NoiseThreshold, scene.Output.TimeLimit, whole.sampled = 0, time.Hour, finishAt(samples)
	wantSameBytes(t, "tiles", draw(t, whole, scene, Frame{}), tiled)

	scene.Output.TimeLimit = time.Nanosecond
	wantSameBytes(t, "with no time", draw(t, whole, scene, Frame{}), draw(t, small, scene, Frame{}))
	wantSamples(t, small, 1)
}

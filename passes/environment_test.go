package passes

import (
	"math"
	"slices"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// sunAt returns a dim panorama with one bright pixel, the way to that, and its radiance times its solid angle.
func sunAt(width, x, y int) (_ *world.Panorama, direction linear.DVec3, power float64) {
	const radiance = 1e6 // more than a half float holds
	p := &world.Panorama{Width: width, Height: width / 2, Pix: slices.Repeat([]world.Color{world.Grey(0.25)}, width*width/2)}
	p.Pix[y*width+x] = world.Grey(radiance + 0.25)
	step := 2 * math.Pi / float64(width)
	around, down := step*(float64(x)+0.5)-math.Pi, step*(float64(y)+0.5)
	return p, linear.DVec3{math.Sin(down) * math.Cos(around), math.Cos(down), math.Sin(down) * math.Sin(around)}, radiance * step * step * math.Sin(down)
}

// ggxKernel is the weight of light at an angle from the middle of a lobe that is seen head-on.
func ggxKernel(angle, alpha float64) float64 {
	sin, cos := math.Sincos(angle / 2)
	spread := sin*sin + alpha*alpha*cos*cos
	return max(math.Cos(angle), 0) / (spread * spread)
}

func TestABlurredSunIsItsLobeWithNoRings(t *testing.T) {
	const width, fov = 201, 100
	r := open(t)
	// The sun lies on the image's seam, near a pole, and in an image smaller than the quadtree.
	for _, place := range [][3]int{{1000, 0, 200}, {1024, 700, 30}, {200, 77, 70}} {
		panorama, sun, power := sunAt(place[0], place[1], place[2])
		scene := bareScene(width, 1)
		scene.Environment, scene.Camera = world.NewEnvironment(panorama), world.NewCamera(linear.DVec3{}, sun)
		reach := math.Tan(linear.Radians(fov / 2))
		scene.Camera.FOV = 2 * math.Atan(reach/width) * 180 / math.Pi
		for _, alpha := range []float64{1.0 / 16, 1.0 / 4, 1} {
			scene.Environment.Blur = float32(math.Sqrt(alpha))
			var total float64
			for angle := 5e-4; angle < math.Pi/2; angle += 1e-3 {
				total += ggxKernel(angle, alpha) * 2 * math.Pi * math.Sin(angle) * 1e-3
			}
			row := drawFloat(t, r, scene).Pix
			for x, pixel := range row {
				angle := math.Atan(math.Abs(float64(x-width/2)) * 2 * reach / width)
				want, inner := 0.25+power*ggxKernel(angle, alpha)/total, row[x+min(max(width/2-x, -4), 4)][0]
				if got := float64(pixel[0]); math.Abs(got/want-1) > 0.12 || got > 1.02*float64(inner) {
					t.Fatalf("sun %v, alpha %v: %.1f° from it is %v, want %v, and no more than %v", place, alpha, angle*180/math.Pi, got, want, inner)
				}
			}
		}
	}
}

func TestAnEnvironmentAddsToAnyNumberOfLights(t *testing.T) {
	onBothPaths(t, func(t *testing.T, r *Renderer) {
		panorama, sun, power := sunAt(256, 40, 30)
		for _, m := range []*world.Material{world.NewMaterial(world.Grey(0.5)), physical(world.Grey(0.5), 0, 1)} {
			scene := floorScene(16)
			scene.Objects[0].Material, scene.LightFields, m.SpecularFactor = m, crowd(2000, 0.5), new(float32(0))
			lights := drawFloat(t, r, scene)
			scene.Environment = world.NewEnvironment(panorama)
			scene.Environment.Intensity = 0.01
			want := 0.5 * 0.01 * (0.25 + power*sun[1]/math.Pi)
			for i, both := range drawFloat(t, r, scene).Pix {
				if got := float64(both[1] - lights.Pix[i][1]); math.Abs(got/want-1) > 0.01 {
					t.Fatalf("%v: the environment adds %v, want %v", m.Model, got, want)
				}
			}
		}
	})
}

func TestAPanoramaIsFilteredOnce(t *testing.T) {
	r, scene := open(t), floorScene(4)
	filters := func() bool {
		work, err := r.Count(t.Context(), scene, Frame{})
		if err != nil {
			t.Fatal(err)
		}
		return slices.ContainsFunc(work, func(w PassWork) bool { return w.Name == "environment" })
	}
	for _, level := range []float32{0.25, 0.5} {
		scene.Environment = world.NewEnvironment(&world.Panorama{Width: 1, Height: 1, Pix: []world.Color{world.Grey(level)}})
		first := filters()
		if scene.Environment.Rotate, scene.Environment.Intensity = 30, 1.5; !first || filters() {
			t.Error("a new image must be filtered, and a turned one not")
		}
		wantPixel(t, draw(t, r, scene, Frame{}), 2, 2, world.Grey(1.5*level), 1)
	}
}

func TestPixelsOfAPanoramaThatAreNoNumbersAreBlack(t *testing.T) {
	r, scene := open(t), floorScene(4)
	scene.Environment = world.NewEnvironment(&world.Panorama{Width: 2, Height: 1, Pix: []world.Color{{float32(math.NaN()), float32(math.Inf(1)), -1}, world.Grey(1)}})
	wantPixel(t, draw(t, r, scene, Frame{}), 2, 2, world.Grey(0.5), 2)
}

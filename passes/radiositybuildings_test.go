package passes

import (
	"image"
	"math"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// building opens a scene of testdata/pictures, with few patches so that it is solved soon.
func building(t *testing.T, name string) *world.Scene {
	scene := sampleScene(t, "radiosity-"+name)
	scene.Lighting.Patches = 10_000
	return scene
}

func TestRadiosityInBuildingsHasTheTracedValues(t *testing.T) {
	r := open(t)
	for name, traced := range map[string]map[image.Point]world.Color{
		"big-ground":    {{320, 40}: world.Grey(137), {250, 320}: world.Grey(92), {500, 200}: world.Grey(143)},
		"black-columns": {{320, 170}: {165, 154, 140}},
		"splotches":     {{197, 64}: {74, 53, 30}},
	} {
		t.Run(name, func(t *testing.T) {
			scene := building(t, name)
			if name == "black-columns" { // which has 24 rooms
				scene.Lighting.Patches *= 3
			}
			picture := draw(t, r, scene, Frame{})
			for pixel, want := range traced {
				wantPixel(t, picture, pixel.X, pixel.Y, want.Scale(1.0/255), 5)
			}
			// On the wall beside the door, each pixel is about the mean of those some way round it.
			for i := 0; i < 100*200 && name == "splotches"; i++ {
				green := func(dx, dy int) float64 { return float64(picture.NRGBAAt(60+i%200+dx, 110+i/200+dy).G) }
				if off := green(0, 0) - (green(-12, 0)+green(12, 0)+green(0, -12)+green(0, 12))/4; math.Abs(off) > 2 {
					t.Fatalf("pixel %d, %d stands out by %v", 60+i%200, 110+i/200, off)
				}
			}
		})
	}
}

func TestRadiosityLeavesASealedRoomBlack(t *testing.T) {
	r, scene := open(t), building(t, "leak")
	scene.Environment, scene.Lights = world.NewEnvironment(nil), []world.Light{world.PointLight(linear.DVec3{7.5, 1, 7.5}, world.Grey(9))}
	if _, _, high := redOf(t, r, scene); high > 0 {
		t.Errorf("a pixel has %v", high)
	}
}

func TestRadiosityPassesTheHolesOfAMask(t *testing.T) {
	r, scene := open(t), building(t, "mask-solid")
	// The bars' shadows show, so the light is summed over several.
	under := func() (sum float32) {
		picture := drawFloat(t, r, scene)
		for i := range 104 * 50 {
			sum += picture.Pix[(210+i/104)*640+268+i%104][0]
		}
		return sum
	}
	shaded := under()
	scene.Objects = append(scene.Objects[:1], scene.Objects[2])
	if share := shaded / under(); math.Abs(float64(share)-0.71) > 0.04 {
		t.Errorf("the grille passes %.2f of the light, want 0.71", share)
	}
}

func TestRadiosityEmitsNothingFromTheHolesOfAMask(t *testing.T) {
	r, scene := open(t), building(t, "mask-solid")
	grille, lamp := scene.Objects[1].Material, scene.Objects[2].Material
	scene.Objects, scene.Lighting.Patches = append(scene.Objects[:1], scene.Objects[2]), 500
	whole := drawFloat(t, r, scene).Pix[235*640+320][0]
	lamp.ColorMap, lamp.Alpha, lamp.AlphaCutoff = grille.ColorMap, grille.Alpha, grille.AlphaCutoff
	if share := drawFloat(t, r, scene).Pix[235*640+320][0] / whole; math.Abs(float64(share)-0.29) > 0.03 {
		t.Errorf("a lamp that is 71%% holes gives %.2f of the light", share)
	}
}

func TestRadiosityLightsFacesOfEitherWinding(t *testing.T) {
	r, scene := open(t), building(t, "back-faces")
	scene.Width, scene.Height, scene.Lighting.Patches = 160, 90, 4000
	outward := draw(t, r, scene, Frame{})
	scene.Objects[0].Mesh = insideOut(world.Box(linear.DVec3{1, 1, 1}, 1))
	if _, beyond := differences(outward, draw(t, r, scene, Frame{}), 5); beyond > 160*90/100 || brightness(outward) < 0.1 {
		t.Errorf("%d pixels differ, and the mean is %.2f", beyond, brightness(outward))
	}
}

func TestUnderBouncedLightOnlyATwoSidedLampShinesFromItsBack(t *testing.T) {
	r, scene := open(t), floorScene(16)
	scene.Objects[0] = world.NewObject(insideOut(world.Plane(40, 40, 1)), &world.Material{Emission: world.Grey(0.5)})
	scene.Lighting.Patches, scene.Output.Samples = 100, 1
	for _, scene.Lighting.Indirect = range []world.Indirect{world.Radiosity, world.Path} {
		for twoSided, want := range map[bool]float64{false: 0, true: 0.5} {
			scene.Lighting.TwoSided = twoSided
			if _, got, _ := redOf(t, r, scene); math.Abs(got-want) > 1e-3 {
				t.Errorf("%v, two-sided %v: the back shows %v", scene.Lighting.Indirect, twoSided, got)
			}
		}
	}
}

func TestUnderRadiosityPolishedGoldShowsTheRoomAndTheLamp(t *testing.T) {
	r, scene := open(t), building(t, "matte-metal")
	// From straight ahead, a ball shows the wall behind the eye in its middle.
	scene.Width, scene.Height, scene.Lighting.Patches = 65, 65, 2000
	scene.Camera = world.NewCamera(linear.DVec3{-1, 0.4, 1.2}, linear.DVec3{-1, 0.4, 0})
	ball := drawFloat(t, r, scene)
	if r.frame.estimate {
		t.Error("the picture has noise")
	}
	var brightest float32
	for _, pixel := range ball.Pix {
		brightest = max(brightest, pixel[0])
	}
	scene.Camera.Target[2] = 2
	wall, shown := drawFloat(t, r, scene).Pix[65*65/2], ball.Pix[65*65/2]
	for channel, gold := range scene.Objects[7].Material.Diffuse {
		if want := gold * wall[channel]; math.Abs(float64(shown[channel]/want)-1) > 0.05 {
			t.Errorf("channel %d of the ball is %.3f, want %.3f", channel, shown[channel], want)
		}
	}
	if brightest < 5 {
		t.Errorf("the lamp emits 20, and the brightest pixel is %v", brightest)
	}
}

// The sun lies in the panorama's pixel 45° above +x, and a quarter turn takes it to −z.
func TestRadiosityShadowsTheSunOfAPanorama(t *testing.T) {
	const width, height = 63, 30
	sky := &world.Panorama{Width: width, Height: height, Pix: make([]world.Color, width*height)}
	sky.Pix[7*width+width/2] = world.Grey(200)
	r, scene := open(t), floorScene(20)
	scene = radiant(scene, 2000, scene.Objects[0], at(world.NewObject(world.Plane(0.8, 0.8, 1), &world.Material{}), 0, 0.5, 0))
	scene.Environment = world.NewEnvironment(sky)
	sunlit := world.Grey(200 * (2 * math.Pi / width) * (math.Pi / height) / 2 / math.Pi)
	picture := draw(t, r, scene, Frame{})
	wantPixel(t, picture, 4, 10, world.Color{}, 0)
	wantPixel(t, picture, 10, 15, sunlit, 1)
	scene.Environment.Rotate = 90
	picture = draw(t, r, scene, Frame{})
	wantPixel(t, picture, 4, 10, sunlit, 1)
	wantPixel(t, picture, 10, 15, world.Color{}, 0)
}

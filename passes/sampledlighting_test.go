package passes

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/scenes"
	"github.com/vkrender/vkrender/world"
)

// mixedLights has every kind of light, on every kind of surface that takes them: lit by pixel, at vertices, blended and mirrored.
func mixedLights(seed uint64, count int) *world.Scene {
	random, scene := rand.New(rand.NewPCG(seed, 1)), bareScene(40, 32)
	scene.Camera, scene.Lighting.Reflections = world.NewCamera(linear.DVec3{0, 3, 6}, linear.DVec3{}), world.RayReflections
	shiny, gouraud, veil, mirror := world.NewMaterial(world.Grey(0.7)), world.NewMaterial(world.Grey(0.7)), physical(world.Grey(0.8), 0, 0.7), world.NewMaterial(world.Grey(0.1))
	shiny.Specular, gouraud.Shading, veil.Alpha, veil.Opacity, mirror.Reflectance = world.Grey(0.3), world.Gouraud, world.Blend, 0.6, world.Grey(0.8)
	scene.Objects = []*world.Object{
		world.NewObject(world.Plane(12, 12, 1), shiny), at(world.NewObject(world.Sphere(0.8, 12), gouraud), -2, 0.8, 0),
		at(world.NewObject(world.Box(linear.DVec3{1, 1, 1}, 1), veil), 0, 0.6, 1), at(world.NewObject(world.Sphere(1, 24), mirror), 2, 1, 0),
	}
	for i := range count {
		light := rayLamp(10*random.Float64()-5, 2.5+2*random.Float64(), 10*random.Float64()-5, world.Color{random.Float32(), random.Float32(), 0.5}.Scale(3/float32(count)))
		switch i % 6 {
		case 0:
			light.Range = 3 + 3*random.Float32()
		case 1:
			light.Attenuation = linear.Vec3{0, 0, 0.2}
		case 2:
			light.Type, light.Direction, light.Exponent = world.Spot, linear.Vec3{random.Float32() - 0.5, -1, 0}, 4
		case 3:
			light.Attenuation, light.Ambient, light.Shadow = linear.Vec3{1, 0.3, 0}, light.Diffuse.Scale(0.2), world.NoShadow
		case 4:
			light.Diffuse = light.Diffuse.Scale(-0.2)
		}
		scene.Lights = append(scene.Lights, light)
	}
	scene.Lights[0].Position = linear.DVec3{1e5, 0, 0} // a stray
	return scene
}

func TestSampledLightsConvergeToTheExactSum(t *testing.T) {
	r := open(t)
	for seed, count := range []int{7, 90, 700} {
		scene := mixedLights(uint64(seed), count)
		scene.Output.Samples = 16
		want := draw(t, r, scene, Frame{})
		scene.Lighting.LightSamples = 1
		few := rootMeanSquare(want, draw(t, r, scene, Frame{}))
		scene.Lighting.LightSamples = 6
		got := draw(t, r, scene, Frame{})
		if more, bias := rootMeanSquare(want, got), brightness(got)/brightness(want)-1; more > 0.6*few || more > 8 || math.Abs(bias) > 0.01 {
			t.Errorf("%d lights: one light sample is off by %.1f, and six by %.1f, with a bias of %.3f", count, few, more, bias)
		}
	}
}

func lampField(count int, reach float32) *world.Scene {
	scene, lamp := floorScene(32), rayLamp(0, 0, 0, world.Grey(100/float32(count)))
	lamp.Attenuation, lamp.Range = linear.Vec3{0, 0, 1}, reach
	scene.Lighting.LightSamples, scene.Output.Samples = 1, 1
	scene.LightFields = []world.LightField{{
		Count: count, Box: linear.Box{Min: linear.DVec3{-20, 0.5, -20}, Max: linear.DVec3{20, 2, 20}}, Light: lamp,
		Palette: []world.Color{world.Grey(1)}, Drift: 0.1, DriftSpeed: 30,
	}}
	return scene
}

// With nothing in the way, all the noise is that of picking. Lights with a short range are the hardest to find.
func TestOneRayAPixelFindsTheNearLightsAmongAny(t *testing.T) {
	r := open(t)
	for _, reach := range []float32{0, 1.5} {
		scene := lampField(30_000, reach)
		if rays := measured(t, r, scene, Frame{}).Traffic.Rays; rays > 32*32 || rays < 32*32*9/10 {
			t.Errorf("range %v: %d rays for 32×32 pixels", reach, rays)
		}
		if timing := measured(t, r, scene, Frame{Time: 1}); ran(timing, "light sort") {
			t.Errorf("range %v: lights that drift a little are sorted again", reach)
		}
		got := drawFloat(t, r, scene)
		scene.Lighting.LightSamples, scene.LightFields[0].Light.Shadow = 0, world.NoShadow
		var squares float64
		for i, want := range drawFloat(t, r, scene).Pix {
			squares += math.Pow(float64(got.Pix[i][0]/want[0]-1), 2) / float64(len(got.Pix))
		}
		if noise := math.Sqrt(squares); !(noise < 0.6) {
			t.Errorf("range %v: a sample is off by %.2f of the sum", reach, noise)
		}
	}
}

// The showcase's fireflies have a short range, and share the tree with lamps that light everything.
func TestSmallLightsAreFoundBesideWideOnes(t *testing.T) {
	r := open(t)
	scene, err := scenes.Open("showcase")
	if err != nil {
		t.Fatal(err)
	}
	floor := world.NewObject(world.Plane(60, 60, 1), world.NewMaterial(world.Grey(0.3)))
	scene.Width, scene.Height, scene.Objects, scene.Output.LightMarkers, scene.Output.Samples = 192, 108, []*world.Object{floor}, 0, 8
	// With the fireflies missed, the error is about 25. A blended surface has no cut, and is noisier.
	for alpha, most := range map[world.Alpha]float64{world.Opaque: 8, world.Blend: 18} {
		floor.Material.Alpha, scene.Lighting.LightSamples = alpha, 0
		want := draw(t, r, scene, Frame{NoShadows: true})
		scene.Lighting.LightSamples = 1
		if off := rootMeanSquare(want, draw(t, r, scene, Frame{NoShadows: true})); off > most {
			t.Errorf("on a floor that is %v, eight samples are off by %.1f", floor.Material.Alpha, off)
		}
	}
}

func TestAnEstimateDependsOnlyOnItsSceneAndTime(t *testing.T) {
	r, scene := open(t), lampField(2000, 0)
	scene.Output.Denoise, scene.Output.Samples, scene.LightFields[0].Drift = true, 2, 9
	want := draw(t, r, scene, Frame{Time: 2})
	draw(t, r, scene, Frame{Time: 5})
	drawLive(t, r, scene)
	if largest, _ := differences(want, draw(t, r, scene, Frame{Time: 2}), 0); largest != 0 {
		t.Errorf("after other frames it differs by %d", largest)
	}
}

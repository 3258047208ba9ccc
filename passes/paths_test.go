package passes

import (
	"bytes"
	"image/color"
	"math"
	"slices"
	"testing"

	"github.com/vkrender/vkrender/internal/fault"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func traced(scene *world.Scene, samples int) *world.Scene {
	scene.Lighting.Indirect, scene.Output.Samples = world.Path, samples
	return scene
}

// meanOf averages a square of a picture.
func meanOf(picture *FloatImage, x, y, side int) (mean linear.Vec4) {
	for i := range side * side {
		for c, value := range picture.Pix[(y+i/side)*picture.Width+x+i%side] {
			mean[c] += value / float32(side*side)
		}
	}
	return mean
}

func wantMean(t *testing.T, what string, picture *FloatImage, want linear.Vec4, tolerance float64) {
	t.Helper()
	got := meanOf(picture, 0, 0, picture.Width)
	for c := range got {
		if !(math.Abs(float64(got[c]-want[c])) <= tolerance) {
			t.Errorf("%s: the picture's mean is %v, want %v", what, got, want)
			return
		}
	}
}

func grey(level float32) linear.Vec4 { return linear.Vec4{level, level, level, 1} }

func glowing(emission world.Color) *world.Material {
	m := world.NewMaterial(world.Color{})
	m.Emission = emission
	return m
}

// overhead is a square that faces down.
func overhead(side, height float64, m *world.Material) *world.Object {
	object := world.NewObject(world.Plane(side, side, 2), m)
	object.Transform = linear.Rotate(180, linear.DVec3{1, 0, 0})
	return at(object, 0, height, 0)
}

// underCover looks at the middle of a floor from below whatever hangs over it.
func underCover(samples int) *world.Scene {
	scene := traced(floorScene(8), samples)
	scene.Camera.Eye, scene.Camera.Window = linear.DVec3{0, 0.25, 0}, [4]float64{-0.01, 0.01, -0.01, 0.01}
	scene.Camera.Near, scene.Lighting.Bounces = new(0.01), 0
	return scene
}

func TestSamplingLightsTheBSDFOrBothGivesOnePicture(t *testing.T) {
	defer func() { fault.Strategies = [2]float32{1, 1} }()
	r, scene := open(t), traced(bareScene(24, 24), 512)
	scene.Camera, scene.Lighting.Bounces = world.NewCamera(linear.DVec3{0, 2, 2.5}, linear.DVec3{}), 3
	sky := &world.Panorama{Width: 8, Height: 4, Pix: make([]world.Color, 32)}
	for i := range sky.Pix {
		sky.Pix[i] = world.Color{0.1, 0.1, 0.2}.Scale(float32(1 + 12*(i%11/10)))
	}
	scene.Environment = world.NewEnvironment(sky)
	scene.Environment.Rotate = 40
	screen := physical(world.Grey(0.3), 0, 0.7)
	screen.Emission, screen.EmissionMap = world.Grey(2), texels(color.NRGBA{255, 0, 0, 255}, color.NRGBA{0, 255, 0, 255}, color.NRGBA{A: 255}, color.NRGBA{0, 0, 255, 255})
	frosted, pane, veil := physical(world.Grey(1), 0, 0.9), physical(world.Color{1, 0.8, 0.6}, 0, 0), world.NewMaterial(world.Grey(0.5))
	frosted.Transmission, frosted.Thickness, pane.Transmission, veil.Alpha, veil.Opacity = 1, 1, 1, world.Blend, 0.4
	ball := world.Sphere(0.4, 12)
	scene.Objects = []*world.Object{
		world.NewObject(world.Plane(9, 9, 1), physical(world.Grey(0.6), 0, 0.5)), at(overhead(1.5, 1.5, screen), -0.8, 0, -0.5),
		at(world.NewObject(ball, physical(world.Color{1, 0.8, 0.4}, 1, 0.4)), -0.6, 0.4, 0), at(world.NewObject(ball, frosted), 0.6, 0.4, 0.3),
		at(overhead(1.5, 1.2, pane), 0.8, 0, -0.5), at(overhead(1.5, 1, veil), 0, 0, -0.8),
	}
	lamp, sun := world.PointLight(linear.DVec3{1, 2.2, -0.5}, world.Color{1.5, 1, 0.5}), world.DirectionalLight(linear.Vec3{1, -2, -1}, world.Grey(0.3))
	lamp.Attenuation, lamp.Radius, sun.Angle = linear.Vec3{0, 0, 1}, 0.7, 50
	scene.Lights = []world.Light{lamp, sun}

	wantLightsToAddUp(t, r, *scene)

	both := drawFloat(t, r, scene)
	for _, fault.Strategies = range [][2]float32{{1, 0}, {0, 1}} {
		alone := drawFloat(t, r, scene)
		if alone.Pix[300] == both.Pix[300] {
			t.Errorf("the strategies %v change nothing", fault.Strategies)
		}
		for i := range 9 {
			got, want := meanOf(alone, i%3*8, i/3*8, 8), meanOf(both, i%3*8, i/3*8, 8)
			for c := range 3 {
				if !(math.Abs(float64(got[c]/want[c])-1) < 0.03) {
					t.Errorf("with the strategies %v, square %d is %v, and with both %v", fault.Strategies, i, got, want)
					break
				}
			}
		}
	}
}

// wantLightsToAddUp finds the same green in each pixel whether the last light is red or black, and so takes rays or none.
func wantLightsToAddUp(t *testing.T, r *Renderer, scene world.Scene) {
	scene.Output.Samples, scene.Lights = 16, slices.Clone(scene.Lights)
	var pictures [2]*FloatImage
	for i := range pictures {
		light := &scene.Lights[len(scene.Lights)-1]
		light.Diffuse, light.Specular = world.Color{float32(i)}, world.Color{float32(i)}
		pictures[i] = drawFloat(t, r, &scene)
	}
	for i, pixel := range pictures[0].Pix {
		if other := pictures[1].Pix[i]; math.Abs(float64(pixel[1]-other[1])) > 1e-4 {
			t.Fatalf("a red light changes pixel %d from %v to %v", i, pixel, other)
		}
	}
}

func TestPathsKeepEachLobesEnergyInAWhiteFurnace(t *testing.T) {
	r, scene, ball := open(t), traced(floorScene(8), 64), world.Sphere(1.5, 32)
	scene.Environment, scene.Lighting.Bounces = world.NewEnvironment(nil), 32
	all := append([]lobe{{"solid", func(m *world.Material) { m.Transmission, m.Thickness, m.Dispersion = 1, 1, 2 }}}, lobes...)
	for i, lobe := range all {
		for k, roughness := range []float32{0, 0.4} {
			m := physical(world.Grey(1), 0, roughness)
			lobe.add(m)
			scene.Objects = append(scene.Objects, at(world.NewObject(ball, m), 1000*float64(i+1), 0, 1000*float64(k)))
		}
	}
	for i, object := range scene.Objects[1:] {
		scene.Camera.Target = object.Transform.Column(3)
		scene.Camera.Eye = scene.Camera.Target.Add(linear.DVec3{0, 5, 0})
		// As in the raster frame, a film dims what lies below it. Neither a coat nor a solid makes up for its rough facets' shadows.
		mean, m, least := meanOf(drawFloat(t, r, scene), 0, 0, 8), object.Material, float32(0.98)
		if m.Iridescence > 0 || m.Roughness > 0 && (m.Thickness > 0 || m.Clearcoat > 0) {
			least = 0.85
		}
		if level := (mean[0] + mean[1] + mean[2]) / 3; !(level > least && level < 1.015) {
			t.Errorf("%s at roughness %v shows %v", all[i/2].name, m.Roughness, mean)
		}
	}
}

func TestPathsSumTheBouncesOfAGlowingRoomAtAnyScaleAndPlace(t *testing.T) {
	r, wall := open(t), world.NewMaterial(world.Grey(0.5))
	wall.Emission = world.Grey(0.2)
	for i, size := range []float64{1, 1e-4, 1e5, 1} {
		scene, middle := traced(bareScene(16, 16), 16), linear.DVec3{1e7 * float64(i/3), 0, 0}
		room := world.NewObject(world.Box(linear.DVec3{size, size, size}, 2), wall)
		scene.Objects, scene.Camera = []*world.Object{at(room, middle[0], 0, 0)}, world.NewCamera(middle, middle.Add(linear.DVec3{size, size, size}))
		wantMean(t, "the backs of one-sided walls", drawFloat(t, r, scene), grey(0), 1e-6)
		scene.Lighting.TwoSided = true
		for _, scene.Lighting.Bounces = range []int{0, 1, 30} {
			wantMean(t, "two-sided walls", drawFloat(t, r, scene), grey(0.4*(1-float32(math.Pow(0.5, float64(scene.Lighting.Bounces+2))))), 0.005)
		}
	}
}

func TestAnEmitterLightsByItsFormFactorAndFollowsEdits(t *testing.T) {
	r, scene, lamp := open(t), underCover(64), overhead(2, 1, glowing(world.Grey(1)))
	scene.Objects = append(scene.Objects, lamp)
	formFactor := func(height float64) float32 {
		x := 1 / math.Sqrt(1+height*height)
		return float32(4 / math.Pi * x * math.Atan(x))
	}
	wantMean(t, "a lamp", drawFloat(t, r, scene), grey(formFactor(1)), 0.004)
	at(lamp, 0, 2, 0)
	wantMean(t, "a lamp that has moved", drawFloat(t, r, scene), grey(formFactor(3)), 0.002)
	lamp.Material.Emission, lamp.Transform = world.Grey(2), lamp.Transform.Mul(linear.Scale(linear.DVec3{-1, 1, 1}))
	wantMean(t, "a mirrored, brighter lamp", drawFloat(t, r, scene), grey(2*formFactor(3)), 0.004)
	lamp.Transform = linear.Translate(linear.DVec3{0, 3, 0})
	wantMean(t, "a lamp that faces away", drawFloat(t, r, scene), grey(0), 0)
}

func TestLightPassesVeilsAndPanesByTheirShare(t *testing.T) {
	r, scene := open(t), underCover(128)
	scene.Lights = []world.Light{world.DirectionalLight(linear.Vec3{0, -1, 0}, world.Grey(1))}
	veil, pane, solid := world.NewMaterial(world.Color{}), physical(world.Color{1, 0.5, 0.25}, 0, 0), physical(world.Grey(1), 0, 0)
	veil.Alpha, veil.Opacity, pane.Transmission, solid.Transmission, solid.Thickness = world.Blend, 0.3, 1, 1, 1
	// They all stay in the scene, so that one pipeline serves.
	covers := []*world.Object{overhead(1, 1, veil), overhead(1, 2, veil), overhead(1, 3, pane), overhead(1, 4, solid)}
	for _, cover := range covers {
		scene.Objects = append(scene.Objects, at(cover, 10, 0, 0))
	}
	wantMean(t, "the open sky", drawFloat(t, r, scene), grey(1), 1e-4)
	for i, want := range []linear.Vec4{grey(0.7), grey(0.49), {0.47, 0.235, 0.1176, 1}, grey(0)} {
		at(covers[i], -10, 0, 0)
		wantMean(t, "under covers", drawFloat(t, r, scene), want, 0.012)
	}
	for _, cover := range covers {
		cover.CastsShadow = false
	}
	wantMean(t, "under what casts no shadow", drawFloat(t, r, scene), grey(1), 1e-4)
}

func TestPathsTakeLightsAsTheRasterFrameDoes(t *testing.T) {
	r, scene := open(t), floorScene(16)
	floor := scene.Objects[0].Material
	scene.Lighting.Viewer = world.InfiniteViewer // as the camera's rays are
	floor.Diffuse, floor.Specular, floor.Shininess, floor.Emission = world.Grey(0.5), world.Grey(0.3), 20, world.Grey(0.05)
	spot := world.PointLight(linear.DVec3{0.3, 1, 0}, world.Color{0.5, 0.4, 0})
	spot.Type, spot.Direction, spot.Cutoff, spot.Exponent, spot.Specular = world.Spot, linear.Vec3{0, -1, 0}, 70, 4, world.Grey(1)
	scene.Lights = []world.Light{spot, world.DirectionalLight(linear.Vec3{1, -1, 0}, world.Grey(0.2)), world.DirectionalLight(linear.Vec3{0, -1, 1}, world.Color{0, 0, 0.3})}
	pattern := world.PointLight(linear.DVec3{}, world.Grey(0.02))
	pattern.Range = 1
	scene.LightFields = []world.LightField{{Light: pattern, Count: 200, Box: linear.Box{Min: linear.DVec3{-1, 0.3, -1}, Max: linear.DVec3{1, 0.6, 1}}}}
	for _, show := range []Show{ShowLit, ShowEmission, ShowAmbient, ShowDiffuse, ShowSpecular} {
		scene.Lighting.Indirect, scene.Output.Samples = world.NoIndirect, 4
		want, err := r.RenderFloat(t.Context(), scene, Frame{Show: show})
		got, other := r.RenderFloat(t.Context(), traced(scene, 128), Frame{Show: show})
		if err != nil || other != nil {
			t.Fatal(err, other)
		}
		wantMean(t, show.String(), got, meanOf(want, 0, 0, 16), 0.004)
	}
}

func TestABackgroundLightsNothingAndMayBeTransparent(t *testing.T) {
	r, scene := open(t), traced(floorScene(8), 64)
	scene.Background, scene.Lighting.Ambient = world.Color{1, 0.5, 0.25}, world.Grey(1)
	floor := scene.Objects[0]
	floor.Material.Reflectance = world.Grey(0.5)
	wantMean(t, "a half mirror", drawFloat(t, r, scene), linear.Vec4{0.5, 0.25, 0.125, 1}, 0.01)
	scene.Output.Transparent, scene.Environment = true, world.NewEnvironment(nil)
	floor.Material.Reflectance, floor.Material.Alpha, floor.Material.Opacity = world.Color{}, world.Blend, 0.5
	at(floor, 1.25, 0, 0)
	wantMean(t, "half a veil", drawFloat(t, r, scene), linear.Vec4{0.25, 0.25, 0.25, 0.25}, 0.01)
}

// litCorner has a lamp that lights a wall, and the wall a floor.
func litCorner(size, samples int) *world.Scene {
	scene := traced(bareScene(size, size), samples)
	scene.Camera = world.NewCamera(linear.DVec3{0, 1.5, 3}, linear.DVec3{0, 0.3, 0})
	white := world.NewMaterial(world.Grey(0.8))
	scene.Objects = []*world.Object{
		world.NewObject(world.Plane(9, 9, 1), white), at(world.NewObject(world.Box(linear.DVec3{1, 1, 1}, 1), white), 0, 0.5, 0),
		at(overhead(1, 2, glowing(world.Grey(8))), 1, 0, 0.5),
	}
	return scene
}

func TestPathsGiveTheSameBytesInTilesAndOthersForAnotherSeed(t *testing.T) {
	r, small, scene := open(t), open(t), litCorner(100, 2)
	small.device.Limits.ImageSize = 64
	whole := draw(t, r, scene, Frame{})
	if !bytes.Equal(whole.Pix, draw(t, small, scene, Frame{}).Pix) {
		t.Error("tiles give another picture")
	}
	if scene.Output.Seed = 1; bytes.Equal(whole.Pix, draw(t, r, scene, Frame{}).Pix) {
		t.Error("another seed gives the same picture")
	}
}

func TestAClampAndTheDenoiserTradeNoiseForLittleLight(t *testing.T) {
	r, scene := open(t), litCorner(48, 128)
	truth := draw(t, r, scene, Frame{})
	scene.Output.Samples = 4
	noisy := draw(t, r, scene, Frame{})
	scene.Lighting.Clamp = 1e-9
	clamped := draw(t, r, scene, Frame{})
	scene.Lighting.Clamp, scene.Lighting.Bounces = 0, 0
	if direct := draw(t, r, scene, Frame{}); rootMeanSquare(clamped, direct) > 0.1 || brightness(direct) > 0.97*brightness(noisy) {
		t.Errorf("a clamp leaves %v, of which %v is direct, of %v", brightness(clamped), brightness(direct), brightness(noisy))
	}
	scene.Lighting.Bounces, scene.Output.Denoise = 8, true
	denoised := draw(t, r, scene, Frame{})
	if before, after := rootMeanSquare(truth, noisy), rootMeanSquare(truth, denoised); after > 0.8*before || math.Abs(brightness(denoised)/brightness(truth)-1) > 0.02 {
		t.Errorf("the denoiser takes the error from %v to %v, and the brightness from %v to %v", before, after, brightness(truth), brightness(denoised))
	}
}

func TestAWindowRasterizesWhileAnythingMovesAndThenConverges(t *testing.T) {
	r, scene := open(t), litCorner(24, 256)
	for _, move := range []func(){func() { scene.Camera.Eye[0] += 0.05 }, func() { at(scene.Objects[1], 0.05, 0, 0) }} {
		for i := range 4 {
			if move(); brightness(drawLive(t, r, scene)) < 0.05 || r.frame.paths && i > 0 {
				t.Errorf("moving frame %d is dark, or is path-traced (%v)", i, r.frame.paths)
			}
		}
		frames, picture := 0, drawLive(t, r, scene)
		for ; frames < 300 && (r.frame.history.converging || r.frame.rasterPreview.shown); frames++ {
			picture = drawLive(t, r, scene)
		}
		if off := rootMeanSquare(picture, draw(t, open(t), scene, Frame{})); frames < 256 || frames > 260 || off > 1.5 {
			t.Errorf("after %d frames it is %v from the still", frames, off)
		}
	}
}

func TestAMovingWindowShowsTheShapesOfARoomWithNoLights(t *testing.T) {
	scene := lampRoom(0)
	scene.Lighting.Indirect = world.Path
	picture := drawLive(t, open(t), scene)
	if left, right := picture.NRGBAAt(5, 20), picture.NRGBAAt(90, 20); left == right || left.G < 50 || right.G < 50 {
		t.Errorf("two walls show %v and %v", left, right)
	}
}

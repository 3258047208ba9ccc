package passes

import (
	"math"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// corner has a dark floor and a wall that rises from it along x = 0, under ambient light, at some scale.
func corner(scale float64) *world.Scene {
	scene, dark := bareScene(64, 384), world.NewMaterial(world.Grey(0.05))
	dark.Ambient, scene.Lighting.Ambient, scene.Lighting.AmbientOcclusion = world.Grey(1), world.Grey(1), 1
	scene.Camera = world.NewCamera(linear.DVec3{2, 2, 0}.Scale(scale), linear.DVec3{})
	scene.Objects = []*world.Object{
		world.NewObject(world.Plane(40*scale, 40*scale, 1), dark), at(world.NewObject(world.Box(linear.DVec3{1, 20, 20}.Scale(scale), 1), dark), -scale/2, 0, 0),
	}
	return scene
}

func TestAmbientOcclusionHalvesTheLightInACornerAtAnyScale(t *testing.T) {
	onBothPaths(t, func(t *testing.T, r *Renderer) {
		for _, scale := range []float64{1e-3, 1, 1e4} {
			scene := corner(scale)
			wantPixel(t, draw(t, r, scene, Frame{}), 32, 194, world.Grey(0.55), 25)
			scene.Lighting.OcclusionRadius = float32(0.2 * scale)
			wantPixel(t, draw(t, r, scene, Frame{}), 32, 280, world.Grey(1), 0)
			scene.Objects, scene.Lighting.OcclusionRadius = scene.Objects[:1], 0
			if level := brightness(draw(t, r, scene, Frame{})); level < 0.998 {
				t.Errorf("at a scale of %v an open floor keeps %v of its light", scale, level)
			}
		}
	})
}

func TestAmbientOcclusionLeavesLightsAlone(t *testing.T) {
	r, scene := open(t), corner(1)
	scene.Lighting.Ambient, scene.Lights = world.Color{}, []world.Light{world.DirectionalLight(down, world.Grey(10))}
	wantPixel(t, draw(t, r, scene, Frame{}), 32, 194, world.Grey(0.5), 1)
}

func TestBloomMovesLightAndIsTheSameAtAnySize(t *testing.T) {
	r := open(t)
	var glows []float64
	for _, size := range []int{128, 384} {
		scene := floorScene(size)
		scene.Objects[0], scene.Output.Bloom = world.NewObject(world.Plane(0.125, 0.125, 1), unlit(world.Grey(256), 1)), 0.1
		picture, mean := drawFloat(t, r, scene), 0.0
		for _, pixel := range picture.Pix {
			mean += float64(pixel[0]) / float64(size*size)
		}
		row := picture.Pix[size/2*size:][size*9/16 : size]
		for x := 1; x < len(row); x++ {
			if row[x][0] > row[x-1][0] || row[x][0] <= 0 {
				t.Fatalf("at %d pixels the glow goes from %v to %v", size, row[x-1], row[x])
			}
		}
		if glows = append(glows, float64(row[size/8][0])); math.Abs(mean-1) > 0.01 {
			t.Errorf("at %d pixels the mean is %v", size, mean)
		}
	}
	if math.Abs(glows[0]/glows[1]-1) > 0.35 {
		t.Errorf("the glow is %v", glows)
	}
}

// effects has all that looks beyond its own pixel.
func effects() *world.Scene {
	scene, glass := corner(1), physical(world.Grey(1), 0, 0.3)
	glass.Transmission, glass.Thickness, scene.Lighting.Ambient, scene.Output.Bloom = 1, 0.5, world.Grey(0.6), 0.2
	lamp := unlit(world.Color{4, 2, 1}, 1)
	scene.Objects = append(scene.Objects, at(world.NewObject(world.Sphere(0.5, 32), glass), 0.6, 0.6, 0), at(world.NewObject(world.Sphere(0.2, 32), lamp), 0.2, 0.2, 1.2))
	return scene
}

func TestEffectsLeaveNoSeamBetweenTiles(t *testing.T) {
	r, scene := open(t), effects()
	scene.Width, scene.Height = 1200, 100
	scene.Camera.FOV = 5
	whole := draw(t, r, scene, Frame{})
	r.device.Limits.ImageSize = 1100
	tiled, width := draw(t, r, scene, Frame{}), r.tilingInto(nil, scene, Frame{}).regionSize().X
	// The overview that glass and bloom look at is smaller than the picture, so they differ a little, but on both sides alike.
	if largest, _ := differences(whole, tiled, 0); largest > 24 || width > scene.Width/4 {
		t.Errorf("pixels differ by up to %d, in tiles of %d", largest, width)
	}
	off := func(x, y int) float64 { return float64(tiled.NRGBAAt(x, y).R) - float64(whole.NRGBAAt(x, y).R) }
	for x := width; x < scene.Width; x += width {
		var step float64
		for y := range scene.Height {
			step += math.Abs(off(x, y)-off(x-1, y)) / float64(scene.Height)
		}
		if step > 0.75 {
			t.Errorf("there is a seam of %.2f at %d", step, x)
		}
	}
}

func TestEffectsLeaveNothingBehindForTheNextScene(t *testing.T) {
	r, scene, plain := open(t), effects(), corner(1)
	scene.Environment, scene.Output.Samples, plain.Lighting.AmbientOcclusion = world.NewEnvironment(nil), 2, 0
	before, first := draw(t, r, plain, Frame{}), draw(t, r, scene, Frame{})
	after, second := draw(t, r, plain, Frame{}), draw(t, r, scene, Frame{})
	if string(before.Pix) != string(after.Pix) || string(first.Pix) != string(second.Pix) {
		t.Error("a picture depends on the one before it")
	}
}

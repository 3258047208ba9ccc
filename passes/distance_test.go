package passes

import (
	"image"
	"image/color"
	"math"
	"slices"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// These tests hold what is too small for a pixel to what a larger picture shows.

func TestAMaskKeepsItsCoverageAtEverySize(t *testing.T) {
	onBothPaths(t, func(t *testing.T, r *Renderer) {
		scene := sampleScene(t, "mask-vanishes")
		for _, scene.Objects[0].Material.AlphaCutoff = range []float32{0.5, 0.4} {
			picture := draw(t, r, scene, Frame{})
			for fence := range scene.Objects {
				if got := covered(picture, fence); math.Abs(got-0.29) > 0.035 {
					t.Errorf("fence %d covers %.3f", fence, got)
				}
			}
		}
	})
}

func TestLayersOfADistantMaskAddUp(t *testing.T) {
	r, scene := open(t), sampleScene(t, "mask-vanishes")
	second := *scene.Objects[4]
	scene.Objects = append(scene.Objects, at(&second, 0, 0, -0.001))
	if got := covered(draw(t, r, scene, Frame{}), 4); got < 0.35 || got > 0.6 {
		t.Errorf("two fences cover %.2f", got)
	}
}

// covered is the share of one of the fences of mask-vanishes that is white.
func covered(picture *image.NRGBA, fence int) (share float64) {
	const side, fenceSide = 114, 108.6
	for i := range side * side {
		share += float64(picture.NRGBAAt(320+(fence-2)*1195/10-side/2+i%side, 180-side/2+i/side).R) / 255 / fenceSide / fenceSide
	}
	return share
}

func TestAMaskWithNoHolesGetsNoneAtADistance(t *testing.T) {
	r := open(t)
	scene, m := mappedScene(world.Unlit)
	m.Alpha, m.ColorMap = world.Mask, stripes(256, 256)
	for i := range m.ColorMap.Image.Pix {
		m.ColorMap.Image.Pix[i] = [...]uint8{255, 255, 255, 160}[i%4]
	}
	for cutoff, want := range map[float32]float64{0.6: 1, 0.65: 0} {
		if m.AlphaCutoff = cutoff; brightness(draw(t, r, scene, Frame{})) != want {
			t.Errorf("an alpha of 0.63 under a cutoff of %v must cover %v", cutoff, want)
		}
	}
}

func TestAMaskOrABlendedMapTakesNoColourFromItsClearTexels(t *testing.T) {
	onBothPaths(t, func(t *testing.T, r *Renderer) {
		if darkest := slices.Min(draw(t, r, sampleScene(t, "alpha-dark-fringe"), Frame{}).Pix); darkest < 255 {
			t.Errorf("white on white is %d somewhere", darkest)
		}
	})
}

func TestADistantNormalMapDoesNotBurnOut(t *testing.T) {
	onBothPaths(t, func(t *testing.T, r *Renderer) {
		scene := sampleScene(t, "specular-aliasing")
		scene.Width, scene.Height = 160, 90
		wantPixel(t, draw(t, r, scene, Frame{}), 84, 35, world.Color{181, 169, 143}.Scale(1.0/255), 16)
	})
}

func TestANormalMapsAlphaMeansNothing(t *testing.T) {
	r := open(t)
	scene, m := mappedScene(world.MetallicRoughness)
	m.Roughness, scene.Lights = 0.3, []world.Light{world.DirectionalLight(down, world.Grey(0.1))}
	want := draw(t, r, scene, Frame{})
	m.NormalMap = texels(color.NRGBA{128, 128, 255, 90})
	if largest, _ := differences(want, draw(t, r, scene, Frame{}), 0); largest > 6 {
		t.Errorf("a flat map changes the highlight by %d", largest)
	}
}

func TestTheHighlightOfASmallBallHoldsSteadyAsItMoves(t *testing.T) {
	r, scene := open(t), floorScene(32)
	scene.Objects[0] = world.NewObject(world.Sphere(0.4, 64), physical(world.Grey(1), 1, 0.1))
	scene.Lights, scene.Output.Antialias = []world.Light{world.DirectionalLight(linear.Vec3{0.3, -1, 0.2}, world.Grey(1))}, world.FXAA
	var sums []float32
	for range 8 {
		at(scene.Objects[0], 0.011, 0, 0.007)
		var sum float32
		for _, pixel := range drawFloat(t, r, scene).Pix {
			sum += pixel[0]
		}
		sums = append(sums, sum)
	}
	if slices.Max(sums) > 1.3*slices.Min(sums) {
		t.Errorf("its light goes through %v", sums)
	}
}

func TestSamplesGiveAThinLineItsTrueCoverage(t *testing.T) {
	r, scene := open(t), floorScene(8)
	const pixel = 0.25
	for _, count := range []int{5, 20} {
		for _, size := range [][2]float64{{0.2 * pixel, 4}, {4, 0.2 * pixel}} {
			scene.Objects[0], scene.Output.Samples = at(world.NewObject(world.Plane(size[0], size[1], 1), unlit(world.Grey(4), 1)), 0.1*pixel, 0, 0.1*pixel), count
			picture := draw(t, r, scene, Frame{})
			wantPixel(t, picture, 4, 4, world.Grey(0.8), 1) // averaged before it is cut off at white
			wantPixel(t, picture, 3, 3, world.Color{}, 0)
		}
	}
}

func TestDitherHidesBandsAndKeepsTheMean(t *testing.T) {
	r, scene := open(t), sampleScene(t, "banding")
	scene.Output.Antialias = world.NoAntialias
	exact := drawFloat(t, r, scene)
	worst := func() (worst float64) {
		picture := draw(t, r, scene, Frame{})
		for block := range 80 * 45 {
			var sum float64
			for i := range 64 {
				x, y := block%80*8+i%8, block/80*8+i/8
				sum += float64(picture.NRGBAAt(x, y).R) - 255*(1.055*math.Pow(float64(exact.Pix[y*exact.Width+x][0]), 1/2.4)-0.055)
			}
			worst = max(worst, math.Abs(sum/64))
		}
		return worst
	}
	banded := worst()
	if scene.Output.Dither = true; banded < 0.4 || worst() > 0.2 {
		t.Errorf("blocks are up to %.2f of a step off, and %.2f with no dither", worst(), banded)
	}
}

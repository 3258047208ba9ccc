package world

import (
	"math"
	"slices"
	"testing"

	"github.com/vkrender/vkrender/linear"
)

func TestStudioIsWellExposedAndKeyedFromTheUpperLeft(t *testing.T) {
	p := StudioPanorama()
	var mean float64
	p.eachPixel(func(x, y int, _ *linear.DVec3, solidAngle float64) {
		mean += float64(p.At(x, y)[1]) * solidAngle / (4 * math.Pi)
	})
	shown := func(x, y, z float64) float64 { return p.Matte(linear.DVec3{x, y, z}.Unit())[1] }
	if front := shown(0, 0, 1); math.Abs(mean-1) > 0.1 || math.Abs(front-0.9) > 0.05 {
		t.Errorf("the mean is %v, and the front shows %v", mean, front)
	}
	if key, fill, floor := shown(-1, 1, 1), shown(1, 0, 1), shown(0, -1, 0); key < 1.3*fill || fill < 2*floor {
		t.Errorf("key %v, fill %v, floor %v", key, fill, floor)
	}
}

func TestSkyIsExposedForItsSun(t *testing.T) {
	for given, sun := range map[linear.DVec3]linear.DVec3{
		{}: bearing(-40, 40), {math.NaN(), 1, 0}: bearing(-40, 40), {0, 1e300, 0}: {0, 1, 0}, {-1, -1, 0}: {-1, 0, 0}, {0, 3, 4}: {0, 0.6, 0.8},
	} {
		p := SkyPanorama(given)
		if shown := p.Matte(sun); math.Abs(slices.Max(shown[:])-facingSun) > 1e-3 {
			t.Errorf("%v: a surface that faces the sun shows %v", given, shown)
		}
		if slices.ContainsFunc(p.Pix, func(c Color) bool { return !(min(c[0], c[1], c[2]) >= 0 && c[0]+c[1]+c[2] < 1e6) }) {
			t.Errorf("%v: a pixel is out of range", given)
		}
		if x, y := p.pixelAt(sun); p.Pix[y*p.Width+x][0] < 100 || p != SkyPanorama(given) {
			t.Errorf("%v: the sun is %v, or the sky was made twice", given, p.Pix[y*p.Width+x])
		}
	}
}

func TestDiscKeepsItsEnergyWhereverItFalls(t *testing.T) {
	for _, center := range []linear.DVec3{{0, 1, 0}, {-1, 0, 0}, bearing(10, 40), bearing(10.1, 40.1), bearing(10.2, 40.25), bearing(77, 89.8)} {
		p := paintPanorama(func(*linear.DVec3) (r, g, b float64) { return 0, 0, 0 })
		p.addDisc(center, linear.Radians(sunRadius), linear.DVec3{math.Pi, 0, 0})
		if shown := p.Matte(center)[0]; math.Abs(shown-1) > 1e-3 {
			t.Errorf("%v: a surface that faces it shows %v", center, shown)
		}
	}
}

func BenchmarkSky(b *testing.B) {
	for b.Loop() {
		paintSky(bearing(-40, 40))
	}
}

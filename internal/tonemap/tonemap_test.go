package tonemap

import (
	"math"
	"testing"

	"github.com/vkrender/vkrender/internal/srgb"
	"github.com/vkrender/vkrender/world"
)

var toneMaps = []world.ToneMap{world.Clamp, world.Neutral, world.ACES, world.AgX}

func levels(shown vec) vec { return shown.Map(srgb.Encode).Scale(255) }

func TestKnownValues(t *testing.T) {
	for _, c := range []struct {
		toneMap     world.ToneMap
		light, want vec
	}{
		{world.Clamp, vec{-1, 0.5, 2}, vec{0, 0.5, 1}},
		{world.Neutral, vec{0.1, 0.3, 0.5}, vec{0.06, 0.26, 0.46}},
		{world.Neutral, vec{1, 1, 1}, white.Scale(0.86909)},
		{world.ACES, vec{0.18, 0.18, 0.18}, vec{0.21311, 0.21311, 0.2131}},
		{world.ACES, vec{2, 0.5, 0.1}, vec{0.9823, 0.60441, 0.22443}},
		{world.AgX, vec{0.18, 0.18, 0.18}, vec{0.21455, 0.2145, 0.2145}},
		{world.AgX, vec{2, 0.5, 0.1}, vec{0.81628, 0.45379, 0.26306}},
	} {
		if got := Apply(c.toneMap, c.light); got.Sub(c.want).Len() > 1e-4 {
			t.Errorf("%v of %v is %v, want %v", c.toneMap, c.light, got, c.want)
		}
	}
}

func TestInvertFindsEveryColourInReach(t *testing.T) {
	steps := []float64{0, 0.02, 0.2, 0.7, 3}
	for _, toneMap := range toneMaps {
		for i := range 125 {
			shown := Apply(toneMap, vec{steps[i%5], steps[i/5%5], steps[i/25]})
			if got := Apply(toneMap, Invert(toneMap, shown)); levels(got).Sub(levels(shown)).Len() > 0.75 {
				t.Errorf("%v: got %.1f, want %.1f", toneMap, levels(got), levels(shown))
			}
		}
	}
}

func TestInvertGivesBlackAndWhite(t *testing.T) {
	for _, toneMap := range toneMaps {
		if light := Invert(toneMap, vec{}); light != (vec{}) {
			t.Errorf("%v: black takes %v", toneMap, light)
		}
		light := Invert(toneMap, white)
		if got := levels(Apply(toneMap, light)).Map(math.Round); got != white.Scale(255) || light.Len() > 40 {
			t.Errorf("%v: white takes %v, and shows as %v", toneMap, light, got)
		}
	}
}

func TestInvertComesNearAColourOutOfReach(t *testing.T) {
	for _, toneMap := range toneMaps {
		for _, shown := range []vec{{1, 0, 0}, {0, 0.216, 0}, {0, 0, 1}} {
			miss := func(light vec) float64 { return levels(Apply(toneMap, light)).Sub(levels(shown)).Len() }
			found := miss(Invert(toneMap, shown))
			for scale := 0.1; scale < 20; scale *= 1.1 {
				if other := miss(shown.Scale(scale)); other < found-1 {
					t.Errorf("%v misses %v by %.1f, and %.2f times that by only %.1f", toneMap, shown, found, scale, other)
					break
				}
			}
		}
	}
}

package tonemap

import (
	"math"
	"slices"

	"github.com/vkrender/vkrender/internal/srgb"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// brightest still rounds to 255. The curves only approach 1, so aiming for that would ask for ever more light.
const brightest = 254.6 / 255

// Invert returns the light that [Apply] turns into a linear colour. Where none does, as with the purest colours,
// it returns the light that comes nearest in sRGB's encoding.
func Invert(toneMap world.ToneMap, shown linear.DVec3) linear.DVec3 {
	if toneMap == world.Clamp {
		return shown
	}
	// The search goes by stops, but for a linear foot that lets it reach black.
	const foot, mostLight = 0.01, 64
	lightAt := func(stops vec) vec { return stops.Map(func(x float64) float64 { return foot * math.Expm1(x) }) }
	goal := shown.Map(func(x float64) float64 { return min(srgb.Encode(x), brightest) })
	miss := func(stops vec) (sum float64) {
		for k, x := range unclamped(toneMap, lightAt(stops)) {
			off := srgb.Encode(x) - goal[k] // unclamped, so that there is a slope to follow back into range
			if goal[k] == 0 {
				off = max(off, 0)
			}
			sum += off * off
		}
		return sum
	}
	guess := shown
	if toneMap == world.Neutral { // this is exact below the knee, and keeps the search off the flat foot of the curve
		darkest := min(slices.Min(shown[:]), 0.04)
		guess = shown.Add(white.Scale(math.Sqrt(darkest/6.25) - darkest))
	}
	start := guess.Map(func(x float64) float64 { return math.Log1p(x / foot) })
	return lightAt(minimize(miss, start, math.Log1p(mostLight/foot)))
}

// minimize is a compass search (Kolda, Lewis and Torczon, 2003) in the cube from 0 to high. It needs no derivatives,
// which the tone maps lack at their corners.
func minimize(cost func(vec) float64, best vec, high float64) vec {
	const finest, negligible, mostRounds = 1e-6, 1e-10, 500
	least := cost(best)
	for step, round := 0.25, 0; step > finest && least > negligible && round < mostRounds; round++ {
		from := best
		for i := range 27 {
			offset := vec{float64(i%3 - 1), float64(i/3%3 - 1), float64(i/9 - 1)}
			next := from.Add(offset.Scale(step)).Max(vec{}).Min(white.Scale(high))
			if c := cost(next); c < least {
				best, least = next, c
			}
		}
		if best == from {
			step /= 2
		}
	}
	return best
}

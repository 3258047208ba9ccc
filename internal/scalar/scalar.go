// Package scalar has the small functions that the shaders' formulas are written with.
package scalar

import "math"

// Square returns v².
func Square[F float32 | float64](v F) F { return v * v }

// Saturate cuts v to between 0 and 1.
func Saturate(v float64) float64 { return min(max(v, 0), 1) }

// Fract returns what x has above the whole number below it.
func Fract(x float64) float64 { return x - math.Floor(x) }

// R2 is Roberts' low-discrepancy sequence in the unit square (2018). It starts in the middle.
func R2(index int) (u, v float64) {
	const plastic = 1.324717957244746
	return Fract(0.5 + float64(index)/plastic), Fract(0.5 + float64(index)/(plastic*plastic))
}

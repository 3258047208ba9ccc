// Package scalar has the small functions that the shaders' formulas are written with.
package scalar

// Square returns v².
func Square(v float64) float64 { return v * v }

// Saturate cuts v to between 0 and 1.
func Saturate(v float64) float64 { return min(max(v, 0), 1) }

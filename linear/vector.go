// Package linear holds the vectors, matrices and boxes that scenes are made of.
//
// The types have the layouts of mathgl's mgl32 and mgl64, so a plain conversion
// such as linear.Vec3(v) takes a mathgl value. Angles are in degrees.
package linear

import "math"

// Float is the element type of a vector or matrix.
type Float interface{ ~float32 | ~float64 }

// Vector is a point, a direction or a colour.
type Vector[T Float] [3]T

type (
	// Vec2 is a texture coordinate.
	Vec2 [2]float32
	// Vec3 is a vector in single precision, for meshes and colours.
	Vec3 = Vector[float32]
	// Vec4 is a colour with alpha, a tangent with its sign, or a quaternion (x, y, z, w).
	Vec4 [4]float32
	// DVec3 is a vector in double precision, for places in the world.
	DVec3 = Vector[float64]
)

// Add returns v + w.
func (v Vector[T]) Add(w Vector[T]) Vector[T] {
	return Vector[T]{v[0] + w[0], v[1] + w[1], v[2] + w[2]}
}

// Sub returns v − w.
func (v Vector[T]) Sub(w Vector[T]) Vector[T] {
	return Vector[T]{v[0] - w[0], v[1] - w[1], v[2] - w[2]}
}

// Scale returns s·v.
func (v Vector[T]) Scale(s T) Vector[T] { return Vector[T]{v[0] * s, v[1] * s, v[2] * s} }

// Mul multiplies element by element.
func (v Vector[T]) Mul(w Vector[T]) Vector[T] {
	return Vector[T]{v[0] * w[0], v[1] * w[1], v[2] * w[2]}
}

// Mix returns v where share is 0, and w where it is 1.
func (v Vector[T]) Mix(w Vector[T], share T) Vector[T] { return v.Scale(1 - share).Add(w.Scale(share)) }

// Map applies f to each element.
func (v Vector[T]) Map(f func(T) T) Vector[T] { return Vector[T]{f(v[0]), f(v[1]), f(v[2])} }

// Dot returns v·w.
func (v Vector[T]) Dot(w Vector[T]) T { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

// Cross returns v × w.
func (v Vector[T]) Cross(w Vector[T]) Vector[T] {
	return Vector[T]{v[1]*w[2] - v[2]*w[1], v[2]*w[0] - v[0]*w[2], v[0]*w[1] - v[1]*w[0]}
}

// Len returns the length of v.
func (v Vector[T]) Len() T {
	x, y, z := float64(v[0]), float64(v[1]), float64(v[2])
	return T(math.Sqrt(x*x + y*y + z*z))
}

// Unit returns v at length 1. The zero vector stays zero.
func (v Vector[T]) Unit() Vector[T] {
	length := v.Len()
	if length == 0 {
		return v
	}
	return Vector[T]{v[0] / length, v[1] / length, v[2] / length}
}

// Min returns the smaller of each element.
func (v Vector[T]) Min(w Vector[T]) Vector[T] {
	return Vector[T]{min(v[0], w[0]), min(v[1], w[1]), min(v[2], w[2])}
}

// Max returns the larger of each element.
func (v Vector[T]) Max(w Vector[T]) Vector[T] {
	return Vector[T]{max(v[0], w[0]), max(v[1], w[1]), max(v[2], w[2])}
}

// Finite reports whether no element is infinite or NaN.
func (v Vector[T]) Finite() bool { return v[0]*0+v[1]*0+v[2]*0 == 0 }

// Single returns v in single precision.
func (v Vector[T]) Single() Vec3 { return Vec3{float32(v[0]), float32(v[1]), float32(v[2])} }

// Double returns v in double precision.
func (v Vector[T]) Double() DVec3 { return DVec3{float64(v[0]), float64(v[1]), float64(v[2])} }

// Radians converts an angle from degrees.
func Radians(degrees float64) float64 { return degrees * (math.Pi / 180) }

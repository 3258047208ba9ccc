package linear

import "math"

// Matrix is a 4×4 matrix, stored column by column.
type Matrix[T Float] [16]T

type (
	// Mat4 is a matrix in single precision.
	Mat4 = Matrix[float32]
	// DMat4 is a matrix in double precision. Transforms use it, so that a scene far from the origin stays still.
	DMat4 = Matrix[float64]
)

// Identity returns the matrix that changes nothing.
func Identity() DMat4 { return DMat4{0: 1, 5: 1, 10: 1, 15: 1} }

// Translate returns the matrix that moves by offset.
func Translate(offset DVec3) DMat4 {
	return DMat4{0: 1, 5: 1, 10: 1, 12: offset[0], 13: offset[1], 14: offset[2], 15: 1}
}

// Scale returns the matrix that stretches each axis by its factor.
func Scale(factors DVec3) DMat4 { return DMat4{0: factors[0], 5: factors[1], 10: factors[2], 15: 1} }

// Rotate returns the matrix that turns counter-clockwise about axis, as glRotate does.
func Rotate(degrees float64, axis DVec3) DMat4 {
	sin, cos := math.Sincos(Radians(degrees) / 2)
	a := axis.Unit().Scale(sin)
	return RotateQuaternion(a[0], a[1], a[2], cos)
}

// RotateQuaternion returns the rotation of a quaternion, which need not have length 1.
func RotateQuaternion(x, y, z, w float64) DMat4 {
	norm := x*x + y*y + z*z + w*w
	if norm == 0 {
		return Identity()
	}
	s := 2 / norm
	return DMat4{
		1 - s*(y*y+z*z), s * (x*y + z*w), s * (x*z - y*w), 0,
		s * (x*y - z*w), 1 - s*(x*x+z*z), s * (y*z + x*w), 0,
		s * (x*z + y*w), s * (y*z - x*w), 1 - s*(x*x+y*y), 0,
		0, 0, 0, 1,
	}
}

// Mul returns m·n, which applies n first.
func (m Matrix[T]) Mul(n Matrix[T]) Matrix[T] {
	var product Matrix[T]
	for c := 0; c < 16; c += 4 {
		x, y, z, w := n[c], n[c+1], n[c+2], n[c+3]
		product[c] = m[0]*x + m[4]*y + m[8]*z + m[12]*w
		product[c+1] = m[1]*x + m[5]*y + m[9]*z + m[13]*w
		product[c+2] = m[2]*x + m[6]*y + m[10]*z + m[14]*w
		product[c+3] = m[3]*x + m[7]*y + m[11]*z + m[15]*w
	}
	return product
}

// Point transforms a position by an affine matrix.
func (m Matrix[T]) Point(p Vector[T]) Vector[T] {
	return Vector[T]{
		m[0]*p[0] + m[4]*p[1] + m[8]*p[2] + m[12],
		m[1]*p[0] + m[5]*p[1] + m[9]*p[2] + m[13],
		m[2]*p[0] + m[6]*p[1] + m[10]*p[2] + m[14],
	}
}

// Direction transforms a direction, which no translation moves.
func (m Matrix[T]) Direction(d Vector[T]) Vector[T] {
	return Vector[T]{
		m[0]*d[0] + m[4]*d[1] + m[8]*d[2],
		m[1]*d[0] + m[5]*d[1] + m[9]*d[2],
		m[2]*d[0] + m[6]*d[1] + m[10]*d[2],
	}
}

// Column returns the first three elements of column i. Column 3 is the translation.
func (m Matrix[T]) Column(i int) Vector[T] { return Vector[T]{m[4*i], m[4*i+1], m[4*i+2]} }

// Determinant is that of the upper 3×3 part. It is negative when m mirrors.
func (m Matrix[T]) Determinant() T { return m.Column(0).Dot(m.Column(1).Cross(m.Column(2))) }

// NormalMatrix returns the inverse transpose of the upper 3×3 part, up to a positive factor.
// It exists even where m flattens an axis.
func (m Matrix[T]) NormalMatrix() Matrix[T] {
	x, y, z := m.Column(0), m.Column(1), m.Column(2)
	a, b, c := y.Cross(z), z.Cross(x), x.Cross(y)
	size := T(math.Sqrt(float64(max(a.Dot(a), b.Dot(b), c.Dot(c)))))
	if size == 0 {
		return Matrix[T]{0: 1, 5: 1, 10: 1, 15: 1}
	}
	if x.Dot(a) < 0 {
		size = -size
	}
	a, b, c = a.Scale(1/size), b.Scale(1/size), c.Scale(1/size)
	return Matrix[T]{a[0], a[1], a[2], 0, b[0], b[1], b[2], 0, c[0], c[1], c[2], 0, 0, 0, 0, 1}
}

// InverseAffine inverts a matrix whose last row is (0, 0, 0, 1). The result is not finite if m flattens an axis.
func (m Matrix[T]) InverseAffine() Matrix[T] {
	x, y, z, t := m.Column(0), m.Column(1), m.Column(2), m.Column(3)
	s := 1 / m.Determinant()
	a, b, c := y.Cross(z).Scale(s), z.Cross(x).Scale(s), x.Cross(y).Scale(s)
	return Matrix[T]{a[0], b[0], c[0], 0, a[1], b[1], c[1], 0, a[2], b[2], c[2], 0, -a.Dot(t), -b.Dot(t), -c.Dot(t), 1}
}

// Single returns m in single precision.
func (m Matrix[T]) Single() (single Mat4) {
	for i, value := range m {
		single[i] = float32(value)
	}
	return single
}

// Double returns m in double precision.
func (m Matrix[T]) Double() (double DMat4) {
	for i, value := range m {
		double[i] = float64(value)
	}
	return double
}

// LookAt returns viewFromWorld for an eye that looks at target, as gluLookAt does.
func LookAt(eye, target, up DVec3) DMat4 {
	back := eye.Sub(target).Unit()
	right := up.Cross(back).Unit()
	above := back.Cross(right)
	return DMat4{
		right[0], above[0], back[0], 0,
		right[1], above[1], back[1], 0,
		right[2], above[2], back[2], 0,
		-right.Dot(eye), -above.Dot(eye), -back.Dot(eye), 1,
	}
}

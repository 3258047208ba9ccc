package linear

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

// Frustum returns clipFromView for the arguments of glFrustum, in Vulkan's clip space with reversed depth:
// y points down, the near plane is at depth 1 and the far plane at 0.
func Frustum(left, right, bottom, top, near, far float64) DMat4 {
	return DMat4{
		0: 2 * near / (right - left), 5: -2 * near / (top - bottom),
		8: (right + left) / (right - left), 9: -(top + bottom) / (top - bottom),
		10: near / (far - near), 11: -1, 14: near * far / (far - near),
	}
}

// Ortho returns clipFromView for the arguments of glOrtho, in the same clip space as [Frustum].
func Ortho(left, right, bottom, top, near, far float64) DMat4 {
	return DMat4{
		0: 2 / (right - left), 5: -2 / (top - bottom), 10: 1 / (far - near),
		12: -(right + left) / (right - left), 13: (top + bottom) / (top - bottom), 14: far / (far - near), 15: 1,
	}
}

package world

import "github.com/vkrender/vkrender/linear"

// Motion moves a light, an object or the camera as a function of time alone. At time 0 nothing has moved.
type Motion struct {
	Orbit Orbit
	Spin  Spin
}

// Orbit turns a thing about the line through Center along Axis.
type Orbit struct {
	Center, Axis linear.DVec3
	// Speed is in degrees a second, counter-clockwise about Axis.
	Speed float64
}

// Spin turns a thing about its own origin.
type Spin struct {
	Axis linear.DVec3
	// Speed is in degrees a second, counter-clockwise about Axis.
	Speed float64
}

// At returns the orbit's transform at a time.
func (o Orbit) At(time float64) linear.DMat4 {
	turn := linear.Rotate(o.Speed*time, o.Axis)
	shift := o.Center.Sub(turn.Direction(o.Center))
	copy(turn[12:], shift[:])
	return turn
}

// At returns the spin's rotation at a time.
func (s Spin) At(time float64) linear.DMat4 { return linear.Rotate(s.Speed*time, s.Axis) }

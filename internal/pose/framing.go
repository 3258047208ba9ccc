package pose

import (
	"math"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const (
	framingFOV  = 30
	framingFill = 0.9
)

// Angles is a direction to look from, in degrees: round from +z towards +x, and up from the horizon.
type Angles struct{ Azimuth, Elevation float64 }

// AnglesOf returns the angles of a direction from the target to the eye.
func AnglesOf(back linear.DVec3) Angles {
	const degrees = 180 / math.Pi
	return Angles{degrees * math.Atan2(back[0], back[2]), degrees * math.Atan2(back[1], math.Hypot(back[0], back[2]))}
}

// Axes returns the direction from the target to the eye, and an up that does not lie along it.
func (a Angles) Axes() (back, up linear.DVec3) {
	turn := linear.Rotate(a.Azimuth, linear.DVec3{0, 1, 0}).Mul(linear.Rotate(-a.Elevation, linear.DVec3{1, 0, 0}))
	if math.Abs(a.Elevation) > 89 {
		return turn.Column(2), turn.Column(1)
	}
	return turn.Column(2), linear.DVec3{0, 1, 0}
}

// usualAngles looks from the front, a little to the right and above, or nearly face-on at what is flat.
func (s *Snapshot) usualAngles() Angles {
	switch size := s.Bounds().Size(); {
	case size[2] < 0.15*min(size[0], size[1]):
		return Angles{8, 6}
	case size[0] < 0.05*min(size[1], size[2]):
		return Angles{82, 6}
	case size[1] < 0.05*min(size[0], size[2]):
		return Angles{0, 65}
	case size[1] < 0.2*min(size[0], size[2]): // such as raised lettering, whose sides would hide its face
		return Angles{4, 58}
	}
	return Angles{23, 16}
}

// Framing returns a camera that looks from some angles, with the vertices centred and filling most of the picture.
func (s *Snapshot) Framing(from Angles, aspect float64, orthographic bool) world.Camera {
	back, up := from.Axes()
	camera := world.Camera{Up: up, FOV: framingFOV}
	bounds := s.Bounds()
	if bounds.Empty() || bounds.Size().Len() == 0 {
		if !bounds.Empty() {
			camera.Target = bounds.Center()
		}
		camera.Eye = camera.Target.Add(back.Scale(6))
		return camera
	}
	right := up.Cross(back).Unit()
	axes := [2]linear.DVec3{right, back.Cross(right)}
	center, radius := bounds.Center(), bounds.Size().Len()/2
	// Planes of a slope that touch the vertices on both sides of an axis meet at an offset along it and a distance back.
	fit := func(slopes [2]float64) (offsets, halves [2]float64, front float64) {
		x, y := back.Scale(slopes[0]), back.Scale(slopes[1])
		reach := s.reach(center, radius, &[6]linear.DVec3{x.Add(axes[0]), x.Sub(axes[0]), y.Add(axes[1]), y.Sub(axes[1]), back, back})
		for i := range 2 {
			offsets[i], halves[i] = (reach[2*i]-reach[2*i+1])/2, (reach[2*i]+reach[2*i+1])/2
		}
		return offsets, halves, reach[4]
	}
	var offsets [2]float64
	distance := 4 * radius
	if orthographic {
		var halves [2]float64
		offsets, halves, _ = fit([2]float64{})
		top := max(halves[0]/aspect, halves[1], 1e-3*radius) / framingFill
		camera.Projection, camera.Window = world.Orthographic, [4]float64{-top * aspect, top * aspect, -top, top}
	} else {
		slope := framingFill * math.Tan(linear.Radians(framingFOV)/2)
		slopes := [2]float64{slope * aspect, slope}
		_, halves, front := fit(slopes)
		distance = max(halves[0]/slopes[0], halves[1]/slopes[1], max(front, 0)+0.01*radius)
		// The axis with room to spare is centred by planes that are nearer to the real lines of sight.
		offsets, _, _ = fit([2]float64{max(halves[0], 0) / distance, max(halves[1], 0) / distance})
	}
	camera.Target = center.Add(axes[0].Scale(offsets[0])).Add(axes[1].Scale(offsets[1]))
	camera.Eye = camera.Target.Add(back.Scale(distance))
	return camera
}

// fingerprint sums up all that the framing of the last walk depends on, so that a steady frame reads no vertices.
func (s *Snapshot) fingerprint(aspect float64) uint64 {
	hash := math.Float64bits(aspect)
	mix := func(values ...float64) {
		for _, value := range values {
			hash = (hash ^ hash>>29 ^ math.Float64bits(value)) * 0x9e3779b97f4a7c15
			hash ^= hash >> 32
		}
	}
	for i := range s.Instances {
		mix(float64(s.Instances[i].Shape.serial))
		mix(s.Instances[i].WorldFromModel[:]...)
	}
	for i := range s.skinning.instances {
		wanted := &s.skinning.instances[i].wanted
		mix(wanted.weights...)
		for _, joint := range wanted.joints {
			double := joint.Double()
			mix(double[:]...)
		}
	}
	return hash | 1 // 0 is for no framing yet
}

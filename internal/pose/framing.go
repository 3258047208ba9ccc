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
func (s *Stage) usualAngles() Angles {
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
func (s *Stage) Framing(from Angles, aspect float64, orthographic bool) world.Camera {
	back, up := from.Axes()
	camera := world.Camera{Up: up, FOV: framingFOV}
	bounds := s.Bounds()
	if bounds.Empty() || bounds.Size().Len() == 0 {
		camera.Eye = back.Scale(6)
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

// Extent returns the box round the vertices. It is tighter than [Stage.Bounds], and slower.
func (s *Stage) Extent() linear.Box {
	bounds := s.Bounds()
	if bounds.Empty() {
		return bounds
	}
	reach := s.reach(linear.DVec3{}, bounds.Size().Len()/2, &[6]linear.DVec3{{1}, {1: 1}, {2: 1}, {-1}, {1: -1}, {2: -1}})
	return linear.Box{Min: linear.DVec3(reach[3:]).Scale(-1), Max: linear.DVec3(reach[:3])}
}

// reach returns how far the vertices go from origin in each direction. An instance that is tiny beside the radius of
// the whole counts as its box, and so do all once very many triangles have been read.
func (s *Stage) reach(origin linear.DVec3, radius float64, directions *[6]linear.DVec3) (most [6]float64) {
	const tiny = 0.02
	budget := 1 << 24
	for d := range most {
		most[d] = math.Inf(-1)
	}
	for i := range s.Instances {
		shape, m := s.Instances[i].Shape, &s.Instances[i].WorldFromModel
		middle, half := shape.Bounds.Center(), shape.Bounds.Size().Scale(0.5)
		x, y, z, place := m.Column(0), m.Column(1), m.Column(2), m.Point(middle).Sub(origin)
		asBox := budget < 0 || x.Len()*half[0]+y.Len()*half[1]+z.Len()*half[2] < tiny*radius
		for d, direction := range directions {
			local, base := linear.DVec3{direction.Dot(x), direction.Dot(y), direction.Dot(z)}, direction.Dot(place)
			corner := base + local.Max(local.Scale(-1)).Dot(half)
			switch {
			case corner <= most[d]:
			case asBox:
				most[d] = corner
			default:
				most[d] = max(most[d], base+shape.support(local)-local.Dot(middle))
				budget -= len(shape.Mesh.Triangles) / len(directions)
			}
		}
	}
	return most
}

// support returns the most that a vertex in use has of a direction.
func (s *Shape) support(direction linear.DVec3) float64 {
	if s.used == nil {
		s.used = make([]bool, len(s.Mesh.Positions))
		for _, triangle := range s.Mesh.Triangles {
			s.used[triangle[0]], s.used[triangle[1]], s.used[triangle[2]] = true, true, true
		}
	}
	most, x, y, z := math.Inf(-1), direction[0], direction[1], direction[2]
	for i, used := range s.used {
		p := &s.Mesh.Positions[i]
		if along := x*float64(p[0]) + y*float64(p[1]) + z*float64(p[2]); along > most && used {
			most = along
		}
	}
	return most
}

// fingerprint sums up all that the framing of the last walk depends on, so that a steady frame reads no vertices.
func (s *Stage) fingerprint(aspect float64) uint64 {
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
	for i := range s.troupe.roles {
		wanted := &s.troupe.roles[i].wanted
		mix(wanted.weights...)
		for _, joint := range wanted.joints {
			double := joint.Double()
			mix(double[:]...)
		}
	}
	return hash | 1 // 0 is for no framing yet
}

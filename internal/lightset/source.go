package lightset

import (
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// A light's index counts the scene's listed lights, then those of each field.

type field struct {
	*world.LightField
	first         int
	kinds         uint32
	viewFromField linear.DMat4
	direction     linear.DVec3
}

func (s *Set) listFields() {
	s.fields = s.fields[:0]
	first := len(s.scene.Lights)
	for i := range s.scene.LightFields {
		f := field{LightField: &s.scene.LightFields[i], first: first, viewFromField: s.options.ViewFromWorld}
		f.kinds, f.direction = s.kindsOf(&f.Light), s.direction(&f.Light, nil)
		if f.Light.Space == world.EyeSpace {
			f.viewFromField = linear.Identity()
		}
		if f.Light.Motion != nil {
			f.viewFromField = f.viewFromField.Mul(f.Light.Motion.Orbit.At(s.options.Time))
		}
		s.fields = append(s.fields, f)
		first += f.Count
	}
}

// source returns a listed light, or the pattern of a field with that field.
func (s *Set) source(index int) (*world.Light, *field) {
	if index < len(s.scene.Lights) {
		return &s.scene.Lights[index], nil
	}
	low, high := 0, len(s.fields)
	for high-low > 1 {
		if middle := (low + high) / 2; s.fields[middle].first <= index {
			low = middle
		} else {
			high = middle
		}
	}
	return &s.fields[low].Light, &s.fields[low]
}

// place returns a light's position in eye space, or the way to a directional light.
func (s *Set) place(index int, light *world.Light, f *field) (x, y, z float64) {
	if light.Type == world.Directional {
		direction := s.direction(light, f)
		return -direction[0], -direction[1], -direction[2]
	}
	position, m := light.Position, &s.options.ViewFromWorld
	if f != nil {
		position, m = f.Position(index-f.first, s.options.Time), &f.viewFromField
	} else if light.Motion != nil {
		position, _ = light.At(s.options.Time)
	}
	x, y, z = position[0], position[1], position[2]
	if f == nil && light.Space == world.EyeSpace {
		return x, y, z
	}
	return m[0]*x + m[4]*y + m[8]*z + m[12], m[1]*x + m[5]*y + m[9]*z + m[13], m[2]*x + m[6]*y + m[10]*z + m[14]
}

func (s *Set) direction(light *world.Light, f *field) linear.DVec3 {
	if f != nil {
		return f.direction
	}
	_, direction := light.At(s.options.Time)
	if light.Space == world.WorldSpace {
		direction = s.options.ViewFromWorld.Direction(direction)
	}
	return direction.Unit()
}

package world

import (
	"cmp"

	"github.com/vkrender/vkrender/linear"
)

// Check returns an [*InvalidError] if the light cannot be drawn.
func (l *Light) Check() error {
	switch {
	case l.Type != Point && l.Direction == linear.Vec3{}:
		return invalid("direction", "it has no length; give the way that the light travels, such as [0, -1, 0]")
	case l.Type == Spot && !(l.Cutoff >= 0 && l.Cutoff <= 90):
		return invalid("cutoff", "%v is out of range; give a half angle from 0 to 90 degrees, or use a point light", l.Cutoff)
	case !(l.Angle >= 0 && l.Angle <= 180):
		return invalid("angle", "%v is out of range; give the width of the disc from 0 to 180 degrees, such as 0.53 for the sun", l.Angle)
	case l.Type != Directional && l.Attenuation == linear.Vec3{}:
		return invalid("attenuation", "all three factors are 0, which divides by zero; [1, 0, 0] does not fade")
	}
	if l.surelyValid() {
		return nil
	}
	return cmp.Or(
		finite("position", l.Position[:]...),
		finite("direction", l.Direction[:]...),
		finite("diffuse", l.Diffuse[:]...),
		finite("specular", l.Specular[:]...),
		finite("ambient", l.Ambient[:]...),
		notNegative("attenuation", l.Attenuation[:]...),
		notNegative("range", l.Range),
		finite("cutoff", l.Cutoff),
		notNegative("exponent", l.Exponent),
		notNegative("penumbra", l.Penumbra),
		notNegative("radius", l.Radius),
		known("type", l.Type, lightTypeNames),
		known("space", l.Space, spaceNames),
		known("shadow", l.Shadow, shadowNames),
		l.Motion.check(),
	)
}

// surelyValid spares most lights the check by field, which a frame would make a million times.
// A sum is finite only if its terms are.
func (l *Light) surelyValid() bool {
	sum := l.Range + l.Cutoff + l.Exponent + l.Penumbra + l.Radius
	for i := range 3 {
		sum += float32(l.Position[i]) + l.Direction[i] + l.Diffuse[i] + l.Specular[i] + l.Ambient[i] + l.Attenuation[i]
	}
	return sum*0 == 0 && l.Range >= 0 && l.Exponent >= 0 && l.Penumbra >= 0 && l.Radius >= 0 &&
		l.Attenuation[0] >= 0 && l.Attenuation[1] >= 0 && l.Attenuation[2] >= 0 &&
		l.Type <= Directional && l.Space <= EyeSpace && l.Shadow <= RayShadow && l.Motion == nil
}

// check takes the number of lights that the scene still has room for.
func (f *LightField) check(room int) error {
	switch {
	case f.Count < 0 || f.Count > room:
		return invalid("count", "%d is out of range; use 0 to %d, as a scene holds at most %d lights", f.Count, room, MaxLights)
	case f.Light.Type == Directional:
		return invalid("light.type", "a directional light has no place in a box; use point or spot")
	}
	for i := range f.Palette {
		if !f.Palette[i].Finite() {
			return finite(element("palette", i), f.Palette[i][:]...)
		}
	}
	for axis, low := range f.Box.Min {
		if high := f.Box.Max[axis]; low > high {
			return invalid("box", "min is above max in %c (%v > %v); swap them", "xyz"[axis], low, high)
		}
	}
	return cmp.Or(
		finite("box.min", f.Box.Min[:]...),
		finite("box.max", f.Box.Max[:]...),
		notNegative("drift", f.Drift),
		finite("drift_speed", f.DriftSpeed),
		within("light", f.Light.Check()),
	)
}

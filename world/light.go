package world

import "github.com/vkrender/vkrender/linear"

// Light is one of OpenGL's lights, with a range and shadows added.
// Start from [PointLight], [SpotLight] or [DirectionalLight].
type Light struct {
	Position linear.DVec3
	// Direction is the way that the light travels.
	Direction                  linear.Vec3
	Ambient, Diffuse, Specular Color
	// Attenuation is the constant, linear and quadratic factor.
	Attenuation linear.Vec3
	// Range is the distance at which the light has faded to nothing. With 0 it reaches everything.
	Range float32
	// Cutoff is a spot's half angle, from 0 to 90.
	Cutoff   float32
	Exponent float32
	// Penumbra, when above 0, takes the place of Exponent: the spot fades in over that many degrees inside Cutoff, as in glTF.
	Penumbra float32
	// Radius makes a point or spot light a sphere, and Angle makes a directional one a disc that many degrees wide.
	// They hold only with a [RayShadow], which they soften.
	Radius, Angle float32
	Type          LightType
	Space         Space
	Shadow        Shadow
	// Hidden switches the light off. In a field's pattern, it switches off the whole field.
	Hidden bool
	// Motion's orbit carries the position and the direction round; its spin turns the direction.
	Motion *Motion
	// Animation is applied before Motion, and not by [Light.At]. The pattern of a field has no use for it.
	Animation *PropertyAnimation[Light]
}

// PointLight returns a light that shines every way and does not fade.
func PointLight(position linear.DVec3, color Color) Light {
	return Light{
		Position: position, Direction: linear.Vec3{0, 0, -1}, Diffuse: color, Specular: color,
		Attenuation: linear.Vec3{1, 0, 0}, Cutoff: 45,
	}
}

// SpotLight returns a light that shines within cutoff degrees of direction.
func SpotLight(position linear.DVec3, direction linear.Vec3, cutoff float32, color Color) Light {
	light := PointLight(position, color)
	light.Type, light.Direction, light.Cutoff = Spot, direction, cutoff
	return light
}

// DirectionalLight returns a light from infinitely far away.
func DirectionalLight(direction linear.Vec3, color Color) Light {
	light := PointLight(linear.DVec3{}, color)
	light.Type, light.Direction = Directional, direction
	return light
}

// At returns the light's position and direction at a time.
func (l *Light) At(time float64) (position, direction linear.DVec3) {
	if l.Motion == nil {
		return l.Position, l.Direction.Double()
	}
	orbit := l.Motion.Orbit.At(time)
	return orbit.Point(l.Position), orbit.Direction(l.Motion.Spin.At(time).Direction(l.Direction.Double()))
}

package scenesetup

import (
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// ShowsEnvironment reports whether an environment is what lies behind the objects.
func ShowsEnvironment(scene *world.Scene) bool {
	return scene.Environment != nil && !scene.Environment.Hidden && !scene.Output.Transparent
}

// skylight is what a white matte surface that faces up shows under an environment, which may be nil.
func skylight(e *world.Environment) world.Color {
	if e == nil {
		return world.Color{}
	}
	mean := linear.DVec3{1, 1, 1}
	if e.Image != nil {
		mean = e.Image.Matte(linear.DVec3{0, 1, 0})
	}
	return e.Color.Mul(mean.Single()).Scale(e.Intensity)
}

package scenesetup

import (
	"github.com/vkrender/vkrender/world"
)

// ChangeLights changes each listed light, and the pattern of each field.
func ChangeLights(scene *world.Scene, change func(*world.Light)) {
	for i := range scene.Lights {
		change(&scene.Lights[i])
	}
	for i := range scene.LightFields {
		change(&scene.LightFields[i].Light)
	}
}

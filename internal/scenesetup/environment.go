// Package scenesetup holds what framing, setup, the viewer and the command all ask of a scene.
package scenesetup

import (
	"github.com/vkrender/vkrender/world"
)

// ShowsEnvironment reports whether an environment is what lies behind the objects.
func ShowsEnvironment(scene *world.Scene) bool {
	return scene.Environment != nil && !scene.Environment.Hidden && !scene.Output.Transparent
}

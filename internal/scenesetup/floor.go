package scenesetup

import (
	"github.com/vkrender/vkrender/world"
)

// FloorName is that of the floor that setup.AddFloor adds.
const FloorName = "floor"

// WithoutFloor returns a scene that shares all with one that has been through setup.AddFloor, but for the floor.
func WithoutFloor(scene *world.Scene) *world.Scene {
	subject := *scene
	if last := len(scene.Objects) - 1; last >= 0 && scene.Objects[last].ShadowPlane && scene.Objects[last].Name == FloorName {
		subject.Objects = scene.Objects[:last]
	}
	return &subject
}

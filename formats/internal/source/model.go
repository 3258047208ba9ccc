package source

import "github.com/vkrender/vkrender/world"

// Model is what a model file holds.
type Model struct {
	Objects []*world.Object
	Lights  []world.Light
	// Camera is nil when the file has none.
	Camera *world.Camera
}

package source

import "github.com/vkrender/vkrender/world"

// Model is what a model file holds.
type Model struct {
	Objects []*world.Object
	Lights  []world.Light
	// Cameras starts with the one that is used unless another is chosen.
	Cameras []world.NamedCamera
	// Animations and Variants list all that the file offers, whichever were chosen.
	Animations []world.NamedAnimation
	Variants   []string
}

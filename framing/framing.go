// Package framing chooses and aims the camera of a scene, takes it round a turntable, and reports its matrices.
package framing

import (
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/scenesetup"
	"github.com/vkrender/vkrender/world"
)

// Auto is the choice of a camera that frames the objects, from a side on which their faces show.
const Auto = scenesetup.AutoCamera

// Options say how to look at a scene. The zero value is ready to use.
type Options struct {
	// Azimuth is in degrees round from +z towards +x, and Elevation in degrees above the horizon. Nil leaves one as it is.
	Azimuth, Elevation *float64
	Orthographic       bool
	// Time is the moment at which the objects are framed, or a moving camera is stopped.
	Time float64
	// AllTimes makes [Auto] and [Turntable.Fit] frame every place that the objects move through, in place of one moment.
	AllTimes bool
}

// Choose sets the scene's camera, and aims it. The choice is [Auto], or the name or number, from 0, of one of [world.Scene.Cameras].
// Set the scene's size first. The error for a choice that is not known lists the cameras, and wraps [world.ErrInvalid].
func Choose(scene *world.Scene, choice string, options Options) error {
	if choice == Auto {
		return options.frame(scene)
	}
	if err := scenesetup.UseCamera(scene, choice); err != nil {
		return err
	}
	return Aim(scene, options)
}

// Camera returns the camera that draws a scene at a time, with no motion left in it. For a scene with none, that is
// the one that frames its objects.
func Camera(scene *world.Scene, time float64) world.Camera { return pose.Camera(scene, time) }

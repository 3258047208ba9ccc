package main

import (
	"slices"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/sequence"
	"github.com/vkrender/vkrender/internal/staging"
	"github.com/vkrender/vkrender/world"
)

// newTurntable starts from the camera that the flags gave scene. Unless a scene file or a flag placed that camera,
// it is moved to where the objects fit from every side.
func (j *renderJob) newTurntable(scene *world.Scene, fileHasCamera bool) (*sequence.Turntable, error) {
	flags := j.draw
	turntable := &sequence.Turntable{Start: pose.Camera(scene, flags.time.value), Frames: j.turntable.value}
	if fileHasCamera && !j.file.isModel() || flags.eye.given || flags.target.given {
		return turntable, nil
	}
	subject := *scene
	if flags.floor {
		subject.Objects = slices.DeleteFunc(slices.Clone(scene.Objects), func(o *world.Object) bool { return o.ShadowPlane && o.Name == "floor" })
	}
	if flags.zoom.given { // fitting would undo it
		staging.Zoom(&turntable.Start, 1/flags.zoom.value)
		defer staging.Zoom(&turntable.Start, flags.zoom.value)
	}
	return turntable, turntable.Fit(&subject)
}

package render

import (
	"github.com/vkrender/vkrender/cmd/vkrender/internal/visibility"
	"github.com/vkrender/vkrender/framing"
	"github.com/vkrender/vkrender/internal/scenesetup"
	"github.com/vkrender/vkrender/world"
)

// newTurntable starts from the camera that the flags gave scene. Unless a scene file or a flag placed that camera,
// it is moved to where the objects fit from every side.
func (j *job) newTurntable(scene *world.Scene, fileHasCamera bool) (*framing.Turntable, error) {
	settings := j.Settings
	turntable := &framing.Turntable{Start: framing.Camera(scene, scene.Time), Frames: *j.Turntable}
	if fileHasCamera && !j.file.IsModel() && !settings.FramesAnew() || settings.Eye != nil || settings.Target != nil {
		return turntable, nil
	}
	subject := scene
	if settings.Floor {
		subject = scenesetup.WithoutFloor(scene)
	}
	if j.watch.Origin != visibility.Aimed {
		j.watch.Origin = visibility.Framed
	}
	if settings.Zoom != nil { // fitting would undo it
		framing.Zoom(&turntable.Start, 1 / *settings.Zoom)
		defer framing.Zoom(&turntable.Start, *settings.Zoom)
	}
	return turntable, turntable.Fit(subject, framing.Options{AllTimes: settings.FramesAnew()})
}

// Package visibility tells why a picture is blank or cropped, and what to do about it.
//
// A picture that shows something proves so after a few of its pixels. Only for one that does not are triangles read.
package visibility

import (
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/scenesetup"
	"github.com/vkrender/vkrender/world"
)

// Origin says where a camera came from, and so whether it is meant to show all of the objects.
type Origin uint8

// The values of Origin.
const (
	Aimed       Origin = iota // placed or zoomed by the user, who may want just a part
	Framed                    // fitted to the objects at time 0
	ModelFirst                // a model's own, which the user did not ask for
	ModelChosen               // a model's own, which the user asked for
)

// Watch looks over the frames of one scene, and gives at most one warning.
type Watch struct {
	Origin Origin
	// Aspect is the shape of picture that a model's own camera was made for, or 0.
	Aspect float64
	// Unlit is set where the picture shows something other than the lit colours.
	Unlit bool
	// Floor is set where a floor has been added, which is no part of the objects.
	Floor bool
	// EmptyTold is set where the user has already heard of a file with no triangles.
	EmptyTold bool

	snapshot        pose.Snapshot
	started, warned bool
	moves           bool
}

// Check returns a warning such as "is blank: cause; fix", or "". The picture is nil if none has been drawn.
// The scene must pass [world.Scene.Check].
func (w *Watch) Check(scene *world.Scene, time float64, picture *Tally) string {
	if w.warned {
		return ""
	}
	subject := scene
	if w.Floor {
		subject = scenesetup.WithoutFloor(scene)
	}
	first := !w.started
	if w.started = true; first {
		w.moves = scenesetup.Period(subject.Objects) > 0
	}
	flat := picture != nil && picture.flat()
	// A floor or an environment fills a picture that shows none of the objects.
	unproven := first && ((picture == nil || scenesetup.ShowsEnvironment(scene)) && scene.Output.LightMarkers == 0 || w.Floor)
	mayCrop := w.Origin == Framed && w.moves && time != 0 || w.Origin >= ModelFirst && (first || w.moves)
	warning := ""
	if (flat || unproven || mayCrop) && w.snapshot.Pose(subject, time) == nil { // drawing reports a fault
		view := w.snapshot.View(scene.Width, scene.Height)
		if flat || unproven {
			warning = w.whyBlank(subject, &view, picture)
		}
		if warning == "" && mayCrop {
			warning = w.whyCropped(subject, &view)
		}
	}
	if warning == "" && first && !w.Unlit && hasNoLight(subject) {
		warning = noLight
	}
	w.warned = warning != ""
	return warning
}

// lookFrom names the flag that frames the objects, after another fix if the camera is the user's to change.
func (w *Watch) lookFrom(fix string) string {
	if w.Origin == Aimed {
		return fix + ", or use --camera auto"
	}
	return "use --camera auto"
}

func (w *Watch) camera() string {
	if w.Origin >= ModelFirst {
		return "the file's camera"
	}
	return "the camera"
}

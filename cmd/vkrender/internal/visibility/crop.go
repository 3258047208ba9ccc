package visibility

import (
	"fmt"
	"math"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// edge is how far a vertex may lie from the middle of the picture, whose sides are at 1, before it counts as cut off.
const edge = 1.01

// reach is how far the vertices go in a view.
type reach struct {
	// x and y are as project gives them, without their signs. They are infinite for what is behind the eye.
	x, y float64
	// nearest and farthest are distances along the view.
	nearest, farthest float64
}

func (r *reach) add(view *pose.View, p linear.DVec3) {
	x, y := project(view, p)
	if view.Perspective && p[2] >= 0 {
		x, y = math.Inf(1), math.Inf(1)
	}
	*r = reach{max(r.x, math.Abs(x)), max(r.y, math.Abs(y)), min(r.nearest, -p[2]), max(r.farthest, -p[2])}
}

// measure reads the vertices only of instances whose boxes go further than those before, and of very many only a sample.
func measure(snapshot *pose.Snapshot, view *pose.View) reach {
	corners := 0
	for i := range snapshot.Instances {
		corners += len(snapshot.Instances[i].Shape.Mesh.Indices())
	}
	stride := corners/(3*mostTriangles/16) + 1
	most := reach{nearest: view.Near, farthest: view.Far}
	for i := range snapshot.Instances {
		shape, viewFromModel := snapshot.Instances[i].Shape, view.ViewFromWorld.Mul(snapshot.Instances[i].WorldFromModel)
		if box := shape.Bounds.Transformed(viewFromModel); -box.Min[2] < view.Near && box.Max[2] < 0 {
			continue // wholly between the eye and the near plane, which is how a wall is taken out of a view
		}
		withBox := most
		for corner := range 8 {
			withBox.add(view, viewFromModel.Point(shape.Bounds.Corner(corner)))
		}
		for k, indices := 0, shape.Mesh.Indices(); withBox != most && k < len(indices); k += stride {
			most.add(view, viewFromModel.Point(shape.Mesh.Positions[indices[k]].Double()))
		}
	}
	return most
}

// whyCropped returns "" if all of the objects are in view, or the camera is not meant to show them all.
func (w *Watch) whyCropped(scene *world.Scene, view *pose.View) string {
	if w.Origin != Framed && standsAmong(&w.snapshot.Camera, w.snapshot.Bounds()) {
		return ""
	}
	const partly = "is cropped: the file's camera sees only part of the model; use --camera auto"
	r := measure(&w.snapshot, view)
	most := max(r.x, r.y)
	aspect := float64(scene.Width) / float64(scene.Height)
	switch {
	case most > edge && w.Origin == Framed:
		return "is cropped: the objects have moved beyond the view that frames them at time 0; use --camera auto"
	case most > edge && w.Aspect > 0 && max(r.x*aspect/w.Aspect, r.y) <= edge:
		return fmt.Sprintf("is cropped: the file's camera was made for a wider picture; use --size %.0fx%d, or --camera auto",
			math.Ceil(w.Aspect*float64(scene.Height)-1e-3), scene.Height)
	case w.Origin == Framed:
		return ""
	case r.farthest > view.Far:
		return fmt.Sprintf("is cropped: part of the model is beyond the far plane of the file's camera, at %.4g; use --camera auto", view.Far)
	case w.Origin == ModelChosen:
		return ""
	case r.nearest < view.Near && r.nearest > 0:
		return fmt.Sprintf("is cropped: part of the model is nearer than the near plane of the file's camera, at %.4g; use --camera auto for all of it", view.Near)
	case most > 50: // past what --zoom can undo
		return partly
	case most > edge:
		return fmt.Sprintf("%s, or --zoom %.2g", partly, roundDown(1/most))
	}
	return ""
}

// standsAmong reports whether a camera is within a scene, or above one that is mostly ground and looking across it.
// Such a view is of a place, and cannot be meant to show all of it.
func standsAmong(camera *world.Camera, bounds linear.Box) bool {
	eye, size := camera.Eye, bounds.Size()
	if eye[1] > bounds.Max[1] && size[1] < 0.25*min(size[0], size[2]) && camera.Target.Sub(eye).Unit()[1] > -0.9 {
		eye[1] = bounds.Max[1]
	}
	return holds(bounds, eye)
}

// roundDown keeps two digits of a positive number, so that a fix that is typed back is enough.
func roundDown(value float64) float64 {
	unit := math.Pow10(int(math.Floor(math.Log10(value))) - 1)
	return math.Floor(value/unit) * unit
}

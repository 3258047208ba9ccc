package visibility

import (
	"fmt"
	"slices"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/raycast"
	"github.com/vkrender/vkrender/internal/scenesetup"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const noLight = `is dark: there is no light at all; add one to "lights", or give "lighting" some "ambient"`

func blank(format string, args ...any) string { return "is blank: " + fmt.Sprintf(format, args...) }

// whyBlank returns "" if the objects show, or may. Only with a flat picture does it go on to their colours.
func (w *Watch) whyBlank(scene *world.Scene, view *pose.View, picture *Tally) string {
	flat := picture != nil && picture.flat()
	little, enough := speck, speck
	if flat { // a small picture may miss what takes up a few pixels
		little = max(2*speck, min(4/float64(scene.Width)/float64(scene.Height), 0.01))
		enough = 0.99
	}
	s := newSurvey(&w.snapshot, view, enough)
	switch {
	case s.cutShort && !flat:
		return ""
	case s.best == absent && scenesetup.ShowsEnvironment(scene): // a picture of the environment alone
		return ""
	case s.best < drawn:
		return w.whyUnseen(s.best, view)
	case s.covered < little && !s.cutShort:
		return w.whyTiny()
	case picture == nil && !scene.Lighting.TwoSided && w.isInside(view):
		return w.inside()
	case !flat || w.Unlit:
		return ""
	}
	return w.whyFlat(scene, view, picture, s.covered >= enough)
}

// whyUnseen explains the fate of the triangle that came nearest to being drawn.
func (w *Watch) whyUnseen(best fate, view *pose.View) string {
	bounds := w.snapshot.Bounds()
	depths := bounds.Transformed(view.ViewFromWorld)
	switch {
	case best == absent && w.EmptyTold:
		return ""
	case best == absent:
		return blank(`no object has a mesh with triangles; list one under "objects", such as {"mesh": "NAME"}`)
	case best == degenerate:
		return blank("no triangle has any area; look for a scale of 0, or for vertices that coincide")
	case best == transparent:
		return blank("every surface is wholly transparent; raise the opacity of the materials or of their maps")
	case best == outside && w.Origin == Framed:
		return blank("the objects have moved out of the view that frames them at time 0; use --camera auto")
	case best == outside:
		return blank("%s looks away from the objects, which are round %s; %s", w.camera(), point(bounds), w.lookFrom("aim it there"))
	case best == tooNear:
		return blank("what is in view is nearer than the near plane of %s, at %.4g; %s", w.camera(), view.Near, w.lookFrom(`lower "near"`))
	case best == tooFar:
		return blank("what is in view is beyond the far plane of %s, at %.4g; %s", w.camera(), view.Far,
			w.lookFrom(fmt.Sprintf(`raise "far" past %.4g`, -depths.Min[2])))
	case w.Origin != Framed && holds(bounds, w.snapshot.Camera.Eye):
		return blank("%s is inside the objects, whose back faces are culled; %s", w.camera(), w.lookFrom("move it out"))
	}
	return blank("every face in view points away from %s, and back faces are culled; use --camera auto, or make the material double-sided", w.camera())
}

func (w *Watch) whyTiny() string {
	if w.Origin == Framed {
		return blank("the triangles are too small, thin or far apart to see in a box of %.4g; look for a stray vertex or object, or use --eye and --target",
			w.snapshot.Bounds().Size())
	}
	return blank("from %s the objects are too small to see, or edge-on; %s", w.camera(), w.lookFrom("look more closely"))
}

// whyFlat explains a picture of one colour in which triangles are drawn.
func (w *Watch) whyFlat(scene *world.Scene, view *pose.View, picture *Tally, filled bool) string {
	switch {
	case hasNoLight(scene):
		return noLight
	case w.isInside(view):
		return w.inside()
	case picture.black() && scene.Environment != nil:
		return "is black: no light reaches what is in view, or its materials are black; check the environment and its intensity, and the exposure"
	case picture.black():
		return "is black: no light reaches what is in view, or its materials are black; check the lights' places, ranges and directions, and the exposure"
	case !filled || picture.transparent():
		return blank("the objects are of the background's colour, or transparent where they are in view; use another --background, or check the materials and the exposure")
	case w.Origin == ModelFirst && holds(w.snapshot.Bounds(), w.snapshot.Camera.Eye):
		return blank("one surface fills the view of the file's camera; use --camera auto")
	}
	return ""
}

func (w *Watch) inside() string {
	return blank("%s is inside an object, and sees only the backs of its faces; %s", w.camera(), w.lookFrom("move it out"))
}

// isInside reports whether the middle and the corners of the picture all show the back of one mesh round the eye.
func (w *Watch) isInside(view *pose.View) bool {
	round := func(in pose.Instance) bool {
		return holds(in.Shape.Bounds.Transformed(in.WorldFromModel), w.snapshot.Camera.Eye)
	}
	if !slices.ContainsFunc(w.snapshot.Instances, round) {
		return false
	}
	var first *pose.Instance
	for _, at := range [...][2]float64{{0.5, 0.5}, {0.02, 0.02}, {0.98, 0.02}, {0.02, 0.98}, {0.98, 0.98}} {
		hit, found := raycast.Pick(&w.snapshot, view, at[0], at[1])
		if !found || !hit.Back || first != nil && hit.Instance != first {
			return false
		}
		first = hit.Instance
	}
	return round(*first)
}

// hasNoLight reports whether there are surfaces, and all of them must be black.
func hasNoLight(scene *world.Scene) bool {
	if e := scene.Environment; e != nil && e.Color.Scale(e.Intensity) != (world.Color{}) {
		return false
	}
	if scene.Lighting.Ambient != (world.Color{}) && scene.Lighting.Indirect == world.NoIndirect || scene.CountLights(nil) > 0 {
		return false
	}
	return scene.TriangleCount()+scene.LineCount()+scene.PointCount() > 0 && !slices.ContainsFunc(scene.Objects, shines)
}

func shines(o *world.Object) bool {
	if o.Hidden {
		return false
	}
	if m := o.Mesh; m != nil && len(m.Lines)+len(m.Points) > 0 && len(m.Normals) == 0 {
		return true
	}
	return slices.ContainsFunc(o.Children, shines) || slices.ContainsFunc([]*world.Material{o.Material, o.BackMaterial}, func(m *world.Material) bool {
		return m != nil && (m.Model == world.Unlit || m.Emission != world.Color{} || m.VertexColor == world.ReplaceEmission)
	})
}

func holds(box linear.Box, p linear.DVec3) bool { return box.With(p) == box }

// point writes the middle of a box as --target takes it, to a thousandth of the box's size or so.
func point(box linear.Box) string {
	c, digits := box.Center(), 4
	for reach := box.Size().Len(); reach < c.Len() && digits < 15; reach *= 10 {
		digits++
	}
	return fmt.Sprintf("%.*g,%.*g,%.*g", digits, c[0], digits, c[1], digits, c[2])
}

package viewer

import (
	"iter"
	"math"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/viewer/internal/gizmo"
	"github.com/vkrender/vkrender/viewer/internal/hud"
	"github.com/vkrender/vkrender/world"
)

// mostDots is how many of the listed lights are marked.
const mostDots = 256

// selection is an object, a light or a field.
type selection struct {
	item
	// part is the node whose material is on show, and mover is the object that a drag moves. Either may be no item.
	part, mover item
	// grip is where the handles are: in the mover's space, or from the middle of a field's box.
	grip linear.DVec3
}

// choose selects an item, with its handles in its middle.
func (s *state) choose(it item) {
	s.selection = selection{item: it}
	if it.kind == objectItem {
		s.chooseObject(it.index, it.index, s.bounds(s.document.tree()[it.index].ids).Center())
	}
	s.Expose()
}

func (s *state) chooseObject(index, part int, grip linear.DVec3) {
	t := s.document.tree()
	s.selection = selection{item: t.item(objectItem, index), part: t.item(objectItem, part)}
	if mover := t.mover(index); mover >= 0 {
		s.selection.mover = t.item(objectItem, mover)
		if grip = t.worldFrom(mover, s.frame.Time).InverseAffine().Point(grip); grip.Finite() {
			s.selection.grip = grip
		}
	}
}

// click selects the light or the object at the pointer. Within what is selected already, it goes one level deeper.
func (s *state) click(at hud.Point, hit passes.Hit) {
	switch light, found := s.lightAt(at, hit); {
	case found:
		s.selection = light
	case hit.Object == nil:
		s.selection = selection{}
	default:
		t, depth := s.document.tree(), -1
		leaf := t.withID(hit.ID)
		if old := s.selection.index; s.selected() != nil && old <= leaf && leaf < t[old].end {
			depth = t[old].depth
		}
		s.chooseObject(t.outer(leaf, depth), leaf, hit.Position)
	}
	if s.revealSelection(); s.selection.kind != noItem && !s.panelOpen {
		s.notify("Selected %s. Tab shows its values.", s.selection)
	}
	s.Expose()
}

// selected returns the node that is selected, or nil.
func (s *state) selected() *node {
	if lookUp[world.Object](s, s.selection.item) == nil {
		return nil
	}
	return &s.document.tree()[s.selection.index]
}

func (s *state) placeLight(view *gizmo.View, light world.Light) gizmo.Light {
	pose.Animate(&light, s.frame.Time)
	return view.Place(&light, s.frame.Time)
}

// dots yields the lights that have one, by their index. Those that follow the eye have none, or they would cover every model.
func (s *state) dots(view *gizmo.View) iter.Seq2[int, gizmo.Light] {
	return func(yield func(int, gizmo.Light) bool) {
		for i, light := range s.document.scene.Lights {
			if i == mostDots || !s.panelOpen || !s.stats || !light.Hidden && light.Space == world.WorldSpace && !yield(i, s.placeLight(view, light)) {
				return
			}
		}
	}
}

// dotAt returns the light whose dot is at a point.
func (s *state) dotAt(view *gizmo.View, at hud.Point) (nearest item) {
	least := gizmo.Reach * s.scale
	for i, light := range s.dots(view) {
		if dot, shown := view.Project(light.Place); shown && at.Distance(dot, dot) < least {
			nearest, least = item{kind: lightItem, index: i}, at.Distance(dot, dot)
		}
	}
	return nearest
}

// lightAt finds the light whose dot is at a point, or else the nearest one whose marker shows there.
func (s *state) lightAt(at hud.Point, hit passes.Hit) (nearest selection, found bool) {
	view, radius := s.view(), float64(s.scene.Output.LightMarkers)
	if nearest.item = s.dotAt(view, at); nearest.kind != noItem || radius == 0 {
		return nearest, nearest.kind != noItem
	}
	origin, direction := view.Sight(at)
	least := math.Inf(1)
	if hit.Object != nil {
		least = hit.Position.Sub(origin).Len()
	}
	nearer := func(place linear.DVec3) bool {
		along := place.Sub(origin).Dot(direction)
		if along <= 0 || along >= least || origin.Add(direction.Scale(along)).Sub(place).Len() > radius {
			return false
		}
		least = along
		return true
	}
	for i, light := range s.document.scene.Lights {
		if !light.Hidden && light.Type != world.Directional && nearer(s.placeLight(view, light).Place) {
			nearest.item = item{kind: lightItem, index: i}
		}
	}
	for f, field := range s.scene.LightFields[:len(s.document.scene.LightFields)] {
		worldFromField := s.placeLight(view, field.Light).WorldFromLight
		for i := 0; i < field.Count && !field.Light.Hidden; i++ {
			if place := field.Position(i, s.frame.Time); nearer(worldFromField.Point(place)) {
				nearest = selection{item: item{kind: fieldItem, index: f}, grip: place.Sub(field.Box.Center())}
			}
		}
	}
	return nearest, nearest.kind != noItem
}

// bounds returns the box round the instances that have a range of ids. It leaves out floors, unless there is nothing else.
func (s *state) bounds(ids [2]uint32) linear.Box {
	s.pose(s.scene.Camera)
	things, floors := linear.EmptyBox(), linear.EmptyBox()
	for _, in := range s.document.snapshot.Instances {
		if box := in.Shape.Bounds.Transformed(in.WorldFromModel); in.ID < ids[0] || in.ID > ids[1] {
			continue
		} else if in.Object.ShadowPlane {
			floors = floors.Union(box)
		} else {
			things = things.Union(box)
		}
	}
	if things.Empty() {
		return floors
	}
	return things
}

func (s *state) frameEverything() {
	s.steer().Frame(s.bounds([2]uint32{0, math.MaxUint32}), aspect(&s.scene))
}

// frameSelection frames everything if nothing that has a place is selected.
func (s *state) frameSelection() {
	light, field := lookUp[world.Light](s, s.selection.item), lookUp[world.LightField](s, s.selection.item)
	box := linear.EmptyBox()
	switch {
	case s.selected() != nil:
		box = s.bounds(s.selected().ids)
	case field != nil:
		box = field.Box.Transformed(s.placeLight(s.view(), field.Light).WorldFromLight)
	case light != nil && light.Type != world.Directional:
		place, reach := s.placeLight(s.view(), *light).Place, linear.DVec3{1, 1, 1}.Scale(float64(light.Range))
		box = linear.Box{Min: place.Sub(reach), Max: place.Add(reach)}
	}
	if box.Empty() {
		s.frameEverything()
	} else {
		s.steer().Frame(box, aspect(&s.scene))
	}
}

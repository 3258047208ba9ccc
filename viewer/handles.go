package viewer

import (
	"image"

	"github.com/vkrender/vkrender/framing"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/viewer/internal/gizmo"
	"github.com/vkrender/vkrender/viewer/internal/hud"
	"github.com/vkrender/vkrender/world"
)

// posedCamera returns the window's, with no motion left in it.
func (s *state) posedCamera() world.Camera {
	if s.placeCamera(); s.scene.Camera == nil {
		return s.pose(nil)
	}
	return framing.Camera(&s.scene, s.frame.Time)
}

func (s *state) view() *gizmo.View {
	return gizmo.NewView(s.posedCamera(), image.Pt(s.scene.Width, s.scene.Height), s.scale)
}

// handles returns those of the selection. Each moves it from where it is now.
func (s *state) handles(view *gizmo.View) []gizmo.Handle {
	it := s.selection.item
	if light := lookUp[world.Light](s, it); light != nil {
		return s.lightHandles(view, it, s.placeLight(view, *light))
	}
	if field := lookUp[world.LightField](s, it); field != nil {
		box, worldFromField := field.Box, s.placeLight(view, field.Light).WorldFromLight
		return view.Translation(worldFromField.Point(box.Center().Add(s.selection.grip)), func(offset linear.DVec3) {
			offset = worldFromField.InverseAffine().Direction(offset)
			edit(s, it, func(f *world.LightField) { f.Box = linear.Box{Min: box.Min.Add(offset), Max: box.Max.Add(offset)} })
		})
	}
	mover := s.selection.mover
	object := lookUp[world.Object](s, mover)
	if object == nil || s.selected() == nil {
		return nil
	}
	t, start := s.document.tree(), object.Transform
	worldFromParent := t.worldFrom(t[mover.index].parent, s.frame.Time)
	if object.Motion != nil {
		worldFromParent = worldFromParent.Mul(object.Motion.Orbit.At(s.frame.Time))
	}
	return view.Translation(t.worldFrom(mover.index, s.frame.Time).Point(s.selection.grip), func(offset linear.DVec3) {
		if offset = worldFromParent.InverseAffine().Direction(offset); offset.Finite() {
			edit(s, mover, func(o *world.Object) { o.Transform = linear.Translate(offset).Mul(start) })
		}
	})
}

// lightHandles move a light that has a place, and turn one that has a direction.
func (s *state) lightHandles(view *gizmo.View, it item, l gizmo.Light) (handles []gizmo.Handle) {
	turn := func(from linear.DVec3, sign float64) gizmo.Handle {
		return gizmo.Handle{Place: from, Move: func(offset linear.DVec3) {
			direction := l.Turn.InverseAffine().Direction(l.Aim.Sub(l.Place).Add(offset.Scale(sign)))
			edit(s, it, func(light *world.Light) { light.Direction = direction.Unit().Single() })
		}}
	}
	switch l.Type {
	case world.Directional:
		return []gizmo.Handle{turn(l.Place, -1)}
	case world.Spot:
		handles = []gizmo.Handle{turn(l.Aim, 1)}
	}
	return append(view.Translation(l.Place, func(offset linear.DVec3) {
		edit(s, it, func(light *world.Light) {
			light.Position = l.Position.Add(l.WorldFromLight.InverseAffine().Direction(offset))
		})
	}), handles...)
}

// grab returns what to do with a drag of the handle or the light's dot at a point, or nil if there is none.
func (s *state) grab(at hud.Point) func(to hud.Point) {
	if !s.stats || s.selection.kind == noItem && !s.panelOpen {
		return nil
	}
	view := s.view()
	handle := view.Nearest(s.handles(view), at)
	if dot := s.dotAt(view, at); handle == nil && dot.kind != noItem {
		s.choose(dot)
		s.revealSelection()
		handle = view.Nearest(s.handles(view), at)
	}
	if handle == nil {
		return nil
	}
	return func(to hud.Point) { view.Drag(handle, at, to) }
}

// sketch draws the lights' dots, the selection's handles, the explanation's vectors and the axes.
func (s *state) sketch() hud.Sketch {
	if !s.axes && (!s.stats || !s.panelOpen && s.selection.kind == noItem && s.explanation.report == nil) {
		return hud.Sketch{}
	}
	sketch := gizmo.Sketch{View: s.view()}
	if s.axes {
		sketch.Axes()
	}
	if !s.stats {
		return sketch.Sketch
	}
	for _, light := range s.dots(sketch.View) {
		sketch.Dot(light)
	}
	if light := lookUp[world.Light](s, s.selection.item); light != nil {
		sketch.Extent(s.placeLight(sketch.View, *light))
	} else if field := lookUp[world.LightField](s, s.selection.item); field != nil {
		member := field.Light
		member.Position = field.Box.Center().Add(s.selection.grip)
		placed := s.placeLight(sketch.View, member)
		sketch.Extent(placed)
		sketch.Box(field.Box, placed.WorldFromLight)
	}
	sketch.Handles(s.handles(sketch.View))
	s.explanation.sketch(&sketch)
	return sketch.Sketch
}

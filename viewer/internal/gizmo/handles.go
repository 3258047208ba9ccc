package gizmo

import (
	"math"

	"github.com/vkrender/vkrender/viewer/internal/hud"
)

// Lengths are in points.
const (
	// Reach is how near to a handle or a dot the pointer must be.
	Reach = 9
	// An axis's arrow starts clear of the middle handle, and is left out when it points nearly at the eye.
	arrowStart, arrowLength, shortestArrow = 14, 64, 24
)

// Handle is something to drag.
type Handle struct {
	Place vec
	// Axis is the way that an arrow moves. Without one, the handle is a dot that moves across the view.
	Axis vec
	// Move is given the offset from Place, in the world.
	Move func(offset vec)
}

// Translation returns a dot and an arrow for each axis.
func (v *View) Translation(place vec, move func(offset vec)) []Handle {
	handles := []Handle{{Place: place, Move: move}}
	middle, _ := v.Project(place)
	for _, axis := range axes {
		if tip, _ := v.Project(place.Add(axis.Scale(v.Length(arrowLength, place)))); tip.Distance(middle, middle) >= shortestArrow*v.scale {
			handles = append(handles, Handle{place, axis, move})
		}
	}
	return handles
}

func (v *View) ends(h *Handle) (from, to vec) {
	return h.Place.Add(h.Axis.Scale(v.Length(arrowStart, h.Place))), h.Place.Add(h.Axis.Scale(v.Length(arrowLength, h.Place)))
}

// Nearest returns the handle under the pointer, or nil.
func (v *View) Nearest(handles []Handle, pointer hud.Point) (nearest *Handle) {
	least := Reach * v.scale
	for i := range handles {
		start, end := v.ends(&handles[i])
		from, shown := v.Project(start)
		if to, _ := v.Project(end); shown && pointer.Distance(from, to) < least {
			nearest, least = &handles[i], pointer.Distance(from, to)
		}
	}
	return nearest
}

// Drag moves a handle as the pointer has moved. It does nothing where the pointer has passed the end of an axis at infinity.
func (v *View) Drag(h *Handle, from, to hud.Point) {
	normal := v.WorldFromView.Column(2)
	if _, sight := v.Sight(from); h.Axis != (vec{}) { // the plane through the axis that faces the eye most
		normal = sight.Sub(h.Axis.Scale(sight.Dot(h.Axis))).Unit()
	}
	meet := func(at hud.Point) vec {
		origin, direction := v.Sight(at)
		distance := h.Place.Sub(origin).Dot(normal) / direction.Dot(normal)
		if v.Perspective && distance <= 0 {
			distance = math.NaN()
		}
		return origin.Add(direction.Scale(distance))
	}
	offset := meet(to).Sub(meet(from))
	if h.Axis != (vec{}) {
		offset = h.Axis.Scale(offset.Dot(h.Axis))
	}
	// A tenth of a point is finer than a hand, and keeps the numbers of a saved file short.
	perUnit := math.Pow(10, -math.Floor(math.Log10(v.Length(0.1, h.Place))))
	if offset = offset.Map(func(x float64) float64 { return math.Round(x*perUnit) / perUnit }); offset.Finite() {
		h.Move(offset)
	}
}

// Handles draws them.
func (s *Sketch) Handles(handles []Handle) {
	for i := range handles {
		from, to := s.ends(&handles[i])
		for axis, ink := range axisInks {
			if handles[i].Axis == axes[axis] {
				s.arrow(from, to, "", ink)
			}
		}
		if handles[i].Axis == (vec{}) {
			s.dot(from, 13, orange)
			s.dot(from, 7, white)
		}
	}
}

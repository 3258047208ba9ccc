package shadowmap

import (
	"slices"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/drawlist"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
)

// mostDirtyBoxes bounds the work of finding stale maps. Further changes share a box.
const mostDirtyBoxes = 1024

// casters remembers the instances that cast shadows, to find those that have changed since the last frame.
type casters struct {
	// list is in the order of the scene's objects, which an edit upsets least.
	list []caster
	// dirty holds the world's boxes round where changed casters were, and where they are.
	dirty []linear.Box
	found []int32
}

type caster struct {
	state gpuscene.State
	slot  int32
	box   linear.Box
}

func (c *casters) update(scene *gpuscene.Scene) {
	c.dirty = c.dirty[:0]
	count := 0
	for _, slot := range scene.Slots {
		in := scene.Instances[slot].Instance
		if !in.CastsShadow() {
			continue
		}
		if count++; count > len(c.list) {
			c.list = append(c.list, caster{box: linear.EmptyBox()})
		}
		known, now := &c.list[count-1], gpuscene.OutlineOf(in)
		if known.slot = slot; known.state != now {
			c.markDirty(known.box)
			known.state, known.box = now, in.Shape.Bounds.Transformed(in.WorldFromModel)
			c.markDirty(known.box)
		}
	}
	for i := count; i < len(c.list); i++ {
		c.markDirty(c.list[i].box)
		c.list[i] = caster{}
	}
	c.list = c.list[:count]
}

func (c *casters) markDirty(box linear.Box) {
	switch {
	case box.Empty():
	case len(c.dirty) < mostDirtyBoxes:
		c.dirty = append(c.dirty, box)
	default:
		c.dirty[mostDirtyBoxes-1] = c.dirty[mostDirtyBoxes-1].Union(box)
	}
}

func (l *projection) inRange(box *linear.Box) bool {
	var gap2 float64
	for axis, center := range &l.origin {
		if gap := box.Min[axis] - center; gap > 0 {
			gap2 += gap * gap
		} else if gap := center - box.Max[axis]; gap > 0 {
			gap2 += gap * gap
		}
	}
	return gap2 <= l.far*l.far
}

func (c *casters) invalidates(l *projection) bool {
	if len(c.dirty) == 0 {
		return false
	}
	m := Map{projection: *l}
	volume := m.Face(0).Volume
	for i := range c.dirty {
		if l.inRange(&c.dirty[i]) && (l.kind != cone || volume.TouchesBox(&c.dirty[i])) {
			return true
		}
	}
	return false
}

func (c *casters) boundsIn(rotation *linear.DMat4) linear.Box {
	bounds := linear.EmptyBox()
	for i := range c.list {
		bounds = bounds.Union(c.list[i].box.Transformed(*rotation))
	}
	return bounds
}

// Casters appends the runs that may cast a shadow into a face of a map.
func (p *Planner) Casters(runs []drawlist.Run, m *Map, face *Face) []drawlist.Run {
	c := &p.casters
	c.found = c.found[:0]
	for i := range c.list {
		if box := &c.list[i].box; m.projection.inRange(box) && face.Volume.TouchesBox(box) {
			c.found = append(c.found, c.list[i].slot)
		}
	}
	slices.Sort(c.found)
	for _, slot := range c.found {
		runs = drawlist.AppendCaster(runs, p.request.Scene, int(slot), &face.Volume)
	}
	return runs
}

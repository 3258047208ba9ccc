package shadowmap

import (
	"math/bits"
	"slices"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/recent"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/drawlist"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
)

const (
	// mostDirtyBoxes bounds the work of finding stale maps. Further changes share a box.
	mostDirtyBoxes = 1024
	// Instances of fewer than smallMesh triangles gain more from sharing a draw than from their clusters.
	smallMesh = 256
)

// casters remembers the instances that cast shadows, to find those that have changed since the last frame.
type casters struct {
	// list is in the order of the scene's objects, which an edit upsets least.
	list []caster
	// dirty holds the world's boxes round where changed casters were, and where they are.
	dirty []linear.Box
	// casting holds the casters. Every shadow falls from, or on, something in shadowing.
	casting, shadowing linear.Box

	hierarchies recent.Cache[*pose.Shape, hierarchy]
	found       []int32
	runs        [6][]drawlist.Run
}

type caster struct {
	state gpuscene.State
	slot  int32
	box   linear.Box
}

func (c *casters) update(scene *gpuscene.Scene) {
	c.dirty = c.dirty[:0]
	c.hierarchies.EndFrame(func(hierarchy) {})
	for i := range scene.Batches {
		c.hierarchies.Get(scene.Batches[i].Shape) // which keeps it
	}
	count, others := 0, linear.EmptyBox()
	for _, slot := range scene.Slots {
		in := scene.Instances[slot].Instance
		if !in.CastsShadow() {
			others = others.Union(in.Shape.Bounds.Transformed(in.WorldFromModel))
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
	c.measure(scene, &others)
}

// measure leaves the ground, which is the largest flat caster, out of what is shadowing, since it cannot shadow itself.
func (c *casters) measure(scene *gpuscene.Scene, nonCasters *linear.Box) {
	ground, rest, largest := linear.EmptyBox(), linear.EmptyBox(), 0.0
	for i := range c.list {
		box := c.list[i].box
		if size := scene.Instances[c.list[i].slot].Shape.Bounds.Size(); size[0]*size[1]*size[2] == 0 && box.Size().Len() > largest {
			ground, box, largest = box, ground, box.Size().Len()
		}
		rest = rest.Union(box)
	}
	if c.casting, c.shadowing = rest.Union(ground), rest; largest > 0 {
		c.shadowing = rest.Union(*nonCasters)
	}
}

func (c *casters) hierarchyOf(shape *pose.Shape) hierarchy {
	h, found := c.hierarchies.Get(shape)
	if !found {
		h = newHierarchy(shape)
		c.hierarchies.Put(shape, h)
	}
	return h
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

func (c *casters) invalidates(l *projection) bool {
	if len(c.dirty) == 0 {
		return false
	}
	frusta := l.frusta()
	for i := range c.dirty {
		if faces, _ := frusta.touched(&c.dirty[i]); faces != 0 {
			return true
		}
	}
	return false
}

// Casters returns the runs that may cast a shadow into each face of a map, until the next call.
func (p *Planner) Casters(m *Map) *[6][]drawlist.Run {
	c, frusta := &p.casters, m.projection.frusta()
	c.found = c.found[:0]
	for i := range c.list {
		if faces, _ := frusta.touched(&c.list[i].box); faces&m.Faces != 0 {
			c.found = append(c.found, c.list[i].slot)
		}
	}
	slices.Sort(c.found)
	for face := range c.runs {
		c.runs[face] = c.runs[face][:0]
	}
	for _, slot := range c.found {
		in := &p.request.Scene.Instances[slot]
		small := in.Batch.Count > 1 && in.Batch.Mesh.Triangles < smallMesh
		c.hierarchyOf(in.Shape).walk(in.Shape, func(inModel *linear.Box, first, end int, leaf bool) bool {
			box := inModel.Transformed(in.WorldFromModel)
			faces, whole := frusta.touched(&box)
			if faces &= m.Faces; faces != 0 && !whole && !leaf && !small {
				return true
			}
			for ; faces != 0; faces &= faces - 1 {
				runs := &c.runs[bits.TrailingZeros8(faces)]
				*runs = drawlist.AppendJoined(*runs, drawlist.Run{Batch: in.Batch, FirstInstance: int(slot), Instances: 1, FirstTriangle: first, Triangles: end - first})
			}
			return false
		})
	}
	return &c.runs
}

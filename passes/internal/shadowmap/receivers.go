package shadowmap

import (
	"math"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
)

const (
	// levels is the most cascades of a light. Each is for points twice as far as the one before.
	levels = 24
	// leastPixels is the side that a smaller picture counts as having.
	leastPixels = 1280
	// mostClipped bounds the triangles that are looked at one by one. After them, boxes are taken whole.
	mostClipped = 1 << 14
)

// receivers finds where the surfaces that a picture shades are, level by level, so that cascades can be fitted to them.
// It is the idea of Lauritzen, Salvi and Lefohn, "Sample Distribution Shadow Maps", 2011, with the geometry in view
// in place of the depth buffer, which the host could have only by waiting, and only for a region.
type receivers struct {
	// A point is in the level that is the binary logarithm of its distance times scale.
	scale float64
	// Level i wants texels of 2^(finest + i) in the world. Its pixels are coarseness times that.
	finest     int
	coarseness float64
	levels     [levels]level
	clipped    int
	polygons   [2][]linear.DVec3
}

type level struct {
	// slice is the part of the view that reads the level's cascades. Volume is the same in the world.
	slice  pose.View
	volume pose.Volume
	// box holds the receivers there, and hull has the corners of what it shares with the slice.
	box  linear.Box
	hull []linear.DVec3
}

func (p *Planner) findReceivers() {
	r, scene := &p.receivers, p.request.Scene
	p.sliceView()
	r.clipped = 0
	for i := range scene.Instances {
		p.addReceiver(scene.Instances[i].Instance)
	}
	for i := range r.levels {
		l := &r.levels[i]
		if l.hull = l.hull[:0]; l.box.Empty() {
			continue
		}
		for side := range 6 {
			first, u, v := side%2<<(side/2), 1<<((side/2+1)%3), 1<<((side/2+2)%3)
			l.hull = append(l.hull, r.clip(&l.volume, l.box.Corner(first), l.box.Corner(first|u), l.box.Corner(first|u|v), l.box.Corner(first|v))...)
		}
		for corner := range 8 {
			origin, direction := l.slice.Ray(float64(corner&1), float64(corner>>1&1))
			if point := p.worldFromView.Point(origin.Add(direction.Scale([2]float64{l.slice.Near, l.slice.Far}[corner>>2]))); l.box.With(point) == l.box {
				l.hull = append(l.hull, point)
			}
		}
	}
}

// sliceView cuts the view where a pixel's footprint doubles, so that a level's texels keep their size wherever the camera is.
func (p *Planner) sliceView() {
	r, view, size := &p.receivers, &p.view, p.request.Size
	width, height := math.Abs(p.request.View.Right-p.request.View.Left), math.Abs(p.request.View.Top-p.request.View.Bottom)
	actual := min(width/float64(size.X), height/float64(size.Y))
	pixel := min(actual, max(width, height)/leastPixels)
	r.coarseness = actual / pixel

	if r.finest, r.scale = math.Ilogb(math.Sqrt2*pixel), 0; view.Perspective {
		r.finest = math.Ilogb(math.Sqrt2*pixel*view.Farthest) + 2 - levels
		r.scale = math.Ldexp(math.Sqrt2*pixel, -r.finest)
	}
	for i := range r.levels {
		l := &r.levels[i]
		if l.slice, l.box = *view, linear.EmptyBox(); view.Perspective {
			start := math.Ldexp(1/r.scale, i)
			if l.slice.Far = min(view.Far, 2.002*start); i > 0 {
				l.slice.Near = max(view.Near, blendStart*start)
			}
		}
		volume := l.slice.Volume()
		l.volume = volume.In(&view.ViewFromWorld)
	}
}

// blendStart is the share of a level's least distance from which points blend it in, with room for rounding.
const blendStart = 1 - 1.02/(2*abi.CascadeBlend)

// levelsOf returns the first and the last level that a box in eye space may read.
func (r *receivers) levelsOf(box *linear.Box) (first, last int) {
	nearest, farthest := max(-0.999*r.scale*box.Max[2], 1), max(-r.scale*box.Min[2], 1)
	return min(math.Ilogb(nearest), levels-1), min(math.Ilogb(farthest/blendStart), levels-1)
}

// addReceiver goes down to boxes that lie in one level or two, and from those that do not to their triangles.
func (p *Planner) addReceiver(in *pose.Instance) {
	r, mesh, viewFromModel := &p.receivers, in.Shape.Mesh, p.view.ViewFromWorld.Mul(in.WorldFromModel)
	p.casters.hierarchyOf(in.Shape).walk(in.Shape, func(inModel *linear.Box, firstTriangle, end int, leaf bool) bool {
		box := inModel.Transformed(viewFromModel)
		if !p.volume.TouchesBox(&box) {
			return false
		}
		switch first, last := r.levelsOf(&box); {
		case last-first < 2, r.clipped+end-firstTriangle > mostClipped && leaf, !in.Shape.HasFaces():
			box = inModel.Transformed(in.WorldFromModel)
			for i := first; i <= last; i++ {
				r.levels[i].box = r.levels[i].box.Union(box)
			}
			return false
		case leaf:
			for _, t := range mesh.Triangles[firstTriangle:end] {
				place := &in.WorldFromModel
				p.addTriangle(place.Point(mesh.Positions[t[0]].Double()), place.Point(mesh.Positions[t[1]].Double()), place.Point(mesh.Positions[t[2]].Double()))
			}
		}
		return true
	})
}

func (p *Planner) addTriangle(a, b, c linear.DVec3) {
	r, view := &p.receivers, &p.view.ViewFromWorld
	box := linear.EmptyBox().With(view.Point(a)).With(view.Point(b)).With(view.Point(c))
	r.clipped++
	for i, last := r.levelsOf(&box); i <= last; i++ {
		for _, point := range r.clip(&r.levels[i].volume, a, b, c) {
			r.levels[i].box = r.levels[i].box.With(point)
		}
	}
}

// clip returns the part of a convex polygon that is in a volume, until the next call: Sutherland and Hodgman, 1974.
func (r *receivers) clip(volume *pose.Volume, corners ...linear.DVec3) []linear.DVec3 {
	from, to := append(r.polygons[0][:0], corners...), r.polygons[1]
	for i := range volume {
		to = to[:0]
		for k, a := range from {
			b := from[(k+1)%len(from)]
			heightA, heightB := volume[i].Height(a[0], a[1], a[2]), volume[i].Height(b[0], b[1], b[2])
			if heightA >= 0 {
				to = append(to, a)
			}
			if (heightA >= 0) != (heightB >= 0) {
				to = append(to, a.Add(b.Sub(a).Scale(heightA/(heightA-heightB))))
			}
		}
		from, to = to, from
	}
	r.polygons = [2][]linear.DVec3{from, to}
	return from
}

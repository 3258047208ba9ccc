package shadowmap

import (
	"image"
	"math"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
)

const (
	// A lamp gets a cascade where its own texels would be wider than coarsestTexel pixels.
	coarsestTexel = 2.5
	// A lamp's cascade lies within widestTangent of its axis. Texels below finestTangent would be lost in rounding.
	widestTangent, finestTangent = 2, 1.0 / (1 << 19)
	// margin has room for the filter, and for the normal offset.
	margin = 2 * abi.ShadowBorder
)

// cascade is the map that a light has for a level of the receivers, if it has one.
func (p *Planner) cascade(m *Map, level int) *Map {
	// It is filed by the size of its texels, and so stays where it is when the levels shift.
	return &p.Maps[m.cascades+((p.receivers.finest+level)%levels+levels)%levels]
}

// fitCascades gives a light a cascade for each level that has receivers which it may shadow, unless its own map serves.
func (p *Planner) fitCascades(m *Map) {
	l, r, most := m.projection, &p.receivers, p.mostResolution()
	if l.kind == sun {
		l.fitDepth(&p.casters.casting)
		most *= 2
	}
	needed := false
	for i := range r.levels {
		c, level, texel := p.cascade(m, i), &r.levels[i], math.Ldexp(1, r.finest+i)
		if len(level.hull) == 0 || l.kind != sun && m.resolution == 0 {
			continue
		}
		if l.kind != sun {
			way := centroid(level.hull).Sub(l.origin)
			distance := min(way.Len(), l.far)
			if m.texel()*distance <= coarsestTexel*r.coarseness*texel {
				needed = true
				continue
			}
			if l.kind == cube {
				l.kind, l.direction = cone, roughly(way)
			}
			texel = max(math.Ldexp(1, math.Ilogb(math.Sqrt2*max(r.coarseness/2, 1)*texel/distance)), finestTangent)
		}
		area := l.shadowedArea(level.hull, &p.casters)
		if !area.Empty() && l.kind != sun && max(-area.Min[0], -area.Min[1], area.Max[0], area.Max[1]) > widestTangent {
			needed = true
			continue
		}
		c.projection, c.area, c.replaces, m.refined = l, area, true, true
		if c.projection.texel = texel; !area.Empty() {
			size := area.Size().Scale(1 / texel)
			c.resolution = min(max((size[0]+2*margin)/2.75, (size[1]+2*margin)/1.75), most) // what is left is for snapping
		}
	}
	if m.axis = l; !needed {
		m.resolution = 0
	}
}

// texel is the tangent that a texel of a lamp's own map spans, when the atlas has room.
func (m *Map) texel() float64 {
	size := float64(sizeFor(m.resolution, largestSize))
	if m.projection.kind == cone {
		return m.projection.tanCutoff / size
	}
	return 2 / size
}

func centroid(points []linear.DVec3) (sum linear.DVec3) {
	for _, point := range points {
		sum = sum.Add(point)
	}
	return sum.Scale(1 / float64(len(points)))
}

// roughly returns one of a few directions that is near another, so that it seldom changes.
func roughly(direction linear.DVec3) linear.DVec3 {
	longest := max(math.Abs(direction[0]), math.Abs(direction[1]), math.Abs(direction[2]))
	if longest == 0 {
		return linear.DVec3{0, -1, 0}
	}
	for axis := range direction {
		direction[axis] = math.Round(2 * direction[axis] / longest)
	}
	return direction.Unit()
}

// fitDepth makes a sun's depths span the casters, in steps that seldom change.
func (l *projection) fitDepth(casters *linear.Box) {
	if l.origin, l.depth = (linear.DVec3{}), 1; !casters.Empty() && casters.Size().Len() > 0 {
		l.depth = math.Ldexp(2, math.Ilogb(0.6*casters.Size().Len()))
		l.origin = l.direction.Scale(l.depth / 4 * math.Round(4*l.direction.Dot(casters.Center())/l.depth))
	}
}

// shadowedArea is the part of a map's plane where receivers may be in shadow. Its z is 0.
func (l *projection) shadowedArea(receivers []linear.DVec3, c *casters) linear.Box {
	area, cutoff := l.areaOf(receivers), math.Inf(1)
	if l.tanCutoff > 0 {
		cutoff = l.tanCutoff
	}
	area = shared(area, linear.Box{Min: linear.DVec3{-cutoff, -cutoff}, Max: linear.DVec3{cutoff, cutoff}})
	for _, box := range [...]*linear.Box{&c.casting, &c.shadowing} {
		if box.Empty() {
			return *box
		}
		var corners [8]linear.DVec3
		for i := range corners {
			corners[i] = box.Corner(i)
		}
		area = shared(area, l.areaOf(corners[:]))
	}
	return area
}

func shared(a, b linear.Box) linear.Box {
	if a = (linear.Box{Min: a.Min.Max(b.Min), Max: a.Max.Min(b.Max)}); a.Min[1] > a.Max[1] {
		return linear.EmptyBox()
	}
	return a
}

// areaOf is all of the plane if a point is not in front of a lamp.
func (l *projection) areaOf(points []linear.DVec3) linear.Box {
	area, rotation := linear.EmptyBox(), l.rotation()
	for _, point := range points {
		point = rotation.Direction(point.Sub(l.origin))
		if l.kind != sun {
			if point[2] <= 0 {
				return linear.Box{Min: linear.DVec3{math.Inf(-1), math.Inf(-1)}, Max: linear.DVec3{math.Inf(1), math.Inf(1)}}
			}
			point = point.Scale(1 / point[2])
		}
		area = area.With(linear.DVec3{point[0], point[1]})
	}
	return area
}

// snap gives a cascade, once it has a size, a window that holds its area. The window's edges come in coarse steps of a grid
// of texels that is fixed in the world, so shadows stay still, and a map is seldom drawn again, as the camera moves.
// After Valient, "Stable Rendering of Cascaded Shadow Maps", ShaderX6, 2008.
func (m *Map) snap() {
	l := &m.projection
	for step := float64(l.size / 8); ; l.texel *= 2 {
		var extent [2]float64
		for axis := range extent {
			low, high := step*math.Floor((m.area.Min[axis]/l.texel-margin)/step), step*math.Ceil((m.area.Max[axis]/l.texel+margin)/step)
			l.center[axis], extent[axis] = l.texel*(low+high)/2, high-low
		}
		if extent[0] <= float64(3*l.size) && extent[1] <= float64(2*l.size) {
			l.extent = image.Pt(int(extent[0]), int(extent[1]))
			break
		}
	}
	if l.kind == sun { // vertices are most exact near the origin
		l.origin, l.center = l.origin.Add(l.rotation().InverseAffine().Direction(linear.DVec3{l.center[0], l.center[1]})), [2]float64{}
	}
}

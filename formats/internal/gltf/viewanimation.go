package gltf

import (
	"math"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// The animations of cameras and lights scale what they find, so that a zoom or a dimming which comes later holds too.

// moves reports whether the node or one of its ancestors is animated.
func (p *placedNode) moves() bool { return p != nil && (p.moving || p.parent.moves()) }

// path copies the node's object and those of its ancestors, so that moving one later moves no light or camera, animated or not.
func (p *placedNode) path() (objects []*world.Object) {
	for ; p != nil; p = p.parent {
		objects = append(objects, new(*p.object))
	}
	return objects
}

func worldFromNodeAt(path []*world.Object, time float64) linear.DMat4 {
	product := linear.Identity()
	for _, object := range path {
		if object.Animation != nil {
			product = object.Animation.At(time).Mul(product)
		} else {
			product = object.Transform.Mul(product)
		}
	}
	return product
}

// cameraAnimation returns nil for a camera that does not change.
func (r *reader) cameraAnimation(index int, placed *placedNode) *world.PropertyAnimation[world.Camera] {
	p, c := r.propertiesOf("cameras", index), &r.Cameras[index]
	if p == nil && !placed.moves() {
		return nil
	}
	// The height is the tangent of half the field of view, or half that of the window.
	var extent curve
	kind, height := "perspective/", func(yfov float64) float64 { return math.Tan(min(max(yfov, 1e-6), math.Pi-1e-6) / 2) }
	if c.Orthographic != nil {
		kind, height = "orthographic/", func(ymag float64) float64 { return max(math.Abs(ymag), 1e-20) }
		if extent = r.curve(p, kind+"ymag", c.Orthographic.YMag); extent.track != nil {
			r.curve(p, kind+"xmag", 0) // the width follows from the height and the picture
		}
	} else if c.Perspective != nil {
		extent = r.curve(p, kind+"yfov", c.Perspective.YFOV)
	}
	near, far := r.curve(p, kind+"znear", 0), r.curve(p, kind+"zfar", 0)
	path, nodeFromWorld := placed.path(), placed.worldFromNode.InverseAffine()
	return animate(r, func(c *world.Camera, time float64) {
		move := worldFromNodeAt(path, time).Mul(nodeFromWorld)
		if view, up := move.Direction(c.Target.Sub(c.Eye)).Unit(), move.Direction(c.Up).Unit(); view.Cross(up).Len() > 1e-6 {
			eye := move.Point(c.Eye)
			c.Eye, c.Target, c.Up = eye, eye.Add(view.Scale(c.Target.Sub(c.Eye).Len())), up
		}
		if extent.track != nil {
			widening := height(extent.at(time)[0]) / height(extent.rest[0])
			c.FOV = 2 * math.Atan(math.Tan(linear.Radians(c.FOV)/2)*widening) * degreesInRadian
			for k := range c.Window {
				c.Window[k] *= widening
			}
		}
		// A plane that is left to be fitted stays so.
		if z := near.at(time)[0]; c.Near != nil && z > 0 {
			c.Near = new(z)
		}
		if z := far.at(time)[0]; c.Far != nil && z > 0 {
			c.Far = new(z)
		}
		if c.Near != nil && c.Far != nil && *c.Far <= *c.Near {
			c.Far = nil
		}
	})
}

// animateLight makes out as bright as it ever gets, which is what a model's lights are dimmed by, and has its
// animation take it down from there.
func (r *reader) animateLight(index int, placed *placedNode, out *world.Light) {
	p, l := r.propertiesOf("extensions/KHR_lights_punctual/lights", index), &r.Extensions.Punctual.Lights[index]
	if p == nil && !placed.moves() {
		return
	}
	rgb := or(l.Color, world.Grey(1)).Double()
	color, intensity, reach := r.curve(p, "color", rgb[:]...), r.curve(p, "intensity", float64(or(l.Intensity, 1))), r.curve(p, "range", 0)
	inner, outer := r.curve(p, "spot/innerConeAngle", l.Spot.InnerConeAngle), r.curve(p, "spot/outerConeAngle", or(l.Spot.OuterConeAngle, math.Pi/4))
	peak, path := colorOf(color.peak(), intensity.peak()[0]/math.Pi, unbounded), placed.path()
	if out.Diffuse, out.Specular = peak, peak; out.Direction == (linear.Vec3{}) {
		out.Direction = forward.Single()
	}
	out.Animation = animate(r, func(l *world.Light, time float64) {
		worldFromNode, now := worldFromNodeAt(path, time), colorOf(color.at(time), intensity.at(time)[0]/math.Pi, unbounded)
		l.Position = worldFromNode.Column(3)
		if direction := worldFromNode.Direction(forward).Unit().Single(); direction != (linear.Vec3{}) {
			l.Direction = direction
		} else if l.Type != world.Point {
			now = world.Color{}
		}
		for k := range now {
			if peak[k] > 0 {
				l.Diffuse[k], l.Specular[k] = l.Diffuse[k]*(now[k]/peak[k]), l.Specular[k]*(now[k]/peak[k])
			}
		}
		if reach.track != nil {
			l.Range = clamp(reach.at(time)[0], 1e-6, unbounded)
		}
		if l.Type == world.Spot && (inner.track != nil || outer.track != nil) {
			setCone(l, inner.at(time)[0], max(outer.at(time)[0], 0))
		}
	})
}

package shadowmap

import (
	"image"
	"math"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/world"
)

// The kinds of map. A cell is three by two faces: a cube fills it, a spot's cone takes a square of four,
// and a cascade as much as it needs. A lamp's cascades are cones.
const (
	cube = abi.LightCubeShadow
	cone = abi.LightConeShadow
	sun  = abi.LightSunShadow
)

// projection is all that a map depends on, beside the casters. It is in world space.
type projection struct {
	kind              uint32
	size              int
	origin, direction linear.DVec3
	// far is the light's range, or infinite.
	far, tanCutoff float64
	// depth is how far a sun's map reaches from its origin, each way.
	depth float64
	// A cone or a sun sees a window of the plane across its direction, which for a cone is at a distance of 1.
	// The window has a centre, and so many texels of some side.
	center [2]float64
	extent image.Point
	texel  float64
}

func projectionOf(light *world.Light, position, direction linear.DVec3) projection {
	l := projection{kind: gpuscene.ShadowKind(light), origin: position, direction: direction, far: math.Inf(1)}
	if light.Range > 0 && l.kind != sun {
		l.far = float64(light.Range)
	}
	switch l.kind {
	case cube:
		l.direction = linear.DVec3{}
	case cone:
		l.tanCutoff = math.Tan(linear.Radians(max(float64(light.Cutoff), 0.1)))
	}
	return l
}

// rotation turns the world so that the light shines along z.
func (l *projection) rotation() linear.DMat4 {
	if l.kind == cube {
		return linear.Identity()
	}
	up := linear.DVec3{0, 1, 0}
	if math.Abs(l.direction[1]) > 0.99 {
		up = linear.DVec3{0, 0, 1}
	}
	return linear.LookAt(linear.DVec3{}, l.direction.Scale(-1), up)
}

// Face is one view from a light.
type Face struct {
	// Place is measured from the map's corner.
	Place image.Rectangle
	// ClipFromWorld measures the world from Origin.
	ClipFromWorld linear.DMat4
	Origin        linear.DVec3
	// Range is a lamp's, and Bounds holds what the face sees within it, if it is finite. Texel is the tangent that one spans.
	Range, Texel float64
	Bounds       linear.Box
	// ClipRange bounds the length of x, y and w within the range. It is infinite but for a cube.
	ClipRange float64
}

// Face returns one of the map's faces.
func (m *Map) Face(i int) Face {
	l := &m.projection
	reach := linear.DVec3{l.far, l.far, l.far}
	f := Face{image.Rectangle{Max: l.extent}, l.clipFromLight(i).Mul(l.rotation()), l.origin, l.far, l.texel, linear.Box{Min: l.origin.Sub(reach), Max: l.origin.Add(reach)}, math.Inf(1)}
	if axis := i / 2; l.kind == cube {
		f.Place = image.Rect(0, 0, l.size, l.size).Add(image.Pt(axis, i%2).Mul(l.size))
		f.ClipRange = l.far
		[2]*linear.DVec3{&f.Bounds.Min, &f.Bounds.Max}[i%2][axis] = l.origin[axis]
	}
	return f
}

// clipFromLight gives a lamp the near plane over the distance as its depth: reversed-Z with no far plane, and so as fine at any scale.
func (l *projection) clipFromLight(face int) (clip linear.DMat4) {
	if axis, scale := face/2, inset(l.size); l.kind == cube {
		clip[(axis+1)%3*4], clip[(axis+2)%3*4+1], clip[axis*4+3], clip[14] = scale, scale, float64(1-face%2*2), 1.0/abi.ShadowInverseNear
		return clip
	}
	x, y := 2/(l.texel*float64(l.extent.X)), 2/(l.texel*float64(l.extent.Y))
	if l.kind == sun {
		return linear.DMat4{0: x, 5: y, 10: -0.5 / l.depth, 14: 0.5, 15: 1}
	}
	return linear.DMat4{0: x, 5: y, 8: -x * l.center[0], 9: -y * l.center[1], 11: 1, 14: 1.0 / abi.ShadowInverseNear}
}

// inset leaves a border round a face, so that filtering never reads its neighbour.
func inset(side int) float64 { return 1 - 2*float64(max(abi.ShadowBorder, side/64))/float64(side) }

// frame settles what a map covers, once it has a size.
func (m *Map) frame() {
	switch l := &m.projection; {
	case m.replaces:
		m.snap()
	case l.kind == cube:
		l.extent, l.texel = image.Pt(3*l.size, 2*l.size), 2/(float64(l.size)*inset(l.size))
	default:
		l.extent, l.texel = image.Pt(2*l.size, 2*l.size), l.tanCutoff/float64(l.size-abi.ShadowBorder)
	}
}

package visibility

import (
	"image"
	"math"
	"slices"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// fate is how far a triangle gets on its way into the picture.
type fate uint8

const (
	absent fate = iota
	degenerate
	transparent
	outside // of the four sides of the view
	tooFar
	tooNear
	culled
	drawn
)

// mostTriangles bounds the time that a look at a scene takes.
const mostTriangles = 1 << 22

// survey follows triangles through clipping and culling, as the device does.
type survey struct {
	view   *pose.View
	volume pose.Volume
	// best is the fate of the triangle that gets furthest.
	best fate
	// covered sums the shares of the picture that drawn triangles take.
	covered float64
	// cutShort is set if there were too many triangles to follow them all, or points or lines, which are not followed.
	cutShort bool

	read     int
	alphas   map[*image.NRGBA]float32
	polygons [2][]linear.DVec3
}

// newSurvey stops once enough of the picture is covered.
func newSurvey(snapshot *pose.Snapshot, view *pose.View, enough float64) *survey {
	s := &survey{view: view, volume: view.Volume(), alphas: map[*image.NRGBA]float32{}}
	for i := 0; i < len(snapshot.Instances) && s.covered < enough && !s.cutShort; i++ {
		s.instance(&snapshot.Instances[i], enough)
	}
	return s
}

func (s *survey) instance(in *pose.Instance, enough float64) {
	viewFromModel := s.view.ViewFromWorld.Mul(in.WorldFromModel)
	sides := s.volume
	sides[4], sides[5] = pose.Plane{}, pose.Plane{}
	box := in.Shape.Bounds.Transformed(viewFromModel)
	front, _ := in.Materials()
	mesh, limit := in.Shape.Mesh, drawn
	if !sides.TouchesBox(&box) {
		limit = outside
	}
	if s.isClear(front, mesh) {
		limit = transparent
	}
	switch {
	case in.Shape.HasFaces():
	case limit < drawn:
		s.best = max(s.best, limit)
	case -box.Min[2] < s.view.Near:
		s.best = max(s.best, tooNear)
	case -box.Max[2] > s.view.Far:
		s.best = max(s.best, tooFar)
	default:
		s.best, s.cutShort = drawn, true
	}
	mirrored := in.WorldFromModel.Determinant() < 0
	for _, triangle := range mesh.Triangles {
		if s.read++; s.read > mostTriangles {
			s.cutShort = true
		}
		if s.cutShort || s.covered >= enough || limit < drawn && s.best >= limit {
			return
		}
		var p [3]linear.DVec3
		for k, vertex := range triangle {
			p[k] = viewFromModel.Point(mesh.Positions[vertex].Double())
		}
		a, b := p[1].Sub(p[0]), p[2].Sub(p[0])
		normal, toEye := a.Cross(b), linear.DVec3{0, 0, 1}
		if s.view.Perspective {
			toEye = p[0].Scale(-1)
		}
		switch {
		case normal.Dot(normal) <= 1e-24*a.Dot(a)*b.Dot(b):
			s.best = max(s.best, degenerate)
		case limit < drawn:
			s.best = limit
		default:
			s.best = max(s.best, s.triangle(&p, front.Cull == world.CullBack && (normal.Dot(toEye) < 0) != mirrored))
		}
	}
}

func (s *survey) triangle(p *[3]linear.DVec3, facesAway bool) fate {
	polygon := p[:]
	for i, lost := range [...]fate{outside, outside, outside, outside, tooNear, tooFar} {
		s.polygons[i%2] = clip(s.polygons[i%2][:0], polygon, &s.volume[i])
		if polygon = s.polygons[i%2]; len(polygon) < 3 {
			return lost
		}
	}
	if facesAway {
		return culled
	}
	area := 0.0
	for i := range polygon {
		x0, y0 := project(s.view, polygon[i])
		x1, y1 := project(s.view, polygon[(i+1)%len(polygon)])
		area += x0*y1 - x1*y0
	}
	s.covered += math.Abs(area) / 8
	return drawn
}

// clip appends the part of a polygon that lies above a plane (Sutherland and Hodgman, 1974).
func clip(kept, polygon []linear.DVec3, plane *pose.Plane) []linear.DVec3 {
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		from, to := plane.Height(a[0], a[1], a[2]), plane.Height(b[0], b[1], b[2])
		if from >= 0 {
			kept = append(kept, a)
		}
		if (from >= 0) != (to >= 0) {
			kept = append(kept, a.Add(b.Sub(a).Scale(from/(from-to))))
		}
	}
	return kept
}

// project returns where a point of eye space is in the picture, whose edges are at ±1.
func project(view *pose.View, p linear.DVec3) (x, y float64) {
	if view.Perspective {
		p = p.Scale(-1 / p[2])
	}
	return (2*p[0] - view.Left - view.Right) / (view.Right - view.Left), (2*p[1] - view.Bottom - view.Top) / (view.Top - view.Bottom)
}

// isClear reports whether no point of a mesh can be opaque enough to show.
func (s *survey) isClear(m *world.Material, mesh *world.Mesh) bool {
	if m.Alpha == world.Opaque {
		return false
	}
	most := m.Opacity
	for _, texture := range [...]*world.Texture{m.ColorMap, m.OpacityMap} {
		if texture != nil && len(mesh.UVs[texture.UV&1]) > 0 {
			most *= s.mostAlpha(texture.Image)
		}
	}
	if len(mesh.Colors) > 0 && !slices.ContainsFunc(mesh.Colors, func(c linear.Vec4) bool { return c[3] > 0 }) {
		most = 0
	}
	if m.Alpha == world.Mask {
		return most < m.AlphaCutoff
	}
	return most < 0.5/255
}

func (s *survey) mostAlpha(picture *image.NRGBA) float32 {
	alpha, done := s.alphas[picture]
	if !done {
		var most uint8
		for i := 3; i < len(picture.Pix) && most < 255; i += 4 {
			most = max(most, picture.Pix[i])
		}
		alpha = float32(most) / 255
		s.alphas[picture] = alpha
	}
	return alpha
}

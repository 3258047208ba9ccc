// Package gizmo sketches what the window draws over a scene to work on it: handles, the shapes of lights, and vectors.
package gizmo

import (
	"image"
	"image/color"
	"math"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/viewer/internal/hud"
	"github.com/vkrender/vkrender/world"
)

type vec = linear.DVec3

// View maps between the world and the picture's pixels.
type View struct {
	pose.View
	WorldFromView linear.DMat4
	// Target is the camera's.
	Target vec

	width, height float64
	// scale is the pixels to a point.
	scale float64
}

// NewView takes a camera with no motion left in it.
func NewView(camera world.Camera, size image.Point, scale float64) *View {
	view := (&pose.Snapshot{Camera: camera}).View(size.X, size.Y)
	return &View{view, view.ViewFromWorld.InverseAffine(), camera.Target, float64(size.X), float64(size.Y), scale}
}

// clip returns a point's homogeneous x, y and w. The picture is where x/w and y/w are from 0 to 1.
func (v *View) clip(p vec) vec {
	p = v.ViewFromWorld.Point(p)
	w := 1.0
	if v.Perspective {
		w = -p[2]
	}
	return vec{(p[0] - w*v.Left) / (v.Right - v.Left), (p[1] - w*v.Top) / (v.Bottom - v.Top), w}
}

func (v *View) pixel(clip vec) hud.Point {
	return hud.Point{X: v.width * clip[0] / clip[2], Y: v.height * clip[1] / clip[2]}
}

// Project returns where a point shows, and whether that is in the picture.
func (v *View) Project(p vec) (hud.Point, bool) {
	c := v.clip(p)
	return v.pixel(c), c[2] > 0 && min(c[0], c[1]) >= 0 && max(c[0], c[1]) < c[2]
}

// Length returns the length in the world that shows as so many points at a place.
func (v *View) Length(points float64, at vec) float64 {
	return points * v.scale / v.height * math.Abs((v.Top-v.Bottom)*v.clip(at)[2])
}

// Sight returns the line of sight through a point of the picture.
func (v *View) Sight(at hud.Point) (origin, direction vec) {
	origin, direction = v.Ray(at.X/v.width, at.Y/v.height)
	return v.WorldFromView.Point(origin), v.WorldFromView.Direction(direction).Unit()
}

// Sketch adds shapes to a sketch.
type Sketch struct {
	*View
	hud.Sketch
}

// line is cut to the picture by Liang and Barsky's method (1984). Its width is in points.
func (s *Sketch) line(from, to vec, width float64, ink color.RGBA) {
	a, b, enter, leave := s.clip(from), s.clip(to), 0.0, 1.0
	for _, side := range [...]vec{{1, 0, 0}, {0, 1, 0}, {-1, 0, 1}, {0, -1, 1}} {
		switch before, after := side.Dot(a), side.Dot(b); {
		case before < 0 && after < 0:
			return
		case before < 0:
			enter = max(enter, before/(before-after))
		case after < 0:
			leave = min(leave, before/(before-after))
		}
	}
	if a, b = a.Mix(b, enter), a.Mix(b, leave); enter <= leave && a[2] > 0 && b[2] > 0 {
		s.stroke(s.pixel(a), s.pixel(b), width, ink)
	}
}

func (s *Sketch) stroke(from, to hud.Point, width float64, ink color.RGBA) {
	s.Strokes = append(s.Strokes, hud.Stroke{From: from, To: to, Width: width * s.scale, Ink: ink})
}

func (s *Sketch) dot(at vec, width float64, ink color.RGBA) { s.line(at, at, width, ink) }

// circle has the radii x and y.
func (s *Sketch) circle(center, x, y vec, ink color.RGBA) {
	const segments = 64
	last := center.Add(x)
	for i := range segments {
		sin, cos := math.Sincos(2 * math.Pi * float64(i+1) / segments)
		next := center.Add(x.Scale(cos)).Add(y.Scale(sin))
		s.line(last, next, thin, ink)
		last = next
	}
}

// arrow has its name beyond its head.
func (s *Sketch) arrow(from, to vec, name string, ink color.RGBA) {
	const head, labelGap = 8, 11
	s.line(from, to, thick, ink)
	tail, _ := s.Project(from)
	tip, shown := s.Project(to)
	if !shown {
		return
	}
	sin, cos := math.Sincos(math.Atan2(tip.Y-tail.Y, tip.X-tail.X))
	if tip.Distance(tail, tail) < 1 { // it points at the eye
		sin, cos = 0.6, -0.8
	}
	beside := func(along, across float64) hud.Point {
		return hud.Point{X: tip.X + s.scale*(along*cos-across*sin), Y: tip.Y + s.scale*(along*sin+across*cos)}
	}
	if tip.Distance(tail, tail) > head*s.scale {
		s.stroke(tip, beside(-head, head/2.5), thick, ink)
		s.stroke(tip, beside(-head, -head/2.5), thick, ink)
	}
	if name != "" {
		s.Labels = append(s.Labels, hud.Label{At: beside(labelGap, 0), Text: name, Ink: ink})
	}
}

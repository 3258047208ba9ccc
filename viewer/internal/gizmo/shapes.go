package gizmo

import (
	"image/color"
	"math"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/viewer/internal/hud"
	"github.com/vkrender/vkrender/world"
)

// Widths are in points.
const thin, thick = 1.2, 2

var (
	axes     = [3]vec{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
	axisInks = [3]color.RGBA{{245, 85, 85, 255}, {120, 215, 80, 255}, {85, 150, 255, 255}}
	white    = color.RGBA{255, 255, 255, 255}
	orange   = color.RGBA{255, 150, 40, 255}
	yellow   = color.RGBA{255, 220, 110, 255}
	dimmed   = color.RGBA{150, 130, 65, 150}
)

// Light is one as it stands in the world at a time.
type Light struct {
	*world.Light
	// Place is where its dot is, and Aim is a point that it shines at.
	Place, Aim vec
	// WorldFromLight takes the position that the scene gives it to the world. Turn does that for its direction.
	WorldFromLight, Turn linear.DMat4
}

// Place finds a light whose animation has been applied. A directional one stands in the view, shining at the camera's target.
func (v *View) Place(light *world.Light, time float64) Light {
	l := Light{Light: light, WorldFromLight: linear.Identity()}
	if light.Space == world.EyeSpace {
		l.WorldFromLight = v.WorldFromView
	}
	if l.Turn = l.WorldFromLight; light.Motion != nil {
		l.WorldFromLight = l.WorldFromLight.Mul(light.Motion.Orbit.At(time))
		l.Turn = l.WorldFromLight.Mul(light.Motion.Spin.At(time))
	}
	direction := l.Turn.Direction(light.Direction.Double()).Unit()
	if l.Place = l.WorldFromLight.Point(light.Position); light.Type == world.Directional {
		l.Place, l.Aim = v.Target.Sub(direction.Scale(v.Length(0.3*min(v.width, v.height)/v.scale, v.Target))), v.Target
	} else {
		l.Aim = l.Place.Add(direction.Scale(v.Length(1.7*arrowLength, l.Place)))
	}
	return l
}

// Dot marks a light with its colour.
func (s *Sketch) Dot(l Light) {
	s.dot(l.Place, 11, white)
	s.dot(l.Place, 8, hud.Swatch(Hue(l.Diffuse)))
}

// Hue returns a colour at full brightness.
func Hue(c world.Color) vec { return c.Double().Scale(1 / float64(max(c[0], c[1], c[2], 1e-30))) }

// Extent draws where a light reaches: its range, its cone, or its parallel rays.
func (s *Sketch) Extent(l Light) {
	axis, reach := l.Aim.Sub(l.Place), float64(l.Range)
	x := axis.Cross(axes[0]).Unit()
	if math.Abs(axis.Unit()[0]) > 0.9 {
		x = axis.Cross(axes[1]).Unit()
	}
	y := axis.Unit().Cross(x)
	spokes := [...]vec{x, y, x.Scale(-1), y.Scale(-1)}
	switch {
	case l.Type == world.Directional:
		for _, spoke := range spokes {
			start := l.Place.Add(spoke.Scale(axis.Len() / 10))
			s.line(start, start.Add(axis.Scale(0.4)), thin, dimmed)
		}
		s.arrow(l.Place, l.Place.Add(axis.Scale(0.55)), "", yellow)
	case l.Type == world.Spot:
		if reach == 0 {
			reach = 2 * axis.Len()
		}
		rim := func(degrees float32, ink color.RGBA) (center vec, radius float64) {
			sin, cos := math.Sincos(linear.Radians(float64(degrees)))
			center, radius = l.Place.Add(axis.Unit().Scale(reach*cos)), reach*sin
			s.circle(center, x.Scale(radius), y.Scale(radius), ink)
			return center, radius
		}
		center, radius := rim(l.Cutoff, yellow)
		for _, spoke := range spokes {
			s.line(l.Place, center.Add(spoke.Scale(radius)), thin, yellow)
		}
		if s.line(l.Place, l.Aim, thin, dimmed); l.Penumbra > 0 {
			rim(max(l.Cutoff-l.Penumbra, 0), dimmed)
		}
	case reach > 0:
		for i := range axes {
			s.circle(l.Place, axes[i].Scale(reach), axes[(i+1)%3].Scale(reach), yellow)
		}
	}
}

// Box draws the edges of one.
func (s *Sketch) Box(box linear.Box, worldFromBox linear.DMat4) {
	for corner := range 8 {
		for _, bit := range [...]int{1, 2, 4} {
			if corner&bit == 0 {
				s.line(worldFromBox.Point(box.Corner(corner)), worldFromBox.Point(box.Corner(corner|bit)), thin, yellow)
			}
		}
	}
}

// Vectors draws those of the lighting equation at a point. Any that is zero is left out.
func (s *Sketch) Vectors(at, n, l, v, h, r vec) {
	length := s.Length(min(100, 0.3*s.height/s.scale), at)
	inks := [...]color.RGBA{axisInks[2], yellow, white, axisInks[1], {255, 120, 200, 255}}
	for i, direction := range [...]vec{n, l, v, h, r} {
		if direction != (vec{}) {
			s.arrow(at, at.Add(direction.Scale(length)), "nlvhr"[i:i+1], inks[i])
		}
	}
	s.dot(at, 5, white)
}

// Axes draws the world's in the top left corner.
func (s *Sketch) Axes() {
	const corner, length = 46, 26
	origin, direction := s.Sight(hud.Point{X: corner * s.scale, Y: corner * s.scale})
	at := origin.Add(direction.Scale(s.Target.Sub(origin).Len()))
	for i, axis := range axes {
		// Each is flattened on to the picture, so that perspective does not skew it.
		back := s.WorldFromView.Column(2)
		s.arrow(at, at.Add(axis.Sub(back.Scale(axis.Dot(back))).Scale(s.Length(length, at))), "xyz"[i:i+1], axisInks[i])
	}
}

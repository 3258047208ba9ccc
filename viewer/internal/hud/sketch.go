package hud

import (
	"image"
	"image/color"
	"math"
)

// Point is a place in the window, in pixels.
type Point struct{ X, Y float64 }

// Distance returns how far the point is from a segment.
func (p Point) Distance(from, to Point) float64 {
	x, y, alongX, alongY := p.X-from.X, p.Y-from.Y, to.X-from.X, to.Y-from.Y
	share := min(max((x*alongX+y*alongY)/max(alongX*alongX+alongY*alongY, 1e-9), 0), 1)
	x, y = x-share*alongX, y-share*alongY
	return math.Sqrt(x*x + y*y)
}

// Stroke is a line with round ends, or a dot if those are the same.
type Stroke struct {
	From, To Point
	Width    float64
	Ink      color.RGBA
}

// Label is a short text, centred on a point.
type Label struct {
	At   Point
	Text string
	Ink  color.RGBA
}

// Sketch is what is drawn over the picture with no ground. Its strokes must end near the window.
type Sketch struct {
	Strokes []Stroke
	Labels  []Label
}

func (s *Stroke) bounds() image.Rectangle {
	return image.Rect(int(s.From.X), int(s.From.Y), int(s.To.X), int(s.To.Y)).Inset(-int(s.Width/2) - 2)
}

func (c *canvas) stroke(s Stroke) {
	area := s.bounds().Intersect(c.Rect)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if cover := s.Width/2 + 0.5 - (Point{float64(x) + 0.5, float64(y) + 0.5}).Distance(s.From, s.To); cover > 0 {
				over(c.Pix[c.PixOffset(x, y):], fade(s.Ink, uint32(255*min(cover, 1))))
			}
		}
	}
}

// tileSide is that of the squares that a sketch is drawn in. Only those that it touches are painted and uploaded.
const tileSide = 32

// drawSketch gives each stroke and label a dark edge, so that it shows on any picture.
func (h *HUD) drawSketch(sketch *Sketch) {
	clear(h.tiles)
	for _, s := range sketch.Strokes {
		s.Width, s.Ink = s.Width+2*h.scale, fade(black, uint32(s.Ink.A)/2)
		h.drawStroke(s)
	}
	for _, s := range sketch.Strokes {
		h.drawStroke(s)
	}
	for _, label := range sketch.Labels {
		width, height := h.bold.width(label.Text), h.px(lineHeight)
		row := box(int(label.At.X)-width/2, int(label.At.Y)-height/2, width, height)
		c := h.open(row.Inset(-h.px(1)), 0, color.RGBA{})
		for _, shift := range [...]image.Point{{-1, 0}, {1, 0}, {0, -1}, {0, 1}} {
			c.write(h.bold, row.Add(shift.Mul(h.px(1))), fade(black, 200), label.Text)
		}
		c.write(h.bold, row, label.Ink, label.Text)
	}
}

func (h *HUD) drawStroke(s Stroke) {
	area := s.bounds().Intersect(h.window)
	for y := area.Min.Y &^ (tileSide - 1); y < area.Max.Y; y += tileSide {
		for x := area.Min.X &^ (tileSide - 1); x < area.Max.X; x += tileSide {
			middle, corner := Point{float64(x) + tileSide/2, float64(y) + tileSide/2}, image.Pt(x, y)
			if middle.Distance(s.From, s.To) > tileSide/math.Sqrt2+s.Width/2+1 {
				continue
			}
			if h.tiles[corner] == nil {
				h.tiles[corner] = h.open(box(x, y, tileSide, tileSide), 0, color.RGBA{})
			}
			h.tiles[corner].stroke(s)
		}
	}
}

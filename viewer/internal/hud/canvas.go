package hud

import (
	"image"
	"image/color"
	"math"
	"slices"

	"golang.org/x/image/math/fixed"
)

// canvas is a panel's pixels, in the window's coordinates. Whatever falls outside is dropped.
type canvas struct{ image.RGBA }

// reset moves the canvas to the visible part of a panel, and paints the panel's rounded ground.
func (c *canvas) reset(panel, window image.Rectangle, radius int, ground color.RGBA) {
	c.Rect = panel.Intersect(window)
	size := 4 * c.Rect.Dx() * c.Rect.Dy()
	c.Stride, c.Pix = 4*c.Rect.Dx(), slices.Grow(c.Pix[:0], size)[:size]
	copy(c.Pix, []byte{ground.R, ground.G, ground.B, ground.A})
	for filled := 4; filled < size; filled *= 2 {
		copy(c.Pix[filled:], c.Pix[:filled])
	}
	for y := range radius {
		for x := range radius {
			inside := float64(radius) + 0.5 - math.Hypot(float64(radius-x)-0.5, float64(radius-y)-0.5)
			faded := fade(ground, uint32(255*min(max(inside, 0), 1)))
			c.SetRGBA(panel.Min.X+x, panel.Min.Y+y, faded)
			c.SetRGBA(panel.Max.X-1-x, panel.Min.Y+y, faded)
			c.SetRGBA(panel.Min.X+x, panel.Max.Y-1-y, faded)
			c.SetRGBA(panel.Max.X-1-x, panel.Max.Y-1-y, faded)
		}
	}
}

// within returns the part of the canvas in an area.
func (c *canvas) within(area image.Rectangle) canvas {
	if area = area.Intersect(c.Rect); area.Empty() {
		return canvas{}
	}
	return canvas{image.RGBA{Pix: c.Pix[c.PixOffset(area.Min.X, area.Min.Y):], Stride: c.Stride, Rect: area}}
}

func (c *canvas) fill(area image.Rectangle, ink color.RGBA) {
	area = area.Intersect(c.Rect)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := c.Pix[c.PixOffset(area.Min.X, y):]
		for x := range area.Dx() {
			over(row[4*x:], ink)
		}
	}
}

// write draws text from the left of a row, centred in its height, and returns where the text ends.
func (c *canvas) write(t *typeface, row image.Rectangle, ink color.RGBA, text string) int {
	pen, baseline := fixed.I(row.Min.X), row.Min.Y+(row.Dy()+t.capital)/2
	for _, r := range text {
		g, at := t.glyph(r), image.Pt(pen.Floor(), baseline)
		mask := g.masks[pen&63*phases/64]
		area := mask.Rect.Add(at).Intersect(c.Rect)
		for y := area.Min.Y; y < area.Max.Y; y++ {
			pixels := c.Pix[c.PixOffset(area.Min.X, y):]
			for x, cover := range mask.Pix[mask.PixOffset(area.Min.X-at.X, y-at.Y):][:area.Dx()] {
				if cover != 0 {
					over(pixels[4*x:], fade(ink, uint32(cover)))
				}
			}
		}
		pen += g.advance
	}
	return pen.Ceil()
}

// writeRight draws text against the right of a row.
func (c *canvas) writeRight(t *typeface, row image.Rectangle, ink color.RGBA, text string) {
	row.Min.X = row.Max.X - t.width(text)
	c.write(t, row, ink, text)
}

func over(pixel []byte, ink color.RGBA) {
	under := fade(color.RGBA{pixel[0], pixel[1], pixel[2], pixel[3]}, uint32(255-ink.A))
	pixel[0], pixel[1], pixel[2], pixel[3] = ink.R+under.R, ink.G+under.G, ink.B+under.B, ink.A+under.A
}

// fade scales a premultiplied colour by cover/255.
func fade(c color.RGBA, cover uint32) color.RGBA {
	scale := func(value uint8) uint8 { return uint8((uint32(value)*cover + 127) / 255) }
	return color.RGBA{scale(c.R), scale(c.G), scale(c.B), scale(c.A)}
}

func box(x, y, width, height int) image.Rectangle {
	return image.Rectangle{image.Pt(x, y), image.Pt(x+width, y+height)}
}

package hud

import (
	"image"
	"image/color"
)

// drawMessage wraps a text in a panel at the bottom of an area, and returns the panel's top.
func (h *HUD) drawMessage(area image.Rectangle, text string, ground color.RGBA) int {
	const widest, mostLines = 760, 10
	padX, padY, line := h.px(padding), h.px(7), h.px(lineHeight)
	lines := h.regular.wrap(text, min(area.Dx(), h.px(widest))-2*padX, min(mostLines, (area.Dy()-2*padY)/line))
	if len(lines) == 0 {
		return area.Max.Y
	}
	width, height := 0, len(lines)*line+2*padY
	for _, text := range lines {
		width = max(width, h.regular.width(text)+2*padX)
	}
	panel := box(max(area.Min.X+(area.Dx()-width)/2, 0), max(area.Max.Y-height, 0), width, height)
	c := h.open(panel, cornerRadius, ground)
	for i, text := range lines {
		c.write(h.regular, box(panel.Min.X+padX, panel.Min.Y+padY+i*line, width, line), white, text)
	}
	return panel.Min.Y
}

// drawModes stacks a tag for each mode in the top right of an area, but for those that a panel would cover.
func (h *HUD) drawModes(area, covered image.Rectangle, modes []string) {
	pad, height := h.px(9), h.px(23)
	for i, mode := range modes {
		mode = h.regular.shorten(mode, area.Dx()-2*pad)
		width := h.regular.width(mode) + 2*pad
		tag := box(area.Max.X-width, area.Min.Y+i*(height+h.px(4)), width, height)
		if tag.In(area) && !tag.Overlaps(covered) {
			h.open(tag, cornerRadius, slate).write(h.regular, tag.Add(image.Pt(pad, 0)), amber, mode)
		}
	}
}

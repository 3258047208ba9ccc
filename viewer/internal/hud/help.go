package hud

import (
	"image"
	"slices"
)

const helpPadding, keyGap, columnGap = 15, 12, 24

// helpLayout places the list of keys in one column or two.
type helpLayout struct {
	panel          image.Rectangle
	rows, line     int
	keys, meanings [2]int // widths, by column
	lettering
	cut bool // some meanings do not fit
}

// helpSizes are in points. The list takes the first at which it is whole.
var helpSizes = [...]float64{textSize, 11.5, 10.5, 9.5}

func (h *HUD) layOutHelp(area image.Rectangle, help [][2]string) (l helpLayout) {
	if len(help) == 0 {
		return l
	}
	for i, size := range helpSizes {
		if h.helpLettering[i].regular == nil {
			h.helpLettering[i] = newLettering(size * h.scale)
		}
		if l = h.layOutHelpIn(h.helpLettering[i], area, help); !l.cut {
			break
		}
	}
	return l
}

func (h *HUD) layOutHelpIn(letters lettering, area image.Rectangle, help [][2]string) helpLayout {
	l, pad := helpLayout{lettering: letters}, h.px(helpPadding)
	l.rows, l.line = len(help), h.px(lineHeight+3)
	if l.rows*h.px(lineHeight)+2*pad > area.Dy() {
		l.rows = (l.rows + 1) / 2
	}
	l.line = min(l.line, max((area.Dy()-2*pad)/l.rows, h.px(13)))
	for i, entry := range help {
		column := i / l.rows
		l.keys[column] = max(l.keys[column], l.bold.width(entry[0]))
		l.meanings[column] = max(l.meanings[column], l.regular.width(entry[1]))
	}
	width, height := 2*pad+l.keys[0]+l.keys[1]+h.px(keyGap), 2*pad+l.rows*l.line
	if l.rows < len(help) {
		width += h.px(columnGap) + h.px(keyGap)
	}
	if wanted, room := l.meanings[0]+l.meanings[1], max(area.Dx()-width, 0); wanted > room {
		l.meanings[0] = l.meanings[0] * room / wanted
		l.meanings[1] = room - l.meanings[0]
		l.cut = true
	}
	width += l.meanings[0] + l.meanings[1]
	l.panel = box(max(area.Min.X+(area.Dx()-width)/2, 0), max(area.Min.Y+(area.Dy()-height)/2, 0), width, height)
	return l
}

func (h *HUD) drawHelp(l helpLayout, help [][2]string) {
	if len(help) == 0 {
		return
	}
	c, at, column := h.open(l.panel, cornerRadius, slate), l.panel.Inset(h.px(helpPadding)).Min, 0
	for entries := range slices.Chunk(help, l.rows) {
		keys, meanings := l.keys[column], l.meanings[column]
		x := at.X + keys + h.px(keyGap)
		for i, entry := range entries {
			y := at.Y + i*l.line
			c.writeRight(l.bold, box(at.X, y, keys, l.line), blue, entry[0])
			c.write(l.regular, box(x, y, meanings, l.line), white, l.regular.shorten(entry[1], meanings))
		}
		at.X, column = x+meanings+h.px(columnGap), column+1
	}
}

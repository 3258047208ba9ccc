package hud

import (
	"image"
	"image/color"
)

// Title writes a bold line.
func (p *Panel) Title(text string) {
	row := p.row(rowHeight)
	p.canvas.write(p.bold, row, white, p.bold.shorten(text, row.Dx()))
}

// Fact writes a label and a value that cannot be edited.
func (p *Panel) Fact(label, value string) {
	row := p.labelled(label)
	p.canvas.write(p.regular, row, white, p.regular.shorten(value, row.Dx()))
}

// Term writes a label, a colour if there is one, a value, and a remark against the right.
func (p *Panel) Term(label string, swatch *color.RGBA, value, remark string) {
	row := p.row(lineHeight + 1)
	p.canvas.writeRight(p.regular, row, amber, remark)
	p.canvas.write(p.regular, row, grey, label)
	if row.Min.X += p.px(labelWidth - 14); swatch != nil {
		p.canvas.fill(box(row.Min.X, row.Min.Y+p.px(gap), p.px(12), p.px(12)), *swatch)
		row.Min.X += p.px(17)
	}
	p.canvas.write(p.regular, row, white, p.regular.shorten(value, row.Dx()-p.regular.width(remark)))
}

// Paragraph writes a few lines of grey text.
func (p *Panel) Paragraph(text string) {
	const mostLines = 8
	for _, line := range p.regular.wrap(text, p.area.Dx()-2*p.px(padding), mostLines) {
		p.canvas.write(p.regular, p.row(lineHeight), grey, line)
	}
}

// Check is a box to tick. Like every widget, it reports whether it changed its value.
func (p *Panel) Check(label string, on *bool) bool {
	row := p.row(rowHeight - 2)
	changed := p.clicked(widget{p.section, label, 0}, row)
	*on = *on != changed
	p.drawTick(row, p.under(row), *on)
	p.canvas.write(p.regular, row.Add(image.Pt(p.px(20), 0)), white, label)
	return changed
}

// drawTick draws a box on the left of a row.
func (p *Panel) drawTick(row image.Rectangle, lit, on bool) {
	side := p.px(13)
	square, ground := box(row.Min.X, row.Min.Y+(row.Dy()-side)/2, side, side), groove
	if on {
		ground = chosen
	} else if lit {
		ground = hovered
	}
	if p.canvas.fill(square, ground); on {
		at := func(x, y float64) Point {
			return Point{float64(square.Min.X) + x*p.scale, float64(square.Min.Y) + y*p.scale}
		}
		p.canvas.stroke(Stroke{at(3, 7), at(5.5, 9.5), 1.6 * p.scale, white})
		p.canvas.stroke(Stroke{at(5.5, 9.5), at(10, 3.5), 1.6 * p.scale, white})
	}
}

// Choice is a row of buttons, which wraps, with the one at index lit. That may be none of them.
func (p *Panel) Choice(label string, names []string, index *int) (changed bool) {
	row := p.labelled(label)
	x := row.Min.X
	for i, name := range names {
		name = p.regular.shorten(name, row.Dx()-2*p.px(6))
		width := p.regular.width(name) + 2*p.px(6)
		if x+width > row.Max.X && x > row.Min.X {
			row, x = row.Add(image.Pt(0, p.row(rowHeight).Dy())), row.Min.X
		}
		button, ground := box(x, row.Min.Y, width, row.Dy()), groove
		if p.clicked(widget{p.section, label + "/" + name, i}, button) && *index != i {
			*index, changed = i, true
		}
		if *index == i {
			ground = chosen
		}
		p.canvas.fill(button, p.ground(button, ground))
		p.canvas.write(p.regular, button.Add(image.Pt(p.px(6), 0)), white, name)
		x += width + p.px(gap)
	}
	return changed
}

// Buttons returns the index of the one that was clicked, or −1.
func (p *Panel) Buttons(label string, names ...string) int {
	index := -1
	p.Choice(label, names, &index)
	return index
}

// Slider sets a share from 0 to 1 by the place of the pointer. Its track is painted by a function of the share, unless that is nil.
func (p *Panel) Slider(label string, share *float64, track func(share float64) color.RGBA) bool {
	row, before := p.labelled(label), *share
	if p.held(widget{p.section, label, 0}, row, 0) {
		p.grab.dragged = true
		*share = min(max(float64(p.pointer.X-row.Min.X)/float64(max(row.Dx()-1, 1)), 0), 1)
	}
	bar := image.Rect(row.Min.X, row.Min.Y+p.px(5), row.Max.X, row.Max.Y-p.px(5))
	knob := row.Min.X + int(*share*float64(row.Dx()-p.px(3)))
	if p.canvas.fill(bar, p.ground(row, groove)); track == nil {
		p.canvas.fill(image.Rect(bar.Min.X, bar.Min.Y, knob, bar.Max.Y), chosen)
	}
	for x := 0; track != nil && x < bar.Dx(); x++ {
		p.canvas.fill(box(bar.Min.X+x, bar.Min.Y, 1, bar.Dy()), track(float64(x)/float64(bar.Dx())))
	}
	p.canvas.fill(box(knob, row.Min.Y, p.px(3), row.Dy()), white)
	return *share != before
}

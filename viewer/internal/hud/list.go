package hud

import (
	"image"
	"image/color"
	"math"
)

// Entry is a row of a list, or of a tree that has been flattened.
type Entry struct {
	Name, Remark string
	Depth        int
	// Folds gives it a chevron, and Hides a box that is ticked while it is shown.
	Folds, Open, Hides, Hidden, Selected bool
	Swatch                               *color.RGBA
}

// Action is what a click on a row asks for.
type Action int

// The values of Action.
const (
	Nothing Action = iota
	Select
	Fold
	Hide
)

// ListRows is how many rows a list shows.
const ListRows = 8

// List shows a few of any number of rows, from first on, and returns the one that was clicked. It scrolls by the wheel, and by its thumb.
func (p *Panel) List(count int, first *int, entry func(index int) Entry) (clicked int, action Action) {
	const height, indent, deepest = lineHeight + 2, 12, 10
	shown := min(count, ListRows)
	area := box(p.area.Min.X, p.y, p.area.Dx()-p.px(5), shown*p.px(height))
	if count > shown {
		if track := image.Rect(area.Max.X-p.px(7), area.Min.Y, area.Max.X, area.Max.Y); p.held(widget{p.section, "thumb", 0}, track, 0) {
			*first = (p.pointer.Y-area.Min.Y)*count/area.Dy() - shown/2
		}
		if steps := p.event.wheel; p.under(area) && (steps > 0 && *first > 0 || steps < 0 && *first < count-shown) {
			*first, p.event.wheel = *first-int(math.Copysign(math.Ceil(2*math.Abs(steps)), steps)), 0
		}
	}
	*first = max(min(*first, count-shown), 0)
	for i := *first; i < *first+shown; i++ {
		e, row := entry(i), p.row(height)
		whole, tick := row, image.Rect(row.Max.X-p.px(16), row.Min.Y, row.Max.X, row.Max.Y)
		row.Min.X += min(e.Depth, deepest) * p.px(indent)
		if p.clicked(widget{p.section, "row", i}, whole) {
			switch clicked, action = i, Select; {
			case e.Hides && p.under(tick):
				action = Hide
			case e.Folds && p.pointer.X < row.Min.X+p.px(indent+2):
				action = Fold
			}
		}
		ground, ink := color.RGBA{}, white
		if e.Selected {
			ground = chosen
		}
		if p.canvas.fill(whole, p.ground(whole, ground)); e.Folds {
			p.drawFold(row, e.Open)
		} else if e.Swatch != nil {
			p.canvas.fill(box(row.Min.X+p.px(1), row.Min.Y+p.px(4), p.px(11), p.px(11)), *e.Swatch)
		}
		if row.Min.X += p.px(indent + 4); e.Hides {
			p.drawTick(tick, p.under(tick), !e.Hidden)
			row.Max.X = tick.Min.X - p.px(gap)
		}
		if e.Hidden {
			ink = fade(grey, 150)
		}
		row.Max.X -= p.px(gap)
		p.canvas.writeRight(p.regular, row, grey, e.Remark)
		p.canvas.write(p.regular, row, ink, p.regular.shorten(e.Name, row.Dx()-p.regular.width(e.Remark)))
	}
	if count > shown {
		p.drawThumb(area, *first, shown, count)
	}
	return clicked, action
}

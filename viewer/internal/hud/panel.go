package hud

import (
	"image"
	"image/color"
)

// Lengths are in points.
const panelWidth, rowHeight, labelWidth, gap = 310, 22, 88, 3

var (
	opaque  = color.RGBA{24, 27, 34, 255}
	heading = fade(white, 14)
	hovered = fade(white, 38)
	chosen  = fade(blue, 110)
)

// Panel is the side panel, an immediate-mode interface (Muratori, 2005). A function describes it by calling the widgets in
// order, and each widget changes its value if the event at hand is meant for it. The function runs once for each event,
// with nothing to paint on, and once for each picture. So no event is lost, however slow the frames are.
type Panel struct {
	*HUD
	describe func(*Panel)
	area     image.Rectangle

	// canvas and clip are those of the header, and then of the part that scrolls. The next row begins at y.
	canvas canvas
	clip   image.Rectangle
	y      int
	// section sets apart widgets that have the same label.
	section string
	// toggled holds what the user has folded or unfolded.
	toggled map[widget]bool
	scroll  int

	event   event
	pointer image.Point
	grab    grab
	editor  editor
}

// widget names one among all.
type widget struct {
	section, label string
	part           int
}

// event is what one run of the description answers.
type event struct {
	press, release, commit bool
	wheel                  float64
}

// grab is the widget on which the button went down.
type grab struct {
	widget
	from    image.Point
	dragged bool
	// start is the widget's value at that moment.
	start float64
}

// NewPanel returns a panel that is drawn with the overlay's fonts.
func (h *HUD) NewPanel(describe func(*Panel)) *Panel {
	return &Panel{HUD: h, describe: describe, toggled: map[widget]bool{}}
}

// PanelWidth returns the pixels that the panel takes where there is room.
func PanelWidth(scale float64) int { return int(panelWidth * usableScale(scale)) }

// Place puts the panel on the right of a window, and returns the pixels that it takes.
func (p *Panel) Place(window image.Point, scale float64) int {
	p.setScale(scale)
	p.area = image.Rect(window.X-min(PanelWidth(scale), 2*window.X/3), 0, window.X, window.Y)
	return p.area.Dx()
}

// Point follows the pointer, and reports whether the panel may now look different.
func (p *Panel) Point(at image.Point) bool {
	was := p.pointer.In(p.area)
	if p.pointer = at; p.Grabbed() {
		p.grab.dragged = p.grab.dragged || abs(at.X-p.grab.from.X) > p.px(2)
		p.handle(event{})
	}
	return was || at.In(p.area) || p.Grabbed()
}

// Press and Release take the left button.
func (p *Panel) Press() { p.handle(event{press: true}) }

// Release ends what Press began.
func (p *Panel) Release() {
	p.handle(event{release: true})
	p.grab = grab{}
}

// Scroll takes steps of the wheel.
func (p *Panel) Scroll(steps float64) { p.handle(event{wheel: steps}) }

// Grabbed reports whether a widget holds the pointer.
func (p *Panel) Grabbed() bool { return p.grab.widget != widget{} }

// Dragged reports whether the pointer has moved while it was held.
func (p *Panel) Dragged() bool { return p.grab.dragged }

// Reveal unfolds a section that is open by default, and scrolls to the top.
func (p *Panel) Reveal(section string) {
	delete(p.toggled, widget{section: section})
	p.scroll = 0
}

func (p *Panel) handle(e event) {
	p.event = e
	p.run(canvas{})
	p.event = event{}
}

// run describes the panel, and then scrolls by any turn of the wheel that no widget took.
func (p *Panel) run(on canvas) {
	p.canvas, p.clip, p.y, p.section = on, p.area, p.area.Min.Y+p.px(sectionGap), ""
	p.describe(p)
	height, room := p.y+p.scroll-p.clip.Min.Y+p.px(sectionGap), p.clip.Dy()
	p.scroll = max(min(p.scroll-int(p.event.wheel*float64(p.px(2*rowHeight))), height-room), 0)
	if height > room {
		p.drawThumb(p.clip, p.scroll, room, height)
	}
}

// drawThumb shows, along an area's right edge, which part of a whole is in view.
func (p *Panel) drawThumb(area image.Rectangle, first, shown, whole int) {
	height := max(area.Dy()*shown/whole, p.px(8))
	p.canvas.fill(box(area.Max.X-p.px(4), area.Min.Y+(area.Dy()-height)*first/(whole-shown), p.px(3), height), fade(white, 90))
}

// Body ends the header. All that follows scrolls.
func (p *Panel) Body() {
	p.clip.Min.Y = min(p.y+p.px(sectionGap), p.clip.Max.Y)
	p.canvas, p.y = p.canvas.within(p.clip), p.clip.Min.Y-p.scroll
}

// Section begins a part that folds, and reports whether it is open.
func (p *Panel) Section(title string, openAtFirst bool) bool {
	p.section, p.y = title, p.y+p.px(gap)
	id, row := widget{section: title}, p.row(rowHeight+gap)
	bar := image.Rect(p.area.Min.X, row.Min.Y, p.area.Max.X, row.Max.Y)
	if p.clicked(id, bar) {
		p.toggled[id] = !p.toggled[id]
	}
	open := openAtFirst != p.toggled[id]
	p.canvas.fill(bar, p.ground(bar, heading))
	p.drawFold(row, open)
	p.canvas.write(p.bold, row.Add(image.Pt(p.px(15), 0)), white, title)
	if open {
		p.y += p.px(gap)
	}
	return open
}

// drawFold draws a chevron on the left of a row.
func (p *Panel) drawFold(row image.Rectangle, open bool) {
	x, y, size := float64(row.Min.X)+5*p.scale, float64(row.Min.Y+row.Max.Y)/2, 3.5*p.scale
	for _, side := range [...]float64{-size, size} {
		if open {
			p.canvas.stroke(Stroke{Point{x + side, y - size/2}, Point{x, y + size/2}, 1.5 * p.scale, grey})
		} else {
			p.canvas.stroke(Stroke{Point{x - size/2, y + side}, Point{x + size/2, y}, 1.5 * p.scale, grey})
		}
	}
}

// row takes the next row, of a height in points.
func (p *Panel) row(points float64) image.Rectangle {
	row := box(p.area.Min.X+p.px(padding), p.y, max(p.area.Dx()-2*p.px(padding), 0), p.px(points))
	p.y = row.Max.Y
	return row
}

// labelled takes a row, writes a label in it, and returns the rest. An empty label takes no room.
func (p *Panel) labelled(label string) image.Rectangle {
	row := p.row(rowHeight)
	if width := min(p.px(labelWidth), row.Dx()/3); label != "" {
		p.canvas.write(p.regular, row, grey, p.regular.shorten(label, width-p.px(gap)))
		row.Min.X += width
	}
	return row.Inset(p.px(1))
}

func (p *Panel) under(area image.Rectangle) bool { return p.pointer.In(area.Intersect(p.clip)) }

// ground lightens a colour under the pointer.
func (p *Panel) ground(area image.Rectangle, ink color.RGBA) color.RGBA {
	if p.under(area) && !p.Grabbed() && ink != chosen {
		return hovered
	}
	return ink
}

// held grabs the pointer if it is pressed in an area, and reports whether the widget has it.
func (p *Panel) held(id widget, area image.Rectangle, value float64) bool {
	if p.event.press && p.under(area) {
		p.grab, p.event.press = grab{widget: id, from: p.pointer, start: value}, false
	}
	return p.grab.widget == id
}

// clicked reports a release in the area where the press was.
func (p *Panel) clicked(id widget, area image.Rectangle) bool {
	return p.held(id, area, 0) && p.event.release && p.under(area)
}

func abs(n int) int { return max(n, -n) }

package viewer

import (
	"image"
	"math"
	"time"

	"github.com/vkrender/vkrender/viewer/internal/hud"
)

const (
	doubleClickTime = 400 * time.Millisecond
	// clickReach is how far the pointer may slip during a click, in points.
	clickReach = 3
	// dragZoom is the turns of the wheel that a drag of the window's height stands for.
	dragZoom = 12
)

// click is what a press and a release in one place ask for. Only the loop can find what is there.
type click int

const (
	noClick click = iota
	selectClick
	focusClick
	explainClick
)

// pointer is where it is, in pixels, and what it is doing.
type pointer struct {
	at hud.Point
	// drag moves the camera, by window heights. handle moves the selection. Both are nil while no button is down.
	drag   func(dx, dy float64)
	handle func(to hud.Point)
	// The last press was at pressedAt, and the pointer has since gone as far as slip. It may yet become the click.
	pressedAt hud.Point
	slip      float64
	click     click
	clickTime time.Time
}

func pixelOf(p hud.Point) image.Point { return image.Pt(int(math.Floor(p.X)), int(math.Floor(p.Y))) }

func (s *state) overPanel() bool { return s.panelOpen && s.inputs.at.X >= float64(s.scene.Width) }

// Button starts or ends a drag or a click. The second of two clicks focuses, unless it becomes a drag.
func (s *state) Button(which button, with modifiers, down bool, at time.Time) {
	h := &s.inputs
	still := h.slip < clickReach*s.scale
	if s.repaint = true; !down {
		if s.panel.Release(); still && h.click != noClick {
			s.asked.click = h.click
		}
		h.drag, h.handle, h.click = nil, nil, noClick
		s.history.Seal()
		return
	}
	s.panel.Commit()
	s.history.Seal()
	h.pressedAt, h.slip, h.click, s.warning = h.at, 0, noClick, ""
	pan := func(dx, dy float64) { s.steer().Pan(dx, dy) }
	switch {
	case s.overPanel():
		if which == leftButton {
			s.panel.Press()
		}
	case which == leftButton && pixelOf(h.at).In(s.hud.PanelButton):
		s.switchPanel()
	case which == rightButton:
		h.drag, h.click = pan, explainClick
	case which != leftButton || with.shift:
		h.drag = pan
	case with.control:
		h.drag, h.click = func(_, dy float64) { s.steer().Zoom(-dy * dragZoom) }, explainClick
	default:
		if still && at.Sub(h.clickTime) < doubleClickTime {
			h.click, h.clickTime = focusClick, time.Time{}
		} else {
			h.click, h.clickTime, s.formerSelection = selectClick, at, s.selection
		}
		if h.handle = s.grab(h.at); h.handle == nil {
			h.drag = s.turn
		} else if s.selection.kind != objectItem { // a click on a light's handle keeps it selected
			h.click = noClick
		}
	}
}

// Point takes the pointer's place as shares of the window's width and height.
func (s *state) Point(x, y float64) {
	h, at := &s.inputs, hud.Point{X: x * float64(s.windowSize.X), Y: y * float64(s.windowSize.Y)}
	dx, dy := (at.X-h.at.X)/float64(s.windowSize.Y), (at.Y-h.at.Y)/float64(s.windowSize.Y)
	h.at, h.slip = at, max(h.slip, at.Distance(h.pressedAt, h.pressedAt))
	switch {
	case h.handle != nil:
		if h.slip >= clickReach*s.scale {
			h.handle(at)
		}
	case h.drag != nil:
		if dx != 0 || dy != 0 {
			h.drag(dx, dy)
		}
	case s.panelOpen:
		s.repaint = s.panel.Point(pixelOf(at)) || s.repaint
	}
}

// Scroll zooms in by steps of the wheel, or scrolls the panel.
func (s *state) Scroll(steps float64) {
	if s.overPanel() {
		s.panel.Scroll(steps)
		s.repaint = true
	} else if steps != 0 {
		s.steer().Zoom(steps)
	}
}

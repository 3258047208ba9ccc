package viewer

import (
	"fmt"
	"image"
	"io"
	"time"

	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/viewer/internal/camera"
	"github.com/vkrender/vkrender/viewer/internal/history"
	"github.com/vkrender/vkrender/viewer/internal/hud"
	"github.com/vkrender/vkrender/world"
)

const (
	// settleDelay is how long the camera must rest to count as stopped. It spans the gaps between turns of a wheel.
	settleDelay = 200 * time.Millisecond
	noticeTime  = 2500 * time.Millisecond
)

// content is what to draw. The last that was drawn is kept, to go back to if the device cannot take the next.
type content struct {
	document *document
	switches switches
	brdf     *passes.BRDF
}

// state is the scene as the user has left it, and what of that has yet to be drawn.
type state struct {
	content
	lastGood       content
	temporalModels bool
	out            io.Writer
	say            func(format string, args ...any)
	wake           func()

	// scene is the document's with the switches, the picture's size and the camera.
	scene      world.Scene
	frame      passes.Frame
	lightsMove bool
	modes      []string

	// rig is nil until the user takes the camera from the scene.
	rig    *camera.Rig
	camera world.Camera
	inputs inputs

	history history.History[item]
	// undrawn is set from an edit until a frame has been drawn with it.
	undrawn bool
	// formerSelection is that before the last click, which may turn out to be the first of two.
	selection, formerSelection selection
	explanation                explanation
	saving                     saving

	hud        *hud.HUD
	panel      *hud.Panel
	sidebar    sidebar
	windowSize image.Point
	// scale is the display's pixels to a point.
	scale float64

	paused, flyMode, stats, help, panelOpen, axes bool
	// A notice goes after a while, a warning at the next click, key or edit, and a failure once its file is mended.
	notice, warning, failure, brdfFailure string
	// asked is what only the loop can do.
	asked struct {
		quit, screenshot, fullscreen, skipReload bool
		click                                    click
		open                                     request
	}

	pace pace
	// now is the time of the last advance. It is zero after a time that must not count.
	now, steeredAt, noticeEnds time.Time
	// repaintedAt is when the overlay last changed by itself.
	repaintedAt time.Time
	// owed counts the frames to draw even if nothing moves.
	owed int
	// repaint is set if the overlay has changed, even if the picture has not.
	repaint bool
	// steered: the camera has moved since the last advance. gliding: it goes on with no more events.
	// coarse: the last frame was not whole. warm: the document has been drawn, so its uploads are behind it.
	steered, gliding, coarse, warm bool
	// solving is set while each frame advances a radiosity solution.
	solving bool
	// converging is set while each frame of a still scene improves on the last.
	converging bool
}

func newState(options Options, wake func()) *state {
	s := &state{
		content: content{brdf: options.Frame.BRDF}, temporalModels: options.TemporalModels, out: options.Out, say: options.Say, wake: wake,
		frame: options.Frame, stats: !options.NoHUD, inputs: inputs{held: map[string]heldKey{}}, hud: hud.New(), scale: 1,
	}
	s.history.Find, s.panel = s.find, s.hud.NewPanel(s.describePanel)
	return s
}

// Expose asks for a frame.
func (s *state) Expose() { s.owed = max(s.owed, 1) }

// Quit asks for the window to be closed.
func (s *state) Quit() { s.asked.quit = s.asked.quit || s.mayDiscard() }

func (s *state) notify(format string, args ...any) {
	if s.stats {
		s.notice, s.noticeEnds, s.repaint = fmt.Sprintf(format, args...), time.Time{}, true
	}
}

func (s *state) warn(text string) { s.warning, s.notice, s.repaint = text, "", true }

// complain is warn for an error, which goes to the terminal too.
func (s *state) complain(err error) {
	s.warn(err.Error())
	s.say("%v", err)
}

func (s *state) fail(err error) {
	s.failure, s.notice = err.Error(), ""
	s.Expose()
}

// sleep stops the clock until the next advance, for a window that cannot be seen.
func (s *state) sleep() {
	s.now = time.Time{}
	s.Expose()
}

// resize gives the picture all of a window that the panel leaves.
func (s *state) resize(size image.Point, scale float64) {
	if size != s.windowSize || scale != s.scale {
		s.windowSize, s.scale = size, scale
		s.steered = s.steered || s.warm // a resize is as much a drag as an orbit is
		s.Expose()
	}
	if s.scene.Width, s.scene.Height = size.X, size.Y; s.panelOpen {
		s.scene.Width -= s.panel.Place(size, scale)
	}
	s.placeCamera()
}

// advance brings the state up to a time.
func (s *state) advance(now time.Time) {
	var elapsed float64
	if !s.now.IsZero() {
		elapsed = now.Sub(s.now).Seconds()
	}
	if s.now = now; s.playing() {
		s.frame.Time, s.explanation.stale = s.frame.Time+elapsed, true
	}
	s.moveCamera(elapsed)
	if s.steered {
		s.steered, s.steeredAt = false, now
		s.Expose()
	}
	s.placeCamera()
	if s.noticeEnds.IsZero() {
		s.noticeEnds = now.Add(noticeTime)
	}
	if s.notice != "" && !now.Before(s.noticeEnds) {
		s.notice, s.repaint = "", true
	}
	if s.repaint {
		s.repaintedAt = now
	}
}

func (s *state) playing() bool  { return !s.paused && s.inputs.handle == nil && s.movesByItself() }
func (s *state) moving() bool   { return s.playing() || s.gliding || s.solving }
func (s *state) steering() bool { return s.now.Sub(s.steeredAt) < settleDelay }

// yielding reports whether a picture that only improves should wait, since its frames are slow and would hold up the panel.
func (s *state) yielding() bool {
	return s.pace.resolution(steering) < 1 && (s.now.Sub(s.repaintedAt) < settleDelay || s.explanation.cancel != nil)
}

// due reports whether the window shows something other than it should.
func (s *state) due() bool {
	return s.owed > 0 || s.steered || s.moving() || s.converging && !s.yielding() || s.coarse && !s.steering()
}

// resolution returns the share of the window's resolution at which to draw now.
func (s *state) resolution() float64 {
	switch {
	case s.steering():
		return s.pace.resolution(steering)
	case s.playing():
		return s.pace.resolution(watching)
	}
	return 1
}

// drew notes a frame that was shown, and reports whether its cost says anything of the frames to come.
func (s *state) drew(resolution float64, cost time.Duration) (typical bool) {
	if typical = s.warm; typical {
		s.pace.record(resolution, cost)
	}
	s.owed = max(s.owed-1, 0)
	s.coarse, s.warm, s.lastGood, s.undrawn = resolution < 1, true, s.content, false
	return typical
}

// followSolver notes how far the frame that was shown had got with its radiosity.
func (s *state) followSolver(done float64, solving bool) {
	if solving {
		s.notify("Solving radiosity: %.0f%%", 100*done)
	} else if s.solving {
		s.notify("Radiosity is solved")
		s.Expose()
	}
	s.solving = solving
}

// rest returns how long nothing will need drawing, unless an event comes.
func (s *state) rest(now time.Time) time.Duration {
	if s.due() {
		return 0
	}
	s.now = time.Time{} // whatever starts after a rest starts then, and not when the rest began
	rest := forever
	if s.coarse || s.explanation.wanted && s.explanation.stale && s.explanation.cancel == nil {
		rest = s.steeredAt.Add(settleDelay).Sub(now)
	}
	if s.converging && s.explanation.cancel == nil {
		rest = min(rest, s.repaintedAt.Add(settleDelay).Sub(now))
	}
	if s.notice != "" {
		rest = min(rest, s.noticeEnds.Sub(now))
	}
	return max(rest, 0)
}

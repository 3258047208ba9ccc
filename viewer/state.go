package viewer

import (
	"fmt"
	"image"
	"io"
	"reflect"
	"time"

	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/viewer/internal/camera"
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
	edits    edits
}

// state is the scene as the user has left it, and what of that has yet to be drawn.
type state struct {
	content
	lastGood       content
	temporalModels bool
	out            io.Writer

	// scene is the document's with the edits, the window's size and the camera.
	scene      world.Scene
	frame      passes.Frame
	lightsMove bool
	modes      []string

	// rig is nil until the user takes the camera from the scene.
	rig    *camera.Rig
	camera world.Camera
	inputs inputs

	paused, flyMode, stats, help bool
	notice, failure              string
	// asked is what only the loop can do.
	asked struct {
		quit, screenshot, fullscreen bool
		click, focus                 bool
		open                         string
	}

	pace pace
	// now is the time of the last advance. It is zero after a time that must not count.
	now, steeredAt, noticeEnds time.Time
	// owed counts the frames to draw even if nothing moves.
	owed int
	// steered: the camera has moved since the last advance. gliding: it goes on with no more events.
	// coarse: the last frame was not whole. warm: the document has been drawn, so its uploads are behind it.
	steered, gliding, coarse, warm bool
	// solving is set while each frame advances a radiosity solution.
	solving bool
	// converging is set while each frame of a still scene improves on the last.
	converging bool
}

func newState(options Options) *state {
	return &state{
		temporalModels: options.TemporalModels, out: options.Out, frame: options.Frame, stats: !options.NoHUD,
		inputs: inputs{held: map[string]heldKey{}},
	}
}

// show puts a document on show. Another reading of the same file keeps the edits, and the user's camera
// unless the file's own has changed.
func (s *state) show(read *document) {
	switch old := s.document; {
	case old == nil:
		s.scene.Width, s.scene.Height = read.scene.Width, read.scene.Height
	case old.file != read.file:
		s.rig, s.edits, s.frame.Time = nil, edits{}, 0
	case !reflect.DeepEqual(old.scene.Camera, read.scene.Camera):
		s.rig = nil
	case s.rig != nil && old.bounds != read.bounds:
		s.rig = camera.New(s.rig.Camera(), read.bounds)
	}
	s.document, s.failure, s.warm = read, "", false
	s.compose()
	if s.stats { // one frame to upload, and one to time
		s.owed = 2
	}
}

// fallBack returns to the content that was last drawn. It reports false if there is no other.
func (s *state) fallBack() bool {
	if s.lastGood.document == nil || s.lastGood == s.content {
		return false
	}
	s.show(s.lastGood.document)
	s.content = s.lastGood
	s.compose()
	return true
}

// Expose asks for a frame.
func (s *state) Expose() { s.owed = max(s.owed, 1) }

// Drop asks for a file to be opened.
func (s *state) Drop(file string) { s.asked.open = file }

// Quit asks for the window to be closed.
func (s *state) Quit() { s.asked.quit = true }

func (s *state) notify(format string, args ...any) {
	if s.stats {
		s.notice, s.noticeEnds = fmt.Sprintf(format, args...), time.Time{}
		s.Expose()
	}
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

// advance brings the state up to a time and a size of window.
func (s *state) advance(now time.Time, size image.Point) {
	var elapsed float64
	if !s.now.IsZero() {
		elapsed = now.Sub(s.now).Seconds()
	}
	if s.now = now; s.playing() {
		s.frame.Time += elapsed
	}
	if size != image.Pt(s.scene.Width, s.scene.Height) {
		s.scene.Width, s.scene.Height = size.X, size.Y
		s.steered = s.steered || s.warm // a resize is as much a drag as an orbit is
		s.Expose()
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
		s.notice = ""
		s.Expose()
	}
}

func (s *state) playing() bool  { return !s.paused && s.movesByItself() }
func (s *state) moving() bool   { return s.playing() || s.gliding || s.solving }
func (s *state) steering() bool { return s.now.Sub(s.steeredAt) < settleDelay }

// due reports whether the window shows something other than it should.
func (s *state) due() bool {
	return s.owed > 0 || s.steered || s.moving() || s.converging || s.coarse && !s.steering()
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
	s.coarse, s.warm, s.lastGood = resolution < 1, true, s.content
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
	if s.coarse {
		rest = s.steeredAt.Add(settleDelay).Sub(now)
	}
	if s.notice != "" {
		rest = min(rest, s.noticeEnds.Sub(now))
	}
	return max(rest, 0)
}

package viewer

import (
	"image"
	"math"
	"time"

	"github.com/vkrender/vkrender/passes"
)

// forever is a rest that only an event ends.
const forever = time.Duration(math.MaxInt64)

// window is what the viewer needs of a window system.
type window interface {
	passes.Window
	// Serve listens to the window system on this goroutine, while session runs on another. So the picture goes on while
	// Windows or macOS holds this one in a drag of the window's frame. The other methods are for session, and Wake for any goroutine.
	Serve(session func() error) error
	// Open makes the window wider by spare points if the screen has room, and reports whether it did.
	Open(title string, size image.Point, spare int) (widened bool, err error)
	// Size is in pixels, and zero while the window is minimised. Scale is the display's pixels a point.
	Size() (size image.Point, scale float64)
	// Wait returns what has happened, after waiting at most so long for something to.
	Wait(time.Duration) []event
	Wake()
	SetTitle(string)
	ToggleFullscreen()
	Close()
}

// event tells the state one thing that the user did.
type event func(*state)

type modifiers struct{ shift, control bool }

type button int

const (
	leftButton button = iota
	rightButton
	otherButton
)

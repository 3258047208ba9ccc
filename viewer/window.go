package viewer

import (
	"image"
	"math"
	"time"

	"github.com/vkrender/vkrender/passes"
)

// forever is a rest that only an event ends.
const forever = time.Duration(math.MaxInt64)

// window is what the viewer needs of a window system. Only Wake may be called from other goroutines.
type window interface {
	passes.Window
	Open(title string, size image.Point, events events) error
	// Size is in pixels, and zero while the window is minimised. Scale is the display's pixels a point.
	Size() (size image.Point, scale float64)
	// Wait delivers events, after waiting at most so long for the first.
	Wait(time.Duration)
	Wake()
	SetTitle(string)
	ToggleFullscreen()
	Close()
}

// events is what a window tells of the user.
type events interface {
	// Key takes a key by its name in the table of controls.
	Key(name string, with modifiers, down bool)
	Button(button button, with modifiers, down bool, at time.Time)
	// Point takes the pointer's place as shares of the window's width and height.
	Point(x, y float64)
	Scroll(steps float64)
	Drop(file string)
	Expose()
	Quit()
}

type modifiers struct{ shift, control bool }

type button int

const (
	leftButton button = iota
	otherButton
)

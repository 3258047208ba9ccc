// Package viewer shows a scene in a window, with the controls of `vkrender view`, while a program changes it.
//
// Call [Viewer.Run] from the main goroutine, for one window at a time. From then on the scene belongs to the window:
// read and change it, and all that it points to, only within [Viewer.Update] and [Options.Click]. The user may change it too.
//
// The package needs X11's headers on Linux. With the build tag headless it needs none, and Run returns an error.
package viewer

import (
	"cmp"
	"context"
	"errors"
	"io"
	"log"
	"os"
	"runtime"

	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

// Options says how to show a scene. The zero value is ready to use.
type Options struct {
	Renderer passes.Options
	// Frame holds the time and the modes to start with.
	Frame                      passes.Frame
	NoHUD, NoVSync, Fullscreen bool
	// Panel says whether the side panel is open at first. By default it is for a file, where the screen has room beside its picture.
	Panel *bool
	// Choice is what to read the first file with.
	Choice Choice
	// TemporalModels gives bare models temporal antialiasing in the window, whatever their stills have.
	TemporalModels bool
	// ExitAfter, unless it is 0, draws so many frames without a rest and then closes the window.
	ExitAfter int

	// Click, when set, is told what a click hit. It runs between two frames and may change the scene, but must not call Update.
	Click func(scene *world.Scene, hit passes.Hit)

	// Out takes the cameras that the user prints, in place of standard output. Say takes one line of news, in place of log.Printf.
	Out io.Writer
	Say func(format string, args ...any)
}

// Choice is the animation and the variant of a model, as in [formats.Options]. The user can pick others in the panel.
type Choice struct{ Animation, Variant string }

// ErrClosed is what [Viewer.Update] returns once the window has closed.
var ErrClosed = errors.New("the window is closed")

// Viewer is a window on a scene.
type Viewer struct {
	options Options
	file    string
	open    func(file string, choice Choice) (*world.Scene, []string, error)
	// fixed is set for a program's own scene, which no file may replace.
	fixed bool

	updates chan update
	// window is set before connected is closed.
	window            window
	connected, closed chan struct{}
}

// New returns a viewer of a scene. The name goes in its title, and begins those of its screenshots.
func New(name string, scene *world.Scene, options Options) *Viewer {
	v := NewForFile(name, func(string, Choice) (*world.Scene, []string, error) { return scene, nil, scene.Check() }, options)
	v.fixed = true
	return v
}

// NewForFile returns a viewer that reads a file, again when it is edited, and any other that is dropped on the window.
// Open is called on another goroutine. Even with an error, it returns the files that it read or tried, which are watched.
func NewForFile(file string, open func(file string, choice Choice) (scene *world.Scene, inputs []string, err error), options Options) *Viewer {
	if options.Out = cmp.Or[io.Writer](options.Out, os.Stdout); options.Say == nil {
		options.Say = log.Printf
	}
	return &Viewer{options: options, file: file, open: open, updates: make(chan update, 1), connected: make(chan struct{}), closed: make(chan struct{})}
}

// Run opens the window, and returns when it is closed, when ctx ends, or when a change leaves a scene that cannot be drawn.
// Call it once.
func (v *Viewer) Run(ctx context.Context) (err error) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	defer close(v.closed)
	if v.window, err = connect(); err != nil {
		return err
	}
	close(v.connected)
	defer v.window.Close()
	defer context.AfterFunc(ctx, v.window.Wake)()

	s := &session{Options: v.options, state: newState(v.options, v.window.Wake), window: v.window, updates: v.updates, loader: newLoader(v, v.window.Wake)}
	defer s.loader.close()
	return v.window.Serve(func() error { return s.run(ctx) })
}

// Update calls change between two frames, and waits for that. Any goroutine but Run's may call it, also before Run.
// Each frame takes one update, so a loop of them keeps the window's pace. The user keeps the camera unless change moves it.
func (v *Viewer) Update(change func(scene *world.Scene)) error {
	u := update{change, make(chan error, 1)}
	select {
	case <-v.connected:
	case <-v.closed:
		return ErrClosed
	}
	select {
	case v.updates <- u:
		v.window.Wake()
	case <-v.closed:
	}
	select {
	case err := <-u.done:
		return err
	case <-v.closed:
		if len(u.done) > 0 {
			return <-u.done
		}
		return ErrClosed
	}
}

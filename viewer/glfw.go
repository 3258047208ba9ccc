//go:build !headless

package viewer

import (
	"errors"
	"fmt"
	"image"
	"log"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"
	"time"
	"unsafe"

	"github.com/go-gl/glfw/v3.3/glfw"
)

func init() {
	if runtime.GOOS == "darwin" { // Cocoa wants the process's first thread; elsewhere any one thread will do
		runtime.LockOSThread()
	}
}

// largestWindow keeps a poster-sized scene within what window systems and devices accept.
const largestWindow = 8192

type glfwWindow struct {
	handle *glfw.Window
	// windowed is the place to return to from full screen.
	windowed image.Rectangle
	// mutex keeps Wake from meeting Close.
	mutex  sync.Mutex
	closed bool
}

// connect reaches the display. The window itself comes with Open.
func connect() (window, error) {
	err := attempt(func() error {
		err := glfw.Init()
		glfw.DefaultWindowHints() // panics if Init failed without saying so
		return err
	})
	if err == nil {
		if err := shareLoader(); err != nil {
			glfw.Terminate()
			return nil, err
		}
		return new(glfwWindow), nil
	}
	cause := err.Error()
	if runtime.GOOS == "linux" && os.Getenv("DISPLAY") == "" {
		cause = "DISPLAY is not set"
	}
	return nil, fmt.Errorf("there is no display to open a window on (%s); use 'vkrender render' to draw to a file", cause)
}

// attempt gets an error from the binding, which logs the platform's failures and panics at the next call.
func attempt(call func() error) (err error) {
	var logged strings.Builder
	defer log.SetOutput(log.Writer())
	log.SetOutput(&logged)
	defer func() {
		if failure := recover(); failure != nil {
			err = fmt.Errorf("%v", failure)
		}
		if _, cause, found := strings.Cut(logged.String(), "PlatformError: "); found && err != nil {
			err = errors.New(strings.TrimSpace(cause))
		}
	}()
	return call()
}

func (w *glfwWindow) Open(title string, size image.Point, events events) error {
	if longest := max(size.X, size.Y); longest > largestWindow {
		size = size.Mul(largestWindow).Div(longest)
	}
	glfw.WindowHint(glfw.ClientAPI, glfw.NoAPI)
	glfw.WindowHint(glfw.ScaleToMonitor, glfw.True)
	glfw.WindowHint(glfw.AutoIconify, glfw.False)
	glfw.WindowHintString(glfw.X11ClassName, "vkrender")
	glfw.WindowHintString(glfw.X11InstanceName, "vkrender")
	err := attempt(func() (err error) {
		if w.handle, err = glfw.CreateWindow(max(size.X, 1), max(size.Y, 1), title, nil, nil); err == nil && w.handle.Handle() == nil {
			return errors.New("the window system refused")
		}
		return err
	})
	if err != nil {
		return fmt.Errorf("cannot open a window: %w; use 'vkrender render' to draw to a file", err)
	}
	listen(w.handle, events)
	return nil
}

func (w *glfwWindow) InstanceExtensions() (names []string) {
	_ = attempt(func() error { // without Vulkan there are none, and the renderer says what to install
		names = w.handle.GetRequiredInstanceExtensions()
		glfw.GetTime() // takes the error that the call above leaves behind
		return nil
	})
	return names
}

func (w *glfwWindow) CreateSurface(instance unsafe.Pointer) (surface uint64, _ error) {
	// The binding returns the handle's address as an integer, which does not keep it from the collector.
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	err := attempt(func() error {
		address, err := w.handle.CreateWindowSurface((*byte)(instance), nil)
		if err == nil {
			surface = **(**uint64)(unsafe.Pointer(&address))
		}
		return err
	})
	return surface, err
}

func (w *glfwWindow) Size() (image.Point, float64) {
	if w.handle.GetAttrib(glfw.Iconified) == glfw.True {
		return image.Point{}, 1
	}
	scale, _ := w.handle.GetContentScale()
	return image.Pt(w.handle.GetFramebufferSize()), float64(scale)
}

func (w *glfwWindow) Wait(most time.Duration) {
	switch {
	case most == forever:
		glfw.WaitEvents()
	case most > 0:
		glfw.WaitEventsTimeout(most.Seconds())
	default:
		glfw.PollEvents()
	}
}

func (w *glfwWindow) Wake() {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if !w.closed {
		glfw.PostEmptyEvent()
	}
}

func (w *glfwWindow) SetTitle(title string) { w.handle.SetTitle(title) }

func (w *glfwWindow) ToggleFullscreen() {
	if place := w.windowed; w.handle.GetMonitor() != nil {
		w.handle.SetMonitor(nil, place.Min.X, place.Min.Y, place.Dx(), place.Dy(), glfw.DontCare)
		return
	}
	w.windowed = image.Rectangle{Max: image.Pt(w.handle.GetSize())}.Add(image.Pt(w.handle.GetPos()))
	if monitor := monitorAt(w.windowed.Min.Add(w.windowed.Size().Div(2))); monitor != nil {
		if mode := monitor.GetVideoMode(); mode != nil {
			w.handle.SetMonitor(monitor, 0, 0, mode.Width, mode.Height, mode.RefreshRate)
		}
	}
}

func monitorAt(point image.Point) *glfw.Monitor {
	for _, monitor := range glfw.GetMonitors() {
		if x, y, width, height := monitor.GetWorkarea(); point.In(image.Rect(x, y, x+width, y+height)) {
			return monitor
		}
	}
	return glfw.GetPrimaryMonitor()
}

func (w *glfwWindow) Close() {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.closed = true
	glfw.Terminate()
}

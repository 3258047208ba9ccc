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

// glfwWindow calls GLFW only from the goroutine in Serve, but for PostEmptyEvent.
type glfwWindow struct {
	mailbox
	handle *glfw.Window
	// windowed is the place to return to from full screen.
	windowed image.Rectangle

	// guard holds the rest.
	guard sync.Mutex
	calls []func()
	size  image.Point
	scale float64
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
		return &glfwWindow{mailbox: mailbox{woken: make(chan struct{}, 1)}}, nil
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

func (w *glfwWindow) Serve(session func() error) (err error) {
	ended := false
	go func() {
		err = session()
		w.post(func() { ended = true })
	}()
	for !ended {
		glfw.WaitEvents()
		w.guard.Lock()
		calls := w.calls
		w.calls = nil
		w.guard.Unlock()
		for _, call := range calls {
			call()
		}
	}
	return err
}

// post has Serve make a call soon.
func (w *glfwWindow) post(call func()) {
	w.guard.Lock()
	defer w.guard.Unlock()
	w.calls = append(w.calls, call)
	glfw.PostEmptyEvent()
}

// await has Serve attempt a call, and waits for it.
func (w *glfwWindow) await(call func() error) error {
	done := make(chan error)
	w.post(func() { done <- attempt(call) })
	return <-done
}

func (w *glfwWindow) Open(title string, size image.Point, spare int) (widened bool, err error) {
	if longest := max(size.X, size.Y); longest > largestWindow {
		size = size.Mul(largestWindow).Div(longest)
	}
	err = w.await(func() (err error) {
		if monitor := glfw.GetPrimaryMonitor(); monitor != nil && spare > 0 {
			_, _, room, _ := monitor.GetWorkarea()
			if scale, _ := monitor.GetContentScale(); runtime.GOOS != "darwin" { // which counts in points already
				room = int(float32(room) / scale)
			}
			if widened = size.X+spare <= room; widened {
				size.X += spare
			}
		}
		glfw.WindowHint(glfw.ClientAPI, glfw.NoAPI)
		glfw.WindowHint(glfw.ScaleToMonitor, glfw.True)
		glfw.WindowHint(glfw.AutoIconify, glfw.False)
		glfw.WindowHintString(glfw.X11ClassName, "vkrender")
		glfw.WindowHintString(glfw.X11InstanceName, "vkrender")
		if w.handle, err = glfw.CreateWindow(max(size.X, 1), max(size.Y, 1), title, nil, nil); err != nil {
			return err
		} else if w.handle.Handle() == nil {
			return errors.New("the window system refused")
		}
		w.listen()
		return nil
	})
	if err != nil {
		return false, fmt.Errorf("cannot open a window: %w; use 'vkrender render' to draw to a file", err)
	}
	return widened, nil
}

func (w *glfwWindow) InstanceExtensions() (names []string) {
	_ = w.await(func() error { // without Vulkan there are none, and the renderer says what to install
		names = w.handle.GetRequiredInstanceExtensions()
		glfw.GetTime() // takes the error that the call above leaves behind
		return nil
	})
	return names
}

func (w *glfwWindow) CreateSurface(instance unsafe.Pointer) (surface uint64, _ error) {
	// The binding returns the handle's address as an integer, which does not keep it from the collector.
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	err := w.await(func() error {
		address, err := w.handle.CreateWindowSurface((*byte)(instance), nil)
		if err == nil {
			surface = **(**uint64)(unsafe.Pointer(&address))
		}
		return err
	})
	return surface, err
}

func (w *glfwWindow) Size() (image.Point, float64) {
	w.guard.Lock()
	defer w.guard.Unlock()
	return w.size, w.scale
}

// measure notes what Size is to return.
func (w *glfwWindow) measure() {
	size := image.Pt(w.handle.GetFramebufferSize())
	if w.handle.GetAttrib(glfw.Iconified) == glfw.True {
		size = image.Point{}
	}
	scale, _ := w.handle.GetContentScale()
	w.guard.Lock()
	defer w.guard.Unlock()
	w.size, w.scale = size, float64(scale)
	w.Wake()
}

func (w *glfwWindow) Wait(most time.Duration) []event {
	glfw.PostEmptyEvent() // presenting shares X11's connection, and may have read events that GLFW waits for
	return w.wait(most)
}

func (w *glfwWindow) SetTitle(title string) { w.post(func() { w.handle.SetTitle(title) }) }

func (w *glfwWindow) ToggleFullscreen() { w.post(w.toggleFullscreen) }

func (w *glfwWindow) toggleFullscreen() {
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

func (w *glfwWindow) Close() { glfw.Terminate() }

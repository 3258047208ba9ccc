// Package viewer shows a scene in a window. What the user has done lives in a state that knows neither GLFW nor
// Vulkan; the loop here feeds it events and files, and draws it when it has changed.
package viewer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"path/filepath"
	"runtime"
	"time"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/viewer/hud"
	"github.com/vkrender/vkrender/internal/clock"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

// Options says what to show, and how.
type Options struct {
	File string
	// Open reads a scene, on another goroutine. It returns the files that it read or tried, even with an error.
	Open func(file string) (scene *world.Scene, inputs []string, err error)
	// Temporal, when set, says which files have temporal antialiasing in the window, whatever their stills have.
	Temporal func(file string) bool
	// SetFieldLights gives a scene's light fields a number of lights in all.
	SetFieldLights func(scene *world.Scene, count int)

	Renderer passes.Options
	// Frame holds the time and the modes to start with.
	Frame                    passes.Frame
	NoHUD, VSync, Fullscreen bool
	// ExitAfter, unless it is 0, draws so many frames without a rest and then closes the window.
	ExitAfter int

	// Out takes the cameras that the user prints, and Say takes one line of news for the terminal.
	Out io.Writer
	Say func(format string, args ...any)
}

// retryDelay is the rest after a frame that the swapchain would not take, or while the window has no area.
const retryDelay = 50 * time.Millisecond

type viewer struct {
	Options
	*state
	window    window
	loader    *loader
	renderer  *passes.Renderer
	hud       *hud.HUD
	timing    passes.Timing
	presented world.Scene
	frames    int
}

// Run opens a window and returns when it is closed or ctx ends. Call it from the main goroutine.
func Run(ctx context.Context, options Options) (err error) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	v := &viewer{Options: options, state: newState(options), hud: hud.New()}
	if v.window, err = connect(); err != nil {
		return err
	}
	defer v.window.Close()
	defer context.AfterFunc(ctx, v.window.Wake)()

	v.loader = newLoader(options, v.window.Wake)
	defer v.loader.close()
	first, err := v.loader.first(ctx)
	if err != nil {
		return err
	}
	v.show(first)
	if err := v.window.Open(title(first.file), image.Pt(first.scene.Width, first.scene.Height), v.state); err != nil {
		return err
	}
	if options.Fullscreen {
		v.window.ToggleFullscreen()
	}
	options.Renderer.Window = v.window
	if v.renderer, err = passes.New(options.Renderer); err != nil {
		return err
	}
	return cmp.Or(v.loop(ctx), v.renderer.Close())
}

func title(file string) string { return filepath.Base(file) + " - vkrender" }

func (v *viewer) loop(ctx context.Context) error {
	var rest time.Duration
	for v.ExitAfter == 0 || v.frames < v.ExitAfter {
		v.window.Wait(rest)
		if ctx.Err() != nil || v.asked.quit {
			return ctx.Err()
		}
		v.takeFiles()
		size, scale := v.window.Size()
		if size.X < 1 || size.Y < 1 {
			v.sleep()
			rest = forever
			continue
		}
		v.advance(clock.Now(), size)
		v.serve(ctx)
		if v.due() || v.ExitAfter > 0 {
			shown, err := v.draw(ctx, scale)
			if err != nil {
				return err
			}
			if !shown {
				rest = retryDelay
				continue
			}
		}
		if rest = v.rest(clock.Now()); v.ExitAfter > 0 {
			rest = 0
		}
	}
	return nil
}

// takeFiles starts the reading that was asked for, and shows what has been read.
func (v *viewer) takeFiles() {
	if file := v.asked.open; file != "" {
		v.loader.request(file)
		v.notify("Opening %s", filepath.Base(file))
		v.asked.open = ""
	}
	switch read := v.loader.poll(); {
	case read == nil:
	case read.err != nil:
		v.report(read.err)
	default:
		v.show(read)
		v.window.SetTitle(title(read.file))
		v.notify("Loaded %s", filepath.Base(read.file))
		v.Say("loaded %s", read.file)
	}
}

// serve does what keys have asked of the world outside the state.
func (v *viewer) serve(ctx context.Context) {
	if v.asked.fullscreen {
		v.window.ToggleFullscreen()
	}
	if v.asked.screenshot {
		if path, err := v.screenshot(ctx); err != nil {
			v.report(fmt.Errorf("screenshot: %w", err))
		} else {
			v.notify("Saved %s", path)
			v.Say("wrote %s", path)
		}
	}
	v.asked.fullscreen, v.asked.screenshot = false, false
}

func (v *viewer) report(err error) {
	v.fail(err)
	v.Say("%v", err)
}

// draw presents one frame. It reports false if the frame is still owed.
func (v *viewer) draw(ctx context.Context, displayScale float64) (bool, error) {
	start, resolution := clock.Now(), v.resolution()
	v.presented = v.windowScene()
	shown, err := v.renderer.Present(ctx, &v.presented, v.frame, passes.Presentation{
		Width: v.scene.Width, Height: v.scene.Height, Scale: resolution, VSync: v.VSync,
		Overlays: v.hud.Draw(v.overlay(displayScale, resolution)), Timing: &v.timing,
	})
	if err != nil {
		err = fmt.Errorf("%s: %w", v.document.file, err)
		usable := errors.Is(err, world.ErrInvalid) || errors.Is(err, passes.ErrLimit) || errors.Is(err, passes.ErrOutOfMemory)
		if !usable || !v.fallBack() {
			return false, err
		}
		v.report(err)
		return false, nil
	}
	if !shown {
		return false, nil
	}
	v.frames++
	v.followSolver(v.renderer.Solving())
	last := !v.moving() && v.ExitAfter == 0 // no next frame will come to collect this one's times, or to show them
	if last {
		if err := v.renderer.Finish(&v.timing); err != nil {
			return false, err
		}
	}
	v.converging = last && v.renderer.Converging()
	if cost := clock.Since(start); v.drew(resolution, cost) {
		v.hud.AddFrame(cost)
	}
	if last && v.stats && !v.due() {
		if shown, err = v.renderer.UpdateOverlays(ctx, v.hud.Draw(v.overlay(displayScale, resolution))); !shown {
			v.Expose()
		}
	}
	return shown, err
}

func (v *viewer) overlay(displayScale, resolution float64) hud.State {
	overlay := hud.State{
		Width: v.scene.Width, Height: v.scene.Height, Scale: displayScale, Stats: v.stats,
		Title: filepath.Base(v.document.file), Device: v.renderer.Device().Name,
		Lights: v.scene.LightCount(), Triangles: v.document.triangles,
		Resolution: resolution, Timing: &v.timing, Error: v.failure,
	}
	if v.stats {
		overlay.Modes, overlay.Notice = v.modes, v.notice
	}
	if v.help {
		overlay.Help = helpRows()
	}
	return overlay
}

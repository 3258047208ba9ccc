package viewer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"path/filepath"
	"time"

	"github.com/vkrender/vkrender/internal/clock"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/viewer/internal/hud"
	"github.com/vkrender/vkrender/world"
)

// retryDelay is the rest after a frame that the swapchain would not take, or while the window has no area.
const retryDelay = 50 * time.Millisecond

// session is an open window. What the user has done lives in a state that knows neither GLFW nor Vulkan; the loop here
// feeds it events, files and updates, and draws it when it has changed.
type session struct {
	Options
	*state
	updates   chan update
	window    window
	loader    *loader
	renderer  *passes.Renderer
	hud       *hud.HUD
	timing    passes.Timing
	presented world.Scene
	frames    int
}

func (v *session) run(ctx context.Context) error {
	first, err := v.loader.first(ctx)
	if err != nil {
		return err
	}
	v.show(first)
	if err := v.window.Open(title(first.file), image.Pt(first.scene.Width, first.scene.Height), v.state); err != nil {
		return err
	}
	if v.Fullscreen {
		v.window.ToggleFullscreen()
	}
	v.Renderer.Window = v.window
	if v.renderer, err = passes.New(v.Renderer); err != nil {
		return err
	}
	return cmp.Or(v.loop(ctx), v.renderer.Close())
}

func title(file string) string { return filepath.Base(file) + " - vkrender" }

func (v *session) loop(ctx context.Context) error {
	var rest time.Duration
	for v.ExitAfter == 0 || v.frames < v.ExitAfter {
		v.window.Wait(rest)
		if ctx.Err() != nil || v.asked.quit {
			return ctx.Err()
		}
		v.takeFiles()
		if err := v.takeUpdate(); err != nil {
			return err
		}
		size, scale := v.window.Size()
		if size.X < 1 || size.Y < 1 {
			v.sleep()
			rest = forever
			continue
		}
		v.advance(clock.Now(), size)
		v.serve(ctx)
		if err := v.servePointer(ctx); err != nil {
			return err
		}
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
func (v *session) takeFiles() {
	if v.loader.fixed {
		return
	}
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
func (v *session) serve(ctx context.Context) {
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

func (v *session) report(err error) {
	v.fail(err)
	v.Say("%v", err)
}

// draw presents one frame. It reports false if the frame is still owed.
func (v *session) draw(ctx context.Context, displayScale float64) (bool, error) {
	start, resolution := clock.Now(), v.resolution()
	v.presented = v.windowScene()
	shown, err := v.renderer.Present(ctx, &v.presented, v.frame, passes.Presentation{
		Width: v.scene.Width, Height: v.scene.Height, Scale: resolution, VSync: !v.NoVSync,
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

func (v *session) overlay(displayScale, resolution float64) hud.State {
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

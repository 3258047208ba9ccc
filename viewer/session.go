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
	brdfs     *brdfLoader
	presented world.Scene
	frames    int
}

func (v *session) run(ctx context.Context) error {
	first, err := v.loader.first(ctx)
	if err != nil {
		return err
	}
	v.show(first)
	if err := v.open(first); err != nil {
		return err
	}
	if v.Fullscreen {
		v.window.ToggleFullscreen()
	}
	v.Renderer.Window = v.window
	if v.renderer, err = passes.New(v.Renderer); err != nil {
		return err
	}
	v.sidebar.device, v.sidebar.fixed = v.renderer.Device().Name, v.loader.fixed
	v.brdfs = watchBRDF(ctx, v.brdf, v.Say, v.wake)
	defer v.brdfs.close()
	defer v.explanation.stop()
	return cmp.Or(v.loop(ctx), v.renderer.Close())
}

// open makes room for the panel beside the picture, so that the picture has the scene's size.
func (v *session) open(first *document) error {
	const leastForPanel = 480 // of height
	size, spare, asked := image.Pt(first.scene.Width, first.scene.Height), 0, v.Panel != nil && *v.Panel
	if asked || v.Panel == nil && !v.NoHUD && !v.loader.fixed && !v.Fullscreen && size.Y >= leastForPanel {
		spare = hud.PanelWidth(1)
	}
	widened, err := v.window.Open(title(first.file), size, spare)
	v.panelOpen = widened || asked
	return err
}

func title(file string) string { return filepath.Base(file) + " - vkrender" }

func (v *session) loop(ctx context.Context) error {
	var rest time.Duration
	for v.ExitAfter == 0 || v.frames < v.ExitAfter {
		events := v.window.Wait(rest)
		size, scale := v.window.Size()
		seen := size.X > 0 && size.Y > 0
		if seen {
			v.resize(size, scale)
		}
		for _, event := range events { // each is served at once, since a drag may depend on the click before it
			event(v.state)
			v.serve(ctx)
			if err := v.serveClick(ctx); err != nil {
				return err
			}
		}
		if ctx.Err() != nil || v.asked.quit {
			return ctx.Err()
		}
		v.takeFiles()
		v.takeBRDF()
		if err := v.takeUpdate(); err != nil {
			return err
		}
		if !seen {
			v.sleep()
			rest = forever
			continue
		}
		v.advance(clock.Now())
		v.tendExplanation()
		if v.due() || v.ExitAfter > 0 {
			shown, err := v.draw(ctx)
			if err != nil {
				return err
			}
			if !shown {
				rest = retryDelay
				continue
			}
		}
		if v.repaint && !v.due() {
			if shown, err := v.renderer.UpdateOverlays(ctx, v.overlays()); err != nil {
				return err
			} else if !shown {
				v.Expose()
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
	if v.asked.skipReload {
		v.loader.saved, v.asked.skipReload = v.loader.stat(), false
	}
	if wanted := v.asked.open; wanted.file != "" {
		v.loader.next, v.asked.open = wanted, request{}
		v.notify("Opening %s", filepath.Base(wanted.file))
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
		v.placeCamera()
		if path, err := v.screenshot(ctx); err != nil {
			v.complain(fmt.Errorf("screenshot: %w", err))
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
func (v *session) draw(ctx context.Context) (bool, error) {
	start, resolution, frame := clock.Now(), v.resolution(), v.frame
	if selected := v.selected(); selected != nil && v.stats && selected.ids[0] <= selected.ids[1] {
		frame.Guides.Outline = selected.ids
	}
	v.presented, v.sidebar.resolution = v.windowScene(), resolution
	shown, err := v.renderer.Present(ctx, &v.presented, frame, passes.Presentation{
		Width: v.windowSize.X, Height: v.windowSize.Y, Aside: v.windowSize.X - v.scene.Width, Scale: resolution, VSync: !v.NoVSync,
		Overlays: v.overlays(), Timing: &v.sidebar.timing,
	})
	if err != nil {
		err = fmt.Errorf("%s: %w", v.document.file, err)
		usable := errors.Is(err, world.ErrInvalid) || errors.Is(err, passes.ErrLimit) || errors.Is(err, passes.ErrOutOfMemory)
		refused := v.document
		if !usable || !v.fallBack() {
			return false, err
		} else if v.document == refused {
			v.complain(err)
		} else {
			v.report(err)
		}
		return false, nil
	}
	if !shown {
		return false, nil
	}
	v.frames++
	v.followSolver(v.renderer.Solving())
	last := !v.moving() && v.ExitAfter == 0 // no next frame will come to collect this one's times, or to show them
	if last {
		if err := v.renderer.Finish(&v.sidebar.timing); err != nil {
			return false, err
		}
	}
	v.converging = last && v.renderer.Converging()
	if cost := clock.Since(start); v.drew(resolution, cost) {
		v.hud.AddFrame(cost)
	}
	v.repaint = v.repaint || last && (v.stats || v.panelOpen)
	return true, nil
}

// overlays paints all that lies over the picture and beside it.
func (s *state) overlays() []*image.RGBA {
	overlay := hud.State{
		Width: s.scene.Width, Height: s.scene.Height, Scale: s.scale, Status: s.stats, Sketch: s.sketch(),
		Lights: s.scene.CountLights(nil), Triangles: s.document.triangles, Resolution: s.sidebar.resolution,
		Error: cmp.Or(s.warning, s.failure, s.brdfFailure),
	}
	if s.repaint = false; s.stats {
		overlay.Modes, overlay.Notice = s.modes, s.notice
	}
	if s.panelOpen {
		overlay.Panel = s.panel
	}
	if s.help {
		overlay.Help = helpRows()
	}
	return s.hud.Draw(overlay)
}

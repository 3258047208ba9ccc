package passes

import (
	"cmp"
	"context"
	"errors"
	"image"
	"math"
	"time"

	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// solvingTime is how long a frame works on radiosity before it shows what there is.
const solvingTime = 60 * time.Millisecond

// Window is what a renderer needs from a windowing library, such as GLFW.
type Window = vk.Window

// Presentation says how a frame goes to the window.
type Presentation struct {
	// Width and Height are those of the window's framebuffer. They take the place of the scene's size.
	Width, Height int
	// Aside is how many of its columns, on the right, are no part of the picture. An opaque overlay should cover them.
	Aside int
	// Scale is the share of the picture's resolution to draw at; 0 means 1.
	Scale float64
	VSync bool
	// Overlays are laid over the picture, each at its Rect.
	Overlays []*image.RGBA
	// Timing, when set, gets the times of an earlier frame: the latest that is known to have finished.
	Timing *Timing
}

// Present draws a frame to the window that the renderer was opened with, and does not wait for the device to finish it.
// It reports false if the window is minimised or has just changed; the caller should try again later.
func (r *Renderer) Present(ctx context.Context, scene *world.Scene, frame Frame, p Presentation) (shown bool, err error) {
	if err := r.ready(ctx, scene); err != nil {
		return false, err
	}
	if r.swapchain == nil {
		return false, errors.New("the renderer was opened without a window")
	}
	width, height, err := r.swapchain.Fit(p.Width, p.Height, p.VSync)
	if err != nil || width == 0 {
		return false, err
	}
	if err := r.awaitTimes(ctx, r.graph.Earlier(), p.Timing); err != nil {
		return false, err
	}
	if err := r.solve(ctx, scene, frame, solvingTime); err != nil {
		return false, err
	}
	r.fitted, width = *scene, max(width-max(p.Aside, 0), 1)
	whole := wholeOf(&r.fitted, frame)
	scale := min(1, float64(r.largestRegion(&whole))/float64(max(width, height)))
	if p.Scale > 0 {
		scale = min(scale, p.Scale)
	}
	r.fitted.Width, r.fitted.Height = max(int(math.Round(scale*float64(width))), 1), max(int(math.Round(scale*float64(height))), 1)
	whole = wholeOf(&r.fitted, frame)
	whole.timed, whole.live, whole.swapchain, whole.overlays, whole.fullSize = true, true, r.swapchain, p.Overlays, image.Pt(width, height)
	_, r.presented, err = r.draw(ctx, whole)
	return r.presented, cmp.Or(err, r.device.ValidationError())
}

// Converging reports whether presenting the same scene again would give a better picture than the last, as it does
// for some frames under temporal antialiasing, and for more of an estimate. Call it after [Renderer.Finish].
func (r *Renderer) Converging() bool {
	return r.presented && (r.frame.history.converging || r.frame.rasterPreview.shown || r.graph.Latest().Repeat)
}

// UpdateOverlays shows the picture of the last call again under other overlays, and draws nothing else. It reports false
// if that call was not a Present that was shown, or if the window has changed.
func (r *Renderer) UpdateOverlays(ctx context.Context, overlays []*image.RGBA) (shown bool, err error) {
	if r.workers == nil {
		return false, ErrClosed
	}
	if !r.presented {
		return false, nil
	}
	if _, err := r.begin(ctx); err != nil {
		return false, err
	}
	defer r.forgetOnError(&err)
	r.frame.overlays = overlays
	for i := range r.steps {
		switch s := &r.steps[i]; s.pass.(type) {
		case uploadPass, *presentPass:
			s.needed = s.prepare(&r.frame)
		default:
			s.needed = false
		}
	}
	r.presented, err = r.run(ctx, func() {})
	return r.presented, cmp.Or(err, r.device.ValidationError())
}

// Finish waits for the last frame that was presented. Timing, when set, gets its times.
func (r *Renderer) Finish(timing *Timing) error {
	if r.workers == nil {
		return ErrClosed
	}
	r.graph.Earlier().Timed = false // or the next Present would give the times of the frame before this one
	return r.awaitTimes(context.Background(), r.graph.Latest(), timing)
}

func (r *Renderer) awaitTimes(ctx context.Context, frame *graph.Frame, timing *Timing) error {
	if err := frame.Wait(ctx); err != nil || timing == nil || !frame.Timed || frame.Submitted.IsZero() {
		return err
	}
	return r.watches[frame.Slot()].read(timing)
}

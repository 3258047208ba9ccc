package passes

import (
	"cmp"
	"context"
	"image"
	"slices"

	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/world"
)

// RenderSequence draws count pictures as Render would, and keeps the device busy with each while the one before is read.
// Take gets them in order. SetUp returns what picture i shows, and may change and return one scene each time. It is called
// ahead of take, and may be called again for a number, so what it returns must depend on i alone. An error from take ends
// the drawing, and is returned.
func (r *Renderer) RenderSequence(ctx context.Context, count int, setUp func(i int) (*world.Scene, Frame), take func(i int, picture *image.NRGBA) error) error {
	var queue []queuedPicture
	for i := range count {
		for len(queue) < 2 && i+len(queue) < count {
			scene, frame := setUp(i + len(queue))
			next, ok := r.enqueue(ctx, scene, frame)
			if !ok {
				break
			}
			queue = append(queue, next)
		}
		var picture *image.NRGBA
		var err error
		if len(queue) > 0 {
			picture, err = r.collect(ctx, queue[0])
			queue = queue[1:]
		}
		if picture == nil && err == nil { // it needs regions, or a second try, or Render to say what is wrong with it
			scene, frame := setUp(i)
			queue = nil
			picture, err = r.Render(ctx, scene, frame)
		}
		if err == nil {
			err = take(i, picture)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

type queuedPicture struct {
	frame *graph.Frame
	area  image.Rectangle
}

// enqueue submits a picture, if that can be done in one frame.
func (r *Renderer) enqueue(ctx context.Context, scene *world.Scene, frame Frame) (queuedPicture, bool) {
	if r.ready(ctx, scene) != nil {
		return queuedPicture{}, false
	}
	t := r.tilingInto(nil, scene, frame)
	t.whole.estimate = r.frame.estimate // a guess, which spares a frame that would be given up
	if t.regionSize() != t.whole.size || t.whole.sampleCount() > 1 || r.solve(ctx, scene, frame, 0) != nil {
		return queuedPicture{}, false
	}
	drawn, _, err := r.draw(ctx, t.whole)
	return queuedPicture{drawn, t.whole.region}, err == nil && r.frame.finishes()
}

// collect returns nil for a picture that must be drawn again.
func (r *Renderer) collect(ctx context.Context, queued queuedPicture) (*image.NRGBA, error) {
	if err := cmp.Or(queued.frame.Wait(ctx), r.device.ValidationError()); err != nil || queued.frame.Repeat {
		return nil, err
	}
	r.fewestSamples, r.mostSamples = 1, 1
	rows, err := graph.Read[byte](r.frame.rows, queued.frame)
	return &image.NRGBA{Pix: slices.Clone(rows), Stride: 4 * queued.area.Dx(), Rect: queued.area}, err
}

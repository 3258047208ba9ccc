package passes

import (
	"cmp"
	"context"
	"fmt"
	"image"

	"github.com/vkrender/vkrender/world"
)

// mostPixels bounds a picture that is held whole in memory.
const mostPixels = 1 << 28

// Render draws a scene at its size. A picture that is too large for the device is drawn in tiles.
func (r *Renderer) Render(ctx context.Context, scene *world.Scene, frame Frame) (*image.NRGBA, error) {
	if err := r.readyToHold(ctx, scene); err != nil {
		return nil, err
	}
	picture := image.NewNRGBA(image.Rect(0, 0, scene.Width, scene.Height))
	t := r.tilingInto(picture, scene, frame)
	t.held = picture
	if err := t.drawAll(ctx); err != nil {
		return nil, err
	}
	return picture, nil
}

// RenderBands draws the picture that Render would, in bounded memory whatever its size. Take gets bands as wide as the
// picture, from the top; each is valid only during the call. An error from take ends the drawing, and is returned.
func (r *Renderer) RenderBands(ctx context.Context, scene *world.Scene, frame Frame, take func(band *image.NRGBA) error) error {
	if err := r.ready(ctx, scene); err != nil {
		return err
	}
	band := new(image.NRGBA)
	t := r.tilingInto(band, scene, frame)
	return t.eachBand(ctx, func(place image.Rectangle) error {
		if band.Pix == nil {
			*band = *image.NewNRGBA(place)
		}
		band.Rect, band.Pix = place, band.Pix[:band.Stride*place.Dy()]
		if err := t.drawBand(ctx, place); err != nil {
			return err
		}
		return take(band)
	})
}

func (r *Renderer) tilingInto(picture *image.NRGBA, scene *world.Scene, frame Frame) *tiling {
	whole := wholeOf(scene, frame)
	whole.readback = readPicture
	return &tiling{renderer: r, whole: whole, take: func(wanted, drawn image.Rectangle, rows []byte) error {
		from := image.NRGBA{Pix: rows, Stride: 4 * drawn.Dx(), Rect: drawn}
		for y := wanted.Min.Y; y < wanted.Max.Y; y++ {
			copy(picture.Pix[picture.PixOffset(wanted.Min.X, y):], rows[from.PixOffset(wanted.Min.X, y):][:4*wanted.Dx()])
		}
		return nil
	}}
}

func (r *Renderer) readyToHold(ctx context.Context, scene *world.Scene) error {
	err := r.ready(ctx, scene)
	if err == nil && int64(scene.Width)*int64(scene.Height) > mostPixels {
		return fmt.Errorf("%w: a picture of %dx%d is too large to hold in memory; choose a smaller size", ErrLimit, scene.Width, scene.Height)
	}
	return err
}

func (r *Renderer) ready(ctx context.Context, scene *world.Scene) error {
	if r.workers == nil {
		return ErrClosed
	}
	if scene == nil {
		return fmt.Errorf("%w: the scene is nil", world.ErrInvalid)
	}
	return cmp.Or(ctx.Err(), scene.CheckSettings())
}

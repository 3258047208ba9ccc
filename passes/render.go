package passes

import (
	"cmp"
	"context"
	"fmt"
	"image"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// regionSide bounds the G-buffer, and so the device's memory, whatever the size of the picture.
const regionSide = 4096

// mostPixels bounds a picture that is held whole in memory.
const mostPixels = 1 << 28

// Render draws a scene at its size.
func (r *Renderer) Render(ctx context.Context, scene *world.Scene, frame Frame) (*image.NRGBA, error) {
	if err := r.readyToHold(ctx, scene); err != nil {
		return nil, err
	}
	whole := wholeOf(scene, frame)
	picture := image.NewNRGBA(whole.region)
	err := r.eachRegion(ctx, whole, (*job).finished, func(wanted, drawn image.Rectangle, rows []byte) error {
		copyRegion(picture, wanted, drawn, rows)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return picture, nil
}

func copyRegion(picture *image.NRGBA, wanted, drawn image.Rectangle, rows []byte) {
	from := image.NRGBA{Pix: rows, Stride: 4 * drawn.Dx(), Rect: drawn}
	for y := wanted.Min.Y; y < wanted.Max.Y; y++ {
		copy(picture.Pix[picture.PixOffset(wanted.Min.X, y):], rows[from.PixOffset(wanted.Min.X, y):][:4*wanted.Dx()])
	}
}

// source names an image of a frame, and the size of what the frame drew in it.
type source func(*job) (*vk.Image, image.Point)

// eachRegion draws a picture region by region, from the top. Take gets the rows of a rectangle round the wanted one.
func (r *Renderer) eachRegion(ctx context.Context, whole request, from source, take func(wanted, drawn image.Rectangle, rows []byte) error) error {
	if err := r.solve(ctx, whole.scene, whole.Frame, 0); err != nil {
		return err
	}
	// Regions overlap by as far as antialiasing looks, so that no seam shows.
	side := min(regionSide, r.device.Limits.ImageSize)/whole.samplesAcross() - 2*abi.AntialiasReach
	for y := 0; y < whole.size.Y; y += side {
		for x := 0; x < whole.size.X; x += side {
			wanted, part := image.Rect(x, y, x+side, y+side).Intersect(whole.region), whole
			part.region = wanted.Inset(-abi.AntialiasReach).Intersect(whole.region)
			rows, err := r.download(ctx, part, from)
			if err == nil {
				err = take(wanted, part.region, rows)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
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

// download draws a region, and returns the rows of one of its images. They last until the frame after the next.
func (r *Renderer) download(ctx context.Context, part request, from source) ([]byte, error) {
	for ctx.Err() == nil {
		// Short lists give a right picture too, but its last bit would depend on which clusters came first.
		if rows, err := r.downloadOnce(part, from); err != nil || !r.job.listsFellShort() {
			return rows, err
		}
	}
	return nil, ctx.Err()
}

func (r *Renderer) downloadOnce(part request, from source) ([]byte, error) {
	j := &r.job
	if err := j.begin(part); err != nil {
		return nil, err
	}
	im, size := from(j)
	info := vk.BufferInfo{Name: "readback", Size: size.X * size.Y * im.Format.Bytes(), Memory: vk.HostReads}
	if j.err = cmp.Or(j.err, j.needBuffer(&j.slot.pixels, info)); j.err == nil {
		j.slot.commands.Download(im, j.slot.pixels, size.X, size.Y)
	}
	if err := cmp.Or(j.submit(), j.finish(j.slot), r.device.ValidationError()); err != nil {
		return nil, err
	}
	return vk.Mapped[byte](j.slot.pixels)[:info.Size], j.slot.pixels.Invalidate()
}

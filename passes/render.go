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

// Render draws a scene at its size.
func (r *Renderer) Render(ctx context.Context, scene *world.Scene, frame Frame) (*image.NRGBA, error) {
	if err := r.ready(ctx, scene); err != nil {
		return nil, err
	}
	whole := wholeOf(scene, frame)
	picture := image.NewNRGBA(whole.region)
	// Regions overlap by as far as antialiasing looks, so that no seam shows.
	side := min(regionSide, r.device.Limits.ImageSize)/whole.samplesAcross() - 2*abi.AntialiasReach
	for y := 0; y < scene.Height; y += side {
		for x := 0; x < scene.Width; x += side {
			wanted, part := image.Rect(x, y, x+side, y+side).Intersect(whole.region), whole
			part.region = wanted.Inset(-abi.AntialiasReach).Intersect(whole.region)
			pixels, err := r.download(ctx, part, (*job).picture)
			if err != nil {
				return nil, err
			}
			for row := wanted.Min.Y; row < wanted.Max.Y; row++ {
				from := 4 * ((row-part.region.Min.Y)*part.region.Dx() + x - part.region.Min.X)
				copy(picture.Pix[picture.PixOffset(x, row):], pixels[from:][:4*wanted.Dx()])
			}
		}
	}
	return picture, nil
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
func (r *Renderer) download(ctx context.Context, part request, source func(*job) *vk.Image) ([]byte, error) {
	for ctx.Err() == nil {
		// Short lists give a right picture too, but its last bit would depend on which clusters came first.
		if rows, err := r.downloadOnce(part, source); err != nil || !r.job.listsFellShort() {
			return rows, err
		}
	}
	return nil, ctx.Err()
}

func (r *Renderer) downloadOnce(part request, source func(*job) *vk.Image) ([]byte, error) {
	j, size := &r.job, part.region.Size()
	if err := j.begin(part); err != nil {
		return nil, err
	}
	im := source(j)
	info := vk.BufferInfo{Name: "readback", Size: size.X * size.Y * im.Format.Bytes(), Memory: vk.HostReads}
	if j.err = cmp.Or(j.err, j.needBuffer(&j.slot.pixels, info)); j.err == nil {
		j.slot.commands.Download(im, j.slot.pixels, size.X, size.Y)
	}
	if err := cmp.Or(j.submit(), j.finish(j.slot), r.device.ValidationError()); err != nil {
		return nil, err
	}
	return vk.Mapped[byte](j.slot.pixels)[:info.Size], j.slot.pixels.Invalidate()
}

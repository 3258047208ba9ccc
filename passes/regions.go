package passes

import (
	"cmp"
	"context"
	"errors"
	"image"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/vk"
)

const (
	// regionSide and regionRows bound the G-buffer, and so the device's memory, whatever the size of the picture.
	regionSide, regionRows = 4096, 2304
	// bandPixels bounds a row of regions.
	bandPixels = 1 << 24
	// smallRegion pixels are too few to be why memory ran out.
	smallRegion = 1 << 16
)

// source names an image of a frame, and the size of what the frame drew in it.
type source func(*job) (*vk.Image, image.Point)

// tiling draws a picture in regions.
type tiling struct {
	renderer *Renderer
	whole    request
	from     source
	// take gets the rows of a rectangle round the wanted one.
	take func(wanted, drawn image.Rectangle, rows []byte) error
}

// regionSize is even, so that every region has the same squares of four pixels, and so the same texture filtering.
func (t *tiling) regionSize() image.Point {
	largest, across := t.renderer.device.Limits.ImageSize, t.whole.samplesAcross()
	width, height := min(regionSide, largest)/across-2*abi.AntialiasReach, min(regionRows, largest)/across-2*abi.AntialiasReach
	return image.Pt(width&^1, min(height, bandPixels/t.whole.size.X)&^1)
}

// eachBand goes through the picture from the top. Draw must call drawBand.
func (t *tiling) eachBand(ctx context.Context, draw func(band image.Rectangle) error) error {
	if err := t.renderer.solve(ctx, t.whole.scene, t.whole.Frame, 0); err != nil {
		return err
	}
	for y, rows := 0, t.regionSize().Y; y < t.whole.size.Y; y += rows {
		if err := draw(image.Rect(0, y, t.whole.size.X, min(y+rows, t.whole.size.Y))); err != nil {
			return err
		}
	}
	return nil
}

func (t *tiling) drawAll(ctx context.Context) error {
	return t.eachBand(ctx, func(band image.Rectangle) error { return t.drawBand(ctx, band) })
}

func (t *tiling) drawBand(ctx context.Context, band image.Rectangle) error {
	for x, columns := 0, t.regionSize().X; x < band.Max.X; x += columns {
		if err := t.drawRegion(ctx, image.Rect(x, band.Min.Y, min(x+columns, band.Max.X), band.Max.Y)); err != nil {
			return err
		}
	}
	return nil
}

// drawRegion halves a region that the device has no memory for.
func (t *tiling) drawRegion(ctx context.Context, wanted image.Rectangle) error {
	part := t.whole
	// Regions overlap by as far as antialiasing looks, so that no seam shows.
	part.region = wanted.Inset(-abi.AntialiasReach).Intersect(t.whole.region)
	rows, err := t.renderer.download(ctx, part, t.from)
	if err == nil {
		return t.take(wanted, part.region, rows)
	}
	if !errors.Is(err, ErrOutOfMemory) || wanted.Dx()*wanted.Dy() <= smallRegion {
		return err
	}
	t.renderer.job.releaseTargets()
	first, second := wanted, wanted
	if wanted.Dx() > wanted.Dy() {
		first.Max.X = wanted.Min.X + wanted.Dx()/2&^1
		second.Min.X = first.Max.X
	} else {
		first.Max.Y = wanted.Min.Y + wanted.Dy()/2&^1
		second.Min.Y = first.Max.Y
	}
	if err := t.drawRegion(ctx, first); err != nil {
		return err
	}
	return t.drawRegion(ctx, second)
}

// download draws a region, and returns the rows of one of its images. They last until the frame after the next.
func (r *Renderer) download(ctx context.Context, part request, from source) ([]byte, error) {
	for ctx.Err() == nil {
		// Short lists give a right picture too, but its last bit would depend on which clusters came first.
		if rows, err := r.downloadOnce(ctx, part, from); err != nil || !r.job.listsFellShort() {
			return rows, err
		}
	}
	return nil, ctx.Err()
}

func (r *Renderer) downloadOnce(ctx context.Context, part request, from source) ([]byte, error) {
	j := &r.job
	if err := j.begin(ctx, part); err != nil {
		return nil, err
	}
	im, size := from(j)
	info := vk.BufferInfo{Name: "readback", Size: size.X * size.Y * im.Format.Bytes(), Memory: vk.HostReads}
	if j.err == nil {
		j.err = j.needBuffer(&j.slot.pixels, info)
	}
	if j.err == nil {
		j.slot.commands.Download(im, j.slot.pixels, size.X, size.Y)
	}
	if err := cmp.Or(j.submit(), j.finish(j.slot), r.device.ValidationError()); err != nil {
		return nil, err
	}
	return vk.Mapped[byte](j.slot.pixels)[:info.Size], j.slot.pixels.Invalidate()
}

package passes

import (
	"context"
	"errors"
	"image"
	"math"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/graph"
)

const (
	// regionSide and regionRows bound the G-buffer, and so the device's memory, whatever the size of the picture.
	regionSide, regionRows = 4096, 2304
	// bandPixels bounds a row of regions.
	bandPixels = 1 << 24
	// smallRegion pixels are too few to be why memory ran out.
	smallRegion = 1 << 16
)

// tiling draws a picture in regions.
type tiling struct {
	renderer *Renderer
	whole    request
	// take gets the rows of a rectangle round the wanted one.
	take func(wanted, drawn image.Rectangle, rows []byte) error
	// overviewed is set while the device holds the overview's pyramids.
	overviewed bool
}

// overlap is as far as any pass looks from a pixel, so that no seam shows. Bloom and glass look at the overview.
func (t *tiling) overlap() int {
	occlusion := int(abi.If(t.whole.scene.Lighting.AmbientOcclusion > 0, abi.OcclusionReach+16))
	return abi.AntialiasReach + 2*abi.Groups(occlusion, 2*t.whole.samplesAcross()) + int(abi.If(t.whole.scene.Output.Denoise, denoiserReach))
}

// regionSize is the picture's or else even, so that every region has the same squares of four pixels, and so the same
// texture filtering.
func (t *tiling) regionSize() image.Point {
	largest, across := t.renderer.device.Limits.ImageSize, t.whole.samplesAcross()
	most := image.Pt(min(regionSide, largest), min(regionRows, largest)).Div(across)
	if t.whole.region.In(image.Rectangle{Max: most}) {
		return t.whole.size
	}
	return image.Pt((most.X-2*t.overlap())&^1, min(most.Y-2*t.overlap(), bandPixels/t.whole.size.X)&^1)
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
	part.region = wanted.Inset(-t.overlap()).Intersect(t.whole.region)
	rows, err := t.download(ctx, part)
	if err == nil {
		return t.take(wanted, part.region, rows)
	}
	if !errors.Is(err, ErrOutOfMemory) || wanted.Dx()*wanted.Dy() <= smallRegion {
		return err
	}
	t.renderer.graph.ReleaseTransients()
	t.overviewed = false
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

// download draws a region, after an overview if it needs one.
func (t *tiling) download(ctx context.Context, part request) ([]byte, error) {
	if !t.overviewed && !part.isWhole() && usesPyramids(part.scene, part.Show) {
		small := t.whole
		scale := min(math.Sqrt(float64(part.region.Dx()*part.region.Dy())/(float64(part.size.X)*float64(part.size.Y))),
			float64(t.renderer.largestRegion(&small))/2/float64(max(part.size.X, part.size.Y)))
		small.size = image.Pt(max(int(math.Round(scale*float64(part.size.X))), 1), max(int(math.Round(scale*float64(part.size.Y))), 1))
		small.region, small.fullSize, small.overview = image.Rectangle{Max: small.size}, part.size, true
		if _, err := t.renderer.download(ctx, small); err != nil {
			return nil, err
		}
		t.overviewed = true
	}
	return t.renderer.download(ctx, part)
}

// download draws every sample of a region, and returns the rows of its readback. They last until the frame after the next.
func (r *Renderer) download(ctx context.Context, part request) ([]byte, error) {
	for ctx.Err() == nil {
		frame, err := r.drawAndWait(ctx, part)
		switch {
		case err != nil:
			return nil, err
		case frame.Repeat: // the mean has taken it in
			part.sample = 0
		case r.frame.finishes():
			return graph.Read[byte](r.frame.rows, frame)
		default:
			if part.sample++; r.progress != nil && part.isWhole() {
				r.progress("samples", float64(part.sample+1)/float64(r.frame.sampleCount()))
			}
		}
	}
	return nil, ctx.Err()
}

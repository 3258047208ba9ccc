package passes

import (
	"cmp"
	"context"
	"errors"
	"image"
	"math"
	"time"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/clock"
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
	// held is the picture that take fills, if it is held whole.
	held any

	start time.Time
	// pixelsDrawn are those of the finished regions, and done is the progress that was last reported.
	pixelsDrawn, done float64
	// enough, unless it is 0, is how many samples meet the noise threshold.
	enough int
	// piloted is set once a pilot has looked for that number, and finishing once the caller wants no more samples.
	piloted, finishing bool
}

// overlap is as far as any pass looks from a pixel, so that no seam shows. Bloom and glass look at the overview.
func (t *tiling) overlap() int {
	occlusion := int(abi.If(t.whole.scene.Lighting.AmbientOcclusion > 0, abi.OcclusionReach+16))
	reach := abi.AntialiasReach + 2*abi.Groups(occlusion, 2*t.whole.samplesAcross()) + int(abi.If(t.whole.scene.Output.Denoise, denoiserReach))
	return t.aligned(reach + t.alignment() - 1)
}

// alignment gives every region the picture's squares of four pixels, and so its texture filtering, and its pools of sampled lights.
func (t *tiling) alignment() int {
	return max(2, int(abi.If(t.whole.scene.Lighting.LightSamples > 0, abi.TileSize)))
}

func (t *tiling) aligned(length int) int { return length / t.alignment() * t.alignment() }

// regionSize is the picture's, or else aligned.
func (t *tiling) regionSize() image.Point {
	largest, across := t.renderer.device.Limits.ImageSize, t.whole.samplesAcross()
	most := image.Pt(min(regionSide, largest), min(regionRows, largest)).Div(across)
	if t.whole.region.In(image.Rectangle{Max: most}) {
		return t.whole.size
	}
	return image.Pt(t.aligned(most.X-2*t.overlap()), t.aligned(min(most.Y-2*t.overlap(), bandPixels/t.whole.size.X)))
}

// eachBand goes through the picture from the top. Draw must call drawBand.
func (t *tiling) eachBand(ctx context.Context, draw func(band image.Rectangle) error) error {
	t.start, t.renderer.fewestSamples, t.renderer.mostSamples = clock.Now(), 0, 0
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
	rows, err := t.download(ctx, part, wanted)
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
		first.Max.X = wanted.Min.X + t.aligned(wanted.Dx()/2)
		second.Min.X = first.Max.X
	} else {
		first.Max.Y = wanted.Min.Y + t.aligned(wanted.Dy()/2)
		second.Min.Y = first.Max.Y
	}
	if err := t.drawRegion(ctx, first); err != nil {
		return err
	}
	return t.drawRegion(ctx, second)
}

// download draws a region, after an overview and a pilot if it needs them, and returns the rows of its readback.
func (t *tiling) download(ctx context.Context, part request, wanted image.Rectangle) ([]byte, error) {
	if !t.piloted && !part.isWhole() && part.scene.Output.NoiseThreshold > 0 {
		// A small picture of the whole finds how many samples all regions take, so that their noise is alike.
		const pilotTime = 0.125
		pilot := &Still{ctx: ctx, tiling: t, part: t.shrunk(min(pixelsOf(part.region), smallRegion))}
		if _, err := pilot.draw(pilotTime); err != nil {
			return nil, err
		}
		t.piloted = true
	}
	if !t.overviewed && !part.isWhole() && usesPyramids(part.scene, part.Show) {
		overview := &Still{ctx: ctx, tiling: t, part: t.shrunk(pixelsOf(part.region))}
		overview.part.overview = true
		if _, err := overview.draw(0); err != nil {
			return nil, err
		}
		t.overviewed = true
	}
	r, still := t.renderer, &Still{ctx: ctx, tiling: t, part: part, wanted: wanted}
	rows, err := still.draw(pixelsOf(wanted) / (pixelsOf(t.whole.region) - t.pixelsDrawn))
	if err != nil {
		return nil, err
	}
	if still.Samples() > 1 || !part.isWhole() {
		t.report(wanted, 1)
	}
	t.pixelsDrawn += pixelsOf(wanted)
	r.fewestSamples, r.mostSamples = min(cmp.Or(r.fewestSamples, still.Samples()), still.Samples()), max(r.mostSamples, still.Samples())
	return rows, nil
}

// shrunk is the whole picture in about so many pixels.
func (t *tiling) shrunk(pixels float64) request {
	small, size := t.whole, t.whole.size
	scale := min(math.Sqrt(pixels/pixelsOf(small.region)), float64(t.renderer.largestRegion(&small))/2/float64(max(size.X, size.Y)))
	small.size = image.Pt(max(int(math.Round(scale*float64(size.X))), 1), max(int(math.Round(scale*float64(size.Y))), 1))
	small.region, small.fullSize = image.Rectangle{Max: small.size}, size
	return small
}

func pixelsOf(area image.Rectangle) float64 { return float64(area.Dx()) * float64(area.Dy()) }

func (t *tiling) timeLeft() time.Duration {
	return t.whole.scene.Output.TimeLimit - clock.Since(t.start)
}

// report takes how far a region is, from 0 to 1.
func (t *tiling) report(region image.Rectangle, done float64) {
	t.done = max(t.done, (t.pixelsDrawn+done*pixelsOf(region))/pixelsOf(t.whole.region))
	if t.renderer.progress != nil {
		t.renderer.progress("samples", t.done)
	}
}

package check

import (
	"bytes"
	"cmp"
	"context"
	"image"
	"image/color"
	"math"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/vkrender/vkrender/imagefile"
	"github.com/vkrender/vkrender/internal/explain"
)

const (
	// usualTolerance, in levels of 255, covers half floats, packed normals and 8-bit filter weights.
	usualTolerance = 2
	// usualSlack, in pixels, is twice the coarsest grid that Vulkan lets a rasterizer snap to (subPixelPrecisionBits ≥ 4).
	usualSlack = 0.125
	// oneWrongIn pixels may be a sliver that the rasterizer finds and the points within the slack miss.
	oneWrongIn = 1000
	// integralSteps, squared, is enough directions for the cases' smooth panorama and wide lobes.
	integralSteps = 16
)

// oracle gives a case's expected pixels. It serves one goroutine.
type oracle struct {
	*explain.Explainer
	samples int
	// inLight averages the samples before the tone map.
	inLight bool
}

// at returns the pixel whose top left corner is at x, y.
func (o oracle) at(ctx context.Context, x, y float64) (pixel [4]uint8) {
	var sum [4]int
	var light [4]float64
	n := o.samples
	for i := range n * n {
		value := o.Sample(ctx, x+(float64(i%n)+0.5)/float64(n), y+(float64(i/n)+0.5)/float64(n))
		for channel, level := range value.Pixel {
			sum[channel] += int(level)
			light[channel] += value.Linear[channel] / float64(n*n)
		}
	}
	if o.inLight {
		return o.Encode(light).Pixel
	}
	for channel := range pixel {
		pixel[channel] = uint8((sum[channel] + n*n/2) / (n * n))
	}
	return pixel
}

// outside returns how far a drawn pixel lies outside all that the sum gives within slack of it. It stops at tolerance.
func (o oracle) outside(ctx context.Context, x, y int, drawn, expected [4]uint8, slack float64, tolerance int) int {
	low, high := expected, expected
	steps := int(math.Ceil(2 * slack)) // each way, at most half a pixel apart
	side, pitch := 2*steps+1, slack/float64(steps)
	for i := 0; i < side*side && beyond(drawn, low, high) > tolerance; i++ {
		for channel, level := range o.at(ctx, float64(x)+pitch*float64(i%side-steps), float64(y)+pitch*float64(i/side-steps)) {
			low[channel], high[channel] = min(low[channel], level), max(high[channel], level)
		}
	}
	return beyond(drawn, low, high)
}

func beyond(pixel, low, high [4]uint8) (most int) {
	for channel, level := range pixel {
		most = max(most, int(low[channel])-int(level), int(level)-int(high[channel]))
	}
	return most
}

func pixelOf(p *image.NRGBA, x, y int) *[4]uint8 { return (*[4]uint8)(p.Pix[p.PixOffset(x, y):]) }

// judge holds a picture of the case to the sum, and fills in the result.
func (c Case) judge(ctx context.Context, drawn *image.NRGBA, r *Result) error {
	size := drawn.Rect.Size()
	r.Figures = Figures{
		Pixels: size.X * size.Y, Allowed: min(size.X*size.Y/oneWrongIn, size.X/2, size.Y/2), // never a whole seam
		Tolerance: cmp.Or(c.Tolerance, usualTolerance), Slack: cmp.Or(c.Slack, usualSlack),
	}
	expected, outside, err := c.expect(ctx, drawn, r.Figures)
	if err != nil {
		return err
	}
	marked := image.NewNRGBA(drawn.Rect)
	for i, off := range outside {
		x, y := i%size.X, i/size.X
		want := *pixelOf(expected, x, y)
		difference := beyond(*pixelOf(drawn, x, y), want, want)
		r.Mean += float64(difference) / float64(r.Pixels)
		grey := uint8((int(want[0]) + 2*int(want[1]) + int(want[2])) / 10)
		mark := color.NRGBA{grey, grey, grey, 255}
		if off > r.Tolerance {
			r.Wrong, mark = r.Wrong+1, color.NRGBA{255, 0, 0, 255}
		} else if difference > r.Tolerance && c.Property == nil {
			r.AtEdges, mark = r.AtEdges+1, color.NRGBA{255, 220, 0, 255}
		}
		r.Largest = max(r.Largest, off)
		marked.SetNRGBA(x, y, mark)
	}
	if c.Property != nil {
		r.Broken = c.Property(expected, drawn)
	}
	if r.Status = Right; r.Wrong > r.Allowed || r.Broken != "" {
		r.Status, r.Pictures = Wrong, new(Pictures)
		return cmp.Or(encode(&r.Pictures.Expected, expected), encode(&r.Pictures.Drawn, drawn), encode(&r.Pictures.Difference, marked))
	}
	return nil
}

// expect works out the picture on every core, and how far outside it each drawn pixel lies.
func (c Case) expect(ctx context.Context, drawn *image.NRGBA, rule Figures) (expected *image.NRGBA, outside []int, err error) {
	scene := c.scene()
	if c.Equivalent != nil {
		c.Equivalent(scene)
	}
	expected, outside = cmp.Or(c.sum, image.NewNRGBA(drawn.Rect)), make([]int, rule.Pixels)
	var group errgroup.Group
	var wrong atomic.Int64
	workers := runtime.GOMAXPROCS(0)
	for worker := range workers {
		group.Go(func() error {
			e, err := explain.New(scene, explain.Options{Time: c.Frame.Time, Shading: c.Frame.Shading, Steps: integralSteps})
			if err != nil {
				return err
			}
			o := oracle{e, max(c.Samples, 1), scene.Output.Samples > 1}
			for i := worker; i < len(outside) && ctx.Err() == nil; i += workers {
				x, y := i%scene.Width, i/scene.Width
				want := pixelOf(expected, x, y)
				if c.sum == nil {
					*want = o.at(ctx, float64(x), float64(y))
				}
				if c.Property != nil || c.hasty && int(wrong.Load()) > 2*rule.Allowed {
					continue
				}
				if outside[i] = o.outside(ctx, x, y, *pixelOf(drawn, x, y), *want, rule.Slack, rule.Tolerance); outside[i] > rule.Tolerance {
					wrong.Add(1)
				}
			}
			return ctx.Err()
		})
	}
	return expected, outside, group.Wait()
}

func encode(png *[]byte, p *image.NRGBA) error {
	var file bytes.Buffer
	err := imagefile.PNG.Encode(&file, p)
	*png = file.Bytes()
	return err
}

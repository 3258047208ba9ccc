package passes

import (
	"context"
	"fmt"
	"image"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// FloatImage is a picture before the tone map, row by row from the top.
type FloatImage struct {
	Width, Height int
	Pix           []linear.Vec4
}

// RenderFloat draws a scene at its size, with no tone map, no encoding and no FXAA. A pixel holds, by what the frame shows:
//
//   - light: the linear colour times the exposure and times alpha, and alpha;
//   - [ShowDepth]: the distance along the view, three times;
//   - [ShowNormals]: the unit normal in eye space;
//   - [ShowLights]: the lights evaluated, and the lights that reach it;
//   - [ShowAlbedo]: the linear base colour;
//   - [ShowIDs]: the object's number, three times.
//
// In all but the first, alpha is 1 and the background is all 0.
func (r *Renderer) RenderFloat(ctx context.Context, scene *world.Scene, frame Frame) (*FloatImage, error) {
	if err := r.readyToHold(ctx, scene); err != nil {
		return nil, err
	}
	whole := wholeOf(scene, frame)
	whole.readback, whole.Guides = readLight, Guides{}
	picture := &FloatImage{scene.Width, scene.Height, make([]linear.Vec4, scene.Width*scene.Height)}
	across := whole.samplesAcross()
	weights := linear.Vec4{1, 1, 1, 1}
	if share := 1 / float32(across*across); frame.Show.shades() {
		weights = abi.Extend(world.Grey(scene.Output.Exposure*share), share)
	}
	t := tiling{renderer: r, whole: whole, held: picture, take: func(wanted, drawn image.Rectangle, rows []byte) error {
		if r.frame.light.Format != vk.RGBA32Float {
			return fmt.Errorf("%w: it cannot blend full floats; draw without light markers", ErrLimit)
		}
		samples := graph.Cast[linear.Vec4](rows)
		for y := wanted.Min.Y; y < wanted.Max.Y; y++ { // they may hold a picture so far
			clear(picture.Pix[y*scene.Width:][wanted.Min.X:wanted.Max.X])
		}
		for y := across * wanted.Min.Y; y < across*wanted.Max.Y; y++ {
			row := samples[(y-across*drawn.Min.Y)*across*drawn.Dx():]
			for x := across * wanted.Min.X; x < across*wanted.Max.X; x++ {
				for channel, value := range row[x-across*drawn.Min.X] {
					picture.Pix[y/across*scene.Width+x/across][channel] += weights[channel] * value
				}
			}
		}
		return nil
	}}
	if err := t.drawAll(ctx); err != nil {
		return nil, err
	}
	return picture, nil
}

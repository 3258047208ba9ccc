package explain

import (
	"context"
	"fmt"
	"image"
	"slices"

	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

// drawn is a frame as the device computes it, at the centres of pixels and with nothing that mixes one with others.
type drawn struct {
	light   *passes.FloatImage
	picture *image.NRGBA
}

// unmixed turns off all that mixes a pixel with others.
func unmixed(scene world.Scene) world.Scene {
	output := &scene.Output
	output.Antialias, output.LightMarkers, output.Denoise = world.NoAntialias, 0, false
	output.Samples, output.Bloom, output.Dither, scene.Lighting.AmbientOcclusion = 1, 0, false, 0
	output.TimeLimit, output.NoiseThreshold = 0, 0
	return scene
}

func draw(ctx context.Context, renderer *passes.Renderer, scene world.Scene, frame passes.Frame) (d drawn, err error) {
	scene, frame.Guides = unmixed(scene), passes.Guides{}
	if d.light, err = renderer.RenderFloat(ctx, &scene, frame); err == nil {
		d.picture, err = renderer.Render(ctx, &scene, frame)
	}
	return d, err
}

func (d drawn) at(x, y int) *Value {
	l, p := d.light.Pix[y*d.light.Width+x], d.picture.NRGBAAt(x, y)
	return &Value{[4]float64{float64(l[0]), float64(l[1]), float64(l[2]), float64(l[3])}, [4]uint8{p.R, p.G, p.B, p.A}}
}

// Measure draws the frame that the report explains, and adds the device's value and any bounced light.
func (r *Report) Measure(ctx context.Context, renderer *passes.Renderer, scene *world.Scene, frame passes.Frame) error {
	if r.Device = renderer.Device().Name; scene.Lighting.Indirect != world.NoIndirect && len(r.Surfaces) > 0 {
		if err := r.addBounced(ctx, renderer, unmixed(*scene), frame); err != nil {
			return err
		}
	}
	if r.closeUp != nil {
		light, err := r.lightOf(ctx, renderer, unmixed(*scene), frame)
		if err != nil {
			return err
		}
		r.GPU = new(valueOf(vec(light[:3]), light[3], &scene.Output))
		r.Notes = append(r.Notes, fmt.Sprintf("The device's values are the means of %d paths through the middle of the pixel.", closeUpSide*closeUpSide*closeUpSamples))
	} else {
		d, err := draw(ctx, renderer, *scene, frame)
		if err != nil {
			return err
		}
		if r.GPU = d.at(r.Pixel[0], r.Pixel[1]); scene.Lighting.LightSamples > 0 {
			r.Notes = append(r.Notes, "The sum takes every light. The device's value is one sample of an estimate; --light-samples 0 makes it exact.")
		}
	}
	if frame.BRDF != nil {
		r.Notes = append(r.Notes, fmt.Sprintf("The CPU cannot run %s, so the terms and their sum are the materials' own. Only the device's value has that BRDF.", frame.BRDF.Path()))
	}
	r.noteWhatIsOff(scene)
	return nil
}

// noteWhatIsOff names what the scene's picture has at this pixel, and draw has not.
func (r *Report) noteWhatIsOff(scene *world.Scene) {
	shows := func(model world.Model) bool {
		return slices.ContainsFunc(r.Surfaces, func(s Surface) bool { return s.Model == model.String() })
	}
	output, physical := &scene.Output, shows(world.MetallicRoughness)
	smoothed := output.Antialias != world.NoAntialias
	for _, term := range []struct {
		on   bool
		name string
	}{
		{smoothed && output.Samples <= 1, "antialiasing, which changes the picture along edges"},
		{output.Samples > 1, "the picture's samples, which are spread over the pixel and averaged"},
		{physical && (smoothed || output.Samples > 1), "the widening of highlights that are narrower than a pixel, as on a small or distant curve"},
		{scene.Lighting.AmbientOcclusion > 0 && (physical || shows(world.Classic)), "ambient occlusion, which darkens the picture in corners"},
		{output.Denoise, "the denoiser, which averages an estimate with its neighbours"},
		{output.Bloom > 0, "bloom, which spreads a share of each pixel's light"},
		{output.Dither, "dither, which moves the picture by up to a level"},
		{output.LightMarkers > 0, "the glow of light markers"},
	} {
		if term.on {
			r.Notes = append(r.Notes, "Both values leave out "+term.name+".")
		}
	}
}

// levelsFrom returns the largest difference in a channel of the picture's pixel.
func (v *Value) levelsFrom(other [4]uint8) (most uint8) {
	for i, level := range v.Pixel {
		most = max(most, max(level, other[i])-min(level, other[i]))
	}
	return most
}

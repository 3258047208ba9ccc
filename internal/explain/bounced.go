package explain

import (
	"context"
	"image"

	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

const (
	// A path-traced value is the mean of a close-up with so many pixels a side, and so many samples in each.
	closeUpSide, closeUpSamples = 32, 16
	// The close-up shows the middle one of so many parts of the pixel's width.
	parts = 5
)

// bounces reports whether bounced light takes the place of the ambient terms and of the environment's part.
func (e *Explainer) bounces() bool { return e.scene.Lighting.Indirect != world.NoIndirect }

func (e *Explainer) tracesPaths() bool { return e.scene.Lighting.Indirect == world.Path }

// closeUp returns a camera that shows only the middle of a pixel.
func (e *Explainer) closeUp(at image.Point) *world.Camera {
	corner := at.Mul(parts).Add(image.Pt(parts/2, parts/2))
	v, camera := e.view.Crop(image.Rectangle{corner, corner.Add(image.Pt(1, 1))}, parts*e.scene.Width, parts*e.scene.Height), e.snapshot.Camera
	scale := 1.0
	if v.Perspective {
		camera.Projection, camera.Near, scale = world.Frustum, &v.Near, v.Near
	}
	camera.Window = [4]float64{scale * v.Left, scale * v.Right, scale * v.Bottom, scale * v.Top}
	return &camera
}

// lightOf returns the device's light at the report's pixel, in a scene that has been through unmixed.
func (r *Report) lightOf(ctx context.Context, renderer *passes.Renderer, scene world.Scene, frame passes.Frame) (light [4]float64, err error) {
	if r.closeUp != nil {
		scene.Camera, scene.Width, scene.Height, scene.Output.Samples = r.closeUp, closeUpSide, closeUpSide, closeUpSamples
	}
	picture, err := renderer.RenderFloat(ctx, &scene, frame)
	if err != nil {
		return light, err
	}
	pixels := picture.Pix
	if r.closeUp == nil {
		pixels = pixels[r.Pixel[1]*picture.Width+r.Pixel[0]:][:1]
	}
	for _, pixel := range pixels {
		for channel, value := range pixel {
			light[channel] += float64(value) / float64(len(pixels))
		}
	}
	return light, nil
}

// addBounced takes the ambient term from the device, less the background, which shows whatever the terms.
func (r *Report) addBounced(ctx context.Context, renderer *passes.Renderer, scene world.Scene, frame passes.Frame) error {
	ambient, none := frame, frame
	ambient.Show, none.Hide = passes.ShowAmbient, passes.EmissionTerm|passes.AmbientTerm|passes.DiffuseTerm|passes.SpecularTerm
	with, err := r.lightOf(ctx, renderer, scene, ambient)
	if err != nil {
		return err
	}
	without, err := r.lightOf(ctx, renderer, scene, none)
	if err != nil {
		return err
	}
	exposed := vec(with[:3]).Sub(vec(without[:3]))
	r.Bounced = new(exposed.Scale(1 / r.Exposure))
	r.Sum = valueOf(vec(r.Sum.Linear[:3]).Add(exposed), r.Sum.Linear[3], &scene.Output)
	r.Notes = append(r.Notes, "Bounced light is the device's own, and the sum takes it over. It holds the light of emitting surfaces and of the environment too.")
	return nil
}

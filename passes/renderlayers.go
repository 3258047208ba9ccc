package passes

import (
	"context"
	"image"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/world"
)

// RenderLayers draws the depth, normals, albedo and ids of the picture that Render would draw. It rasterizes the scene once
// and lights nothing. Glass is solid in them, and so is a blended surface where it is at least half opaque.
func (r *Renderer) RenderLayers(ctx context.Context, scene *world.Scene, frame Frame) (*Layers, error) {
	if err := r.readyToHold(ctx, scene); err != nil {
		return nil, err
	}
	layers, t := r.layersOf(image.Rect(0, 0, scene.Width, scene.Height), scene, frame)
	fewest, most := r.Samples()
	defer func() { r.fewestSamples, r.mostSamples = fewest, most }() // they tell of the picture that the layers go with
	if err := t.drawAll(ctx); err != nil {
		return nil, err
	}
	return layers, nil
}

// layersOf returns the layers of an area of the picture, and what fills them.
func (r *Renderer) layersOf(area image.Rectangle, scene *world.Scene, frame Frame) (*Layers, *tiling) {
	pixels := area.Dx() * area.Dy()
	l := &Layers{area.Dx(), area.Dy(), make([]float32, pixels), make([]linear.Vec3, pixels), make([]world.Color, pixels), make([]uint32, pixels)}
	frame.Show, frame.Guides = ShowIDs, Guides{}
	whole := wholeOf(scene, frame)
	whole.readback = readLayers
	return l, &tiling{renderer: r, whole: whole, take: func(wanted, drawn image.Rectangle, rows []byte) error {
		first := graph.Cast[linear.Vec4](rows)
		second, err := graph.Read[linear.Vec4](r.frame.albedoAndIDs, r.graph.Latest())
		if err != nil {
			return err
		}
		for y := wanted.Min.Y; y < wanted.Max.Y; y++ {
			for x := wanted.Min.X; x < wanted.Max.X; x++ {
				from, to := (y-drawn.Min.Y)*drawn.Dx()+x-drawn.Min.X, (y-area.Min.Y)*l.Width+x-area.Min.X
				l.Normals[to], l.Depth[to] = linear.Vec3(first[from][:3]), first[from][3]
				l.Albedo[to], l.IDs[to] = world.Color(second[from][:3]), uint32(second[from][3])
			}
		}
		return nil
	}}
}

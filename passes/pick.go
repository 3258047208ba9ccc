package passes

import (
	"context"
	"image"
	"slices"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// Hit is what a pixel shows.
type Hit struct {
	// Object is nil for the background, and all else is then 0.
	Object *world.Object
	// ID is that of [world.Scene.Legend], which tells apart the places of an object that has several parents.
	ID uint32
	// Position and Normal are in the world.
	Position, Normal linear.DVec3
}

// Pick returns what the picture shows at a pixel, counted from the top left. It draws only the pixels round that one,
// and agrees with [Renderer.RenderLayers]. All that lies outside the picture is background.
func (r *Renderer) Pick(ctx context.Context, scene *world.Scene, frame Frame, pixel image.Point) (Hit, error) {
	if err := r.ready(ctx, scene); err != nil || !pixel.In(image.Rect(0, 0, scene.Width, scene.Height)) {
		return Hit{}, err
	}
	area := image.Rectangle{image.Pt(pixel.X&^1, pixel.Y&^1), pixel.Add(image.Pt(1, 1))} // even, as every region is
	layers, t := r.layersOf(area, scene, frame)
	last := len(layers.IDs) - 1
	if err := t.drawRegion(ctx, area); err != nil || layers.IDs[last] == 0 {
		return Hit{}, err
	}
	id, view, instances := layers.IDs[last], &r.frame.wholeView, r.frame.snapshot.Instances
	origin, direction := view.Ray((float64(pixel.X)+0.5)/float64(scene.Width), (float64(pixel.Y)+0.5)/float64(scene.Height))
	worldFromView := view.ViewFromWorld.InverseAffine()
	return Hit{
		Object: instances[slices.IndexFunc(instances, func(in pose.Instance) bool { return in.ID == id })].Object, ID: id,
		Position: worldFromView.Point(origin.Add(direction.Scale(float64(layers.Depth[last])))),
		Normal:   worldFromView.Direction(layers.Normals[last].Double()),
	}, nil
}

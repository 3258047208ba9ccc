package passes

import (
	"image"
	"image/color"
	"math"
	"slices"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// tiledScene has a tile of each way into the G-buffer along the top of floorScene(80), after 300 objects that are out of view.
func tiledScene() (scene *world.Scene, albedos []world.Color) {
	red := image.NewNRGBA(image.Rect(0, 0, 1, 1))
	red.SetNRGBA(0, 0, color.NRGBA{255, 0, 0, 255})
	tile, colored := world.Plane(0.2, 0.2, 1), world.Plane(0.2, 0.2, 1)
	colored.Colors = slices.Repeat([]linear.Vec4{{0, 0.5, 0, 1}}, len(colored.Positions))
	plain, mapped, gouraud, glass := world.NewMaterial(world.Grey(0.25)), physical(world.Grey(0.5), 1, 0.5), world.NewMaterial(world.Grey(0.75)), physical(world.Grey(1), 0, 0)
	mapped.ColorMap, mapped.EmissionMap, mapped.Emission = world.NewTexture(red), world.NewTexture(red), world.Grey(1)
	gouraud.Shading, glass.Transmission = world.Gouraud, 1
	scene = floorScene(80)
	scene.Output.Antialias, scene.Output.Samples, scene.Output.Dither, scene.Output.Exposure = world.Supersample, 4, true, 3
	scene.Objects = slices.Repeat([]*world.Object{at(world.NewObject(tile, plain), 9, 0, 0)}, 300)
	for i, object := range []*world.Object{
		world.NewObject(tile, plain), world.NewObject(tile, mapped), world.NewObject(colored, plain), world.NewObject(tile, gouraud),
		world.NewObject(tile, unlit(world.Color{0, 0, 1}, 0.75)), world.NewObject(tile, glass), world.NewObject(tile, plain),
	} {
		scene.Objects = append(scene.Objects, &world.Object{Transform: linear.Identity(), Children: []*world.Object{at(object, 0.25*float64(i)-0.87, 1, -0.87)}})
	}
	return scene, []world.Color{world.Grey(0.25), {0.5, 0, 0}, {0, 0.5, 0}, world.Grey(0.75), {0, 0, 1}, world.Grey(1), world.Grey(0.25)}
}

func drawLayers(t *testing.T, r *Renderer, scene *world.Scene) *Layers {
	t.Helper()
	layers, err := r.RenderLayers(t.Context(), scene, Frame{})
	if err != nil {
		t.Fatal(err)
	}
	return layers
}

func TestLayersAndPickingNameEachKindOfSurface(t *testing.T) {
	r := open(t)
	scene, albedos := tiledScene()
	layers, legend := drawLayers(t, r, scene), scene.Legend()
	for i, albedo := range albedos {
		pixel, id := image.Pt(10*i+5, 5), uint32(301+i)
		k := pixel.Y*80 + pixel.X
		if layers.IDs[k] != id || layers.Albedo[k].Sub(albedo).Len() > 0.004 || math.Abs(float64(layers.Depth[k])-4) > 1e-5 || layers.Normals[k][2] < 0.9999 {
			t.Errorf("tile %d has id %d, albedo %v, depth %v and normal %v", i, layers.IDs[k], layers.Albedo[k], layers.Depth[k], layers.Normals[k])
		}
		hit, err := r.Pick(t.Context(), scene, Frame{}, pixel)
		place := linear.DVec3{0.25*float64(i) - 0.8625, 1, -0.8625}
		if err != nil || hit.ID != id || hit.Object != legend[id-1].Object || hit.Position.Sub(place).Len() > 1e-5 || hit.Normal[1] < 0.9999 {
			t.Errorf("tile %d is picked as %+v (%v)", i, hit, err)
		}
	}
	for _, pixel := range []image.Point{{40, 40}, {-1, 5}, {5, 80}} {
		if hit, err := r.Pick(t.Context(), scene, Frame{}, pixel); err != nil || hit != (Hit{}) {
			t.Errorf("%v is picked as %+v (%v)", pixel, hit, err)
		}
	}

	picture := draw(t, r, scene, Frame{Show: ShowIDs})
	floats, err := r.RenderFloat(t.Context(), scene, Frame{Show: ShowIDs})
	if err != nil {
		t.Fatal(err)
	}
	for k, id := range layers.IDs {
		if p := picture.Pix[4*k:]; uint32(p[0])|uint32(p[1])<<8|uint32(p[2])<<16 != id || p[3] != 255 || floats.Pix[k][0] != float32(id) || id != 0 && id < 301 {
			t.Fatalf("pixel %d has id %d, but shows %v and %v", k, id, p[:4], floats.Pix[k])
		}
	}
	wantPixel(t, draw(t, r, scene, Frame{Show: ShowAlbedo}), 15, 5, world.Color{0.735, 0, 0}, 1)

	for _, show := range []Show{ShowNormals, ShowAlbedo, ShowIDs} {
		if largest, _ := differences(layers.Picture(show), draw(t, r, scene, Frame{Show: show}), 0); largest > 1 {
			t.Errorf("the picture of the layer %v is off by %d", show, largest)
		}
	}
	if !slices.Equal(layers.Float(ShowIDs).Pix, floats.Pix) {
		t.Error("the floats of the layer of ids differ")
	}

	r.device.Limits.ImageSize = 64
	if tiled := drawLayers(t, r, scene); !slices.Equal(tiled.IDs, layers.IDs) || !slices.Equal(tiled.Albedo, layers.Albedo) {
		t.Error("the layers differ when they are drawn in tiles")
	}
}

func TestPointsAndLinesHaveLayersUnderPathTracing(t *testing.T) {
	scene := floorScene(40)
	scene.Lighting.Indirect = world.Path
	corners := []linear.Vec3{{-0.475, 1, -0.475}, {-0.9, 2, 0.525}, {0.9, 2, 0.525}}
	green := slices.Repeat([]linear.Vec4{{0, 0.5, 0, 1}}, 3)
	scene.Objects = append(scene.Objects,
		world.NewObject(&world.Mesh{Positions: corners, Colors: green, Points: []uint32{0}}, nil),
		world.NewObject(&world.Mesh{Positions: corners, Lines: [][2]uint32{{1, 2}}}, world.NewMaterial(world.Color{1, 0, 0})))
	layers := drawLayers(t, open(t), scene)
	for i, want := range []struct {
		x, y   int
		albedo world.Color
	}{{30, 10, world.Grey(1)}, {10, 10, world.Color{0, 0.5, 0}}, {20, 30, world.Color{1, 0, 0}}} {
		k := 40*want.y + want.x
		if layers.IDs[k] != uint32(i+1) || layers.Albedo[k].Sub(want.albedo).Len() > 0.004 || math.Abs(float64(layers.Depth[k])-float64(5-i)) > 0.15 {
			t.Errorf("object %d has id %d, albedo %v and depth %v", i+1, layers.IDs[k], layers.Albedo[k], layers.Depth[k])
		}
	}
}

func TestIDsOfPlainAndEmptyScenes(t *testing.T) {
	r, scene := open(t), floorScene(8)
	for _, want := range []uint32{1, 0} {
		if ids := drawLayers(t, r, scene).IDs; slices.Min(ids) != want || slices.Max(ids) != want {
			t.Errorf("the ids are %v, want %d", ids, want)
		}
		scene.Objects = nil
	}
}

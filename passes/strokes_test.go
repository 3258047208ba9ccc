package passes

import (
	"image"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// cloud strews points over the floor of floorScene.
func cloud(count int, normals bool) *world.Mesh {
	mesh, random := &world.Mesh{}, rand.New(rand.NewPCG(1, 2))
	for i := range uint32(count) {
		mesh.Positions = append(mesh.Positions, linear.Vec3{2.5*random.Float32() - 1.25, 0, 2.5*random.Float32() - 1.25})
		if mesh.Points = append(mesh.Points, i); normals {
			mesh.Normals = append(mesh.Normals, linear.Vec3{0, 1, 0})
		}
	}
	return mesh
}

func TestPointsAndLinesHaveTheirSizeAndColour(t *testing.T) {
	t.Parallel()
	r, scene := open(t), floorScene(64)
	scene.Output.PointSize, scene.Output.LineWidth = 16, 3
	scene.Objects = []*world.Object{
		world.NewObject(&world.Mesh{Positions: []linear.Vec3{{-0.5, 0, -0.5}}, Colors: []linear.Vec4{{1, 0, 0, 1}}, Points: []uint32{0}}, nil),
		world.NewObject(&world.Mesh{Positions: []linear.Vec3{{-900, 0, 0.5}, {900, 0, 0.5}}, Lines: [][2]uint32{{0, 1}}}, physical(world.Color{0, 1, 0}, 1, 1)),
	}
	for _, antialias := range []world.Antialias{world.NoAntialias, world.Supersample} {
		scene.Output.Antialias = antialias
		var red, green float64
		for _, p := range drawFloat(t, r, scene).Pix {
			red, green = red+float64(p[0]), green+float64(p[1])
		}
		if math.Abs(red/(64*math.Pi)-1) > 0.04 || math.Abs(green-3*64) > 0.1 {
			t.Errorf("%v: the point covers %v pixels, and the line %v", antialias, red, green)
		}
	}
}

func TestScanLooksClosedAtAnySize(t *testing.T) {
	t.Parallel()
	r := open(t)
	for size, scale := range map[int]float64{32: 1, 256: 1e-4} {
		scene := floorScene(size)
		scene.Objects[0].Mesh, scene.Objects[0].Transform = cloud(20_000, false), linear.Scale(linear.DVec3{scale, scale, scale})
		scene.Camera.Eye[1], scene.Camera.Window = scale, [4]float64{-scale, scale, -scale, scale}
		if covered := brightness(draw(t, r, scene, Frame{})); covered < 0.99 {
			t.Errorf("at %d pixels the points cover %v", size, covered)
		}
	}
}

func TestPointsWithNormalsTakeLightAndShadows(t *testing.T) {
	t.Parallel()
	r, scene := open(t), floorScene(32)
	scene.Output.PointSize = 6
	scene.Objects[0].Mesh = cloud(2000, true)
	scene.Objects = append(scene.Objects, at(world.NewObject(world.Plane(0.6, 0.6, 1), nil), -0.5, 1, 0))
	scene.Lights = []world.Light{world.DirectionalLight(linear.Vec3{1, -1, 0}, world.Grey(1))}
	for _, shadow := range []world.Shadow{world.MapShadow, world.RayShadow} {
		scene.Lights[0].Shadow = shadow
		picture := draw(t, r, scene, Frame{})
		wantPixel(t, picture, 24, 16, world.Color{}, 1)
		wantPixel(t, picture, 24, 3, world.Grey(math.Sqrt2/2), 1)
	}
}

func TestLineIsClippedAtTheEyeAndShowsOnItsFace(t *testing.T) {
	t.Parallel()
	r, scene := open(t), bareScene(65, 64)
	scene.Camera = &world.Camera{Eye: linear.DVec3{0, 1, 0}, Target: linear.DVec3{0, 1, -1}, Up: linear.DVec3{0, 1, 0}, FOV: 60}
	line := &world.Mesh{Positions: []linear.Vec3{{0, 0, 40}, {0, 0, -40}}, Lines: [][2]uint32{{0, 1}}}
	scene.Objects = []*world.Object{world.NewObject(world.Plane(100, 100, 1), nil), world.NewObject(line, world.NewMaterial(world.Grey(1)))}
	picture := draw(t, r, scene, Frame{})
	for y := 35; y < 64; y++ {
		wantPixel(t, picture, 32, y, world.Grey(1), 0)
		wantPixel(t, picture, 33, y, world.Color{}, 0)
	}
	wantPixel(t, picture, 32, 30, world.Color{}, 0)
}

func TestPointsShowInPathsAndInIDs(t *testing.T) {
	t.Parallel()
	r, scene := open(t), floorScene(16)
	scene.Output.PointSize, scene.Output.Samples, scene.Lighting.Indirect = 4, 2, world.Path
	aboveAndBelow := &world.Mesh{Positions: []linear.Vec3{{-0.5, 1, 0}, {0.5, -1, 0}}, Points: []uint32{0, 1}}
	scene.Objects = append(scene.Objects, world.NewObject(aboveAndBelow, world.NewMaterial(world.Color{0, 1, 0})))
	picture, ids := draw(t, r, scene, Frame{}), draw(t, r, scene, Frame{Show: ShowIDs})
	wantPixel(t, picture, 4, 8, world.Color{0, 1, 0}, 0)
	wantPixel(t, picture, 12, 8, world.Color{}, 0)
	wantPixel(t, ids, 4, 8, world.Color{2.0 / 255}, 0.1)
	wantPixel(t, ids, 12, 8, world.Color{1.0 / 255}, 0.1)
}

func TestRegionsCutNoPoints(t *testing.T) {
	t.Parallel()
	r, scene := open(t), floorScene(64)
	scene.Objects[0].Mesh, scene.Output.PointSize = cloud(30, false), 15
	whole := draw(t, r, scene, Frame{})
	scene.Width, scene.Height, scene.Camera.Window = 32, 32, [4]float64{-1, 0, 0, 1}
	part := draw(t, r, scene, Frame{})
	for i := range 32 * 32 {
		if p := image.Pt(i%32, i/32); part.NRGBAAt(p.X, p.Y) != whole.NRGBAAt(p.X, p.Y) {
			t.Fatalf("pixel %v differs", p)
		}
	}
}

func TestLinesMorphAndTakeMaps(t *testing.T) {
	t.Parallel()
	r, scene := open(t), floorScene(16)
	scene.Output.LineWidth = 2
	material := world.NewMaterial(world.Grey(1))
	material.ColorMap = world.NewTexture(&image.NRGBA{Pix: []byte{255, 0, 0, 255, 0, 0, 255, 255}, Stride: 8, Rect: image.Rect(0, 0, 2, 1)})
	line := world.NewObject(&world.Mesh{
		Positions: []linear.Vec3{{-1}, {1}}, UVs: [2][]linear.Vec2{{{-1.0 / 32}, {31.0 / 32}}}, Lines: [][2]uint32{{0, 1}},
		Targets: []world.MorphTarget{{Positions: []linear.Vec3{{2: 1}, {2: 1}}}},
	}, material)
	scene.Objects = []*world.Object{line}
	for _, row := range []int{8, 12} {
		line.MorphWeights = []float32{float32(row-8) / 8}
		picture := draw(t, r, scene, Frame{})
		wantPixel(t, picture, 4, row, world.Color{1, 0, 0}, 3)
		wantPixel(t, picture, 12, row, world.Color{0, 0, 1}, 3)
		wantPixel(t, picture, 4, 20-row, world.Color{}, 0)
	}
}

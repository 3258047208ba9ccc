package passes

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// sheet is the plane y = height + slope·(x, z) over the whole of a floorScene.
type sheet struct {
	height float64
	slope  [2]float64
	color  linear.Vec4
}

func (s *sheet) at(x, z float64) float64 { return s.height + s.slope[0]*x + s.slope[1]*z }

// folded makes one mesh of some sheets.
func folded(sheets []sheet) *world.Object {
	mesh, m := new(world.Mesh), unlit(world.Grey(1), 1)
	for i, s := range sheets {
		for _, corner := range [][2]float64{{-2, -2}, {-2, 6}, {6, -2}} {
			mesh.Positions = append(mesh.Positions, linear.DVec3{corner[0], s.at(corner[0], corner[1]), corner[1]}.Single())
			mesh.Colors = append(mesh.Colors, s.color)
		}
		mesh.Triangles = append(mesh.Triangles, [3]uint32{uint32(3 * i), uint32(3*i + 1), uint32(3*i + 2)})
	}
	m.Alpha = world.Blend
	return world.NewObject(mesh, m)
}

func wantSheetsInOrder(t *testing.T, r *Renderer, size, count int, mostAlpha float64) {
	t.Helper()
	d, scene := dice{rand.New(rand.NewPCG(uint64(count), 12))}, floorScene(size)
	sheets := make([]sheet, count)
	for i := range sheets {
		c := d.color()
		sheets[i] = sheet{d.between(0, 1), [2]float64{d.between(-0.3, 0.3), d.between(-0.3, 0.3)}, linear.Vec4{c[0], c[1], c[2], float32(d.between(0, mostAlpha))}}
	}
	scene.Objects = []*world.Object{folded(sheets[:count/2]), folded(sheets[count/2:])}
	for i, got := range drawFloat(t, r, scene).Pix {
		x, z := (float64(i%size)+0.5)*2/float64(size)-1, (float64(i/size)+0.5)*2/float64(size)-1
		slices.SortFunc(sheets, func(a, b sheet) int { return cmp.Compare(a.at(x, z), b.at(x, z)) })
		var want world.Color
		tied := false // so that rounding decides
		for k, s := range sheets {
			tied = tied || k > 0 && s.at(x, z)-sheets[k-1].at(x, z) < 1e-4 && s.color[3] > 0.01
			want = want.Scale(1 - s.color[3]).Add(world.Color(s.color[:3]).Scale(s.color[3]))
		}
		if off := world.Color(got[:3]).Sub(want).Len(); !(off < 0.002 || tied && off < 0.25) {
			t.Fatalf("%d sheets: pixel %d is %v, want %v", count, i, got, want)
		}
	}
}

func TestBlendedSurfacesThatCrossAndFoldAreInOrderAtEachPixel(t *testing.T) {
	onBothPaths(t, func(t *testing.T, r *Renderer) {
		wantSheetsInOrder(t, r, 16, 5, 0.9)
		wantSheetsInOrder(t, r, 16, 40, 0.5)
		wantSheetsInOrder(t, r, 4, 300, 0.01)
	})
}

func TestBlendedSurfacesThatOutgrowTheListsAreDrawnInBands(t *testing.T) {
	r := open(t)
	r.device.Limits.StorageBytes = 32 << 10
	wantSheetsInOrder(t, r, 24, 12, 0.6)
}

func TestNoBlendedSurfaceIsLostPastThoseThatAreSorted(t *testing.T) {
	const count, alpha = 3000, 1.0 / 2048
	r, scene := open(t), floorScene(2)
	scene.Objects = []*world.Object{folded(slices.Repeat([]sheet{{color: linear.Vec4{1, 1, 1, alpha}}}, count))}
	wantPixel(t, draw(t, r, scene, Frame{}), 1, 1, world.Grey(float32(1-math.Pow(1-alpha, count))), 1)
}

func TestOfBlendedSurfacesInOnePlaneTheLaterIsOnTop(t *testing.T) {
	r, scene := open(t), bareScene(32, 32)
	scene.Camera = world.NewCamera(linear.DVec3{0.3, 2, 1}, linear.DVec3{})
	scene.Objects = []*world.Object{
		world.NewObject(world.Plane(9, 9, 1), unlit(world.Color{1, 0, 0}, 0.5)), world.NewObject(world.Plane(7, 7, 2), unlit(world.Color{0, 0, 1}, 0.5)),
	}
	picture := draw(t, r, scene, Frame{})
	for i := 0; i < 32*32 && !t.Failed(); i++ {
		wantPixel(t, picture, i%32, i/32, world.Color{0.25, 0, 0.5}, 1)
	}
}

func TestBlendedLiquidInAGlassIsTheSameFromAboveAndBelow(t *testing.T) {
	r, scene := open(t), sampleScene(t, "nested-glass")
	for _, scene.Camera.Eye[1] = range []float64{1.2, 0.4} {
		wantPixel(t, draw(t, r, scene, Frame{}), 320, 220, world.Color{180, 119, 204}.Scale(1.0/255), 1.5)
	}
}

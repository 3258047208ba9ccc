package passes

import (
	"bytes"
	"image"
	"slices"
	"sync"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// sharedScene has all that a renderer derives something from, and so might be tempted to write to.
func sharedScene() *world.Scene {
	scene := world.NewScene()
	scene.Width, scene.Height, scene.Lighting.Indirect, scene.Lighting.Patches = 64, 48, world.Radiosity, 50
	tiled := world.NewMaterial(world.Grey(1))
	tiled.ColorMap = world.NewTexture(&image.NRGBA{Pix: []byte{255, 0, 0, 255, 0, 255, 0, 255}, Stride: 8, Rect: image.Rect(0, 0, 2, 1)})
	ball := world.NewObject(world.Sphere(0.5, 8), nil)
	ball.Mesh.Targets = []world.MorphTarget{{Positions: ball.Mesh.Normals}}
	ball.Animation = world.NewAnimation(4)
	ball.Animation.WeightTrack = &world.Track{Times: []float32{0, 4}, Values: []float32{0, 1}}
	scene.Objects = []*world.Object{at(world.NewObject(world.Plane(4, 4, 1), tiled), 0, -1, 0), ball}
	scene.Lights = []world.Light{world.SpotLight(linear.DVec3{1, 4, 1}, linear.Vec3{0, -1, 0}, 40, world.Grey(0.6))}
	scene.Lights[0].Shadow = world.MapShadow
	spark := world.PointLight(linear.DVec3{}, world.Grey(0.1))
	spark.Range = 1
	scene.LightFields = []world.LightField{{Count: 100, Box: scene.Bounds(), Light: spark, Drift: 0.5, DriftSpeed: 40}}
	return scene
}

func TestConcurrentRenderersShareAScene(t *testing.T) {
	scene, pictures := sharedScene(), make([]*image.NRGBA, 3)
	var group sync.WaitGroup
	for i := range pictures {
		group.Go(func() {
			r, err := New(Options{Validate: true})
			if err != nil {
				t.Error(err)
				return
			}
			if pictures[i], err = r.Render(t.Context(), scene, Frame{Time: float64(i)}); err != nil {
				t.Error(err)
			}
			if err := r.Close(); err != nil {
				t.Error(err)
			}
		})
	}
	if group.Wait(); t.Failed() {
		return
	}
	alone := open(t)
	for i, picture := range pictures {
		if !bytes.Equal(picture.Pix, draw(t, alone, scene, Frame{Time: float64(i)}).Pix) {
			t.Errorf("frame %d differs from one drawn alone", i)
		}
	}
	if bytes.Equal(pictures[0].Pix, pictures[1].Pix) {
		t.Error("nothing moves")
	}
}

func TestConcurrentCallersTakeTurnsAtARenderer(t *testing.T) {
	r, scene := open(t), floorScene(16)
	scene.Lighting.Ambient = world.Grey(0.4)
	var turn sync.Mutex
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			turn.Lock()
			picture, err := r.Render(t.Context(), scene, Frame{})
			turn.Unlock()
			if err != nil {
				t.Error(err)
				return
			}
			wantPixel(t, picture, 8, 8, world.Grey(0.4), 1) // while the next is being drawn
		})
	}
	group.Wait()
}

func TestMovingThingsUploadsNoMeshAgain(t *testing.T) {
	build := func() *world.Scene {
		scene := floorScene(32)
		scene.Objects[0].Mesh = world.Sphere(0.5, 32)
		scene.Lights = []world.Light{world.PointLight(linear.DVec3{0, 3, 0}, world.Grey(1))}
		return scene
	}
	move := func(scene *world.Scene) *world.Scene {
		at(scene.Objects[0], 0.4, 0, 0)
		scene.Lights[0].Position[0] = 2
		return scene
	}
	r, scene := open(t), build()
	meshMemory := func() []Allocation {
		return slices.DeleteFunc(r.Memory(), func(a Allocation) bool { return a.Name != "meshes" })
	}
	first := draw(t, r, scene, Frame{})
	before := meshMemory()

	clear(scene.Objects[0].Mesh.Positions) // a second upload would now draw nothing
	second := draw(t, r, move(scene), Frame{})
	if after := meshMemory(); len(before) == 0 || !slices.Equal(before, after) {
		t.Errorf("meshes took %v, and then %v", before, after)
	}
	if bytes.Equal(first.Pix, second.Pix) || !bytes.Equal(second.Pix, draw(t, r, move(build()), Frame{}).Pix) {
		t.Error("the second picture is not that of the first upload, moved")
	}
}

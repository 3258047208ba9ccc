package passes

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/vkrender/vkrender/internal/fault"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/world"
)

type dice struct{ *rand.Rand }

func (d dice) between(low, high float64) float64 { return low + (high-low)*d.Float64() }
func (d dice) scaled(low, high float64) float64  { return low * math.Pow(high/low, d.Float64()) }
func (d dice) within(reach float64) linear.DVec3 {
	return linear.DVec3{d.between(-reach, reach), d.between(-reach, reach), d.between(-reach, reach)}
}
func (d dice) color() world.Color { return world.Color{d.Float32(), d.Float32(), d.Float32()} }

func (d dice) camera() *world.Camera {
	camera := world.NewCamera(d.within(4.4), d.within(1))
	camera.FOV, camera.Projection = d.between(10, 130), world.Projection(d.IntN(3))
	camera.Window = [4]float64{d.between(-6, -1), d.between(1, 6), d.between(-6, -1), d.between(1, 6)}
	if camera.Projection == world.Frustum || d.IntN(2) == 0 {
		camera.Near, camera.Far = new(d.between(1, 3)), new(d.scaled(8, 1000))
	}
	return camera
}

func (d dice) scene() *world.Scene {
	scene := bareScene(1+d.IntN(150), 1+d.IntN(100))
	scene.Camera = d.camera()
	material := world.NewMaterial(world.Grey(0.8))
	material.Specular = world.Grey(0.4)
	if d.IntN(4) == 0 {
		material.Shading = world.Gouraud
	}
	meshes := []*world.Mesh{world.Sphere(1, 12), world.Box(linear.DVec3{0.2, 6, 0.2}, 2)}
	scene.Objects = []*world.Object{world.NewObject(world.Box(linear.DVec3{9, 9, 9}, 3), material)}
	for range 20 {
		p := d.within(4)
		scene.Objects = append(scene.Objects, at(world.NewObject(meshes[d.IntN(2)], material), p[0], p[1], p[2]))
	}
	count, reach := int(d.scaled(30, 5000)), d.scaled(0.8, 4)
	power := float32(min(1, 2000/(float64(count)*reach*reach*reach)))
	for i := range count {
		light := world.PointLight(d.within(6), d.color().Scale(power))
		light.Range, light.Attenuation[1] = float32(reach*d.scaled(0.2, 2)), 0.1
		if i%3 == 0 {
			light.Type, light.Direction, light.Cutoff = world.Spot, d.within(1).Single(), float32(d.between(1, 90))
			light.Ambient = d.color().Scale(power / 4)
		}
		if i%500 == 9 {
			light.Range, light.Diffuse, light.Specular = 0, world.Grey(0.01), world.Color{}
		}
		scene.Lights = append(scene.Lights, light)
	}
	return scene
}

// onBothPaths runs a test with the kernels and the memory of a software device, and then with those of a GPU.
func onBothPaths(t *testing.T, test func(*testing.T, *Renderer)) {
	for _, discrete := range []bool{false, true} {
		t.Run(fmt.Sprint("discrete=", discrete), func(t *testing.T) {
			fault.Discrete = discrete
			defer func() { fault.Discrete = false }()
			test(t, open(t))
		})
	}
}

func TestCullingNeverChangesThePicture(t *testing.T) {
	onBothPaths(t, func(t *testing.T, r *Renderer) {
		const seeds = 40
		lit := 0
		for seed := range uint64(seeds) {
			scene := dice{rand.New(rand.NewPCG(seed, 1))}.scene()
			culled := draw(t, r, scene, Frame{})
			if largest, count := differences(culled, draw(t, r, scene, Frame{NoCulling: true}), 1); count > 0 {
				t.Errorf("seed %d: %d pixels differ, by up to %d", seed, count, largest)
			}
			if level := brightness(culled); level > 0.02 && level < 0.9 {
				lit++
			}
		}
		if lit < seeds/2 {
			t.Errorf("only %d of the pictures show light", lit)
		}
	})
}

// The last lights are of another colour, so a loop that ends early loses a whole channel.
func crowd(count int, reach float32) []world.LightField {
	field := func(count int, color world.Color, height float64) world.LightField {
		f := world.LightField{Count: count, Light: world.PointLight(linear.DVec3{}, color.Scale(0.5/float32(count))), Palette: []world.Color{{1, 1, 1}}}
		f.Box, f.Light.Range = linear.Box{Min: linear.DVec3{-1, height, -1}, Max: linear.DVec3{1, height + 1, 1}}, reach
		return f
	}
	return []world.LightField{field(100, world.Color{1, 0, 0}, 50), field(count-200, world.Color{0, 1, 0}, 52), field(100, world.Color{0, 0, 1}, 54)}
}

func TestNoLightIsLostToALongLoop(t *testing.T) {
	onBothPaths(t, func(t *testing.T, r *Renderer) {
		for _, test := range []struct {
			lights  int
			shading world.Shading
			reach   float32
		}{
			{7000, world.PerPixel, 1000},
			{140_000, world.PerPixel, 0},
			{140_000, world.PerPixel, 1000},
			{48_000, world.Gouraud, 1000},
			{140_000, world.Gouraud, 0},
			{140_000, world.Flat, 1000},
			{600_000, world.Gouraud, 0},
			{600_000, world.Gouraud, 1000},
		} {
			if fault.Discrete && r.graph.Profile.Unroll(test.lights) > 8 { // no GPU unrolls, and this much takes long to compile
				continue
			}
			t.Run(fmt.Sprint(test), func(t *testing.T) {
				scene := floorScene(10)
				scene.LightFields = crowd(test.lights, test.reach)
				picture := draw(t, r, scene, Frame{Shading: &test.shading})
				wantPixel(t, picture, 0, 0, world.Grey(0.5), 1)
				wantPixel(t, picture, 9, 9, world.Grey(0.5), 1)
			})
		}
	})
}

func TestListsThatFindNoRoomStillLightTheirPixels(t *testing.T) {
	r, scene := open(t), floorScene(64)
	scene.LightFields = crowd(4000, 1000)
	whole := wholeOf(scene, Frame{})
	whole.readback = readPicture
	frame, err := r.drawAndWait(t.Context(), whole)
	if err != nil || !frame.Repeat {
		t.Fatalf("the first frame's lists were long enough (%v)", err)
	}
	short, err := graph.Read[byte](r.frame.rows, frame)
	if err != nil || len(short) != 4*64*64 {
		t.Fatalf("got %d bytes and %v", len(short), err)
	}
	for i, value := range short {
		if i%4 < 3 && (value < 127 || value > 128) {
			t.Fatalf("byte %d is %d, want half of 255", i, value)
		}
	}
	if frame, err = r.drawAndWait(t.Context(), whole); err != nil || frame.Repeat {
		t.Errorf("the lists did not grow (%v)", err)
	}
	wantPixel(t, draw(t, r, scene, Frame{}), 63, 63, world.Grey(0.5), 1)
}

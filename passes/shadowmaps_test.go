package passes

import (
	"fmt"
	"image/color"
	"math/rand/v2"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// shadowing returns one light of each kind of map, all at a place and aimed at the origin.
func shadowing(place linear.DVec3) map[string]world.Light {
	aim, white := place.Scale(-1).Unit().Single(), world.Grey(1)
	lights := map[string]world.Light{
		"point": world.PointLight(place, white), "sun": world.DirectionalLight(aim, white),
		"spot": world.SpotLight(place, aim, 50, white), "wide spot": world.SpotLight(place, aim, 90, white),
	}
	for name, light := range lights {
		light.Shadow = world.MapShadow
		lights[name] = light
	}
	return lights
}

func TestShadowMapsNeedNoBiasAtAnyScale(t *testing.T) {
	r := open(t)
	for _, scale := range []float64{0.01, 1, 1000} {
		for _, height := range []float64{0.3, 3} {
			for name, light := range shadowing(linear.DVec3{-3, height, 0.4}.Scale(scale)) {
				t.Run(fmt.Sprint(name, scale, height), func(t *testing.T) {
					scene := floorScene(100)
					scene.Camera = world.NewCamera(linear.DVec3{0, 4 * scale, 0}, linear.DVec3{})
					scene.Camera.Up, scene.Camera.FOV = linear.DVec3{0, 0, -1}, 28
					scene.Objects[0].Mesh, scene.Lights = world.Plane(20*scale, 20*scale, 1), []world.Light{light}
					scene.Output.Exposure = float32(1 / height)
					if largest, _ := differences(draw(t, r, scene, Frame{}), draw(t, r, scene, Frame{NoShadows: true}), 0); largest > 1 {
						t.Errorf("a bare plane has acne of %d", largest)
					}
					// The camera looks along the box's shaded side, which is at the edge of pixel 50.
					box := world.NewObject(world.Box(linear.DVec3{0.1, 0.3, 1}.Scale(scale), 1), scene.Objects[0].Material)
					scene.Objects = append(scene.Objects, at(box, 0.15*scale, 0.15*scale, 0))
					scene.Camera.Eye[0], scene.Camera.Target[0] = 0.2*scale, 0.2*scale
					picture := draw(t, r, scene, Frame{})
					wantPixel(t, picture, 50, 50, world.Color{}, 1)
					if picture.NRGBAAt(40, 50).R < 20 {
						t.Errorf("the floor before the box is %v", picture.NRGBAAt(40, 50))
					}
				})
			}
		}
	}
}

func TestShadowMapsHonourHolesAndReachBlendedSurfaces(t *testing.T) {
	onBothPaths(t, func(t *testing.T, r *Renderer) {
		for name, light := range shadowing(linear.DVec3{0, 100, 0}) {
			scene, m := mappedScene(world.Unlit)
			m.Alpha, m.ColorMap, light.Cutoff = world.Mask, texels(red, color.NRGBA{}, red, red), min(light.Cutoff, 60)
			floor := world.NewObject(world.Plane(3, 3, 1), world.NewMaterial(world.Grey(0.6)))
			at(scene.Objects[0], 0, 9, 0).Transform[0] = 20
			scene.Objects[0].Transform[10] = 20
			scene.Camera.Window, floor.Transform = [4]float64{-10, 10, -10, 10}, linear.Scale(linear.DVec3{10, 1, 10})
			scene.Objects, scene.Lights = append(scene.Objects, floor), []world.Light{light}
			for _, floor.Material.Alpha = range []world.Alpha{world.Opaque, world.Blend} {
				picture := draw(t, r, scene, Frame{})
				wantPixel(t, picture, 3, 3, world.Grey(0), 1)
				if wantPixel(t, picture, 12, 3, world.Grey(0.6), 2); t.Failed() {
					t.Fatal(name, floor.Material.Alpha)
				}
			}
		}
	})
}

// forest has posts on a floor, under lights with a range.
func forest(lights int) *world.Scene {
	d, scene := dice{rand.New(rand.NewPCG(6, 6))}, floorScene(96)
	scene.Camera, scene.Objects[0].Mesh = world.NewCamera(linear.DVec3{0, 6, 9}, linear.DVec3{}), world.Plane(20, 20, 1)
	post := world.Box(linear.DVec3{0.3, 1, 0.3}, 1)
	for range 60 {
		scene.Objects = append(scene.Objects, at(world.NewObject(post, nil), d.between(-6, 6), 0.5, d.between(-6, 6)))
	}
	field := world.LightField{Count: lights, Light: world.PointLight(linear.DVec3{}, world.Grey(30/float32(lights)))}
	field.Box, field.Light.Range, field.Light.Shadow = linear.Box{Min: linear.DVec3{-9, 1, -9}, Max: linear.DVec3{9, 1.5, 9}}, 3, world.MapShadow
	scene.LightFields = []world.LightField{field}
	return scene
}

func TestAMapIsDrawnAgainOnlyWhenItMustBe(t *testing.T) {
	r, scene := open(t), forest(40)
	draws := func() int { return workOf(t, r, scene, Frame{}, "shadow maps").Draws }
	all := draws()
	scene.Camera.Eye[0] += 1e-3
	if still := draws(); all == 0 || still != 0 {
		t.Errorf("%d draws at first, and %d when only the camera has moved", all, still)
	}
	at(scene.Objects[7], 0.2, 0, 0)
	if some := draws(); some == 0 || some > all/3 {
		t.Errorf("%d of %d draws when one caster has moved", some, all)
	}
}

func TestKeptMapsGiveThePictureThatFreshOnesDo(t *testing.T) {
	r, scene := open(t), forest(40)
	for _, name := range []string{"sun", "spot"} {
		light := shadowing(linear.DVec3{4, 5, 1})[name]
		light.Diffuse = world.Grey(0.2)
		scene.Lights = append(scene.Lights, light)
	}
	turning := &world.Motion{Orbit: world.Orbit{Axis: linear.DVec3{0, 1, 0}, Center: linear.DVec3{2, 0, 0}, Speed: 7}}
	scene.Camera.Motion, scene.Objects[3].Motion = turning, turning
	for frame := range 9 {
		if frame == 5 {
			scene.Objects = scene.Objects[:50]
		}
		kept := draw(t, r, scene, Frame{Time: float64(frame)})
		if frame%4 != 0 {
			continue
		}
		if largest, _ := differences(kept, draw(t, open(t), scene, Frame{Time: float64(frame)}), 0); largest > 0 {
			t.Errorf("frame %d differs by %d", frame, largest)
		}
		if largest, _ := differences(kept, draw(t, r, scene, Frame{Time: float64(frame), NoCulling: true}), 0); largest > 1 {
			t.Errorf("frame %d differs by %d without culling", frame, largest)
		}
	}
}

func TestAFullAtlasLosesNoShadow(t *testing.T) {
	r, scene := open(t), floorScene(8)
	scene.Objects = append(scene.Objects, at(world.NewObject(world.Plane(50, 50, 1), nil), 0, 9, 0))
	scene.LightFields = crowd(300, 0)
	for i := range scene.LightFields {
		scene.LightFields[i].Light.Shadow = world.MapShadow
		scene.LightFields[i].Light.Diffuse = world.Grey(0.1) // one light that got through would show
	}
	wantPixel(t, draw(t, r, scene, Frame{}), 4, 4, world.Color{}, 0)
	bytes := 0
	for _, held := range r.Memory() {
		bytes += held.Bytes
	}
	if bytes > 512<<20 {
		t.Errorf("the renderer holds %d MiB", bytes>>20)
	}
}

func TestASunsShadowsStayStillAsTheCameraMoves(t *testing.T) {
	r, scene := open(t), forest(1)
	scene.LightFields = nil
	scene.Lights = []world.Light{shadowing(linear.DVec3{4, 3, 1})["sun"]}
	scene.Width, scene.Height, scene.Camera = 512, 512, floorScene(1).Camera
	scene.Camera.Eye[1], scene.Camera.Window = 2, [4]float64{-2, 2, -2, 2}
	first := draw(t, r, scene, Frame{})
	for _, pixels := range []int{1, 37, 200} { // the last leaves the cascade
		scene.Camera.Eye[0], scene.Camera.Target[0] = float64(pixels)/128, float64(pixels)/128
		moved, changed := draw(t, r, scene, Frame{}), 0
		for y := range 512 {
			for x := range 512 - pixels {
				if change := int(moved.NRGBAAt(x, y).R) - int(first.NRGBAAt(x+pixels, y).R); change > 2 || change < -2 {
					changed++
				}
			}
		}
		if changed > 20 {
			t.Errorf("%d pixels change when the camera moves by %d", changed, pixels)
		}
	}
	if largest, _ := differences(draw(t, r, scene, Frame{}), draw(t, r, scene, Frame{NoShadows: true}), 0); largest < 100 {
		t.Error("no shadow is in view")
	}
}

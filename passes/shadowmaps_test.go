package passes

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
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

// groundShadows compares a scene's mapped shadows on its first object with planar ones, which are exact. It returns how many
// pixels of that object are in shadow, and how many stray from the exact picture.
func groundShadows(t *testing.T, r *Renderer, scene *world.Scene) (shadowed, stray int) {
	t.Helper()
	mapped, unshadowed := draw(t, r, scene, Frame{}), draw(t, r, scene, Frame{NoShadows: true})
	scene.Lights[0].Shadow, scene.Objects[0].ShadowPlane = world.PlanarShadow, true
	exact := draw(t, r, scene, Frame{})
	scene.Lights[0].Shadow, scene.Objects[0].ShadowPlane = world.MapShadow, false
	for i := 1; i < len(exact.Pix); i += 4 {
		if exact.Pix[i] < unshadowed.Pix[i]/2 {
			shadowed++
		}
	}
	return shadowed, strayGreens(mapped, exact)
}

// strayGreens counts the pixels whose green is unlike all within a pixel of them in another picture.
func strayGreens(picture, want *image.NRGBA) (stray int) {
	for y := 1; y < want.Rect.Dy()-1; y++ {
		for x := 1; x < want.Rect.Dx()-1; x++ {
			low, high := 255, 0
			for i := range 9 {
				value := int(want.NRGBAAt(x+i%3-1, y+i/3-1).G)
				low, high = min(low, value), max(high, value)
			}
			if got := int(picture.NRGBAAt(x, y).G); got < low-12 || got > high+12 {
				stray++
			}
		}
	}
	return stray
}

// ringOnGround has a red ring of 24 cm, times a scale, on a white ground of 2 km.
func ringOnGround(r *Renderer, scale float64) *world.Scene {
	scene, cells := bareScene(240, 135), 1
	if r.graph.Profile.Subpixels != 0 { // such a rasterizer gives two huge triangles the wrong depths, under any kind of shadow
		cells = 128
	}
	scene.Camera = world.NewCamera(linear.DVec3{0, 0.35, 0.7}.Scale(scale), linear.DVec3{0, 0.08, 0}.Scale(scale))
	ring := world.NewObject(world.Torus(0.1*scale, 0.02*scale, 24), world.NewMaterial(world.Color{1, 0, 0}))
	scene.Objects = []*world.Object{world.NewObject(world.Plane(2000*scale, 2000*scale, cells), world.NewMaterial(world.Grey(1))), at(ring, 0, 0.12*scale, 0)}
	return scene
}

func TestASmallCasterOnAHugeGroundHasASharpShadow(t *testing.T) {
	r := open(t)
	scatter := func(s *world.Scene, scale float64) {
		for _, far := range []float64{-900, -3, 700} {
			s.Objects = append(s.Objects, at(world.NewObject(s.Objects[1].Mesh, s.Objects[1].Material), far*scale/4, 0.3*scale, far*scale))
		}
	}
	for i, c := range []struct {
		light           string
		scale, distance float64
		vary            func(*world.Scene, float64)
	}{
		{"sun", 1, 1, nil}, {"sun", 1000, 1, nil}, {"sun", 1e-3, 1, scatter},
		{"point", 1, 3, nil}, {"point", 1e-3, 30, nil}, {"point", 1000, 300, scatter}, {"spot", 1, 30, scatter},
		{"sun", 1, 1, func(s *world.Scene, _ float64) {
			s.Camera.Projection, s.Camera.Window = world.Orthographic, [4]float64{-0.48, 0.48, -0.27, 0.27}
		}},
		{"point", 1, 30, func(s *world.Scene, _ float64) { s.Lights[0].Range = 200 }},
	} {
		scene := ringOnGround(r, c.scale)
		scene.Lights = []world.Light{shadowing(linear.DVec3{1, 1, 0.3}.Scale(c.scale * c.distance))[c.light]} // on a seam of its cube
		if c.vary != nil {
			c.vary(scene, c.scale)
		}
		if shadowed, stray := groundShadows(t, r, scene); shadowed < 100 || stray > shadowed/20 {
			t.Errorf("case %d: %d pixels are in shadow, and %d stray", i, shadowed, stray)
		}
	}
}

func TestAGroundInTheCastersOwnMeshLeavesItsShadowSharp(t *testing.T) {
	r := open(t)
	scene := ringOnGround(r, 1)
	scene.Lights, scene.Objects[1].Material = []world.Light{shadowing(linear.DVec3{1, 1, 0.3})["sun"]}, scene.Objects[0].Material
	apart, ground, ring := draw(t, r, scene, Frame{}), scene.Objects[0].Mesh, scene.Objects[1].Mesh
	joined := &world.Mesh{Positions: slices.Clone(ground.Positions), Normals: slices.Concat(ground.Normals, ring.Normals), Triangles: slices.Clone(ground.Triangles)}
	for _, position := range ring.Positions {
		joined.Positions = append(joined.Positions, position.Add(linear.Vec3{0, 0.12, 0}))
	}
	for first := uint32(len(ground.Positions)); len(joined.Triangles) < len(ground.Triangles)+len(ring.Triangles); {
		next := ring.Triangles[len(joined.Triangles)-len(ground.Triangles)]
		joined.Triangles = append(joined.Triangles, [3]uint32{first + next[0], first + next[1], first + next[2]})
	}
	scene.Objects = []*world.Object{world.NewObject(joined, scene.Objects[0].Material)}
	if stray := strayGreens(draw(t, r, scene, Frame{}), apart); stray > 10 {
		t.Errorf("%d pixels stray", stray)
	}
}

func TestAStraightShadowHasNoStepBetweenCascadesOrFaces(t *testing.T) {
	r := open(t)
	for name, place := range map[string]linear.DVec3{"sun": {-1, 0.7, -0.2}, "point": {-4, 5, -5}} {
		scene := floorScene(1)
		scene.Width, scene.Height, scene.Camera = 480, 270, world.NewCamera(linear.DVec3{0, 1.7, 4}, linear.DVec3{0, 0.3, -2})
		scene.Objects[0].Mesh, scene.Lights = world.Plane(40, 40, 1), []world.Light{shadowing(place)[name]}
		scene.Objects = append(scene.Objects, at(world.NewObject(world.Box(linear.DVec3{0.2, 0.2, 30}, 1), nil), -2, 1.9, -3))
		picture, unshadowed := draw(t, r, scene, Frame{}), draw(t, r, scene, Frame{NoShadows: true})
		// The middle of the shadow in each row lies on a line.
		var middles []float64
		for y := 105; y < 265; y++ {
			var sum, moment float64
			for x := range scene.Width {
				dark := 1 - float64(picture.NRGBAAt(x, y).G)/float64(unshadowed.NRGBAAt(x, y).G)
				sum, moment = sum+dark, moment+dark*float64(x)
			}
			middles = append(middles, moment/sum)
		}
		slope := (middles[len(middles)-1] - middles[0]) / float64(len(middles)-1)
		for i := range middles[1:] {
			if step := middles[i+1] - middles[i] - slope; !(math.Abs(step) < 0.6) {
				t.Errorf("%s: the shadow steps by %.2f pixels at row %d", name, step, 105+i)
			}
		}
	}
}

func TestAnEmptyRoomHasNoShadowInItsCorners(t *testing.T) {
	r, scene := open(t), bareScene(320, 180)
	scene.Camera, scene.Lighting.TwoSided = world.NewCamera(linear.DVec3{2, 0, 2.5}, linear.DVec3{-2, -0.2, -3}), true
	scene.Camera.FOV, scene.Objects = 70, []*world.Object{world.NewObject(world.Box(linear.DVec3{6, 3, 6}, 1), nil)}
	for _, place := range []linear.DVec3{{0, 1.4, -1}, {-2.5, -1, 1}, {1, 0.2, 0.3}} {
		scene.Lights = []world.Light{shadowing(place)["point"]}
		if largest, beyond := differences(draw(t, r, scene, Frame{}), draw(t, r, scene, Frame{NoShadows: true}), 4); beyond > int(min(r.graph.Profile.Subpixels, 1)) { // a coarse rasterizer may bend a wall's plane
			t.Errorf("with the lamp at %v, %d pixels are darker by up to %d", place, beyond, largest)
		}
	}
}

func TestMovingLampsDrawOnlyWhatThePictureNeeds(t *testing.T) {
	r, scene := open(t), forest(40)
	ball := world.Sphere(0.4, 24)
	for _, post := range scene.Objects[1:] {
		post.Mesh = ball
	}
	// A wall hides most of the floor, and a pane stands before the rest.
	pane := world.NewObject(world.Box(linear.DVec3{1, 1, 0.1}, 1), world.NewMaterial(world.Grey(1)))
	pane.Material.Alpha, pane.Material.Opacity = world.Blend, 0.4
	scene.Objects = append(scene.Objects, at(world.NewObject(world.Box(linear.DVec3{20, 6, 0.2}, 1), nil), 0, 3, 1), at(pane, 2, 0.5, 3))
	scene.LightFields[0].Drift, scene.LightFields[0].DriftSpeed = 0.5, 40
	draw(t, r, scene, Frame{})
	moving, still := draw(t, r, scene, Frame{Time: 1}), draw(t, r, scene, Frame{Time: 1})
	if largest, _ := differences(moving, still, 0); largest > 0 {
		t.Errorf("culling changes the picture by %d", largest)
	}
	if largest, _ := differences(still, draw(t, r, scene, Frame{Time: 1, NoShadows: true}), 0); largest < 30 {
		t.Error("no shadow is in view")
	}
	culled, all := workOf(t, r, scene, Frame{Time: 2}, "shadow maps"), workOf(t, r, scene, Frame{Time: 2}, "shadow maps")
	if culled.Dispatches == 0 || all.Dispatches != 0 || culled.Triangles > all.Triangles/2 {
		t.Errorf("%d of %d triangles are drawn", culled.Triangles, all.Triangles)
	}
}

package passes

import (
	"errors"
	"image/color"
	"testing"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func rayLamp(x, y, z float64, color world.Color) world.Light {
	light := world.PointLight(linear.DVec3{x, y, z}, color)
	light.Shadow = world.RayShadow
	return light
}

// A convex mesh has no shadow of its own, so any is acne or the terminator of its facets.
func TestRayShadowsLeaveACoarseBallAloneAtAnyScale(t *testing.T) {
	r := open(t)
	for _, place := range []struct{ scale, away float64 }{{1, 0}, {1e-4, 0}, {1e5, 0}, {1, 1e7}} {
		scene, center := bareScene(64, 64), linear.DVec3{place.away, 0, place.away}
		scene.Camera = world.NewCamera(center.Add(linear.DVec3{0, 1, 3}.Scale(place.scale)), center)
		ball := world.NewObject(world.Sphere(1, 10), world.NewMaterial(world.Grey(1)))
		ball.Transform = linear.Translate(center).Mul(linear.Scale(linear.DVec3{1, 1, 1}.Scale(place.scale)))
		lamp := center.Add(linear.DVec3{9, 4, 1}.Scale(place.scale))
		scene.Objects, scene.Lights = []*world.Object{ball}, []world.Light{rayLamp(lamp[0], lamp[1], lamp[2], world.Grey(1))}
		if largest, beyond := differences(draw(t, r, scene, Frame{}), draw(t, r, scene, Frame{NoShadows: true}), 8); beyond > 4 {
			t.Errorf("%+v: %d pixels are darker than with no shadow, by up to %d", place, beyond, largest)
		}
	}
}

func TestRayShadowsPassHolesAndFollowTheirCasters(t *testing.T) {
	r, scene := open(t), floorScene(32)
	m := world.NewMaterial(world.Grey(1))
	m.Alpha, m.ColorMap = world.Mask, texels(color.NRGBA{A: 255}, color.NRGBA{}, color.NRGBA{A: 255}, color.NRGBA{})
	// It is above the camera, and its left half is solid.
	roof := at(world.NewObject(world.Plane(2, 2, 1), m), 0, 6, 0)
	sun := world.DirectionalLight(linear.Vec3{0, -1, 0}, world.Grey(1))
	sun.Shadow = world.RayShadow
	scene.Objects, scene.Lights = append(scene.Objects, roof), []world.Light{sun}
	for _, want := range [][2]float32{{0, 1}, {1, 0}} {
		picture := draw(t, r, scene, Frame{})
		wantPixel(t, picture, 8, 16, world.Grey(want[0]), 0)
		wantPixel(t, picture, 24, 16, world.Grey(want[1]), 0)
		at(roof, 1, 0, 0)
	}
}

// thicket has so many sheets whose boxes lie in the way of a ray, but none of which it meets, that each ray takes as many steps.
func thicket(sheets int) *world.Object {
	mesh := new(world.Mesh)
	for i := range sheets {
		y, first := 6+float32(i)/float32(sheets), uint32(3*i)
		mesh.Positions = append(mesh.Positions, linear.Vec3{-30, y, -27}, linear.Vec3{27, y, 30}, linear.Vec3{-30, y, 30})
		mesh.Triangles = append(mesh.Triangles, [3]uint32{first, first + 1, first + 2})
	}
	return world.NewObject(mesh, nil)
}

// Lights in one place must add up to one, on a floor, on a veil over it and in a mirror, however many rounds they take.
func TestNoRayIsCutShort(t *testing.T) {
	const count = 600
	r, scene := open(t), floorScene(8)
	veil, mirror := world.NewMaterial(world.Color{1, 0.5, 0}), world.NewMaterial(world.Color{})
	veil.Alpha, veil.Opacity, mirror.Reflectance = world.Blend, 0.4, world.Grey(1)
	tilted := world.NewObject(world.Plane(0.5, 2.5, 1), mirror)
	tilted.Transform = linear.Rotate(60, linear.DVec3{0, 0, 1})
	scene.Lighting.Reflections = world.RayReflections
	scene.Objects = append(scene.Objects, thicket(1500), at(world.NewObject(world.Plane(2.5, 1, 1), veil), 0, 1, 0.5), at(tilted, 0.875, 0.4, 0),
		at(world.NewObject(world.Plane(0.25, 0.5, 1), nil), 0, 8, 0))
	lights := func(count int) (all []world.Light) {
		for i := range count {
			all = append(all, rayLamp(0, 12, 0, world.Grey(0.9/float32(count))))
			all[i].Range = float32(i%2) * 1000
		}
		return all
	}
	scene.Lights = lights(2)
	want := draw(t, r, scene, Frame{})
	scene.Lights = lights(count)
	if largest, _ := differences(want, draw(t, r, scene, Frame{}), 0); largest > 1 || brightness(want) < 0.3 {
		t.Errorf("%d lights differ from two by %d, in a picture of brightness %.2f", count, largest, brightness(want))
	}
	// Mesa 22.3 cuts these loops short, and Mesa 25 does not.
	capped := r.frame.backOffs[deferredLoops] > 0
	if capped != (r.frame.backOffs[forwardLoops] > 0) || capped && !r.graph.Profile.CappedLoops {
		t.Errorf("the rounds were made shorter %v times", r.frame.backOffs)
	}

	// One ray that is too long for the driver is an error, and no wrong picture.
	scene.Lights, scene.Width, scene.Height = lights(2), 1, 1
	want = draw(t, r, scene, Frame{})
	scene.Objects[1] = thicket(150_000)
	if got, err := r.Render(t.Context(), scene, Frame{}); errors.Is(err, ErrLimit) != capped || !capped && (err != nil || rootMeanSquare(want, got) > 0) {
		t.Errorf("got %v and %v, want %v", got, err, want)
	}
}

package framing_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/framing"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func TestCamerasAreChosenByNameThenNumber(t *testing.T) {
	scene := world.NewScene()
	for i, names := range [][2]string{{"Front", "Rig"}, {"", "Top"}, {"0", "Front"}} {
		camera := world.NewCamera(linear.DVec3{float64(i), 0, 1}, linear.DVec3{})
		scene.Cameras = append(scene.Cameras, world.NamedCamera{Camera: *camera, Name: names[0], NodeName: names[1]})
	}
	for choice, want := range map[string]float64{"Front": 0, "Rig": 0, "Top": 1, "1": 1, "0": 2} {
		if err := framing.Choose(scene, choice, framing.Options{}); err != nil || scene.Camera.Eye[0] != want {
			t.Errorf("%s: %+v, %v", choice, scene.Camera, err)
		}
	}
	for _, choice := range []string{"", "3", "-1", "Side"} {
		err := framing.Choose(scene, choice, framing.Options{})
		if !errors.Is(err, world.ErrInvalid) || !strings.Contains(err.Error(), `0 ("Front" or "Rig"), 1 ("Top"), 2 (`) {
			t.Errorf("%q: %v", choice, err)
		}
	}
}

func TestAutoFacesAOneSidedPlaneAtAnyScale(t *testing.T) {
	material := world.NewMaterial(world.Grey(1))
	material.Cull = world.CullBack
	for _, scale := range []linear.DVec3{{1, 1, 1}, {-1e-6, 1e-6, 1e-6}, {1e9, 1e9, 1e9}} {
		for _, axis := range []linear.DVec3{{1}, {2: 1}, {1, 0, 1}} {
			for angle := 0.0; angle < 360; angle += 45 {
				plane, scene := world.NewObject(world.Plane(1, 1, 1), material), world.NewScene()
				plane.Transform, scene.Objects = linear.Rotate(angle, axis).Mul(linear.Scale(scale)), []*world.Object{plane}
				if err := framing.Choose(scene, framing.Auto, framing.Options{}); err != nil {
					t.Fatal(err)
				}
				if facing := plane.Transform.Column(1).Unit().Dot(scene.Camera.Eye.Unit()); facing < 0.2 {
					t.Errorf("turned %v° about %v and scaled by %v, it faces the camera by %.2f", angle, axis, scale, facing)
				}
			}
		}
	}
}

func TestAutoFramesAMomentOrAllTimes(t *testing.T) {
	ball, scene := world.NewObject(world.Sphere(1, 8), nil), world.NewScene()
	ball.Motion = &world.Motion{Orbit: world.Orbit{Center: linear.DVec3{3, 0, 0}, Axis: linear.DVec3{0, 0, 1}, Speed: 36}}
	scene.Objects = []*world.Object{ball}
	for _, options := range []framing.Options{{Time: 5}, {AllTimes: true}} {
		if err := framing.Choose(scene, framing.Auto, options); err != nil {
			t.Fatal(err)
		}
		for time := 1.0; time <= 10; time++ {
			if got, want := allInView(t, scene, time), options.AllTimes || time == options.Time; got != want {
				t.Errorf("%+v at %v s: the whole ball is in view: %v, want %v", options, time, got, want)
			}
		}
	}
}

// allInView reports whether every vertex of the scene's one object lies in its perspective picture.
func allInView(t *testing.T, scene *world.Scene, time float64) bool {
	t.Helper()
	var snapshot pose.Snapshot
	if err := snapshot.Pose(scene, time); err != nil {
		t.Fatal(err)
	}
	view, instance := snapshot.View(scene.Width, scene.Height), snapshot.Instances[0]
	return !slices.ContainsFunc(instance.Shape.Mesh.Positions, func(position linear.Vec3) bool {
		p := view.ViewFromWorld.Point(instance.WorldFromModel.Point(position.Double()))
		return math.Abs(p[0]) > -p[2]*view.Right || math.Abs(p[1]) > -p[2]*view.Top
	})
}

func TestAimAndZoom(t *testing.T) {
	scene := world.NewScene()
	scene.Camera = world.NewCamera(linear.DVec3{0, 0, 5}, linear.DVec3{})
	if err := framing.Aim(scene, framing.Options{Azimuth: new(90.0), Orthographic: true}); err != nil {
		t.Fatal(err)
	}
	framing.Zoom(scene.Camera, 2)
	top := 5 * math.Tan(linear.Radians(45.0/2)) / 2
	if c := scene.Camera; c.Eye.Sub(linear.DVec3{5, 0, 0}).Len() > 1e-4 || c.Projection != world.Orthographic || math.Abs(c.Window[3]-top) > 1e-9 {
		t.Errorf("%+v", c)
	}
}

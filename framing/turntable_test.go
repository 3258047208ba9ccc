package framing

import (
	"math"
	"testing"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func TestTurntableGoesRoundTheAxisThatIsUp(t *testing.T) {
	target := linear.DVec3{1, 1, 1}
	for _, c := range []struct{ up, offset, quarter linear.DVec3 }{
		{linear.DVec3{0, 1, 0}, linear.DVec3{0, 2, 5}, linear.DVec3{5, 2, 0}},
		{linear.DVec3{0, 0, 1}, linear.DVec3{5, 0, 2}, linear.DVec3{0, 5, 2}},
	} {
		turntable := Turntable{world.Camera{Eye: target.Add(c.offset), Target: target, Up: c.up}, 12}
		if got := turntable.Camera(3).Eye.Sub(target); got.Sub(c.quarter).Len() > 1e-9 {
			t.Errorf("a quarter turn about %v leads to %v", c.up, got)
		}
		if *turntable.Camera(5) != *turntable.Camera(5 + 12_000) {
			t.Error("whole turns change the camera")
		}
	}
}

func TestFitFillsThePictureAndCutsNothingOff(t *testing.T) {
	plank := &world.Mesh{Positions: []linear.Vec3{{3, 0, -9}, {4, 1, 9}, {3, 2, 0}}, Triangles: [][3]uint32{{0, 1, 2}}}
	scene := world.NewScene()
	scene.Objects = []*world.Object{world.NewObject(plank, world.NewMaterial(world.Grey(1)))}
	for _, projection := range []world.Projection{world.Perspective, world.Orthographic} {
		turntable := Turntable{*world.NewCamera(linear.DVec3{1, 1, 2}, linear.DVec3{}), 360}
		turntable.Start.Projection = projection
		if err := turntable.Fit(scene, Options{}); err != nil {
			t.Fatal(err)
		}
		most := 0.0
		for number := range turntable.Frames {
			snapshot := pose.Snapshot{Camera: *turntable.Camera(number)}
			view := snapshot.View(scene.Width, scene.Height)
			for _, position := range plank.Positions {
				p := view.ViewFromWorld.Point(position.Double())
				if view.Perspective {
					p = p.Scale(-1 / p[2])
				}
				most = max(most, math.Abs(p[0]/view.Right), math.Abs(p[1]/view.Top))
			}
		}
		if math.Abs(most-0.9) > 0.001 {
			t.Errorf("%v: the plank reaches %.4f of the picture, want 0.9", projection, most)
		}
	}
}

package camera

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

type vec = linear.DVec3

var bounds = linear.Box{Min: vec{-1, -1, -1}, Max: vec{1, 1, 1}}

func eachCamera(t *testing.T, test func(*testing.T, *Rig, world.Camera)) {
	for name, change := range map[string]func(*world.Camera){
		"perspective": func(*world.Camera) {},
		"z up":        func(c *world.Camera) { c.Up = vec{0, 0, 2} },
		"tilted":      func(c *world.Camera) { c.Up = vec{1, 1, 0} },
		"frustum":     func(c *world.Camera) { c.Projection, c.Window = world.Frustum, [4]float64{-1, 2, -2, 1} },
		"ortho":       func(c *world.Camera) { c.Projection, c.Window = world.Orthographic, [4]float64{-2, 2, -2, 2} },
		"mirrored":    func(c *world.Camera) { c.Projection, c.Window = world.Orthographic, [4]float64{2, -2, 2, -2} },
	} {
		camera := *world.NewCamera(vec{3, 2, 5}, vec{0.1, 0.2, 0.3})
		camera.Near, camera.Far = new(2.0), new(9.0)
		change(&camera)
		t.Run(name, func(t *testing.T) { test(t, New(camera, bounds), camera) })
	}
}

// onScreen returns where a point shows in a square picture, as shares from the top left.
func onScreen(camera world.Camera, point vec) vec {
	view := (&pose.Snapshot{Camera: camera}).View(100, 100)
	p := view.ViewFromWorld.Point(point)
	if view.Perspective {
		p = p.Scale(-1 / p[2])
	}
	return vec{(p[0] - view.Left) / (view.Right - view.Left), (p[1] - view.Top) / (view.Bottom - view.Top)}
}

func backOf(r *Rig) vec { return r.Camera().Eye.Sub(r.Camera().Target).Unit() }

func near(t *testing.T, what string, got, want vec, tolerance float64) {
	t.Helper()
	if !(got.Sub(want).Len() <= tolerance) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestCameraIsTheGivenOneUntilMoved(t *testing.T) {
	eachCamera(t, func(t *testing.T, r *Rig, given world.Camera) {
		r.Orbit(0, 0)
		r.Pan(math.NaN(), 1)
		r.Fly(0, 0, 0, 1)
		r.Axis(vec{})
		if r.Advance(1) || r.Camera() != given {
			t.Fatalf("moved to %+v", r.Camera())
		}
		r.Orbit(1e-13, 0)
		if c := r.Camera(); c.Far != nil || (c.Near != nil) != (c.Projection == world.Frustum) {
			t.Errorf("the depth range is not fitted: %+v", c)
		}
		near(t, "a corner", onScreen(r.Camera(), bounds.Max), onScreen(given, bounds.Max), 1e-9)
	})
}

func TestPanFollowsTheCursor(t *testing.T) {
	eachCamera(t, func(t *testing.T, r *Rig, given world.Camera) {
		r.Zoom(3)
		r.Pan(0.2, -0.1)
		near(t, "the shift", onScreen(r.Camera(), given.Target).Sub(onScreen(given, given.Target)), vec{0.2, -0.1}, 1e-9)
	})
}

func TestOrbitDragsTheNearSideAndStopsAtThePoles(t *testing.T) {
	eachCamera(t, func(t *testing.T, r *Rig, given world.Camera) {
		point := given.Target.Add(backOf(r))
		r.Orbit(0.02, 0.02)
		if shift := onScreen(r.Camera(), point).Sub(onScreen(given, point)); shift[0] <= 0 || shift[1] <= 0 {
			t.Errorf("the near side moved by %v", shift)
		}
		r.Orbit(0, 50)
		if height := backOf(r).Dot(given.Up.Unit()); math.Abs(height) < 0.9999 || r.Camera().Up != given.Up {
			t.Errorf("stopped at height %v with up %v", height, r.Camera().Up)
		}
	})
}

func TestLookKeepsTheEyeAndTurnsTowardTheDrag(t *testing.T) {
	eachCamera(t, func(t *testing.T, r *Rig, given world.Camera) {
		r.Look(0.05, 0.05)
		near(t, "the eye", r.Camera().Eye, given.Eye, 1e-9)
		if shift := onScreen(r.Camera(), given.Target).Sub(onScreen(given, given.Target)); shift[0] >= 0 || shift[1] >= 0 {
			t.Errorf("the scene moved by %v", shift)
		}
	})
}

func TestZoomAndFlyingForwardEnlarge(t *testing.T) {
	eachCamera(t, func(t *testing.T, r *Rig, given world.Camera) {
		size := func() float64 { return onScreen(r.Camera(), bounds.Max).Sub(onScreen(r.Camera(), bounds.Min)).Len() }
		first := size()
		r.Zoom(1)
		second := size()
		r.Fly(0, 0, 1, 0.2)
		if !(first < second && second < size()) {
			t.Errorf("sizes are %v, %v, %v", first, second, size())
		}
	})
}

func TestFlyGoesByTimeAndTheScenesSize(t *testing.T) {
	r := New(*world.NewCamera(vec{0, 0, 5}, vec{}), linear.Box{Max: vec{0, 24, 32}})
	for range 50 {
		r.Fly(1, 0.5, 1, 0.02)
	}
	near(t, "the eye", r.Camera().Eye, vec{10, 5, -5}, 1e-9)
}

func TestFocusAndAxisEaseByTime(t *testing.T) {
	eachCamera(t, func(t *testing.T, r *Rig, given world.Camera) {
		coarse := New(given, bounds)
		for _, rig := range []*Rig{r, coarse} {
			rig.Focus(bounds.Max)
			rig.Axis(vec{-1, 0, 0})
		}
		for range 25 {
			r.Advance(0.005)
		}
		coarse.Advance(0.125)
		near(t, "the eye halfway", r.Camera().Eye, coarse.Camera().Eye, 1e-9)
		near(t, "the target halfway", r.Camera().Target, given.Target.Add(bounds.Max).Scale(0.5), 1e-9)
		r.Zoom(1)
		if !r.Advance(0.2) || r.Advance(0.2) {
			t.Error("the step that arrives must be the last that moves")
		}
		near(t, "the target", r.Camera().Target, bounds.Max, 0)
		near(t, "the side", backOf(r), vec{-1, 0, 0}, 1e-9)
	})
}

func TestTopViewHasXToTheRight(t *testing.T) {
	r := New(*world.NewCamera(vec{3, 2, -5}, vec{}), bounds)
	r.Axis(vec{0, 1, 0})
	r.Advance(1)
	near(t, "the way of x", onScreen(r.Camera(), vec{1, 0, 0}).Sub(vec{0.5, 0.5}).Unit(), vec{1, 0}, 1e-6)
}

func TestOrthographicEyeStaysBehindTheScene(t *testing.T) {
	camera := *world.NewCamera(vec{}, vec{0, 0, -1})
	camera.Projection, camera.Window, camera.Near = world.Orthographic, [4]float64{-2, 2, -2, 2}, new(-10.0)
	r := New(camera, bounds)
	if r.Pan(0.1, 0); r.Camera().Eye[2] <= bounds.Max[2] {
		t.Errorf("the eye at %v cuts the scene", r.Camera().Eye)
	}
}

func TestAnyMovesLeaveAValidCamera(t *testing.T) {
	eachCamera(t, func(t *testing.T, _ *Rig, given world.Camera) {
		random, scene := rand.New(rand.NewPCG(1, 2)), world.NewScene()
		n := func() float64 { return random.NormFloat64() * math.Pow(10, float64(random.IntN(8)-3)) }
		for _, box := range []linear.Box{bounds, linear.EmptyBox(), {}, {Max: vec{1e12, 1, 1}}} {
			r := New(given, box)
			moves := []func(){
				func() { r.Orbit(n(), n()) }, func() { r.Pan(n(), n()) }, func() { r.Look(n(), n()) },
				func() { r.Zoom(n()) }, func() { r.Fly(n(), n(), n(), 0.1) }, func() { r.Advance(n()) },
				func() { r.Focus(vec{n(), n(), n()}) }, func() { r.Focus(r.Camera().Eye) }, func() { r.Axis(given.Up.Scale(n())) },
			}
			for range 3000 {
				moves[random.IntN(len(moves))]()
				scene.Camera = new(r.Camera())
				if err := scene.Check(); err != nil {
					t.Fatalf("%v in %+v", err, scene.Camera)
				}
			}
		}
	})
}

package gizmo

import (
	"image"
	"math"
	"testing"

	"github.com/vkrender/vkrender/viewer/internal/hud"
	"github.com/vkrender/vkrender/world"
)

// views look at a point from one side, at awkward scales.
func views(do func(v *View, target vec, size float64)) {
	for _, size := range []float64{1e-4, 1, 1e5} {
		for _, projection := range []world.Projection{world.Perspective, world.Orthographic} {
			target := vec{1e4, 0, -1e4}.Scale(size)
			camera := world.NewCamera(target.Add(vec{3, 2, 5}.Scale(size)), target)
			camera.Projection, camera.Window = projection, [4]float64{4 * size, -4 * size, -2 * size, 4 * size}
			do(NewView(*camera, image.Pt(400, 300), 1.5), target, size)
		}
	}
}

func TestAHandleStaysUnderThePointer(t *testing.T) {
	views(func(v *View, target vec, size float64) {
		var moved vec
		handles := v.Translation(target, func(offset vec) { moved = offset })
		if len(handles) != 4 {
			t.Fatalf("at size %v there are %d handles", size, len(handles))
		}
		for i, handle := range handles {
			want := handle.Axis.Scale(0.7 * size)
			if i == 0 {
				want = v.WorldFromView.Direction(vec{0.3, -0.6, 0}.Scale(size))
			}
			start, end := v.ends(&handle)
			from, _ := v.Project(start.Mix(end, 0.5))
			to, _ := v.Project(start.Mix(end, 0.5).Add(want))
			if v.Drag(v.Nearest(handles, from), from, to); moved.Sub(want).Len() > v.Length(0.1, target) {
				t.Errorf("at size %v, handle %d moves by %v, want %v", size, i, moved, want)
			}
		}
	})
}

func TestAConeHasItsCutoffAndRange(t *testing.T) {
	v := NewView(*world.NewCamera(vec{0, 0, 10}, vec{}), image.Pt(400, 400), 1)
	light := world.SpotLight(vec{0, 0, 2}, vec{0, 0, -1}.Single(), 60, world.Grey(1))
	light.Range = 4
	s := Sketch{View: v}
	s.Extent(v.Place(&light, 0))
	middle, widest := hud.Point{X: 200, Y: 200}, 0.0
	for _, stroke := range s.Strokes {
		widest = max(widest, stroke.To.Distance(middle, middle))
	}
	if want := 200 * 4 * math.Sin(math.Pi/3) / 10 / math.Tan(math.Pi/8); math.Abs(widest-want) > 1e-3 {
		t.Errorf("the rim's radius is %v pixels, want %v", widest, want)
	}
}

func TestShapesRoundTheEyeStayInThePicture(t *testing.T) {
	views(func(v *View, target vec, size float64) {
		light, s := world.PointLight(target, world.Grey(1)), Sketch{View: v}
		for _, reach := range []float64{1, 6.2, 1e3} {
			light.Range = float32(reach * size)
			s.Extent(v.Place(&light, 0))
		}
		for _, stroke := range s.Strokes {
			if p := stroke.To; !(p.X > -1 && p.X < 401 && p.Y > -1 && p.Y < 301) {
				t.Fatalf("at size %v, a stroke ends at %v", size, p)
			}
		}
	})
}

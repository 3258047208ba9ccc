package passes

import (
	"testing"

	"github.com/vkrender/vkrender/internal/fault"
	"github.com/vkrender/vkrender/scenes"
)

func TestASteadyFrameAllocatesNothing(t *testing.T) {
	defer func() { fault.Discrete = false }()
	for _, fault.Discrete = range []bool{false, true} {
		r, err := New(Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range scenes.Names() {
			scene, err := scenes.Open(name)
			if err != nil {
				t.Fatal(err)
			}
			scene.Width, scene.Height, scene.Lighting.Patches = 64, 36, 100
			for i := range scene.LightFields {
				scene.LightFields[i].Count = min(scene.LightFields[i].Count, 5000)
			}
			var timing Timing
			var frame Frame
			if name == "cornell" {
				frame.Guides = everyGuide
			}
			ctx := t.Context()
			measure := func() {
				frame.Time += 1e-3
				if err := r.Measure(ctx, scene, frame, &timing); err != nil {
					t.Fatal(err)
				}
			}
			for range 4 {
				measure()
			}
			if count := testing.AllocsPerRun(3, measure); count != 0 {
				t.Errorf("%s: %v allocations a frame", name, count)
			}
		}
		if err := r.Close(); err != nil {
			t.Fatal(err)
		}
	}
}

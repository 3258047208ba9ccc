package viewer

import (
	"testing"
	"time"
)

func TestRadiosityIsDrawnUntilItIsSolvedAndThenRests(t *testing.T) {
	for _, overlay := range []bool{false, true} {
		b := newBench(t, nil)
		b.stats = overlay
		for _, done := range []float64{0, 0.4, 0.9} {
			if b.followSolver(done, true); b.step(time.Second) != 1 || b.rest(b.clock) != 0 {
				t.Fatalf("overlay %v: at %v solved, the next frame is not drawn whole and at once", overlay, done)
			}
		}
		if overlay && b.notice != "Solving radiosity: 90%" {
			t.Errorf("the notice is %q", b.notice)
		}
		b.followSolver(1, false)
		frames := 0
		for range 5 {
			if b.step(noticeTime) > 0 {
				frames++
				b.followSolver(1, false)
			}
		}
		if frames == 0 || frames > 2 || b.rest(b.clock) != forever || b.notice != "" {
			t.Errorf("overlay %v: once solved, %d frames, a rest of %v and the notice %q", overlay, frames, b.rest(b.clock), b.notice)
		}
	}
}

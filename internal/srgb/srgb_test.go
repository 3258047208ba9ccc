package srgb

import (
	"math"
	"testing"
)

func TestEncodeUndoesDecode(t *testing.T) {
	for level := range 256 {
		if got := 255 * Encode(Decode(float64(level)/255)); math.Abs(got-float64(level)) > 1e-9 {
			t.Errorf("%d comes back as %v", level, got)
		}
	}
	if got := Decode(0.5); math.Abs(got-0.21404) > 1e-5 {
		t.Errorf("0.5 stands for %v", got)
	}
}

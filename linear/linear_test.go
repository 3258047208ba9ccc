package linear

import (
	"math"
	"testing"
)

func TestTransforms(t *testing.T) {
	turn := Rotate(90, DVec3{0, 0, 2})
	m := Translate(DVec3{1, 2, 3}).Mul(turn).Mul(Scale(DVec3{2, -1, 4}))
	for name, pair := range map[string][2]DVec3{
		"counter-clockwise":       {turn.Point(DVec3{1}), {0, 1, 0}},
		"quaternion":              {RotateQuaternion(0, 0, 3, 3).Point(DVec3{1}), {0, 1, 0}},
		"the right applies first": {m.Point(DVec3{1, 1, 1}), {2, 4, 7}},
		"direction":               {m.Direction(DVec3{1}), {0, 2, 0}},
		"inverse":                 {m.InverseAffine().Point(DVec3{2, 4, 7}), {1, 1, 1}},
		"normal":                  {m.NormalMatrix().Direction(DVec3{2, 0, 4}).Unit(), {0, math.Sqrt2 / 2, math.Sqrt2 / 2}},
		"look at":                 {LookAt(DVec3{5}, DVec3{}, DVec3{0, 1, 0}).Point(DVec3{0, 1, -2}), {2, 1, -5}},
		"box":                     {EmptyBox().With(DVec3{}).With(DVec3{1, 1, 1}).Transformed(m).Size(), {1, 2, 4}},
		"zero stays zero":         {DVec3{}.Unit(), {}},
	} {
		if !(pair[0].Sub(pair[1]).Len() < 1e-12) {
			t.Errorf("%s: %v, want %v", name, pair[0], pair[1])
		}
	}
	if got := m.Determinant(); math.Abs(got+8) > 1e-12 {
		t.Errorf("the determinant is %v", got)
	}
}

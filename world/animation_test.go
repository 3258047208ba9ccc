package world

import (
	"math"
	"testing"

	"github.com/vkrender/vkrender/linear"
)

func TestTracksInterpolateAsGLTF(t *testing.T) {
	times := []float32{1, 3}
	line, step := Track{times, []float32{2, 6}, LinearKeys}, Track{times, []float32{2, 6}, StepKeys}
	cubic := Track{times, []float32{9, 2, 1, -3, 6, 9}, CubicKeys}
	for _, c := range []struct {
		track      Track
		time, want float64
	}{
		{line, 0, 2}, {line, 1.5, 3}, {line, 4, 6}, {line, 6, 4}, {line, -2, 4},
		{step, 2.9, 2}, {step, 3, 6},
		{cubic, 0, 2}, {cubic, 2, 0.5*2 + 0.125*2*1 + 0.5*6 - 0.125*2*-3}, {cubic, 3, 6},
	} {
		var got [1]float64
		(&Animation{Duration: 4, WeightTrack: &c.track}).WeightsAt(c.time, got[:])
		if math.Abs(got[0]-c.want) > 1e-9 {
			t.Errorf("%v at %v: %v, want %v", c.track, c.time, got[0], c.want)
		}
	}
}

func TestRotationsTakeTheShortArcAtAnEvenPace(t *testing.T) {
	a := NewAnimation(1)
	a.RotationTrack = &Track{Times: []float32{0, 1}, Values: []float32{0, 0, 0, 1, 0, 0, -float32(math.Sqrt(0.75)), -0.5}} // 120° about z
	if got := a.At(0.25).Point(linear.DVec3{1}); got.Sub(linear.DVec3{math.Sqrt(0.75), 0.5}).Len() > 1e-6 {
		t.Errorf("x is at %v, not at 30°", got)
	}
}

func TestMakeNormalsCarriesJointsAndTargets(t *testing.T) {
	m := &Mesh{
		Positions: []linear.Vec3{{}, {1}, {1: 1}, {2: 1}}, Triangles: [][3]uint32{{0, 1, 2}, {1, 0, 3}},
		Joints: [][4]uint16{{0}, {1}, {0}, {0}}, Weights: make([]linear.Vec4, 4),
	}
	m.Targets = []MorphTarget{{Positions: m.Positions}}
	m.MakeNormals(10)
	if err := m.Check(); err != nil || len(m.Positions) != 6 {
		t.Fatal(err, m.Positions)
	}
	for i, position := range m.Positions {
		if m.Targets[0].Positions[i] != position || float32(m.Joints[i][0]) != position[0] {
			t.Errorf("vertex %d lost its data", i)
		}
	}
}

func TestImagesStandUprightOnTheFrontOfShapes(t *testing.T) {
	for _, m := range []*Mesh{Sphere(1, 16), Cylinder(1, 2, 16), Box(linear.DVec3{1, 2, 3}, 2)} {
		for i, p := range m.Positions {
			if uv := m.UVs[0][i]; m.Normals[i][2] > 0.5 && ((p[0] > 0) != (uv[0] > 0.5) || (p[1] > 0) != (uv[1] < 0.499)) {
				t.Errorf("%s: %v at %v", m.Name, uv, p)
			}
		}
	}
}

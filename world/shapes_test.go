package world

import (
	"math"
	"testing"

	"github.com/vkrender/vkrender/linear"
)

func corners(m *Mesh, triangle [3]uint32) (a, b, c linear.DVec3) {
	return m.Positions[triangle[0]].Double(), m.Positions[triangle[1]].Double(), m.Positions[triangle[2]].Double()
}

func TestSolidsAreClosedAndFaceOutwards(t *testing.T) {
	for _, solid := range []struct {
		mesh   *Mesh
		volume float64
		size   linear.DVec3
	}{
		{Sphere(2, 128), 32 * math.Pi / 3, linear.DVec3{4, 4, 4}},
		{Box(linear.DVec3{1, 2, 3}, 3), 6, linear.DVec3{1, 2, 3}},
		{Cylinder(2, 3, 128), 12 * math.Pi, linear.DVec3{4, 3, 4}},
		{Cone(2, 3, 128), 4 * math.Pi, linear.DVec3{4, 3, 4}},
		{Torus(2, 0.5, 128), math.Pi * math.Pi, linear.DVec3{5, 1, 5}},
		{Lathe([][2]float64{{1, -1}, {2, -1}, {2, -1}, {2, 1}, {1, 1}, {1, -1}}, 128, 30), 6 * math.Pi, linear.DVec3{4, 2, 4}},
	} {
		t.Run(solid.mesh.Name, func(t *testing.T) {
			m := solid.mesh
			if err := m.Check(); err != nil {
				t.Fatal(err)
			}
			volume, edges := 0.0, map[[2]linear.DVec3]int{}
			for _, triangle := range m.Triangles {
				a, b, c := corners(m, triangle)
				volume += a.Dot(b.Cross(c)) / 6
				for _, edge := range [][2]linear.DVec3{{a, b}, {b, c}, {c, a}} {
					edges[edge]++
				}
				face := b.Sub(a).Cross(c.Sub(a)).Unit().Single()
				for _, index := range triangle {
					if normal := m.Normals[index]; normal.Dot(face) < 0.99 || math.Abs(float64(normal.Len()-1)) > 1e-6 {
						t.Fatalf("normal %v on a face with %v", normal, face)
					}
				}
			}
			for edge, count := range edges {
				if count != 1 || edges[[2]linear.DVec3{edge[1], edge[0]}] != 1 {
					t.Fatalf("edge %v is open", edge)
				}
			}
			if box := m.Bounds(); math.Abs(volume/solid.volume-1) > 0.005 || box.Size() != solid.size || box.Center().Len() != 0 {
				t.Errorf("volume %v, want %v; bounds %v", volume, solid.volume, box)
			}
		})
	}
}

func TestSphereNormalsAreExact(t *testing.T) {
	sphere := Sphere(3, 7)
	for i, position := range sphere.Positions {
		if position.Unit().Sub(sphere.Normals[i]).Len() > 1e-6 {
			t.Fatalf("normal %v at %v", sphere.Normals[i], position)
		}
	}
}

func TestPlaneFacesUp(t *testing.T) {
	plane := Plane(4, 2, 2)
	if size := plane.Bounds().Size(); size != (linear.DVec3{4, 0, 2}) || len(plane.Triangles) != 8 {
		t.Errorf("size %v, %d triangles", size, len(plane.Triangles))
	}
	for _, triangle := range plane.Triangles {
		if a, b, c := corners(plane, triangle); b.Sub(a).Cross(c.Sub(a)) != (linear.DVec3{0, 2, 0}) {
			t.Errorf("triangle %v %v %v", a, b, c)
		}
	}
}

func TestLatheIsSmoothBelowItsCrease(t *testing.T) {
	profile := [][2]float64{{1, 0}, {1.2, 1}, {1, 2}, {0, 2.1}} // bends by 23° and then by 73°
	smooth := Lathe(profile, 4, 30)
	if len(smooth.Positions) != 4*5+4 || smooth.Normals[7] != (linear.Vec3{0, 0, 1}) || smooth.Normals[23] != (linear.Vec3{0, 1, 0}) {
		t.Errorf("normals %v", smooth.Normals)
	}
	if sharp := Lathe(profile, 4, 20); len(sharp.Positions) != 5*5+4 {
		t.Errorf("%d vertices", len(sharp.Positions))
	}
	if empty := Lathe(nil, 0, 0); len(empty.Triangles) != 0 {
		t.Error("no profile gave triangles")
	}
}

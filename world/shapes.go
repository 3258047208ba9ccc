package world

import (
	"math"

	"github.com/vkrender/vkrender/linear"
)

// Plane returns a rectangle in y = 0, centred on the origin and facing up, cut into segments × segments squares.
func Plane(width, depth float64, segments int) *Mesh {
	mesh := &Mesh{Name: "plane"}
	mesh.addGrid(linear.DVec3{}, linear.DVec3{0, 0, depth}, linear.DVec3{width, 0, 0}, linear.Vec3{0, 1, 0}, segments)
	return mesh
}

// Box returns a box centred on the origin, with each face cut into segments × segments squares.
func Box(size linear.DVec3, segments int) *Mesh {
	mesh := &Mesh{Name: "box"}
	for axis := range 3 {
		for _, side := range [2]float64{1, -1} {
			var normal, u, v linear.DVec3
			normal[axis], u[(axis+1)%3], v[(axis+2)%3] = side, side, 1
			mesh.addGrid(normal.Mul(size).Scale(0.5), u.Mul(size), v.Mul(size), normal.Single(), segments)
		}
	}
	return mesh
}

// addGrid adds a rectangle with the edges u and v, whose front is towards u × v.
func (m *Mesh) addGrid(center, u, v linear.DVec3, normal linear.Vec3, segments int) {
	segments = max(segments, 1)
	row := uint32(segments + 1)
	offset := func(i int) float64 { return float64(2*i-segments) / float64(2*segments) }
	up := linear.DVec3{0, 1, 0} // of an image: upright on a wall, and with its top to the back on a floor
	if normal[1] != 0 {
		up = linear.DVec3{0, 0, -float64(normal[1])}
	}
	right := up.Cross(normal.Double())
	for j := range segments + 1 {
		for i := range segments + 1 {
			within := u.Unit().Scale(offset(i)).Add(v.Unit().Scale(offset(j)))
			uv := linear.Vec2{float32(0.5 + within.Dot(right)), float32(0.5 - within.Dot(up))}
			last := m.addVertex(center.Add(u.Scale(offset(i))).Add(v.Scale(offset(j))).Single(), normal, uv)
			if i > 0 && j > 0 {
				m.Triangles = append(m.Triangles, [3]uint32{last - row - 1, last - row, last}, [3]uint32{last - 1, last - row - 1, last})
			}
		}
	}
}

func (m *Mesh) addVertex(position, normal linear.Vec3, uv linear.Vec2) uint32 {
	m.Positions, m.Normals, m.UVs[0] = append(m.Positions, position), append(m.Normals, normal), append(m.UVs[0], uv)
	return uint32(len(m.Positions) - 1)
}

// Sphere returns a sphere about the origin, with segments steps round the y axis and half as many from pole to pole.
func Sphere(radius float64, segments int) *Mesh {
	rings := make([]ring, max(segments/2, 2)+1)
	for i := range rings {
		sin, cos := sinCosOfTurn(i, 2*(len(rings)-1))
		rings[i] = ring{point: [2]float64{radius * sin, -radius * cos}, normal: [2]float64{sin, -cos}}
	}
	return revolve("sphere", rings, segments)
}

// Torus returns a ring about the y axis. Radius reaches the middle of the tube, whose own radius is tube.
// It has segments steps round the axis and half as many round the tube.
func Torus(radius, tube float64, segments int) *Mesh {
	rings := make([]ring, max(segments/2, 3)+1)
	for i := range rings {
		sin, cos := sinCosOfTurn(i, len(rings)-1)
		rings[i] = ring{point: [2]float64{radius + tube*cos, tube * sin}, normal: [2]float64{cos, sin}}
	}
	return revolve("torus", rings, segments)
}

// Cylinder returns a closed cylinder along the y axis, centred on the origin.
func Cylinder(radius, height float64, segments int) *Mesh {
	top := height / 2
	return revolve("cylinder", profileRings([][2]float64{{0, -top}, {radius, -top}, {radius, top}, {0, top}}, 0), segments)
}

// Cone returns a closed cone with its base at y = −height/2 and its tip at height/2.
func Cone(radius, height float64, segments int) *Mesh {
	top := height / 2
	return revolve("cone", profileRings([][2]float64{{0, -top}, {radius, -top}, {0, top}}, 0), segments)
}

// sinCosOfTurn is exact at the quarters, so that poles lie on the axis and seams close.
func sinCosOfTurn(step, steps int) (sin, cos float64) {
	sin, cos = math.Sincos(2 * math.Pi * float64(step) / float64(steps))
	if 4*step%steps == 0 {
		return math.Round(sin), math.Round(cos)
	}
	return sin, cos
}

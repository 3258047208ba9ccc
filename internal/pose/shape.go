package pose

import (
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// Shape is a mesh that has been checked and measured.
type Shape struct {
	Mesh   *world.Mesh
	Bounds linear.Box
	// Origin is the point of the model that the device's positions are measured from.
	Origin linear.DVec3
	// Version is 0 for a mesh that never changes. For one that is deformed in place, it grows with each change.
	Version int

	point, normal linear.DVec3
	// serial tells apart the meshes that a snapshot has seen.
	serial int
	// used marks the vertices that are in use. It is nil until framing asks.
	used []bool
	// pointSize is negative until it is asked for.
	pointSize float64
}

// HasFaces reports whether the mesh is of triangles, and not of lines or points.
func (s *Shape) HasFaces() bool { return len(s.Mesh.Triangles) > 0 }

func (s *Shape) measure() {
	s.Bounds, s.Origin, s.normal, s.pointSize = s.Mesh.Bounds(), linear.DVec3{}, linear.DVec3{}, -1
	// Far from the origin, single precision would shake the vertices. There the subtraction is exact, so parts still meet.
	center, size := s.Bounds.Center(), s.Bounds.Size().Len()
	for axis, value := range center {
		if max(value, -value) > 1024*size {
			s.Origin[axis] = float64(float32(value))
		}
	}
}

// Plane returns a point and the normal of the plane that a flat mesh lies in.
func (s *Shape) Plane() (point, normal linear.DVec3) {
	if s.normal != (linear.DVec3{}) {
		return s.point, s.normal
	}
	s.point = s.Mesh.Positions[s.Mesh.Triangles[0][0]].Double()
	for _, triangle := range s.Mesh.Triangles {
		a, b, c := s.Mesh.Positions[triangle[0]].Double(), s.Mesh.Positions[triangle[1]].Double(), s.Mesh.Positions[triangle[2]].Double()
		area := b.Sub(a).Cross(c.Sub(a))
		if area.Dot(s.normal) < 0 {
			area = area.Scale(-1)
		}
		s.normal = s.normal.Add(area)
	}
	return s.point, s.normal
}

// WithNormals returns the mesh, or a copy with normals made where its triangles have none.
func WithNormals(mesh *world.Mesh) *world.Mesh {
	if len(mesh.Normals) > 0 || len(mesh.Triangles) == 0 {
		return mesh
	}
	copied := *mesh
	copied.MakeNormals(world.DefaultCrease)
	return &copied
}

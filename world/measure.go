package world

import (
	"slices"

	"github.com/vkrender/vkrender/linear"
)

// Bounds returns the box round the vertices of every object that is not hidden, at rest: placed by its Transform, with no animation,
// morph or skin. The scene must pass [Scene.Check].
func (s *Scene) Bounds() linear.Box {
	box := linear.EmptyBox()
	meshBounds := map[*Mesh]linear.Box{}
	var visit func(objects []*Object, worldFromParent linear.DMat4)
	visit = func(objects []*Object, worldFromParent linear.DMat4) {
		for _, object := range objects {
			if object.Hidden {
				continue
			}
			worldFromObject := worldFromParent.Mul(object.Transform)
			visit(object.Children, worldFromObject)
			if object.Mesh == nil {
				continue
			}
			local, ok := meshBounds[object.Mesh]
			if !ok {
				local = object.Mesh.Bounds()
				meshBounds[object.Mesh] = local
			}
			// The vertices are read only where the turned box is loose and might matter.
			switch loose := box.Union(local.Transformed(worldFromObject)); {
			case loose == box:
			case keepsAxes(&worldFromObject):
				box = loose
			default:
				box = box.Union(object.Mesh.boundsUnder(&worldFromObject))
			}
		}
	}
	visit(s.Objects, linear.Identity())
	return box
}

func keepsAxes(m *linear.DMat4) bool {
	return m[1] == 0 && m[2] == 0 && m[4] == 0 && m[6] == 0 && m[8] == 0 && m[9] == 0
}

func (m *Mesh) boundsUnder(transform *linear.DMat4) linear.Box {
	box := linear.EmptyBox()
	done := make([]bool, len(m.Positions))
	for _, index := range m.Indices() {
		if !done[index] {
			done[index] = true
			box = box.With(transform.Point(m.Positions[index].Double()))
		}
	}
	return box
}

// TriangleCount counts the triangles of every instance that is not hidden. The scene must pass [Scene.Check].
func (s *Scene) TriangleCount() int {
	return sumOverMeshes(s.Objects, func(m *Mesh) int { return len(m.Triangles) })
}

// LineCount is [Scene.TriangleCount] for lines.
func (s *Scene) LineCount() int {
	return sumOverMeshes(s.Objects, func(m *Mesh) int { return len(m.Lines) })
}

// PointCount is [Scene.TriangleCount] for points.
func (s *Scene) PointCount() int {
	return sumOverMeshes(s.Objects, func(m *Mesh) int { return len(m.Points) })
}

// HasShadowPlane reports whether any object receives planar shadows. The scene must pass [Scene.Check].
func (s *Scene) HasShadowPlane() bool { return slices.ContainsFunc(s.Objects, holdsShadowPlane) }

func holdsShadowPlane(o *Object) bool {
	return o.ShadowPlane && o.Mesh != nil || slices.ContainsFunc(o.Children, holdsShadowPlane)
}

func sumOverMeshes(objects []*Object, of func(*Mesh) int) int {
	count := 0
	for _, object := range objects {
		if object.Hidden {
			continue
		}
		if object.Mesh != nil {
			count += of(object.Mesh)
		}
		count += sumOverMeshes(object.Children, of)
	}
	return count
}

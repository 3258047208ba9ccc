package explain

import (
	"context"
	"slices"

	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/raycast"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// fragment is a point on a triangle, before light.
type fragment struct {
	raycast.Hit
	arrival
	point material.Point
}

func (e *Explainer) fragmentAt(ctx context.Context, hit raycast.Hit) *fragment {
	mesh, triangle := hit.Instance.Shape.Mesh, hit.Triangle
	if len(mesh.Normals) == 0 {
		mesh, triangle = pose.WithNormals(neighbourhood(ctx, mesh, triangle)), 0
	}
	return &fragment{Hit: hit, point: e.materialAt(hit, mesh, triangle)}
}

// neighbourhood copies a triangle, and after it those that touch its corners. They give it the
// normals that the whole mesh would, which could take seconds.
func neighbourhood(ctx context.Context, mesh *world.Mesh, triangle int) *world.Mesh {
	own := gather(mesh.Positions, mesh.Triangles[triangle][:])
	vertices := slices.Clone(mesh.Triangles[triangle][:])
	for i := range until(ctx, len(mesh.Triangles)) {
		if corners := mesh.Triangles[i][:]; i != triangle && slices.ContainsFunc(corners, func(v uint32) bool { return slices.Contains(own, mesh.Positions[v]) }) {
			vertices = append(vertices, corners...)
		}
	}
	part := &world.Mesh{
		Positions: gather(mesh.Positions, vertices), Colors: gather(mesh.Colors, vertices), Tangents: gather(mesh.Tangents, vertices),
		UVs: [2][]linear.Vec2{gather(mesh.UVs[0], vertices), gather(mesh.UVs[1], vertices)},
	}
	for i := uint32(0); int(i) < len(vertices); i += 3 {
		part.Triangles = append(part.Triangles, [3]uint32{i, i + 1, i + 2})
	}
	return part
}

func gather[T any](attribute []T, vertices []uint32) (values []T) {
	for i := 0; i < len(vertices) && len(attribute) > 0; i++ {
		values = append(values, attribute[vertices[i]])
	}
	return values
}

// materialAt takes a mesh that has the hit's triangle under some number.
func (e *Explainer) materialAt(hit raycast.Hit, mesh *world.Mesh, triangle int) material.Point {
	front, _ := hit.Instance.Materials()
	surface := material.NewSurface(mesh, front)
	if surface.Textured() {
		e.note("Maps are read at their finest level. The device filters them over the pixel, so it differs where they have fine detail.")
	}
	if surface.Bumpy() {
		e.note("Where a pixel holds many bumps of a normal map, the device widens the highlights to stand for them, and the sum does not.")
	}
	for _, name := range surface.LeftOut {
		e.note("The sum leaves out the material's " + name + ". Only the device's value holds it.")
	}
	return material.Point{Surface: surface, Triangle: triangle, Weights: hit.Weights}
}

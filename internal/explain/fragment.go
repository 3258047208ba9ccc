package explain

import (
	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/raycast"
)

// fragment is a point on a triangle, before light.
type fragment struct {
	raycast.Hit
	arrival
	point material.Point
}

func (e *Explainer) fragmentAt(hit raycast.Hit) *fragment {
	posed := hit.Instance.Shape.Mesh
	if e.meshes[posed] == nil {
		e.meshes[posed] = pose.WithNormals(posed)
	}
	front, _ := hit.Instance.Materials()
	surface := material.NewSurface(e.meshes[posed], front)
	if surface.Textured() {
		e.note("Maps are read at their finest level. The device filters them over the pixel, so it differs where they have fine detail.")
	}
	if surface.Bumpy() {
		e.note("Where a pixel holds many bumps of a normal map, the device widens the highlights to stand for them, and the sum does not.")
	}
	for _, name := range surface.LeftOut {
		e.note("The sum leaves out the material's " + name + ". Only the device's value holds it.")
	}
	return &fragment{Hit: hit, point: material.Point{Surface: surface, Triangle: hit.Triangle, Weights: hit.Weights}}
}

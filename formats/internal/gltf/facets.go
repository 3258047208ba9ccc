package gltf

import (
	"cmp"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// morphingFacets reads a primitive that has morph targets and no normals. The spec asks for flat normals for each
// target. Faces that lie in one plane at rest may fold, so none shares a vertex.
func (r *reader) morphingFacets(path string, p *primitive, set *attributes, uvSets []int, triangles [][3]uint32) *world.Mesh {
	if !r.spend(path, 3*len(triangles), 4+12*(1+len(p.Targets))) {
		return nil
	}
	corners := make([]uint32, 0, 3*len(triangles))
	for i := range triangles {
		corners = append(corners, triangles[i][:]...)
		first := uint32(3 * i)
		triangles[i] = [3]uint32{first, first + 1, first + 2}
	}
	mesh := r.vertices(path, p, set, uvSets, corners)
	if r.err != nil {
		return nil
	}
	mesh.Triangles, mesh.Normals, mesh.Tangents = triangles, make([]linear.Vec3, len(corners)), nil
	for t := range mesh.Targets {
		mesh.Targets[t].Normals, mesh.Targets[t].Tangents = make([]linear.Vec3, len(corners)), nil
	}
	morphed := make([]linear.Vec3, len(mesh.Targets))
	for _, triangle := range triangles {
		for t := range morphed {
			morphed[t] = faceNormal(mesh.Positions, mesh.Targets[t].Positions, triangle)
		}
		// A face with no area at rest starts with the normal that it grows into.
		rest := cmp.Or(faceNormal(mesh.Positions, nil, triangle), cmp.Or(morphed...), linear.Vec3{0, 1, 0})
		for _, vertex := range triangle {
			mesh.Normals[vertex] = rest
			for t, normal := range morphed {
				mesh.Targets[t].Normals[vertex] = cmp.Or(normal, rest).Sub(rest)
			}
		}
	}
	return mesh
}

// faceNormal is zero for a triangle with no area. Offsets is empty, or moves each position.
func faceNormal(positions, offsets []linear.Vec3, triangle [3]uint32) linear.Vec3 {
	var p [3]linear.DVec3
	for k, vertex := range triangle {
		if p[k] = positions[vertex].Double(); len(offsets) > 0 {
			p[k] = p[k].Add(offsets[vertex].Double())
		}
	}
	return p[1].Sub(p[0]).Cross(p[2].Sub(p[0])).Unit().Single()
}

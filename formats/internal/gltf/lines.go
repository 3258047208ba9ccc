package gltf

import (
	"slices"

	"github.com/vkrender/vkrender/world"
)

// pointsOrLines is shape for the modes before triangles (glTF 2.0, section 3.7.2.1).
func (r *reader) pointsOrLines(path string, p *primitive, set *attributes, uvSets []int, vertices int) *world.Mesh {
	corners, vertex := vertices, func(corner int) uint32 { return uint32(corner) }
	if p.Indices != nil {
		indices := r.indices(path+".indices", *p.Indices, vertices)
		corners, vertex = len(indices), func(corner int) uint32 { return indices[corner] }
	}
	count, each := p.count(corners)
	if !r.spend(path, count, 4*each) {
		return nil
	}
	var drawn world.Mesh
	if *p.Mode == pointMode {
		drawn.Points = make([]uint32, count)
	} else {
		drawn.Lines = make([][2]uint32, count)
	}
	for i := range count {
		switch *p.Mode {
		case pointMode:
			drawn.Points[i] = vertex(i)
		case lineMode:
			drawn.Lines[i] = [2]uint32{vertex(2 * i), vertex(2*i + 1)}
		default:
			drawn.Lines[i] = [2]uint32{vertex(i), vertex((i + 1) % corners)}
		}
	}
	if broken := r.brokenElements(set, "POSITION"); broken != nil {
		r.repaired["some vertices and any points or lines on them are left out"] = true
		drawn.Points = slices.DeleteFunc(drawn.Points, func(v uint32) bool { return broken[v] })
		drawn.Lines = slices.DeleteFunc(drawn.Lines, func(l [2]uint32) bool { return broken[l[0]] || broken[l[1]] })
	}
	if len(drawn.Indices()) == 0 {
		return nil
	}
	if r.brokenElements(set, "NORMAL") != nil {
		r.repaired["some points or lines face the camera"] = true
	}
	mesh := r.vertices(path, p, set, uvSets, usedVertices(drawn.Indices(), vertices))
	mesh.Points, mesh.Lines = drawn.Points, drawn.Lines
	return mesh
}

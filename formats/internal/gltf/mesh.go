package gltf

import (
	"fmt"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// The values of a primitive's mode.
const (
	pointMode = iota
	lineMode
	lineLoopMode
	lineStripMode
	triangleMode
	stripMode
	fanMode
)

// part is a primitive that can be drawn.
type part struct {
	mesh     *world.Mesh
	material *world.Material
}

func (r *reader) mesh(from string, index int) []part {
	m := entry(r, from, r.Meshes, index)
	parts, done := r.parts[index]
	if done || m == nil {
		return parts
	}
	for i := range m.Primitives {
		path := at(at("meshes", index)+".primitives", i)
		p := r.decompressed(path, &m.Primitives[i])
		_, placed := p.Attributes["POSITION"]
		switch mode := or(p.Mode, triangleMode); {
		case mode < pointMode || mode > fanMode:
			r.fail(path+".mode", "%d is not a mode", mode)
		case !placed:
			r.leftOut["primitives with no positions"] = true
		default:
			surface := r.surface(r.materialOf(path, p)) // first, so that its images decode meanwhile
			key := fmt.Sprint(p.key(), surface.uvSets)
			shape, done := r.shapes[key]
			if !done {
				shape = r.shape(path, p, surface.uvSets)
				r.shapes[key] = shape
			}
			if shape != nil {
				shape.Name = m.Name
				parts = append(parts, part{shape, surface.material})
			}
		}
	}
	r.parts[index] = parts
	return parts
}

// shape returns nil for a primitive with nothing to draw.
func (r *reader) shape(path string, p *primitive, uvSets []int) *world.Mesh {
	set := &attributes{path: path + ".attributes", indices: p.Attributes}
	positions := attribute[linear.Vec3](r, set, "POSITION")
	if or(p.Mode, triangleMode) < triangleMode {
		return r.pointsOrLines(path, p, set, uvSets, len(positions))
	}
	triangles := r.soundTriangles(set, r.triangles(path, p, len(positions)))
	if len(triangles) == 0 {
		return nil
	}
	if _, smooth := p.Attributes["NORMAL"]; !smooth && len(p.Targets) > 0 {
		return r.morphingFacets(path, p, set, uvSets, triangles)
	}
	used := usedVertices((&world.Mesh{Triangles: triangles}).Indices(), len(positions))
	mesh := r.vertices(path, p, set, uvSets, used)
	mesh.Triangles = triangles
	vertexReader{r, set, used}.repairNormals(mesh)
	if len(mesh.Normals) == 0 && r.spend(path, 3*len(triangles), vertexSize(mesh)) {
		mesh.Tangents = nil // the spec has them ignored
		mesh.MakeNormals(r.crease)
	}
	return mesh
}

// key is the same for primitives with the same geometry.
func (p *primitive) key() string {
	return fmt.Sprint(p.Attributes, or(p.Indices, -1), or(p.Mode, triangleMode), p.Targets)
}

// count returns how many points, lines or triangles some corners make, and the indices in each.
func (p *primitive) count(corners int) (count, each int) {
	switch mode := or(p.Mode, triangleMode); {
	case mode == pointMode:
		return corners, 1
	case mode == lineMode:
		return corners / 2, 2
	case mode == lineLoopMode && corners > 2:
		return corners, 2
	case mode < triangleMode:
		return max(corners-1, 0), 2
	case mode == triangleMode:
		return corners / 3, 3
	}
	return max(corners-2, 0), 3
}

func (r *reader) triangles(path string, p *primitive, vertices int) [][3]uint32 {
	var indices []uint32
	corners := vertices
	if p.Indices != nil {
		indices = r.indices(path+".indices", *p.Indices, vertices)
		corners = len(indices)
	}
	mode := or(p.Mode, triangleMode)
	count, _ := p.count(corners)
	if !r.spend(path, count, 12) {
		return nil
	}
	triangles := make([][3]uint32, count)
	for i := range uint32(count) {
		var t [3]uint32
		switch mode {
		case triangleMode:
			t = [3]uint32{3 * i, 3*i + 1, 3*i + 2}
		case stripMode:
			t = [3]uint32{i, i + 1 + i%2, i + 2 - i%2}
		case fanMode:
			t = [3]uint32{i + 1, i + 2, 0}
		}
		if indices != nil {
			t = [3]uint32{indices[t[0]], indices[t[1]], indices[t[2]]}
		}
		triangles[i] = t
	}
	return triangles
}

func (r *reader) indices(from string, index, vertices int) []uint32 {
	a := r.accessor(from, index, 1)
	if a == nil {
		return nil
	}
	if a.ComponentType == float {
		r.fail(from, "accessor %d holds floats, not integers", index)
	}
	indices := components[uint32](r, index, 1)
	for _, vertex := range indices {
		if int64(vertex) >= int64(vertices) {
			r.fail(from, "index %d is past the %d vertices", vertex, vertices)
			return nil
		}
	}
	return indices
}

// usedVertices renumbers indices that use a small part of their vertices, and lists that part. Otherwise it returns nil.
// Some exporters give every primitive the vertices of the whole model, which would be uploaded once for each.
func usedVertices(indices []uint32, vertices int) (used []uint32) {
	if len(indices) >= vertices {
		return nil
	}
	renumbered := map[uint32]uint32{}
	for i, vertex := range indices {
		index, seen := renumbered[vertex]
		if !seen {
			index = uint32(len(used))
			renumbered[vertex], used = index, append(used, vertex)
		}
		indices[i] = index
	}
	return used
}

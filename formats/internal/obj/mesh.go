package obj

import (
	"github.com/vkrender/vkrender/formats/internal/surface"
	"github.com/vkrender/vkrender/world"
)

// A meshBuilder turns parts into meshes, reusing its scratch space.
type meshBuilder struct {
	data    *vertexData
	welder  *welder
	clipper surface.Clipper
	// textured is whether the part in hand needs texture coordinates. If not, their seams must not split vertices.
	textured bool
}

func newMeshBuilder(data *vertexData) *meshBuilder {
	return &meshBuilder{data: data}
}

// build returns the mesh of a part's faces. Its vertices without a colour take plain, if others have one.
func (b *meshBuilder) build(p *part, plain world.Color, textured bool) *world.Mesh {
	b.textured = textured && len(b.data.texCoords) > 0
	var withNormals, without int
	for _, r := range p.runs {
		for face := range r.faces {
			if face[0].normal == absent {
				without += len(face) - 2
			} else {
				withNormals += len(face) - 2
			}
		}
	}
	if withNormals+without == 0 {
		return &world.Mesh{}
	} else if b.welder == nil {
		b.welder = newWelder(len(b.data.positions))
	}
	mesh := b.gather(p, true, withNormals)
	if without > 0 {
		creased := b.gather(p, false, without)
		creased.MakeHardSurfaceNormals(world.DefaultCrease)
		mesh = join(mesh, creased)
	}
	surface.FillColors(mesh, plain)
	return mesh
}

// gather makes a mesh of the faces that have normals, or of those that have none.
func (b *meshBuilder) gather(p *part, withNormals bool, triangles int) *world.Mesh {
	mesh := &world.Mesh{Name: p.material, Triangles: make([][3]uint32, 0, triangles)}
	b.welder.reset()
	for _, r := range p.runs {
		for face := range r.faces {
			if withNormals != (face[0].normal != absent) {
				continue
			}
			if len(face) == 3 {
				mesh.Triangles = append(mesh.Triangles, [3]uint32{b.vertex(face[0]), b.vertex(face[1]), b.vertex(face[2])})
				continue
			}
			for _, t := range b.clipper.Triangulate(b.data.outline(face)) {
				mesh.Triangles = append(mesh.Triangles, [3]uint32{b.vertex(face[t[0]]), b.vertex(face[t[1]]), b.vertex(face[t[2]])})
			}
		}
	}
	corners := b.welder.corners
	mesh.Positions = pick(b.data.positions, corners, func(c corner) int32 { return c.position })
	if withNormals {
		mesh.Normals = pick(b.data.normals, corners, func(c corner) int32 { return c.normal })
	}
	if b.textured {
		mesh.UVs[0] = pick(b.data.texCoords, corners, func(c corner) int32 { return max(c.texCoord, 0) })
	}
	if b.data.colors != nil {
		mesh.Colors = pick(b.data.colors, corners, func(c corner) int32 { return c.position })
	}
	return mesh
}

func (b *meshBuilder) vertex(c corner) uint32 {
	if !b.textured {
		c.texCoord = absent
	}
	return uint32(b.welder.number(c))
}

func pick[T any](list []T, corners []corner, index func(corner) int32) []T {
	picked := make([]T, len(corners))
	for i, c := range corners {
		picked[i] = list[index(c)]
	}
	return picked
}

// join returns one mesh with the triangles of both, and may reuse either.
func join(a, b *world.Mesh) *world.Mesh {
	if len(a.Triangles) == 0 {
		return b
	}
	base := uint32(len(a.Positions))
	for _, t := range b.Triangles {
		a.Triangles = append(a.Triangles, [3]uint32{base + t[0], base + t[1], base + t[2]})
	}
	a.Positions = append(a.Positions, b.Positions...)
	a.Normals = append(a.Normals, b.Normals...)
	a.UVs[0] = append(a.UVs[0], b.UVs[0]...)
	a.Colors = append(a.Colors, b.Colors...)
	return a
}

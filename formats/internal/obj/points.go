package obj

import (
	"github.com/vkrender/vkrender/formats/internal/surface"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// cloud makes a point of each vertex of a file that has nothing else.
func (d *vertexData) cloud() *world.Mesh {
	mesh := &world.Mesh{Positions: d.positions, Colors: d.colors}
	if d.paired {
		mesh.Normals = d.normals
	}
	surface.MakePoints(mesh, surface.PlainGrey)
	return mesh
}

// linesAndPoints returns those of a part. Either mesh may be empty.
func (d *vertexData) linesAndPoints(p *part, plain world.Color) (lines, points *world.Mesh) {
	lines, points = d.copyCorners(p, func(r *run) []corner { return r.ends }), d.copyCorners(p, func(r *run) []corner { return r.points })
	surface.MakeLines(lines, plain)
	surface.MakePoints(points, plain)
	return lines, points
}

// copyCorners gives some corners of each run a vertex each.
func (d *vertexData) copyCorners(p *part, of func(*run) []corner) *world.Mesh {
	count := 0
	for i := range p.runs {
		count += len(of(&p.runs[i]))
	}
	mesh := &world.Mesh{Name: p.material, Positions: make([]linear.Vec3, 0, count)}
	if d.total.normals > 0 {
		mesh.Normals = make([]linear.Vec3, count)
	}
	if d.colors != nil {
		mesh.Colors = make([]linear.Vec4, count)
	}
	for i := range p.runs {
		for _, c := range of(&p.runs[i]) {
			vertex := len(mesh.Positions)
			if mesh.Positions = append(mesh.Positions, d.positions[c.position]); d.colors != nil {
				mesh.Colors[vertex] = d.colors[c.position]
			}
			if c.normal != absent {
				mesh.Normals[vertex] = d.normals[c.normal]
			} else if d.paired {
				mesh.Normals[vertex] = d.normals[c.position]
			}
		}
	}
	return mesh
}

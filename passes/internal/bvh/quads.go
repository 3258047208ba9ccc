package bvh

import (
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
)

// quad is a leaf of two triangles that share an edge. Each is known by its corner that faces that edge, as
// 3·triangle + corner. A triangle that has no partner is there twice.
type quad [2]uint32

// pairingReach is how many later triangles are tried as a partner. Files list neighbours together.
const pairingReach = 8

func quadsOf(shape *pose.Shape) []quad {
	triangles, positions := shape.Mesh.Triangles, shape.Mesh.Positions
	// Vertices of a deformed mesh that meet now may part later.
	same := func(a, b uint32) bool { return a == b || shape.Version == 0 && positions[a] == positions[b] }
	area := func(q quad) float64 { box := q.box(shape); return box.area() }
	quads, taken := make([]quad, 0, len(triangles)*5/8), make([]bool, len(triangles))
	for i, a := range triangles {
		if taken[i] {
			continue
		}
		alone := quad{uint32(3 * i), uint32(3 * i)}
		// A pair's box must be smaller than those of its triangles together, and is half as large at best.
		best, least := alone, 1.0
		for k := i + 1; k <= min(i+pairingReach, len(triangles)-1) && least > 0.6; k++ {
			for b, corners := &triangles[k], 0; corners < 9 && !taken[k]; corners++ {
				if m, n := corners/3, corners%3; same(a[(m+1)%3], b[(n+2)%3]) && same(a[(m+2)%3], b[(n+1)%3]) {
					q := quad{uint32(3*i + m), uint32(3*k + n)}
					if share := area(q) / (area(alone) + area(quad{q[1], q[1]})); share < least {
						best, least = q, share
					}
				}
			}
		}
		quads, taken[best[1]/3] = append(quads, best), true
	}
	return quads
}

// corners are as the device holds them. The triangles are 0 1 2 and 3 2 1, and the second is flat if there is only one.
func (q quad) corners(shape *pose.Shape) (corners [4]linear.Vec3) {
	mesh, origin := shape.Mesh, shape.Origin.Single()
	first, m := &mesh.Triangles[q[0]/3], q[0]%3
	vertices := [4]uint32{first[m], first[(m+1)%3], first[(m+2)%3], mesh.Triangles[q[1]/3][q[1]%3]}
	if q[0] == q[1] {
		vertices[3] = vertices[2]
	}
	for i, vertex := range vertices {
		p := &mesh.Positions[vertex]
		corners[i] = linear.Vec3{p[0] - origin[0], p[1] - origin[1], p[2] - origin[2]}
	}
	return corners
}

func (q quad) box(shape *pose.Shape) Box {
	corners := q.corners(shape)
	box := Box{corners[0], corners[0]}
	for i := 1; i < len(corners); i++ {
		box.grow(&corners[i], &corners[i])
	}
	return box
}

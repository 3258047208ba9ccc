package bvh

import (
	"slices"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/workers"
)

// quad is a leaf of two triangles that share an edge. Each is known by its corner that faces that edge, as
// 3·triangle + corner. A triangle that has no partner is there twice.
type quad struct{ part, first, second uint32 }

// pairingReach is how many later triangles are tried as a partner. Files list neighbours together.
const pairingReach = 8

// pairing is the job of pairing runs of triangles.
type pairing []run

type run struct {
	shape            *pose.Shape
	part, first, end int
	quads            []quad
}

func quadsOf(parts []*part, pool *workers.Pool) (quads []quad) {
	var runs pairing
	for i, p := range parts {
		for first := 0; first < p.mesh.Triangles; first += sharedItems {
			runs = append(runs, run{shape: p.shape, part: i, first: first, end: min(first+sharedItems, p.mesh.Triangles)})
		}
	}
	pool.Run(runs, len(runs))
	all := make([][]quad, len(runs))
	for i := range runs {
		all[i] = runs[i].quads
	}
	return slices.Concat(all...)
}

// Do pairs one run.
func (p pairing) Do(part int) {
	r := &p[part]
	taken := make([]bool, r.end-r.first)
	r.quads = make([]quad, 0, len(taken)*5/8)
	for i := range taken {
		if !taken[i] {
			q := r.bestPair(r.first+i, taken[i:min(i+1+pairingReach, len(taken))])
			r.quads, taken[int(q.second/3)-r.first] = append(r.quads, q), true
		}
	}
}

// bestPair finds a triangle's partner among those from it on that are not taken.
func (r *run) bestPair(triangle int, taken []bool) quad {
	triangles, positions := r.shape.Mesh.Triangles[triangle:], r.shape.Mesh.Positions
	// Vertices of a deformed mesh that meet now may part later.
	same := func(a, b uint32) bool { return a == b || r.shape.Version == 0 && positions[a] == positions[b] }
	area := func(first, second uint32) float64 { box := quad{0, first, second}.box(r.shape); return box.area() }
	// A pair's box must be smaller than those of its triangles together, and is half as large at best.
	a, start := &triangles[0], uint32(3*triangle)
	best, least := quad{uint32(r.part), start, start}, 1.0
	for k := 1; k < len(taken) && least > 0.6; k++ {
		for b, corners := &triangles[k], uint32(0); corners < 9 && !taken[k]; corners++ {
			if m, n := corners/3, corners%3; same(a[(m+1)%3], b[(n+2)%3]) && same(a[(m+2)%3], b[(n+1)%3]) {
				first, second := start+m, start+uint32(3*k)+n
				if share := area(first, second) / (area(first, first) + area(second, second)); share < least {
					best.first, best.second, least = first, second, share
				}
				break
			}
		}
	}
	return best
}

// corners are as the device holds them. The triangles are 0 1 2 and 3 2 1.
func (q quad) corners(shape *pose.Shape) (corners [4]linear.Vec3) {
	mesh, origin := shape.Mesh, shape.Origin.Single()
	first, m := &mesh.Triangles[q.first/3], q.first%3
	for i, vertex := range [4]uint32{first[m], first[(m+1)%3], first[(m+2)%3], mesh.Triangles[q.second/3][q.second%3]} {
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

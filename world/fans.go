package world

import (
	"math"

	"github.com/vkrender/vkrender/linear"
)

// maxFacesOnEdge bounds the search for a smooth neighbour, which keeps time linear when many faces share one edge.
const maxFacesOnEdge = 8

// fans holds the corners round each position of a mesh. Corner 3t+k is vertex k of triangle t.
// Triangles with no area are left out.
type fans struct {
	mesh        *Mesh
	leastCosine float32
	point       []uint32 // by vertex: the first vertex at its position
	faceNormals []linear.Vec3
	// The corners at point p are corners[start[p]:start[p+1]].
	start, corners []uint32

	// The rest is scratch for one fan. Spoke 2i+k is edge k of the fan's corner i; links hold spoke + 1.
	parent, previousSpoke []uint32
	lastSpoke             []uint32 // by the point at the spoke's far end
}

func newFans(mesh *Mesh, leastCosine float64) *fans {
	f := &fans{
		mesh: mesh, leastCosine: float32(leastCosine), point: weld(mesh.Positions),
		faceNormals: make([]linear.Vec3, len(mesh.Triangles)),
		start:       make([]uint32, len(mesh.Positions)+2),
		corners:     make([]uint32, 3*len(mesh.Triangles)),
		lastSpoke:   make([]uint32, len(mesh.Positions)),
	}
	for t := range mesh.Triangles {
		u, v := f.edges(uint32(3 * t))
		f.faceNormals[t] = u.Cross(v).Unit().Single()
	}
	eachCorner := func(visit func(corner, point uint32)) {
		for t, triangle := range mesh.Triangles {
			if f.faceNormals[t] != (linear.Vec3{}) {
				for k, vertex := range triangle {
					visit(uint32(3*t+k), f.point[vertex])
				}
			}
		}
	}
	eachCorner(func(_, point uint32) { f.start[point+2]++ })
	for p := 1; p < len(f.start); p++ {
		f.start[p] += f.start[p-1]
	}
	eachCorner(func(corner, point uint32) {
		f.corners[f.start[point+1]] = corner
		f.start[point+1]++
	})
	return f
}

// vertex returns the vertex that lies steps after a corner in its triangle.
func (f *fans) vertex(corner, steps uint32) uint32 {
	return f.mesh.Triangles[corner/3][(corner+steps)%3]
}

func (f *fans) edges(corner uint32) (u, v linear.DVec3) {
	positions := f.mesh.Positions
	origin := positions[f.vertex(corner, 0)].Double()
	return positions[f.vertex(corner, 1)].Double().Sub(origin), positions[f.vertex(corner, 2)].Double().Sub(origin)
}

// normal blends the faces of some corners by their angles.
func (f *fans) normal(corners []uint32) linear.Vec3 {
	var sum linear.DVec3
	for _, corner := range corners {
		u, v := f.edges(corner)
		sum = sum.Add(f.faceNormals[corner/3].Double().Scale(math.Atan2(u.Cross(v).Len(), u.Dot(v))))
	}
	if sum.Len() < 1e-9 { // faces back to back
		return f.faceNormals[corners[0]/3]
	}
	return sum.Unit().Single()
}

// eachGroup visits each set of corners that share a position and are linked by smooth edges.
func (f *fans) eachGroup(visit func(corners []uint32)) {
	var next, group []uint32
	for p := range f.point {
		fan := f.corners[f.start[p]:f.start[p+1]]
		f.joinSmoothNeighbours(fan)
		// A root is the first of its group, so the others can be chained behind it; 0 ends a chain.
		next = append(next[:0], make([]uint32, len(fan))...)
		for i := range uint32(len(fan)) {
			if root := f.root(i); root != i {
				next[i], next[root] = next[root], i
			}
		}
		for i, corner := range fan {
			if f.parent[i] != uint32(i) {
				continue
			}
			group = append(group[:0], corner)
			for j := next[i]; j != 0; j = next[j] {
				group = append(group, fan[j])
			}
			visit(group)
		}
	}
}

func (f *fans) joinSmoothNeighbours(fan []uint32) {
	f.parent, f.previousSpoke = f.parent[:0], f.previousSpoke[:0]
	for i, corner := range fan {
		f.parent = append(f.parent, uint32(i))
		for k := range uint32(2) {
			last := &f.lastSpoke[f.point[f.vertex(corner, 1+k)]]
			for link, tries := *last, 0; link != 0 && tries < maxFacesOnEdge; link, tries = f.previousSpoke[link-1], tries+1 {
				if other := (link - 1) / 2; f.faceNormals[corner/3].Dot(f.faceNormals[fan[other]/3]) >= f.leastCosine {
					a, b := f.root(uint32(i)), f.root(other)
					f.parent[max(a, b)] = min(a, b)
				}
			}
			f.previousSpoke = append(f.previousSpoke, *last)
			*last = uint32(len(f.previousSpoke))
		}
	}
	for _, corner := range fan {
		f.lastSpoke[f.point[f.vertex(corner, 1)]], f.lastSpoke[f.point[f.vertex(corner, 2)]] = 0, 0
	}
}

func (f *fans) root(i uint32) uint32 {
	for f.parent[i] != i {
		f.parent[i] = f.parent[f.parent[i]]
		i = f.parent[i]
	}
	return i
}

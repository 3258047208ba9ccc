package pose

import (
	"math"

	"github.com/vkrender/vkrender/linear"
)

// Extent returns the box round the vertices. It is tighter than [Snapshot.Bounds], and slower.
func (s *Snapshot) Extent() linear.Box {
	bounds := s.Bounds()
	if bounds.Empty() {
		return bounds
	}
	reach := s.reach(linear.DVec3{}, bounds.Size().Len()/2, &[6]linear.DVec3{{1}, {1: 1}, {2: 1}, {-1}, {1: -1}, {2: -1}})
	return linear.Box{Min: linear.DVec3(reach[3:]).Scale(-1), Max: linear.DVec3(reach[:3])}
}

// reach returns how far the vertices go from origin in each direction. An instance that is tiny beside the radius of
// the whole counts as its box, and so do all once very many triangles have been read.
func (s *Snapshot) reach(origin linear.DVec3, radius float64, directions *[6]linear.DVec3) (most [6]float64) {
	const tiny = 0.02
	budget := 1 << 24
	for d := range most {
		most[d] = math.Inf(-1)
	}
	for i := range s.Instances {
		shape, m := s.Instances[i].Shape, &s.Instances[i].WorldFromModel
		middle, half := shape.Bounds.Center(), shape.Bounds.Size().Scale(0.5)
		x, y, z, place := m.Column(0), m.Column(1), m.Column(2), m.Point(middle).Sub(origin)
		asBox := budget < 0 || x.Len()*half[0]+y.Len()*half[1]+z.Len()*half[2] < tiny*radius
		for d, direction := range directions {
			local, base := linear.DVec3{direction.Dot(x), direction.Dot(y), direction.Dot(z)}, direction.Dot(place)
			corner := base + local.Max(local.Scale(-1)).Dot(half)
			switch {
			case corner <= most[d]:
			case asBox:
				most[d] = corner
			default:
				most[d] = max(most[d], base+shape.support(local)-local.Dot(middle))
				budget -= len(shape.Mesh.Indices()) / 3 / len(directions)
			}
		}
	}
	return most
}

// support returns the most that a vertex in use has of a direction.
func (s *Shape) support(direction linear.DVec3) float64 {
	if s.used == nil {
		s.used = make([]bool, len(s.Mesh.Positions))
		for _, vertex := range s.Mesh.Indices() {
			s.used[vertex] = true
		}
	}
	most, x, y, z := math.Inf(-1), direction[0], direction[1], direction[2]
	for i, used := range s.used {
		p := &s.Mesh.Positions[i]
		if along := x*float64(p[0]) + y*float64(p[1]) + z*float64(p[2]); along > most && used {
			most = along
		}
	}
	return most
}

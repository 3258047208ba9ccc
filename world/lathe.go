package world

import (
	"math"
	"slices"

	"github.com/vkrender/vkrender/linear"
)

// Lathe turns a profile of (radius, height) points about the y axis. The front is on the right of one who walks the
// profile with radius to the right and height up: list a solid from the bottom to the top.
// The surface is smooth where the profile bends by at most creaseDegrees.
func Lathe(profile [][2]float64, segments int, creaseDegrees float64) *Mesh {
	return revolve("lathe", profileRings(profile, creaseDegrees), segments)
}

// ring is a point of a profile with its normal, each as (radius, height).
type ring struct{ point, normal [2]float64 }

// profileRings gives a crease two rings in one place.
func profileRings(profile [][2]float64, creaseDegrees float64) []ring {
	profile = slices.Compact(slices.Clone(profile))
	edges := len(profile) - 1
	if edges < 1 {
		return nil
	}
	normal := func(edge int) linear.DVec3 {
		from, to := profile[edge], profile[edge+1]
		return linear.DVec3{to[1] - from[1], from[0] - to[0]}.Unit()
	}
	closed, least := profile[0] == profile[edges], smoothCosine(creaseDegrees)
	var rings []ring
	for edge := range edges {
		own := normal(edge)
		for end, neighbour := range [2]int{edge - 1, edge + 1} {
			point, other := profile[edge+end], own
			switch {
			case neighbour >= 0 && neighbour < edges:
				other = normal(neighbour)
			case point[0] == 0: // across the axis the surface meets its own mirror image
				other[0] = -own[0]
			case closed:
				other = normal((neighbour + edges) % edges)
			}
			blend := own
			if sum := own.Add(other); own.Dot(other) >= least && sum.Len() > 0 {
				blend = sum.Unit()
			}
			rings = append(rings, ring{point, [2]float64{blend[0], blend[1]}})
		}
	}
	return slices.Compact(rings)
}

// revolve wraps an image once round the axis, with its seam at the back, and along the whole profile.
func revolve(name string, rings []ring, segments int) *Mesh {
	segments = max(segments, 3)
	mesh := &Mesh{Name: name}
	walked := make([]float64, len(rings))
	for j := 1; j < len(rings); j++ {
		from, to := rings[j-1].point, rings[j].point
		walked[j] = walked[j-1] + math.Hypot(to[0]-from[0], to[1]-from[1])
	}
	var low, high uint32
	for j, ring := range rings {
		low, high = high, uint32(len(mesh.Positions))
		// A vertex on the axis serves one triangle, so its normal looks through that triangle's middle.
		half := 0
		if ring.point[0] == 0 {
			half = 1
		}
		for i := range segments + 1 - half {
			sin, cos := sinCosOfTurn(2*((i+segments/2)%segments)+half, 2*segments)
			uv := linear.Vec2{float32(2*i+half) / float32(2*segments), float32(1 - walked[j]/max(walked[len(rings)-1], 1e-300))}
			turn := func(p [2]float64) linear.Vec3 { return linear.DVec3{p[0] * sin, p[1], p[0] * cos}.Single() }
			mesh.addVertex(turn(ring.point), turn(ring.normal), uv)
		}
		if j > 0 && rings[j-1].point != ring.point {
			mesh.addBand(low, high, uint32(segments), rings[j-1].point[0] == 0, ring.point[0] == 0)
		}
	}
	return mesh
}

// addBand joins the ring that starts at low to the one at high, leaving out triangles that have an edge on the axis.
func (m *Mesh) addBand(low, high, segments uint32, lowOnAxis, highOnAxis bool) {
	for i := range segments {
		a, b := low+i, low+i+1
		c, d := high+i+1, high+i
		switch {
		case lowOnAxis && highOnAxis:
		case highOnAxis:
			m.Triangles = append(m.Triangles, [3]uint32{d, a, b})
		case lowOnAxis:
			m.Triangles = append(m.Triangles, [3]uint32{d, a, c})
		default:
			m.Triangles = append(m.Triangles, [3]uint32{a, b, c}, [3]uint32{d, a, c})
		}
	}
}

// smoothCosine returns the least cosine between two normals that are blended. It leaves room for rounding,
// so that bends of exactly the crease angle are all treated alike.
func smoothCosine(creaseDegrees float64) float64 {
	return math.Cos(linear.Radians(min(max(creaseDegrees, 0), 180))) - 1e-5
}

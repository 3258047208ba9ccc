package radiosity

import (
	"math"
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/world"
)

// site is a node that gathers light. The rest interpolate between the sites that they can see, whatever mesh those lie
// on, so the rays that a scene takes do not grow with its triangles: an irradiance cache, after Ward et al., 1988.
type site struct {
	node int32
	// lookout lies above it, where its neighbours can see it over a bulge but not through a wall.
	lookout vec
	// share is how much of the surface round it takes its light, from 0 to 1.
	share float32
	// light is what it gathers, and variance that of its brightness.
	light     world.Color
	variance  float32
	clearance float32
}

type neighbour struct {
	site   int32
	weight float32
}

// cache is the sites of one round.
type cache struct {
	sites []site
	// spacing over a node's importance is how far apart the sites round it lie.
	spacing float32
	// neighbours holds the sites of each node, nearest first.
	neighbours [][]neighbour
}

// placeSites chooses about so many sites, and gives each node up to most of them. Those that see none nearby, such as
// the nodes in a niche, choose further ones among themselves. Unless it must be complete, some are left with none.
func (s *Solver) placeSites(count, most int, complete bool) (*cache, error) {
	c, waiting := &cache{neighbours: make([][]neighbour, len(s.nodes))}, s.weighNodes()
	c.spacing = bisect(float32(min(count, len(waiting)*3/4)), func(spacing float32) (sites float32) {
		for _, i := range waiting {
			sites += min(s.coverage(&s.nodes[i], spacing), 1)
		}
		return sites
	})
	room := make([]neighbour, len(waiting)*(most+1))
	for k, i := range waiting {
		c.neighbours[i] = room[k*(most+1):][: 0 : most+1]
	}
	for pass, closer := range [...]float32{1, 1.5, 3, 8, 0} {
		if len(waiting) == 0 || pass == 2 && !complete {
			break
		}
		chosen := waiting
		if closer > 0 {
			chosen = s.thin(waiting, c.spacing/closer)
		}
		if err := s.addSites(c, chosen); err != nil {
			return nil, err
		}
		var err error
		if waiting, err = s.findNeighbours(c, waiting); err != nil {
			return nil, err
		}
		if pass > 0 {
			waiting = s.borrow(c, waiting)
		}
	}
	for i, neighbours := range c.neighbours {
		for _, near := range neighbours {
			c.sites[near.site].share += abs(near.weight) * s.coverage(&s.nodes[i], c.spacing)
		}
	}
	return c, nil
}

// borrow gives the nodes that see no site those of a node nearby on their own surface, and returns the rest.
func (s *Solver) borrow(c *cache, nodes []int32) []int32 {
	lenders := make([]int32, len(s.nodes)) // plus 1
	for i, neighbours := range c.neighbours {
		if len(neighbours) > 0 {
			lenders[i] = int32(i + 1)
		}
	}
	for range 3 {
		s.mesh.eachLeaf(func(_ int32, p *patch) {
			for k, corner := range p.ring {
				if lender := lenders[p.ring[(k+1)%len(p.ring)].node]; lenders[corner.node] == 0 && lender != 0 {
					if n := &s.nodes[corner.node]; n.origin.Sub(s.nodes[lender-1].origin).Len()*s.importance(n) < c.spacing {
						lenders[corner.node], c.neighbours[corner.node] = lender, c.neighbours[lender-1]
					}
				}
			}
		})
	}
	return slices.DeleteFunc(nodes, func(i int32) bool { return lenders[i] != 0 })
}

// coverage is a node's area, as a share of what a site there serves.
func (s *Solver) coverage(n *node, spacing float32) float32 {
	density := s.importance(n) / spacing
	return n.area * density * density
}

// thin keeps one node for each cell of a grid and each way that a normal may face: the one nearest to the cell's middle.
func (s *Solver) thin(nodes []int32, spacing float32) (kept []int32) {
	type cell struct {
		place  [3]int32
		level  int8
		normal [3]int8
	}
	var offsets []float32
	cells := map[cell]int{}
	for _, i := range nodes {
		n := &s.nodes[i]
		_, level := math.Frexp(float64(math.Sqrt2 / (s.importance(n) * s.nearby)))
		key, side, offset := cell{level: int8(level)}, math.Ldexp(float64(spacing*s.nearby), level-1), float32(0)
		for axis, value := range n.origin {
			place := math.Round(float64(value) / side)
			key.place[axis], key.normal[axis] = int32(place), int8(math.Round(1.4*float64(n.normal[axis])))
			offset += float32((float64(value)/side - place) * (float64(value)/side - place))
		}
		if at, found := cells[key]; !found {
			cells[key], kept, offsets = len(kept), append(kept, i), append(offsets, offset)
		} else if offset < offsets[at] {
			kept[at], offsets[at] = i, offset
		}
	}
	return kept
}

func (s *Solver) addSites(c *cache, nodes []int32) error {
	first := len(c.sites)
	c.sites = append(c.sites, make([]site, len(nodes))...)
	return s.cast(abi.TraceNearest, len(nodes), 1, func(_, i int, rays []abi.Probe) []abi.Probe {
		n := &s.nodes[nodes[i]]
		return append(rays, abi.Probe{Origin: n.origin, Direction: n.normal, TMax: c.spacing / s.importance(n) / 2})
	}, func(i int, rays []abi.Probe, found []abi.Finding) {
		height := rays[0].TMax
		if found[0].Side >= 0 {
			height = found[0].T
		}
		c.sites[first+i] = site{node: nodes[i], lookout: rays[0].Origin.Add(rays[0].Direction.Scale(height / 2))}
	})
}

// findNeighbours returns the nodes that have none near enough.
func (s *Solver) findNeighbours(c *cache, nodes []int32) (unserved []int32, err error) {
	tree := make(kdTree, len(c.sites))
	for i := range c.sites {
		n := &s.nodes[c.sites[i].node]
		tree[i] = kdEntry{position: n.origin, normal: n.normal, site: int32(i)}
	}
	tree.build()
	served, reaches := make([]bool, len(s.nodes)), make([]float32, len(nodes))
	err = s.cast(abi.TraceAny, len(nodes), cap(c.neighbours[nodes[0]]), func(_, k int, rays []abi.Probe) []abi.Probe {
		n := &s.nodes[nodes[k]]
		apart := c.spacing / s.importance(n)
		near := search{n.origin, n.normal, 9 * apart * apart, 9 * apart * apart, c.neighbours[nodes[k]][:0]}
		tree.search(&near)
		// The farthest only bounds the kernel, so that a site's weight is 0 where it drops out.
		c.neighbours[nodes[k]], reaches[k] = near.found[:min(len(near.found), cap(near.found)-1)], near.reach2
		for _, other := range c.neighbours[nodes[k]] {
			rays = append(rays, abi.Probe{Origin: n.origin, Direction: c.sites[other.site].lookout.Sub(n.origin), TMax: 1})
		}
		return rays
	}, func(k int, _ []abi.Probe, found []abi.Finding) {
		i := nodes[k]
		seen := c.neighbours[i][:0]
		for j, other := range c.neighbours[i] {
			if found[j].Side < 0 || c.sites[other.site].node == i {
				seen = append(seen, other)
			}
		}
		apart := c.spacing / s.importance(&s.nodes[i])
		c.neighbours[i], served[i] = seen, len(seen) > 0 && seen[0].weight < min(4*apart*apart, reaches[k]/2)
		s.weigh(c, &s.nodes[i], seen, reaches[k])
	})
	return slices.DeleteFunc(slices.Clone(nodes), func(i int32) bool { return served[i] }), err
}

// weigh turns squared distances into the weights of a plane that is fitted to the sites' light, so that a gradient
// runs on up to a wall: Lancaster and Salkauskas, "Surfaces Generated by Moving Least Squares Methods", 1981.
func (s *Solver) weigh(c *cache, n *node, neighbours []neighbour, reach2 float32) {
	tangent, bitangent := basis(n.normal)
	place := func(near neighbour) (x, y float32) {
		way := s.nodes[c.sites[near.site].node].origin.Sub(n.origin).Scale(1 / sqrt(reach2+1e-30))
		return way.Dot(tangent), way.Dot(bitangent)
	}
	var sum, meanX, meanY float32
	for i, near := range neighbours {
		kernel := 1.001 - near.weight/(reach2+1e-30)
		kernel *= kernel
		neighbours[i].weight, sum = kernel*kernel, sum+kernel*kernel
	}
	// The ridge keeps the plane level where the sites lie in a row.
	const ridge = 0.004
	xx, xy, yy := float32(ridge), float32(0), float32(ridge)
	for i := range neighbours {
		neighbours[i].weight /= sum
		x, y := place(neighbours[i])
		w := neighbours[i].weight
		meanX, meanY, xx, xy, yy = meanX+w*x, meanY+w*y, xx+w*x*x, xy+w*x*y, yy+w*y*y
	}
	xx, xy, yy = xx-meanX*meanX, xy-meanX*meanY, yy-meanY*meanY
	slopeX, slopeY := (yy*meanX-xy*meanY)/(xx*yy-xy*xy), (xx*meanY-xy*meanX)/(xx*yy-xy*xy)
	for i := range neighbours {
		x, y := place(neighbours[i])
		neighbours[i].weight *= 1 - (x-meanX)*slopeX - (y-meanY)*slopeY
	}
}

// lightAt interpolates the sites' light at a node. It stays near their range.
func (c *cache) lightAt(node int32) (light world.Color) {
	if len(c.neighbours[node]) == 0 {
		return light
	}
	low, high := world.Grey(far), world.Color{}
	for _, near := range c.neighbours[node] {
		other := c.sites[near.site].light
		light, low, high = light.Add(other.Scale(near.weight)), low.Min(other), high.Max(other)
	}
	return light.Max(low.Scale(0.8)).Min(high.Scale(1.2))
}

// smooth moves each site toward its neighbours' light, as far as their noise explains the difference.
func (c *cache) smooth() {
	next := make([]world.Color, len(c.sites))
	for range 3 {
		for i := range c.sites {
			own, noise := &c.sites[i], float32(1e-30)
			for _, near := range c.neighbours[own.node] {
				noise += 4 * abs(near.weight) * c.sites[near.site].variance
			}
			fit := c.lightAt(own.node)
			off := brightness(fit) - brightness(own.light)
			next[i] = own.light.Mix(fit, noise/(noise+off*off))
		}
		for i := range c.sites {
			c.sites[i].light = next[i]
		}
	}
}

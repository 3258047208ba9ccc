package radiosity

import (
	"cmp"
	"slices"

	"github.com/x448/float16"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/world"
)

// rounds each refine the patches by what the last has found, and solve again. All but the last are rough.
var rounds = [...]struct {
	// share is that of the patches and of the sites, and progress how far the work is when it has bounced.
	share, progress float64
	neighbours      int
}{{1.0 / 16, 0.1, 2}, {1.0 / 4, 0.25, 3}, {1, 0.5, 10}}

func (s *Solver) solve() error {
	s.mesh, s.nearby = newPatchMesh(s.faces), s.size/100
	if err := s.cutFaces(); err != nil {
		return err
	}
	if err := s.dropSealed(); err != nil || s.mesh.leaves == 0 {
		return err
	}
	uncut := s.mesh.leaves
	s.emitterRays = min(max(4_000_000/(uncut+s.budget), 8), 24)
	if err := s.addNodes(); err != nil {
		return err
	}
	for number, round := range rounds {
		last := number == len(rounds)-1
		neighbours := round.neighbours
		if uncut > 2*defaultPatches { // a dense mesh has so many nodes that each must cost less
			if neighbours = (neighbours + 2) / 2; number == 1 {
				continue
			}
		}
		if err := s.refine(uncut + int(round.share*float64(s.budget))); err != nil {
			return err
		}
		c, err := s.placeSites(s.siteCount(round.share), neighbours, last)
		if err != nil {
			return err
		}
		links, err := s.link(c)
		if err != nil {
			return err
		}
		t := s.newTransport(c, links)
		if err := s.bounce(c, t); err != nil {
			return err
		}
		if s.spread(c); last {
			if err := s.gather(c, links, func(done float64) { s.Progress = round.progress + (0.99-round.progress)*done }); err != nil {
				return err
			}
			if err := s.correct(c, t); err != nil {
				return err
			}
			s.spread(c)
			s.relax(c.spacing)
		}
		s.publish()
		s.measureNearby(c)
		s.Progress = max(s.Progress, round.progress)
	}
	return nil
}

func (s *Solver) siteCount(share float64) int { return int(share * float64(s.budget/6+leastSites)) }

// weighNodes gives the nodes their areas, and returns their numbers.
func (s *Solver) weighNodes() (nodes []int32) {
	for i := range s.nodes {
		s.nodes[i].area, nodes = 0, append(nodes, int32(i))
	}
	s.mesh.eachLeaf(func(_ int32, p *patch) {
		s.mesh.eachShare(p, func(node int32, area float32) { s.nodes[node].area += area })
	})
	return nodes
}

// spread takes what the sites have found to the nodes.
func (s *Solver) spread(c *cache) {
	c.smooth()
	for i := range s.nodes {
		s.nodes[i].gathered = c.lightAt(int32(i))
	}
	dark := 1e-4 * s.meanBrightness()
	for i := range s.nodes {
		n := &s.nodes[i]
		var nearness float32
		for _, near := range c.neighbours[i] {
			other := &c.sites[near.site]
			nearness += 1 / (other.clearance + s.nodes[other.node].origin.Sub(n.origin).Len())
		}
		if nearness > 0 {
			n.clearance = float32(len(c.neighbours[i])) / nearness
		}
		if brightness(n.total()) <= dark { // such as the inside of the ground, which a crack has kept
			n.clearance = max(n.clearance, 2*sqrt(s.faces[n.side/2].area))
		}
	}
}

// relax blurs gathered light along the edges that are far shorter than the sites are apart. On a dense mesh, steps would
// otherwise show wherever a site passes out of view.
func (s *Solver) relax(spacing float32) {
	type edge struct {
		from, to int32
		weight   float32
	}
	var edges []edge
	s.mesh.eachLeaf(func(_ int32, p *patch) {
		for i, c := range p.ring {
			next := p.ring[(i+1)%len(p.ring)].node
			a, b := &s.nodes[c.node], &s.nodes[next]
			if weight := 1 - 5*a.origin.Sub(b.origin).Len()*s.importance(a)/spacing - 4*(1-a.normal.Dot(b.normal)); weight > 0 {
				edges = append(edges, edge{c.node, next, weight})
			}
		}
	})
	totals, lights := make([]float32, len(s.nodes)), make([]world.Color, len(s.nodes))
	for _, e := range edges {
		totals[e.from], totals[e.to] = totals[e.from]+e.weight, totals[e.to]+e.weight
	}
	const steps = 12
	for range steps {
		for i := range lights {
			lights[i] = s.nodes[i].gathered
		}
		for _, e := range edges {
			a, b, step := &s.nodes[e.from], &s.nodes[e.to], lights[e.to].Sub(lights[e.from]).Scale(e.weight)
			a.gathered, b.gathered = a.gathered.Add(step.Scale(1/(2+totals[e.from]))), b.gathered.Sub(step.Scale(1/(2+totals[e.to])))
		}
	}
}

// measureNearby finds the lower quartile of the lit sites' clearances. It is raised where small things are so many that they
// would leave the walls too few sites.
func (s *Solver) measureNearby(c *cache) {
	sites := slices.DeleteFunc(slices.Clone(c.sites), func(own site) bool { return own.light == world.Color{} || own.clearance > s.size })
	slices.SortFunc(sites, func(a, b site) int { return cmp.Compare(a.clearance, b.clearance) })
	cdf := []float64{0}
	for _, own := range sites {
		cdf = append(cdf, cdf[len(cdf)-1]+float64(min(own.share, 1)))
	}
	if s.nearby = s.size; len(sites) > 0 {
		quartile, _ := pick(cdf, 0.25)
		s.nearby = sites[quartile].clearance
	}
	const widestSpacing = 0.2
	s.nearby = max(s.nearby, s.size*min(bisect(float32(s.siteCount(1)), func(share float32) (sites float32) {
		for i := range s.nodes {
			apart := widestSpacing * (s.nodes[i].clearance + share*s.size)
			sites += min(s.nodes[i].area/(apart*apart), 1)
		}
		return sites
	}), 1))
}

// publish packs the patches and their light for the device.
func (s *Solver) publish() {
	const brightest = 65000
	s.Patches, s.Corners = slices.Clone(s.mesh.tree), s.Corners[:0]
	for i, p := range s.mesh.patches {
		if p.ring == nil {
			continue
		}
		ring := p.ring[:min(len(p.ring), abi.PatchCorners-1)]
		s.Patches[i].Link = uint32(len(s.Corners)*abi.PatchCorners + len(ring))
		for _, c := range ring {
			packed := abi.Corner{U: c.uv[0], V: c.uv[1]}
			for channel, value := range s.nodes[c.node].direct.Add(s.nodes[c.node].gathered) {
				if value > 0 {
					packed.Light[channel] = float16.Fromfloat32(min(value, brightest)).Bits()
				}
			}
			s.Corners = append(s.Corners, packed)
		}
	}
	s.Revision++
}

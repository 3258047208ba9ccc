package radiosity

import (
	"github.com/vkrender/vkrender/internal/scalar"
	"github.com/vkrender/vkrender/world"
)

const (
	// tolerance is the change in a bounce, as a share of the light, at which it stops.
	tolerance   = 1e-4
	mostBounces = 1000
)

// transport is the sparse matrix R·F between the sites, with an entry for each link.
type transport [][strata]transfer

type transfer struct {
	site  int32
	share world.Color
}

// newTransport lets a patch stand for the site that is nearest to it.
func (s *Solver) newTransport(c *cache, links [][strata]link) transport {
	sources := make([]transfer, len(s.mesh.patches))
	s.mesh.eachLeaf(func(index int32, p *patch) {
		center, least := s.mesh.faceOf(p).at(p.center()), float32(far)
		for _, corner := range p.ring {
			if near := c.neighbours[corner.node]; len(near) > 0 {
				if way := s.nodes[c.sites[near[0].site].node].origin.Sub(center); way.Dot(way) < least {
					least, sources[index] = way.Dot(way), transfer{near[0].site, s.mesh.faceOf(p).reflectance[p.side&1].Scale(1.0 / strata)}
				}
			}
		}
	})
	t := make(transport, len(links))
	for i := range links {
		for k, l := range &links[i] {
			if l.patch >= 0 {
				t[i][k] = sources[l.patch]
			}
		}
	}
	return t
}

// bounce gives the sites all the light that follows from what they have.
func (s *Solver) bounce(c *cache, t transport) error {
	first := make([]world.Color, len(c.sites))
	for i := range c.sites {
		first[i], c.sites[i].light = c.sites[i].light, world.Color{}
	}
	err := s.addBounces(c, t, first)
	for i := range c.sites {
		own := &c.sites[i]
		own.variance = scalar.Square(brightness(own.light)) / strata
	}
	return err
}

// correct bounces what the final gather has changed, which is a step of iterative refinement. Without it, the few links that
// meet a window would set the brightness of a whole room.
func (s *Solver) correct(c *cache, t transport) error {
	residuals := make([]world.Color, len(c.sites))
	for i := range c.sites {
		own := &c.sites[i]
		own.light, residuals[i] = s.nodes[own.node].gathered, own.light.Sub(s.nodes[own.node].gathered)
	}
	return s.addBounces(c, t, residuals)
}

// addBounces solves x = first + R·F·x by Gauss-Seidel iteration, and adds x to the sites' light.
func (s *Solver) addBounces(c *cache, t transport, first []world.Color) error {
	x := make([]world.Color, len(t))
	for round, change := 0, float32(1); round < mostBounces && change > tolerance; round++ {
		change = 0
		for i := range t {
			r, g, b := first[i][0], first[i][1], first[i][2]
			for k := range t[i] {
				share, other := &t[i][k].share, &x[t[i][k].site]
				r, g, b = r+share[0]*other[0], g+share[1]*other[1], b+share[2]*other[2]
			}
			// Each site counts alike, so that a dim room converges too.
			change += abs(r+g+b-3*brightness(x[i])) / (abs(r+g+b) + 3*brightness(c.sites[i].light) + 1e-20) / float32(len(t))
			x[i] = world.Color{r, g, b}
		}
		if err := s.pause(); err != nil {
			return err
		}
	}
	for i := range x {
		c.sites[i].light = c.sites[i].light.Add(x[i]).Max(world.Color{})
	}
	return nil
}

package radiosity

import (
	"math"
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/scalar"
	"github.com/vkrender/vkrender/world"
)

const (
	// A site's hemisphere has so many strata of equal form factor, in a square grid.
	strataAcross = 8
	strata       = strataAcross * strataAcross
	// mostRays bounds a site's final gather.
	mostRays = 2048
)

// link is what a site's ray has met in a stratum: a patch or -1, and the brightness of what was emitted toward it.
type link struct {
	patch   int32
	emitted float32
}

func hash(x uint32) uint32 {
	x = (x ^ x>>16) * 0x7feb352d
	x = (x ^ x>>15) * 0x846ca68b
	return x ^ x>>16
}

// basis returns two axes across a normal, which are alike for normals that are alike.
func basis(normal vec) (tangent, bitangent vec) {
	tangent = normal.Cross(vec{0.48, 0.61, 0.63}).Add(vec{1e-10}).Unit()
	return tangent, normal.Cross(tangent)
}

// appendRays spreads counts[k] rays over stratum k of a node, by a lattice with a random shift. The concentric map takes
// them to the disc (Shirley and Chiu, 1997), and so to the hemisphere with a density of cos θ.
func (s *Solver) appendRays(rays []abi.Probe, n *node, seed uint32, counts *[strata]int) []abi.Probe {
	tangent, bitangent := basis(n.normal)
	plane := facing(s.faces[n.side/2].normal, n.side)
	for stratum, count := range counts {
		random := hash(seed*strata + uint32(stratum))
		for i := range count {
			x := (float64(stratum%strataAcross)+(float64(i)+float64(random>>16)/(1<<16))/float64(count))*2/strataAcross - 1
			y := (float64(stratum/strataAcross)+scalar.Fract(float64(i)*math.Phi+float64(random&0xffff)/(1<<16)))*2/strataAcross - 1
			along, across := tangent, bitangent
			if math.Abs(y) > math.Abs(x) {
				x, y, along, across = y, x, across, along
			}
			sin, cos := math.Sincos(math.Pi / 4 * y / (x + 1e-30))
			way := along.Scale(float32(x * cos)).Add(across.Scale(float32(x * sin))).Add(n.normal.Scale(sqrt(max(float32(1-x*x), 1e-6))))
			// A smooth normal may aim it into the face.
			way = way.Sub(plane.Scale(2 * min(way.Dot(plane), 0)))
			rays = append(rays, abi.Probe{Origin: n.origin, Direction: way, TMax: far, Tag: int32(stratum)})
		}
	}
	return rays
}

// meet hands on the patch that each ray has met, or -1, and what is emitted along it that no ray is aimed at.
func (s *Solver) meet(rays []abi.Probe, found []abi.Finding, take func(ray int, patch int32, emitted world.Color)) {
	var patches [32]int32
	for k, f := range found {
		if k%len(patches) == 0 {
			count := min(len(found)-k, len(patches))
			s.mesh.find(patches[:count], found[k:][:count])
		}
		switch patch := patches[k%len(patches)]; {
		case patch < 0:
			take(k, patch, s.sky.along(rays[k].Direction))
		case s.near2[f.Side] > 0:
			take(k, patch, s.emissionOf(f.Side).Scale(1-aimedShare(f.T*f.T, s.near2[f.Side])))
		default:
			take(k, patch, s.emissionOf(f.Side))
		}
	}
}

// link samples the sites' form factors with a ray for each stratum, and gives them the light that has bounced at most once.
func (s *Solver) link(c *cache) ([][strata]link, error) {
	links, nearness := make([][strata]link, len(c.sites)), make([]float32, len(c.sites))
	var once [strata]int
	for i := range once {
		once[i] = 1
	}
	err := s.sample(c, sampling{
		leaving: s.reflected(func(n *node) world.Color { return n.punctual.Add(n.direct) }), usualRays: strata,
		counts: func(_, _ int) [strata]int { return once },
		met: func(site int, stratum, patch int32, emitted world.Color, distance float32) {
			if links[site][stratum] = (link{patch, brightness(emitted)}); patch >= 0 {
				nearness[site] += 1 / max(distance, s.nearby/8) / strata
			}
		},
	})
	for i := range c.sites {
		c.sites[i].clearance = 1 / (nearness[i] + 1/(4*s.size))
	}
	return links, err
}

// reflected returns the light that each patch reflects, of what arrives at its nodes.
func (s *Solver) reflected(light func(*node) world.Color) []world.Color {
	colors := make([]world.Color, len(s.mesh.patches))
	s.mesh.eachLeaf(func(index int32, p *patch) {
		sum, whole := world.Color{}, float32(1e-30)
		s.mesh.eachShare(p, func(node int32, area float32) { sum, whole = sum.Add(light(&s.nodes[node]).Scale(area)), whole+area })
		colors[index] = sum.Scale(1 / whole).Mul(s.mesh.faceOf(p).reflectance[p.side&1])
	})
	return colors
}

// gather finds the sites' light again, with many more rays and from the patches' own light.
func (s *Solver) gather(c *cache, links [][strata]link, progress func(done float64)) error {
	reflected := s.reflected((*node).total)
	return s.sample(c, sampling{leaving: reflected, usualRays: 400, seed: 1, counts: func(part, i int) [strata]int {
		if part == 0 {
			progress(float64(i) / float64(len(c.sites)))
		}
		return s.allot(c, &c.sites[i], links, reflected)
	}})
}

// sampling is one way to send rays from the sites.
type sampling struct {
	// leaving is the light that each patch reflects.
	leaving   []world.Color
	usualRays int
	seed      uint32
	// counts returns a site's rays in each stratum. Met, if it is set, hears what each of them has found.
	counts func(part, site int) [strata]int
	met    func(site int, stratum, patch int32, emitted world.Color, distance float32)
}

// sample gives each site the light that its rays find, and the variance of that.
func (s *Solver) sample(c *cache, how sampling) error {
	hot, rates := s.findHotSpots(how.leaving), make([]float32, len(c.sites))
	return s.cast(abi.TraceNearest, len(c.sites), how.usualRays, func(part, i int, rays []abi.Probe) []abi.Probe {
		counts, seed := how.counts(part, i), uint32(2*i)+how.seed
		rays, rates[i] = s.aimAtHotSpots(rays, hot, &c.sites[i], float32(how.usualRays)/4, seed)
		return s.appendRays(rays, &s.nodes[c.sites[i].node], seed, &counts)
	}, func(i int, rays []abi.Probe, found []abi.Finding) {
		var sums [strata]world.Color
		var counts, squares [strata]float32
		own, unaimed := &c.sites[i], float32(len(rays)-slices.IndexFunc(rays, func(ray abi.Probe) bool { return ray.Tag < strata }))
		own.light, own.variance = world.Color{}, 0
		s.meet(rays, found, func(k int, patch int32, emitted world.Color) {
			at, weighted := rays[k].Tag, world.Color{}
			if patch >= 0 {
				weighted = how.leaving[patch].Scale(1 / (unaimed + s.aimedDensity(hot, &s.nodes[own.node], rates[i], patch, rays[k].Direction.Scale(found[k].T))))
			}
			if at < strata {
				light := emitted.Add(weighted.Scale(unaimed))
				sums[at], counts[at], squares[at] = sums[at].Add(light), counts[at]+1, squares[at]+scalar.Square(brightness(light))
				if how.met != nil {
					how.met(i, at, patch, emitted, found[k].T)
				}
			} else if at == strata+patch {
				own.light, own.variance = own.light.Add(weighted), own.variance+scalar.Square(brightness(weighted))/4
			}
		})
		for k, count := range counts {
			mean := sums[k].Scale(1 / count)
			own.light = own.light.Add(mean.Scale(1.0 / strata))
			// A lattice's variance falls as the power 1.5 of its points. One ray tells nothing of its own.
			variance := scalar.Square(brightness(mean.Sub(sums[k^1].Scale(1/counts[k^1])))) / 4
			if count > 1 {
				variance = max(squares[k]-count*scalar.Square(brightness(mean)), 0) / (count - 1)
			}
			own.variance += variance / (count * sqrt(count) * strata * strata)
		}
	})
}

// allot gives each stratum rays in proportion to how its light varies (Neyman, 1934), as the links of the site and of
// its neighbours show. So most go to a window or to a patch of sun.
func (s *Solver) allot(c *cache, own *site, links [][strata]link, reflected []world.Color) (counts [strata]int) {
	var means, squares, deviations [strata]float32
	var pooled, sum float32
	n := &s.nodes[own.node]
	for _, near := range c.neighbours[own.node] {
		if s.nodes[c.sites[near.site].node].normal.Dot(n.normal) < 0.95 {
			continue
		}
		pooled++
		for k, l := range &links[near.site] {
			b := l.emitted
			if l.patch >= 0 {
				b += brightness(reflected[l.patch])
			}
			means[k], squares[k] = means[k]+(b-means[k])/pooled, squares[k]+(b*b-squares[k])/pooled
		}
	}
	for k, mean := range means {
		var step float32
		for _, other := range [...]int{k - 1, k + 1, k - strataAcross, k + strataAcross} {
			if other >= 0 && other < strata {
				step = max(step, abs(means[other]-mean))
			}
		}
		deviations[k] = (sqrt(max(squares[k]-mean*mean, 0)) + step/4) / (brightness(n.gathered.Add(n.direct)) + 1e-30)
		sum += deviations[k]
	}
	share := min(own.share+0.05, 1)
	scale := share * min(8, mostRays/(sum+1e-30))
	for k, deviation := range deviations {
		counts[k] = max(int(share*2+scale*min(deviation, far)), 1)
	}
	return counts
}

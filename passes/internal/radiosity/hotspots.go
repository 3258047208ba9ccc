package radiosity

import (
	"math"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/scalar"
	"github.com/vkrender/vkrender/world"
)

const (
	// A hot spot reflects so many times the scene's usual light, as a ceiling does beside a lamp.
	hotSpotRatio = 16
	mostHotSpots = 256
)

// hotSpot is a cluster of patches so bright that a site whose rays met it by chance would show as a blotch. So sites also
// aim at these, and weigh the two kinds of ray by the balance heuristic (Veach and Guibas, 1995).
type hotSpot struct {
	cluster
	center, normal vec
}

type hotSpots struct {
	all []hotSpot
	// of holds the spot of each patch or nil, and reflected the light that leaves it.
	of        []*hotSpot
	reflected []world.Color
}

func (s *Solver) findHotSpots(reflected []world.Color) *hotSpots {
	var sources [27][]source // by the way that they face, so that a cluster's normals do not cancel
	least := hotSpotRatio * s.meanBrightness()
	s.mesh.eachLeaf(func(index int32, p *patch) {
		if b, f := brightness(reflected[index]), s.mesh.faceOf(p); b > least {
			hot := source{index: index, center: f.at(p.center()), normal: facing(f.normal, p.side)}
			s.mesh.eachShare(p, func(_ int32, area float32) { hot.area += area })
			if hot.power = float64(b) * float64(hot.area); hot.power > 0 {
				way := 13 + int(hot.normal[0]*1.99) + 3*int(hot.normal[1]*1.99) + 9*int(hot.normal[2]*1.99)
				sources[way] = append(sources[way], hot)
			}
		}
	})
	clusters := clustersOf(mostHotSpots, sources[:]...)
	h := &hotSpots{make([]hotSpot, len(clusters)), make([]*hotSpot, len(reflected)), reflected}
	for i, c := range clusters {
		spot := &h.all[i]
		spot.cluster = c
		for _, hot := range c.sources {
			share := float32(hot.power / c.power())
			spot.center, spot.normal = spot.center.Add(hot.center.Scale(share)), spot.normal.Add(hot.normal.Scale(share))
			h.of[hot.index] = spot
		}
	}
	return h
}

// formFactor is that from a node to a unit of area at the end of way. Taking it as a disc of some area keeps it finite.
func formFactor(n *node, way, normal vec, area float32) float32 {
	leaving, arriving, distance2 := way.Dot(n.normal), -way.Dot(normal), way.Dot(way)
	if leaving <= 0 || arriving <= 0 {
		return 0
	}
	return leaving / distance2 * arriving / (math.Pi*distance2 + area)
}

// reach is about the share of the spot's power that a node gets, shadows aside.
func (spot *hotSpot) reach(n *node) float32 {
	return formFactor(n, spot.center.Sub(n.origin), spot.normal, spot.area)
}

// aimAtHotSpots appends rays in proportion to each spot's light, and returns how many there are for a unit of light.
// There are count if the spots could give the site all its light. A ray's tag is strata plus its patch.
func (s *Solver) aimAtHotSpots(rays []abi.Probe, h *hotSpots, own *site, count float32, seed uint32) (_ []abi.Probe, rate float32) {
	n := &s.nodes[own.node]
	var lights [mostHotSpots]float32
	var sum float32
	for i := range h.all {
		lights[i] = float32(h.all[i].power()) * h.all[i].reach(n)
		sum += lights[i]
	}
	if !(sum > 1e-20) {
		return rays, 0
	}
	rate = count * min(own.share+0.1, 1) / max(sum/2, brightness(n.gathered))
	random := hash(seed)
	due, v := float32(random>>16)/(1<<16), float64(random&0xffff)/(1<<16)
	for i, light := range lights[:len(h.all)] {
		// Systematic sampling: a ray goes out whenever the running sum passes a whole number.
		for due -= rate * light; due < 0; due++ {
			v = scalar.Fract(v + math.Phi)
			at, u := pick(h.all[i].cdf, min(float64(-due/(rate*light)), 1))
			hot := &h.all[i].sources[at]
			p := &s.mesh.patches[hot.index]
			if way := s.mesh.faceOf(p).at(p.sample(float32(u), float32(v))).Sub(n.origin); formFactor(n, way, hot.normal, 0) > 0 {
				rays = append(rays, abi.Probe{Origin: n.origin, Direction: way.Unit(), TMax: far, Tag: strata + hot.index})
			}
		}
	}
	return rays, rate
}

// aimedDensity is how many aimed rays a node's hemisphere would hold, if they lay all over it as they do at a point of a patch.
func (s *Solver) aimedDensity(h *hotSpots, n *node, rate float32, patch int32, way vec) float32 {
	if h.of[patch] == nil {
		return 0
	}
	p := &s.mesh.patches[patch]
	return rate * h.of[patch].reach(n) * brightness(h.reflected[patch]) / max(formFactor(n, way, facing(s.mesh.faceOf(p).normal, p.side), 0), 1e-30)
}

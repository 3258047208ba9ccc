package radiosity

import (
	"cmp"
	"math"
	"slices"

	"github.com/vkrender/vkrender/world"
)

// node is a corner of some patches, where light is kept. All light is irradiance over π.
type node struct {
	// origin lies just off the face and just inside a patch, and so in no wall that stands there.
	origin, normal vec
	side           int32
	// area is its share of its patches'.
	area float32
	// punctual comes from the scene's lights, which a frame adds at each pixel. Direct comes from emitters and the
	// sun of a panorama, and gathered from all else.
	punctual, direct, gathered world.Color
	// clearance is the harmonic mean of the distances to what it sees. Gathered light changes over about that far:
	// Ward, Rubinstein and Clear, "A Ray Tracing Solution for Diffuse Interreflection", 1988.
	clearance float32
}

func (n *node) total() world.Color { return n.punctual.Add(n.direct).Add(n.gathered) }

// addNodes gives every corner a node, and lights the new ones directly.
func (s *Solver) addNodes() error {
	m, first := s.mesh, len(s.nodes)
	m.eachLeaf(func(_ int32, p *patch) { m.conform(p) })
	m.eachLeaf(func(_ int32, p *patch) {
		for i := range p.ring {
			c := &p.ring[i]
			if v := &m.vertices[c.vertex]; c.node < 0 {
				if v.node < 0 || v.onCut {
					v.node, s.nodes = int32(len(s.nodes)), append(s.nodes, s.newNode(p, c.uv, first))
				}
				c.node = v.node
			}
		}
	})
	return s.lightDirectly(s.nodes[first:])
}

// newNode takes its first guesses from those of the patch's nodes that are older than first.
func (s *Solver) newNode(p *patch, uv vec, first int) node {
	f := s.mesh.faceOf(p)
	position := f.at(uv)
	inward := f.at(p.center()).Sub(position)
	n := node{
		origin: position.Add(inward.Unit().Scale(min(40*f.offset, inward.Len()/2))).Add(facing(f.normal, p.side).Scale(f.offset)),
		normal: facing(interpolate(&f.normals, uv).Unit(), p.side), side: p.side,
	}
	var sum, nearness float32
	for _, c := range p.ring {
		if c.node >= 0 && int(c.node) < first {
			old := &s.nodes[c.node]
			way := old.origin.Sub(position)
			weight := 1 / (way.Dot(way)/(s.size*s.size) + 1e-14)
			sum, nearness = sum+weight, nearness+weight/(old.clearance+s.nearby)
			n.gathered = n.gathered.Add(old.gathered.Scale(weight))
		}
	}
	if sum == 0 {
		n.clearance = sqrt(f.area)
		return n
	}
	n.gathered, n.clearance = n.gathered.Scale(1/sum), max(sum/nearness-s.nearby, 0)
	return n
}

// importance is how close together a node's neighbours should lie, by the geometry alone.
func (s *Solver) importance(n *node) float32 {
	return 1 / (n.clearance + s.nearby)
}

// refine halves the patches that need it most, until there are so many.
func (s *Solver) refine(leaves int) error {
	type candidate struct {
		patch int32
		need  float32
	}
	const mostSteps = 24
	m, least := s.mesh, (leaves-s.mesh.leaves)/16
	var candidates []candidate
	for step := 0; step < mostSteps && leaves-m.leaves > least; step++ {
		dim := 0.03*s.meanBrightness() + 1e-30
		candidates = candidates[:0]
		m.eachLeaf(func(index int32, p *patch) { candidates = append(candidates, candidate{index, s.need(p, dim)}) })
		// A patch whose need is k times the bar ends as about k² patches.
		bar := bisect(float32(leaves-m.leaves), func(bar float32) (added float32) {
			for _, c := range candidates {
				if c.need > bar {
					added += max(c.need*c.need/(bar*bar)/2, 1)
				}
			}
			return added
		})
		candidates = slices.DeleteFunc(candidates, func(c candidate) bool { return c.need <= bar })
		slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.need, a.need) })
		for _, c := range candidates[:min(len(candidates), leaves-m.leaves)] {
			m.halve(c.patch)
		}
		if err := s.addNodes(); err != nil {
			return err
		}
	}
	return s.grade()
}

// grade halves the patches that small neighbours have given many corners.
func (s *Solver) grade() error {
	const mostCorners = 16
	for halved := true; halved; {
		halved = false
		s.mesh.eachLeaf(func(index int32, p *patch) { halved = len(p.ring) > mostCorners && s.mesh.halve(index) || halved })
		if err := s.addNodes(); err != nil {
			return err
		}
	}
	return nil
}

// need grows with a patch's size, with its importance, and with the contrast of its light. Below dim that counts less.
func (s *Solver) need(p *patch, dim float32) float32 {
	low, high := vec{1e30, 1e30, 1e30}, vec{}
	var importance, brightest float32
	for _, c := range p.ring {
		n := &s.nodes[c.node]
		terms := vec{brightness(n.direct), brightness(n.gathered), brightness(n.punctual)}
		low, high, importance = low.Min(terms), high.Max(terms), importance+s.importance(n)/float32(len(p.ring))
		brightest = max(brightest, terms[0]+terms[1]+terms[2])
	}
	// The shadows of the scene's lights are only bounced, and never shown.
	contrast := high.Sub(low).Dot(vec{1, 0.5, 0.3}) / (brightest + dim)
	_, _, length := s.mesh.extent(p)
	if length < 100*s.mesh.faceOf(p).offset {
		return 0
	}
	return length * (importance + 4*contrast*sqrt(importance/s.nearby))
}

// meanBrightness is geometric, so that a few nodes in the sun or at a lamp count little.
func (s *Solver) meanBrightness() float32 {
	var sum, count float64
	for i := 0; i < len(s.nodes); i += 1 + len(s.nodes)/4096 {
		if b := brightness(s.nodes[i].total()); b > 0 {
			sum, count = sum+math.Log(float64(b)), count+1
		}
	}
	return float32(math.Exp(sum / max(count, 1)))
}

// bisect returns about the greatest x at which a falling function still reaches a value.
func bisect(value float32, f func(x float32) float32) float32 {
	low, high := float32(1e-8), float32(1e4)
	for range 12 {
		if middle := sqrt(low * high); f(middle) >= value {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

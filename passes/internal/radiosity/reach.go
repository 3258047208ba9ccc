package radiosity

import (
	"math"
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/scalar"
	"github.com/vkrender/vkrender/world"
)

// sets is a disjoint-set forest.
type sets []int32

func (s sets) root(i int32) int32 {
	for ; s[i] != i; i = s[i] {
		s[i] = s[s[i]]
	}
	return i
}

func (s sets) join(a, b int32) { s[s.root(a)] = s.root(b) }

// dropSealed drops the patches that no light can reach, such as those inside walls, which are about half of all. Patches
// belong together if they share a vertex or a ray runs between them, and are kept if a source of light belongs with them.
func (s *Solver) dropSealed() error {
	if s.shadowless { // a light may shine through a wall
		return nil
	}
	m := s.mesh
	light := int32(len(m.patches) + len(m.vertices))
	together := make(sets, light+1)
	for i := range together {
		together[i] = int32(i)
	}
	var leaves []int32
	m.eachLeaf(func(index int32, p *patch) {
		if leaves = append(leaves, index); s.emissionOf(p.side) != (world.Color{}) {
			together.join(index, light)
		}
		m.conform(p)
		for _, c := range p.ring {
			if !m.vertices[c.vertex].onCut {
				together.join(index, int32(len(m.patches))+c.vertex)
			}
		}
	})
	// Rays leave every patch, and then every lamp. One that escapes may find the sky or a sun.
	lights := slices.DeleteFunc(s.lights.all(), func(l world.Light) bool { return l.Type == world.Directional })
	each := min(max(300_000/(len(leaves)+len(lights)+1), 2), 256)
	met := make([]int32, (len(leaves)+len(lights))*each)
	if err := s.cast(abi.TraceNearest, len(met)/each, each, func(_, i int, rays []abi.Probe) []abi.Probe {
		for k := range each {
			ray := abi.Probe{Direction: onSphere(i*each + k), TMax: far}
			if i < len(leaves) {
				p := &m.patches[leaves[i]]
				f := m.faceOf(p)
				normal := facing(f.normal, p.side)
				ray.Origin = f.at(p.center().Mix(p.ring[k%len(p.ring)].uv, float32(k)/float32(each))).Add(normal.Scale(f.offset))
				ray.Direction = ray.Direction.Add(normal.Scale(1.01))
			} else {
				ray.Origin = lights[i-len(leaves)].Position.Single()
			}
			rays = append(rays, ray)
		}
		return rays
	}, func(i int, _ []abi.Probe, found []abi.Finding) { m.find(met[i*each:][:each], found) }); err != nil {
		return err
	}
	for k, other := range met {
		from := light
		if k/each < len(leaves) {
			from = leaves[k/each]
		}
		if other < 0 {
			together.join(from, light)
		} else if m.patches[other].ring != nil {
			together.join(from, other)
		}
	}
	for _, index := range leaves {
		if together.root(index) != together.root(light) {
			m.patches[index].ring = nil
			m.leaves--
		}
	}
	return nil
}

func onSphere(index int) vec {
	u, v := scalar.R2(index)
	sin, cos := math.Sincos(2 * math.Pi * u)
	radius := 2 * math.Sqrt(v*(1-v))
	return vec{float32(radius * cos), float32(1 - 2*v), float32(radius * sin)}
}

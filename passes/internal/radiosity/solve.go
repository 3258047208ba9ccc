package radiosity

import (
	"cmp"
	"math/bits"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const (
	// linkShare is the part of the progress that comes before the final gather.
	linkShare = 0.2
	// tolerance is the change in a bounce, as a share of the light that bounces, at which it stops.
	tolerance   = 2e-5
	mostBounces = 1000
	// invalidShare is the share of its rays that must say so, in formfactors.comp, for a point to count as inside an object.
	invalidShare = 0.97
	// contrastThreshold is the contrast over a patch below which it is not cut.
	contrastThreshold = 0.06
)

func (s *Solver) solve() error {
	m, faces := &s.mesh, len(s.faces)
	byLength := func(patch int) float32 { _, length := m.longestEdge(patch); return length }
	for coarse := faces + s.budget/5; m.leaves < coarse; {
		var longest float32
		m.eachLeaf(func(patch int) { longest = max(longest, byLength(patch)) })
		if !m.refine((coarse-m.leaves+1)/2, func(patch int) float32 { return byLength(patch) - 0.7*longest }) {
			break
		}
	}
	found := findEmitters(s.faces)
	s.tracer.gather.SharedEmission, s.tracer.gather.Power = found.shared, found.power
	if err := cmp.Or(
		s.tracer.loadFaces(s.faces), load(s.tracer, s.tracer.emitters, found.points), load(s.tracer, s.tracer.patches, m.patches),
		load(s.tracer, s.tracer.reflected, make([]linear.Vec4, len(m.patches))),
	); err != nil {
		return err
	}
	reflected, err := s.bounce()
	if err != nil {
		return err
	}
	if err := load(s.tracer, s.tracer.reflected, reflected); err != nil {
		return err
	}
	return s.gatherAndRefine(max(faces+s.budget, m.leaves))
}

// invocationsFor shares a number of rays among samples, in a power of two for each.
func invocationsFor(samples, rays, least, most int) int {
	return 1 << (bits.Len(uint(min(max(rays/samples, least), most)/abi.InvocationRays)) - 1)
}

// gather finds the light that arrives at some samples. Take gets its mean, and the share of rays that met a back face.
func (s *Solver) gather(variant uint32, first, end, invocations int, sample func(i int) abi.Sample, take func(i int, light linear.Vec4, links []uint32)) error {
	var batch []abi.Sample
	for ; first < end; first += len(batch) {
		batch = batch[:0]
		for i := first; i < min(end, first+batchInvocations/invocations); i++ {
			batch = append(batch, sample(i))
		}
		sums, links, err := s.tracer.run(variant, batch, invocations, first)
		if err != nil {
			return err
		}
		rays := invocations * abi.InvocationRays
		for i := range batch {
			var mean linear.Vec4
			for _, sum := range sums[i*invocations:][:invocations] {
				for channel, value := range sum {
					mean[channel] += value / float32(invocations)
				}
			}
			take(first+i, mean, links[min(i*rays, len(links)):min((i+1)*rays, len(links))])
		}
		if err := s.pause(); err != nil {
			return err
		}
	}
	return nil
}

// bounce returns the light that each coarse patch reflects, B − E, by Gauss-Seidel iteration.
func (s *Solver) bounce() ([]linear.Vec4, error) {
	m := &s.mesh
	var patches []int32
	m.eachLeaf(func(patch int) { patches = append(patches, int32(patch)) })
	direct, err := s.directLight(patches)
	if err != nil {
		return nil, err
	}
	invocations := invocationsFor(len(patches), 2<<20, 16, 256)
	rays := invocations * abi.InvocationRays
	invalid := make([]bool, len(m.patches))
	emitted, links := make([]world.Color, len(patches)), make([]uint32, 0, len(patches)*rays)
	if err := s.gather(abi.TraceLinking, 0, len(patches), invocations, func(i int) abi.Sample {
		position, normal := m.pointOf(int(patches[i]), [3]float32{1.0 / 3, 1.0 / 3, 1.0 / 3})
		return abi.Sample{Origin: s.faces[m.faceOf[patches[i]]].offsetOrigin(position), Direction: normal}
	}, func(i int, light linear.Vec4, met []uint32) {
		emitted[i], invalid[patches[i]], links = world.Color(light[:3]), light[3] > invalidShare, append(links, met...)
		s.Progress = linkShare * float64(i) / float64(len(patches))
	}); err != nil {
		return nil, err
	}

	proxy := m.proxies(invalid)

	// Entry 0 stands for a ray that met no front face.
	reflected, irradiance := make([]linear.Vec4, 1+len(m.patches)), make([]world.Color, len(m.patches))
	for round, change, total := 0, 1.0, 0.0; round < mostBounces && change > tolerance*total; round++ {
		change, total = 0, 0
		for i, patch := range patches {
			var r, g, b float32
			for _, link := range links[i*rays:][:rays] {
				r, g, b = r+reflected[link][0], g+reflected[link][1], b+reflected[link][2]
			}
			irradiance[patch] = world.Color{r, g, b}.Scale(1 / float32(rays)).Add(emitted[i])
			next := s.faces[m.faceOf[patch]].reflectance.Mul(irradiance[patch].Add(direct[i]))
			if proxy[patch] != patch+1 {
				next = world.Color(reflected[proxy[patch]][:3])
			}
			change, total = change+float64(next.Sub(world.Color(reflected[1+patch][:3])).Len()), total+float64(next.Len())
			reflected[1+patch] = abi.Extend(next, 0)
		}
		m.averageAtVertices(func(uint32) bool { return true }, func(patch int) (linear.Vec3, bool) { return irradiance[patch], !invalid[patch] })
		if err := s.pause(); err != nil {
			return nil, err
		}
	}
	return reflected[1:], nil
}

func (s *Solver) gatherAndRefine(budget int) error {
	m := &s.mesh
	expected := len(m.vertices) + (budget-m.leaves)/2
	invocations := invocationsFor(expected, 12<<20, 64, abi.EmitterSetSize*abi.InvocationRays)
	for gathered, more := 0, true; more; {
		end := len(m.vertices)
		if err := s.gather(abi.TraceGathering, gathered, end, invocations, func(i int) abi.Sample {
			v := &m.vertices[i]
			return abi.Sample{Origin: s.faces[v.face].offsetOrigin(v.position), Direction: v.normal}
		}, func(i int, light linear.Vec4, _ []uint32) {
			m.light[i], m.vertices[i].invalid = light, light[3] > invalidShare
			s.Progress = min(linkShare+(1-linkShare)*float64(i)/float64(expected), 0.99)
		}); err != nil {
			return err
		}
		m.dilate()
		// Bisecting a patch bisects some neighbours too, so a round takes only a part of what is left.
		gathered, more = end, budget-m.leaves > s.budget/20 && m.refine(min((budget-m.leaves)/3, m.leaves/3+s.budget/8), s.refinementError())
	}
	return nil
}

// refinementError returns how much a patch would gain from being cut: its contrast, weighted by its size.
func (s *Solver) refinementError() func(patch int) float32 {
	m := &s.mesh
	var sum float64
	for _, light := range m.light {
		sum += float64(brightness(world.Color(light[:3])))
	}
	dark := 0.05*float32(sum/float64(len(m.light))) + 1e-20
	return func(patch int) float32 {
		low, high, invalid := world.Grey(1e30), world.Color{}, 0
		for _, corner := range m.patches[patch].Corners {
			low, high = low.Min(world.Color(m.light[corner][:3])), high.Max(world.Color(m.light[corner][:3]))
			invalid += int(abi.If(m.vertices[corner].invalid, 1))
		}
		contrast := brightness(high.Sub(low)) / (brightness(high) + dark)
		if invalid > 0 { // something stands on a patch that is invalid in part
			contrast = 0.4 * float32(min(3-invalid, 1))
		}
		_, length := m.longestEdge(patch)
		return length * (contrast - contrastThreshold)
	}
}

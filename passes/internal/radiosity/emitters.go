package radiosity

import (
	"math"
	"slices"
	"sort"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/internal/scalar"
	"github.com/vkrender/vkrender/world"
)

const (
	// standsOut is how many times the mean a surface or a part of the sky must emit, for rays to be aimed at it.
	standsOut = 4
	// mostEmitters bounds the clusters that emissive faces form, and each has emitterPoints points.
	mostEmitters, emitterPoints = 64, 256
)

// emitter is a cluster of emissive faces, or a sun. Every node takes the same points of it, so its light has no noise.
type emitter struct {
	// The first summed points give its light without shadows. Any first few of them are evenly spread.
	points []emitterPoint
	summed int
	// near2 is the square of the distance within which its points would show one by one. There, gathering takes over:
	// after Kollig and Keller, "Illumination in the Presence of Weak Singularities", 2004.
	near2 float32
	// distant is set if its points are directions.
	distant bool
}

type emitterPoint struct {
	position, normal vec
	// power is that of the whole emitter, if it were all like this point.
	power world.Color
}

// aimedShare is the share of an emitter's light that its points give, at some distance.
func aimedShare(distance2, near2 float32) float32 {
	ratio := near2 / max(distance2, 1e-30)
	return 1 / (1 + min(ratio*ratio, 1e30))
}

func (s *Solver) emissionOf(side int32) world.Color { return s.faces[side/2].emission[side&1] }

func (s *Solver) powerOf(side int32) float64 {
	return float64(s.faces[side/2].area) * float64(brightness(s.emissionOf(side)))
}

// addEmitters clusters the sides that stand out.
func (s *Solver) addEmitters() {
	var power, area float64
	for side := range int32(2 * len(s.faces)) {
		power, area = power+s.powerOf(side), area+float64(s.faces[side/2].area)/2
	}
	var bright []source
	for side := range int32(2 * len(s.faces)) {
		if f := &s.faces[side/2]; float64(brightness(s.emissionOf(side))) > standsOut*power/area {
			bright = append(bright, source{side, f.at(vec{1.0 / 3, 1.0 / 3}), facing(f.normal, side), f.area, s.powerOf(side)})
		}
	}
	s.near2 = make([]float32, 2*len(s.faces))
	for _, c := range clustersOf(mostEmitters, bright) {
		s.emitters = append(s.emitters, s.newEmitter(&c, int(min(max(256*c.power()/power, 16), 128))))
	}
}

func (s *Solver) newEmitter(c *cluster, summed int) (e emitter) {
	// The points in a mask's holes are passed over, and take their share of the power with them.
	low, high, tried := world.Grey(far), world.Grey(-far), 0
	for ; len(e.points) < emitterPoints && tried < 16*emitterPoints; tried++ {
		u, v := scalar.R2(tried)
		index, along := pick(c.cdf, u)
		side, root := c.sources[index].index, math.Sqrt(along) // Turk, "Generating Random Points in Triangles", 1990
		f, uv := &s.faces[side/2], vec{float32(1 - root), float32(root * v)}
		if s.inHole(int(side/2), uv) {
			continue
		}
		normal, emission := facing(f.normal, side), s.emissionOf(side)
		p := emitterPoint{f.at(uv).Add(normal.Scale(f.offset)), normal, emission.Scale(float32(c.power()/math.Pi) / brightness(emission))}
		e.points, low, high = append(e.points, p), low.Min(p.position), high.Max(p.position)
	}
	for i := range e.points {
		e.points[i].power = e.points[i].power.Scale(float32(len(e.points)) / float32(tried))
	}
	if e.summed = min(summed, len(e.points)); e.summed > 0 {
		e.near2 = 4 * high.Sub(low).Dot(high.Sub(low)) / float32(e.summed)
	}
	for _, side := range c.sources {
		s.near2[side.index] = e.near2
	}
	return e
}

func (s *Solver) inHole(face int, uv vec) bool {
	i := sort.Search(len(s.masks), func(i int) bool { return s.masks[i].first > face }) - 1
	if i < 0 || face-s.masks[i].first >= len(s.masks[i].mesh.Triangles) {
		return false
	}
	u, v := float64(uv[0]), float64(uv[1])
	return material.Point{Surface: s.masks[i].surface, Triangle: face - s.masks[i].first, Weights: [3]float64{u, v, 1 - u - v}}.FailsAlphaTest()
}

// weight is what a point's power is multiplied by at a node, shadows aside.
func (e *emitter) weight(p *emitterPoint, n *node) float32 {
	if e.distant {
		return max(p.position.Dot(n.normal), 0)
	}
	x, y, z := p.position[0]-n.origin[0], p.position[1]-n.origin[1], p.position[2]-n.origin[2]
	leaving, arriving := x*n.normal[0]+y*n.normal[1]+z*n.normal[2], -x*p.normal[0]-y*p.normal[1]-z*p.normal[2]
	if leaving <= 0 || arriving <= 0 {
		return 0
	}
	distance2 := x*x + y*y + z*z
	return leaving / distance2 * (arriving / distance2) * aimedShare(distance2, e.near2)
}

// view is what a node has found of an emitter.
type view struct {
	unshadowed world.Color
	// tested is the weight of the points that have had a ray, which are those before next. Visible is that of the open ones.
	tested, visible float32
	next            int
}

// lightFromEmitters multiplies each emitter's light by the share of its rays that arrive: Heitz, Hill and McGuire,
// "Combining Analytic Direct Illumination and Stochastic Shadows", 2018. A few rays find which emitters a node sees,
// and if it lies in a penumbra, more go to those.
func (s *Solver) lightFromEmitters(all []node) error {
	count := len(s.emitters)
	if count == 0 {
		return nil
	}
	for nodes := range slices.Chunk(all, 1<<13) {
		views := make([]view, len(nodes)*count)
		take := func(i int, rays []abi.Probe, found []abi.Finding) {
			for k, ray := range rays {
				e, v := &s.emitters[ray.Tag/emitterPoints], &views[i*count+int(ray.Tag/emitterPoints)]
				weight := e.weight(&e.points[ray.Tag%emitterPoints], &nodes[i])
				if v.tested += weight; found[k].Side < 0 {
					v.visible += weight
				}
			}
			nodes[i].direct = world.Color{}
			for _, v := range views[i*count:][:count] {
				if v.visible > 0 {
					nodes[i].direct = nodes[i].direct.Add(v.unshadowed.Scale(v.visible / v.tested))
				}
			}
		}
		if err := s.cast(abi.TraceAny, len(nodes), s.emitterRays+count, func(_, i int, rays []abi.Probe) []abi.Probe {
			own := views[i*count:][:count]
			for k := range own {
				own[k].unshadowed = s.emitters[k].unshadowed(&nodes[i])
			}
			return s.aim(rays, &nodes[i], own, s.emitterRays, func(*view) bool { return true })
		}, take); err != nil {
			return err
		}
		if err := s.cast(abi.TraceAny, len(nodes), 2*s.emitterRays, func(_, i int, rays []abi.Probe) []abi.Probe {
			own := views[i*count:][:count]
			if !slices.ContainsFunc(own, func(v view) bool { return v.visible < v.tested }) {
				return rays
			}
			return s.aim(rays, &nodes[i], own, 4*s.emitterRays, func(v *view) bool { return v.visible > 0 })
		}, take); err != nil {
			return err
		}
	}
	return nil
}

func (e *emitter) unshadowed(n *node) (sum world.Color) {
	for i := range e.points[:e.summed] {
		if weight := e.weight(&e.points[i], n); weight > 0 {
			sum = sum.Add(e.points[i].power.Scale(weight))
		}
	}
	return sum.Scale(1 / float32(max(e.summed, 1)))
}

// aim shares about so many rays among the wanted emitters, by their light.
func (s *Solver) aim(rays []abi.Probe, n *node, views []view, count int, wanted func(*view) bool) []abi.Probe {
	var sum float32
	for k := range views {
		if wanted(&views[k]) {
			sum += brightness(views[k].unshadowed)
		}
	}
	for k := 0; k < len(views) && sum > 0; k++ {
		e, v := &s.emitters[k], &views[k]
		for left := float32(count) * brightness(v.unshadowed) / sum; left > 0 && wanted(v) && v.next < len(e.points); v.next++ {
			p := &e.points[v.next]
			if e.weight(p, n) == 0 {
				continue
			}
			ray := abi.Probe{Origin: n.origin, Direction: p.position.Sub(n.origin), TMax: 0.9999, Tag: int32(k*emitterPoints + v.next)}
			if e.distant {
				ray.Direction, ray.TMax = p.position, far
			}
			rays, left = append(rays, ray), left-1
		}
	}
	return rays
}

package explain

import (
	"math"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// site is a point to be lit, in the world.
type site struct {
	Finish
	position, normal, toEye vec
	perPixel, onShadowPlane bool
}

// lamp is a light as it stands in the world.
type lamp struct {
	*world.Light
	position, direction vec
}

// toward returns the way to the light, and its distance.
func (l *lamp) toward(from vec) (way vec, distance float64) {
	if l.Type == world.Directional {
		return l.direction.Scale(-1), math.Inf(1)
	}
	way = l.position.Sub(from)
	return way.Unit(), way.Len()
}

func (l *lamp) attenuation(distance float64) float64 {
	if l.Type == world.Directional {
		return 1
	}
	window := 1.0
	if l.Range > 0 {
		part := distance / float64(l.Range)
		window = max(1-part*part*part*part, 0)
	}
	return window * window / max(l.Attenuation.Double().Dot(vec{1, distance, distance * distance}), 1e-20)
}

func (l *lamp) spot(toLight vec) (factor float64, inCone bool) {
	if l.Type != world.Spot {
		return 1, true
	}
	along, outer := -toLight.Dot(l.direction), math.Cos(linear.Radians(float64(l.Cutoff)))
	if along < outer {
		return 0, false
	}
	if l.Penumbra > 0 {
		inner := math.Cos(linear.Radians(float64(max(l.Cutoff-l.Penumbra, 0))))
		ramp := saturate((along - outer) / max(inner-outer, 0.001))
		return ramp * ramp, true
	}
	return math.Pow(along, float64(l.Exponent)), true
}

// reflectance returns the shares of a light's three colours that go to the eye, for a light in the direction l.
func (s *site) reflectance(l vec, highlight world.Highlight) (ambient, diffuse, specular vec) {
	if ambient = s.Ambient; s.model == world.MetallicRoughness {
		ambient = s.Diffuse.Scale(s.Occlusion)
	}
	nl := s.normal.Dot(l)
	if nl <= 0 {
		return ambient, vec{}, vec{}
	}
	h := l.Add(s.toEye).Unit()
	if s.model == world.MetallicRoughness {
		diffuse, specular = s.physical(l, h)
		return ambient, diffuse.Scale(math.Pi * nl), specular.Scale(math.Pi * nl)
	}
	cosine := s.normal.Dot(h)
	if highlight == world.Phong {
		cosine = s.mirror(l).Dot(s.toEye)
	}
	return ambient, s.Diffuse.Scale(nl), s.Specular.Scale(math.Pow(saturate(cosine), s.Shininess))
}

func (s *site) mirror(v vec) vec { return s.normal.Scale(2 * s.normal.Dot(v)).Sub(v) }

// dielectric is what a non-metal reflects head on.
const dielectric = 0.04

func (s *site) headOn() vec { return mix(white.Scale(dielectric), s.Diffuse, s.Metallic) }

// physical is the BRDF of glTF 2.0's appendix B, with height-correlated masking.
func (s *site) physical(l, h vec) (diffuse, specular vec) {
	nl, nv, nh := s.normal.Dot(l), math.Abs(s.normal.Dot(s.toEye)), s.normal.Dot(h)
	alpha := max(s.Roughness*s.Roughness, 1e-3)
	a2, schlick := alpha*alpha, math.Pow(1-saturate(math.Abs(h.Dot(l))), 5)
	distribution := a2 * oneIf(nh > 0) / (math.Pi * square(nh*nh*(a2-1)+1))
	visibility := 0.5 / (nv*math.Sqrt(a2+(1-a2)*nl*nl) + nl*math.Sqrt(a2+(1-a2)*nv*nv))
	entering := 1 - (dielectric + (1-dielectric)*schlick)
	return s.Diffuse.Scale((1 - s.Metallic) * entering / math.Pi), mix(s.headOn(), white, schlick).Scale(distribution * visibility)
}

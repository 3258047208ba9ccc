package explain

import (
	"context"
	"math"

	"github.com/vkrender/vkrender/internal/falloff"
	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/internal/scalar"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// softRays is how many directions stand for a light with a size. Very many lights get fewer each, since their errors average out.
func softRays(lights int) int { return min(max(1<<16/max(lights, 1), 1), 256) }

func (s *shadingPoint) receives(shadow world.Shadow) bool {
	if shadow == world.PlanarShadow {
		return s.onShadowPlane
	}
	return shadow != world.NoShadow && s.perPixel
}

// halfAngle is that of the cone which a light fills, in radians. It is 0 for a point.
func (s *shadingPoint) halfAngle(l *world.Light, distance float64) float64 {
	switch {
	case l.Shadow != world.RayShadow || !s.receives(l.Shadow):
		return 0
	case l.Type == world.Directional:
		return linear.Radians(float64(l.Angle)) / 2
	case l.Radius == 0:
		return 0
	}
	return math.Asin(min(float64(l.Radius)/distance, 1))
}

// shine sets a light's lobes and shadow for its two colours, and returns the part of the lobes that is not shadowed.
func (e *Explainer) shine(ctx context.Context, part *Light, s *shadingPoint, l *world.Light, at falloff.Incidence, diffuse, specular vec) (lit vec) {
	from := func(toLight vec, distance, weight float64) (shadowed bool) {
		lobes := s.lobes(toLight, e.scene.Lighting.Highlight)
		lobes = lobes.under(diffuse.Scale(weight), specular.Scale(weight))
		part.Lobes.add(&lobes)
		shadowed = s.receives(l.Shadow) && (s.normal.Dot(toLight) > 0 || lobes != Lobes{}) && e.blocked(ctx, s.position, toLight, distance)
		lit = lit.Add(lobes.total().Scale(oneIf(!shadowed)))
		return shadowed
	}
	half := s.halfAngle(l, at.Distance)
	if half == 0 {
		part.Shadow = oneIf(!from(at.ToLight, at.Distance, 1))
		return lit
	}
	// The weight makes a light that is wholly in view as bright on a matte surface as a point is.
	frame, edge := isotropicGGX(at.ToLight, 1), math.Cos(half)
	weight := 2 / (1 + edge) / float64(len(e.softDisc))
	for _, p := range e.softDisc {
		radius := math.Hypot(p[0], p[1])
		cos := 1 - radius*radius*(1-edge)
		sin, distance := math.Sqrt(1-cos*cos), at.Distance
		if l.Type != world.Directional { // to the sphere's near side
			distance = distance*cos - math.Sqrt(max(scalar.Square(float64(l.Radius))-scalar.Square(distance*sin), 0))
		}
		across := frame.tangent.Scale(p[0]).Add(frame.bitangent.Scale(p[1]))
		from(at.ToLight.Scale(cos).Add(across.Scale(sin/radius)), distance, weight)
	}
	if whole := material.Luminance(part.Lobes.total()); whole != 0 {
		part.Shadow = material.Luminance(lit) / whole
	}
	e.note("A light with a size is summed over a fixed set of directions. The device estimates it from one in each sample.")
	return lit
}

// rouletteRays is how many lights reach a point before the roulette starts, and about how many more it traces each time that
// their summed strength trebles.
const rouletteRays = 1 << 13

// roulette picks which faint lights get a shadow ray, each with a chance that follows its strength.
type roulette struct {
	unshadowed shadingPoint
	// strength sums the lights so far, and credit the chances that have not yet bought a ray.
	strength, credit float64
}

func newRoulette(s shadingPoint) *roulette {
	s.perPixel, s.onShadowPlane = false, false
	return &roulette{unshadowed: s}
}

// weigh returns 0 for a light that is not to be traced, or else how many it stands for. One that may be listed stands for itself.
func (r *roulette) weigh(strength, weakestListed float64) float64 {
	r.strength += strength
	chance := rouletteRays * strength / r.strength
	if strength >= weakestListed || !(chance > 0 && chance < 1) {
		return 1
	}
	if r.credit += chance; r.credit < 1 {
		return 0
	}
	r.credit--
	return 1 / chance
}

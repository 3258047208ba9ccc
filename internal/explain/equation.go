package explain

import (
	"math"

	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/internal/scalar"
	"github.com/vkrender/vkrender/world"
)

// shadingPoint is a point to be lit, in the world.
type shadingPoint struct {
	material.Inputs
	position, normal vec
	// toEye is given only for a point that the camera does not see directly.
	toEye vec
	// tangent is the direction of anisotropy, or 0.
	clearcoatNormal, tangent vec
	// scale is how much the object enlarges its mesh.
	scale                   float64
	perPixel, onShadowPlane bool
	// bsdf is nil but for a physical material.
	bsdf *bsdf
	// roulette is nil where every shadow is traced.
	roulette *roulette
}

// placedLight is a light as it stands in the world.
type placedLight struct {
	*world.Light
	position, direction vec
}

// ambient returns the share of a light's ambient colour that goes to the eye.
func (s *shadingPoint) ambient() vec {
	if s.bsdf != nil {
		return s.Diffuse.Scale(s.Occlusion)
	}
	return s.Ambient
}

// lobes returns the shares of its other colours, for a light in the direction l.
func (s *shadingPoint) lobes(l vec, highlight world.Highlight) Lobes {
	if s.bsdf != nil {
		return s.bsdf.lobes(l)
	}
	return Lobes{Diffuse: s.Diffuse.Scale(max(s.normal.Dot(l), 0)), Specular: s.Specular.Scale(s.highlight(l, highlight))}
}

// highlight is that of Phong (1975) or of Blinn (1977).
func (s *shadingPoint) highlight(l vec, kind world.Highlight) float64 {
	if s.normal.Dot(l) <= 0 {
		return 0
	}
	cosine := s.normal.Dot(l.Add(s.toEye).Unit())
	if kind == world.Phong {
		cosine = reflect(l, s.normal).Dot(s.toEye)
	}
	return math.Pow(scalar.Saturate(cosine), s.Shininess)
}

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
	position, normal, toEye vec
	// tangent is the direction of anisotropy, or 0.
	clearcoatNormal, tangent vec
	// scale is how much the object enlarges its mesh.
	scale                   float64
	perPixel, onShadowPlane bool
	// bsdf is nil but for a physical material.
	bsdf *bsdf
}

// placedLight is a light as it stands in the world.
type placedLight struct {
	*world.Light
	position, direction vec
}

// reflectance returns the shares of a light's colours that go to the eye, for a light in the direction l.
func (s *shadingPoint) reflectance(l vec, highlight world.Highlight) (ambient vec, lobes Lobes) {
	if s.bsdf != nil {
		return s.Diffuse.Scale(s.Occlusion), s.bsdf.lobes(l)
	}
	return s.Ambient, Lobes{Diffuse: s.Diffuse.Scale(max(s.normal.Dot(l), 0)), Specular: s.Specular.Scale(s.highlight(l, highlight))}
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

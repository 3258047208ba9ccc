package explain

import (
	"context"
	"math"

	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/internal/scalar"
)

// studioLamps stand in eye space.
var studioLamps = [...]struct {
	color, place  vec
	width, energy float64
}{
	{vec{1, 0.96, 0.9}, vec{-0.5, 0.6, 0.62}, 0.03, 0.4},
	{vec{0.9, 0.95, 1}, vec{0.8, 0.15, 0.55}, 0.05, 0.22},
	{white, vec{0.3, 0.6, -0.75}, 0.04, 0.16},
}

// studio returns the light of the built-in surroundings from a direction, blurred from 0 for a mirror to 1 for matte.
func (e *Explainer) studio(direction vec, blur float64) vec {
	height, horizon := direction.Dot(e.snapshot.Camera.Up.Unit()), 0.03+1.2*math.Sqrt(blur)
	sky, rise := white.Scale(1.05).Mix(vec{0.7, 0.76, 0.86}, max(height, 0)*(1-blur)), scalar.Saturate((height+horizon)/(2*horizon))
	light := vec{0.34, 0.32, 0.3}.Mix(sky, rise*rise*(3-2*rise))
	seen := e.view.ViewFromWorld.Direction(direction)
	for _, lamp := range studioLamps {
		spread := lamp.width + blur/2
		light = light.Add(lamp.color.Scale(lamp.energy / spread * math.Exp((seen.Dot(lamp.place.Unit())-1)/spread)))
	}
	return light
}

// studioAlbedos are the studio's closed forms for the albedo of the specular lobe, and of the non-metal's part in it.
func studioAlbedos(s *shadingPoint) (specular, dielectric vec) {
	b, roughness := s.bsdf, s.Roughness
	if s.Anisotropy > 0 {
		roughness = math.Sqrt((b.base.along + b.base.across) / 2)
	}
	grazing := material.SchlickWeight(s.normal.Dot(s.toEye)) * scalar.Square(1-roughness)
	albedo := func(f material.Fresnel) vec { return f.F0.Mix(white.Scale(f.F90), grazing) }
	return albedo(b.specular).Scale(1 - 0.3*scalar.Square(s.Roughness)), albedo(b.dielectric)
}

// inStudio multiplies each lobe's albedo by the studio's light in it.
func (e *Explainer) inStudio(ctx context.Context, s *shadingPoint, albedo Lobes) Lobes {
	around := e.studio(s.normal, 1)
	lit := Lobes{Diffuse: albedo.Diffuse.Mul(around), Sheen: albedo.Sheen.Mul(around), Specular: albedo.Specular.Mul(e.stretchedStudio(ctx, s))}
	if s.DiffuseTransmission > 0 {
		lit.DiffuseTransmission = albedo.DiffuseTransmission.Mul(e.studio(s.normal.Scale(-1), 1))
	}
	if s.Clearcoat > 0 {
		lit.Clearcoat = albedo.Clearcoat.Mul(e.reflectedStudio(s.clearcoatNormal, s.toEye, s.bsdf.coat.along))
	}
	return lit
}

func (e *Explainer) reflectedStudio(normal, toEye vec, alpha float64) vec {
	return e.studio(reflect(toEye, normal).Mix(normal, alpha).Unit(), min(4*alpha*alpha, 1))
}

// stretchedStudio averages the reflection over the further slopes that anisotropy gives the facets along the tangent.
func (e *Explainer) stretchedStudio(ctx context.Context, s *shadingPoint) vec {
	g, alpha := &s.bsdf.base, scalar.Square(s.Roughness)
	if g.along <= g.across || e.scene.Lighting.Ambient.Len() == 0 {
		return e.reflectedStudio(s.normal, s.toEye, alpha)
	}
	e.note(stretchedNote)
	grooves := newGGX(g.normal, g.tangent, math.Sqrt(scalar.Square(g.along)-scalar.Square(g.across)), 0)
	v := g.above(s.toEye)
	var sum vec
	count := 0.0
	for i := range until(ctx, len(e.disc)) {
		if h := grooves.visibleNormal(v, e.disc[i][0], e.disc[i][1]); reflect(v, h).Dot(g.normal) > 0 {
			sum, count = sum.Add(e.reflectedStudio(h, v, alpha)), count+1
		}
	}
	return sum.Scale(1 / max(count, 1))
}

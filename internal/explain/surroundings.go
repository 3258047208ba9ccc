package explain

import (
	"context"
	"math"

	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/world"
)

// surroundings adds the light that comes from all round: the scene's ambient light, and the environment or the studio.
// It returns the share of the light behind the point that shows through it.
func (e *Explainer) surroundings(ctx context.Context, p *Point, s *shadingPoint) (transmitted vec) {
	var lit, albedo Lobes
	switch b := s.bsdf; {
	case e.tracesPaths(), e.bounces() && b == nil:
		return vec{}
	case e.bounces():
		return b.albedos(studioAlbedos(s)).Transmission
	case b == nil:
		if p.Ambient = s.Ambient; e.environment != nil {
			lit = e.classicInEnvironment(ctx, s)
		}
	case e.environment == nil:
		albedo = b.albedos(studioAlbedos(s))
		lit = e.inStudio(ctx, s, albedo)
		p.Ambient = lit.total().Scale(s.Occlusion)
	default:
		albedo = b.albedos(e.scatteringAlbedos(ctx, b))
		lit = e.inEnvironment(ctx, s, albedo)
		lit = lit.under(white.Scale(s.Occlusion), white.Scale(s.Occlusion))
		p.Ambient = albedo.total().Sub(albedo.Transmission).Scale(s.Occlusion)
	}
	p.Ambient = p.Ambient.Mul(e.scene.Lighting.Ambient.Double())
	if e.environment != nil {
		p.Environment = &Environment{lit, lit.total()}
	}
	return albedo.Transmission
}

// albedos returns what each lobe shows under a light of 1 all round. It takes the albedos of the specular lobe and of
// the non-metal's part in that.
func (b *bsdf) albedos(specular, dielectric vec) Lobes {
	entering := b.belowSheen * (1 - material.Largest(dielectric))
	return Lobes{
		Diffuse: b.diffuse.Scale(entering), DiffuseTransmission: b.diffuseTransmission.Scale(entering), Transmission: b.transmission.Scale(entering),
		Specular: specular.Scale(b.belowSheen), Sheen: b.sheen.Scale((1 - b.clearcoat) * b.sheenAlbedo), Clearcoat: white.Scale(b.clearcoat),
	}
}

// scatteringAlbedos integrates the specular lobe, and adds the further bounces among its facets: Fdez-Agüera,
// "A Multiple-Scattering Microfacet Model for Real-Time Image-based Lighting", 2019.
func (e *Explainer) scatteringAlbedos(ctx context.Context, b *bsdf) (specular, dielectric vec) {
	g := &b.base
	if nv := g.cosine(b.v); g.along == leastAlpha || b.specular == (material.Fresnel{}) { // a mirror, or no lobe at all
		return b.specular.At(nv), b.dielectric.At(nv)
	}
	v := g.above(b.v)
	var escaping, grazing float64
	masking := 1 + g.lambda(v)
	for i := range until(ctx, len(e.disc)) {
		h := g.visibleNormal(v, e.disc[i][0], e.disc[i][1])
		if l := reflect(v, h); g.normal.Dot(l) > 0 {
			share := masking / (masking + g.lambda(l)) / float64(len(e.disc))
			escaping, grazing = escaping+share, grazing+share*material.SchlickWeight(v.Dot(h))
		}
	}
	albedo := func(f material.Fresnel) (sum vec) {
		for channel, f0 := range f.F0 {
			once, average := f0*escaping+(f.F90-f0)*grazing, min(f0+(f.F90-f0)/21, 1)
			sum[channel] = once / (1 - average*(1-escaping))
		}
		return sum
	}
	return albedo(b.specular), albedo(b.dielectric)
}

// inEnvironment multiplies each lobe's albedo by the mean radiance that the lobe gathers.
func (e *Explainer) inEnvironment(ctx context.Context, s *shadingPoint, albedo Lobes) (lit Lobes) {
	b, env := s.bsdf, e.environment
	if albedo.Diffuse != (vec{}) {
		lit.Diffuse = albedo.Diffuse.Mul(env.matte(ctx, s.normal))
	}
	if albedo.DiffuseTransmission != (vec{}) {
		lit.DiffuseTransmission = albedo.DiffuseTransmission.Mul(env.matte(ctx, s.normal.Scale(-1)))
	}
	if albedo.Specular != (vec{}) {
		lit.Specular = albedo.Specular.Mul(e.reflection(ctx, &b.base, b.v, b.specular))
	}
	if albedo.Clearcoat != (vec{}) {
		lit.Clearcoat = albedo.Clearcoat.Mul(e.reflection(ctx, &b.coat, b.v, material.Fresnel{F0: white, F90: 1}))
	}
	if albedo.Sheen != (vec{}) {
		weight := b.sheenReflected
		if e.splits() {
			weight = s.normal.Dot
		}
		lit.Sheen = albedo.Sheen.Mul(env.mean(ctx, weight))
	}
	return lit
}

// reflection returns the mean radiance that a GGX lobe gathers from the environment.
func (e *Explainer) reflection(ctx context.Context, g *ggx, v vec, fresnel material.Fresnel) vec {
	mirrored := reflect(v, g.normal)
	switch {
	case e.environment.Image == nil:
		return e.environment.tint()
	case g.along == leastAlpha:
		e.note("The device rounds the normal, which shows where a mirror reflects an edge in the environment.")
		return e.environment.radiance(mirrored)
	case g.along != g.across:
		e.note(stretchedNote)
	case e.splits():
		// The lobe leans toward the normal: Lagarde and de Rousiers, "Moving Frostbite to Physically Based Rendering", 2014.
		smooth := 1 - g.along
		return e.environment.blurred(ctx, g.normal.Mix(mirrored, smooth*(math.Sqrt(smooth)+g.along)).Unit(), g.along, e.disc)
	}
	v = g.above(v)
	mean, _ := e.environment.integrate(ctx, g, v, e.disc, func(l vec) vec { return fresnel.At(v.Dot(l.Add(v).Unit())).Scale(g.reflected(l, v)) })
	return mean
}

// classicInEnvironment takes each direction as a light, whose colour is its irradiance over π.
func (e *Explainer) classicInEnvironment(ctx context.Context, s *shadingPoint) Lobes {
	lit := Lobes{Diffuse: s.Diffuse.Mul(e.environment.matte(ctx, s.normal))}
	if s.Specular == (vec{}) {
		return lit
	}
	// GGX is about as wide as the highlight at this alpha: Walter et al., "Microfacet Models for Refraction through Rough Surfaces", 2007.
	kind := e.scene.Lighting.Highlight
	g := isotropicGGX(s.normal, math.Sqrt(2/(s.Shininess*(1+3*oneIf(kind == world.Phong))+2)))
	mean, total := e.environment.integrate(ctx, &g, g.above(s.toEye), e.disc, func(l vec) vec { return white.Scale(s.highlight(l, kind) / math.Pi) })
	lit.Specular = s.Specular.Mul(mean).Mul(total)
	e.note("The sum integrates the classic highlight over the environment. The device estimates it from one blurred look-up.")
	return lit
}

// splits is asked where the device's split sum departs from the integral. It reports whether to follow the device.
func (e *Explainer) splits() bool {
	if e.environment.Image == nil {
		return false
	}
	e.approximated = true
	return e.splitSum
}

const stretchedNote = "The device estimates an anisotropic reflection of the surroundings from a few round lobes, and the sum integrates it."

package explain

import (
	"math"

	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/internal/scalar"
)

// bsdf is the material of glTF 2.0's appendix B with the KHR_materials extensions, as one eye sees it at one point.
type bsdf struct {
	v vec
	// dielectric is the Fresnel term of the non-metal, which keeps light from what lies below. specular has the metal's too.
	dielectric, specular material.Fresnel
	// These colours lie below the non-metal's specular lobe.
	diffuse, diffuseTransmission, transmission vec
	base, coat, passing                        ggx

	fibres      material.Charlie
	sheen       vec
	sheenAlbedo float64
	// clearcoat is the share of light that the coat reflects, and belowSheen the share that passes both it and the sheen.
	clearcoat, belowSheen float64
}

func (e *Explainer) bsdfAt(s *shadingPoint) *bsdf {
	alpha := scalar.Square(s.Roughness)
	b := &bsdf{
		v:    s.toEye,
		base: newGGX(s.normal, s.brushing(), max(alpha, leastAlpha)+(1-max(alpha, leastAlpha))*scalar.Square(s.Anisotropy), alpha),
		coat: isotropicGGX(s.clearcoatNormal, scalar.Square(s.ClearcoatRoughness)), passing: isotropicGGX(s.normal, s.transmissionAlpha()),
	}
	dielectric, metal := s.Fresnels(s.normal.Dot(b.v))
	b.dielectric, b.specular = dielectric, dielectric.Mix(metal, s.Metallic)

	unabsorbed, scattered := s.Transmittance(s.scale), (1-s.Metallic)*(1-s.Transmission)
	b.transmission = s.Diffuse.Mul(unabsorbed).Scale((1 - s.Metallic) * s.Transmission)
	b.diffuseTransmission = s.DiffuseTransmissionColor.Mul(unabsorbed).Scale(scattered * s.DiffuseTransmission)
	b.diffuse = s.Diffuse.Scale(scattered * (1 - s.DiffuseTransmission))

	if s.SheenColor != (vec{}) {
		b.fibres = material.NewCharlie(s.SheenRoughness)
		b.sheenAlbedo = b.fibres.Albedo(b.base.cosine(b.v), e.steps)
		b.sheen = s.SheenColor.Scale(1 / max(b.sheenAlbedo, 1)) // the paper's fit makes light at grazing angles
		if b.sheenAlbedo > 1 {
			e.note("The device reads the sheen's albedo from a table, which is coarse at so grazing an angle.")
		}
	}
	b.clearcoat = s.Clearcoat * material.ClearcoatFresnel.At(s.clearcoatNormal.Dot(b.v))[0]
	b.belowSheen = (1 - b.clearcoat) * (1 - material.Largest(b.sheen)*b.sheenAlbedo)
	return b
}

// brushing is the direction of anisotropy. A surface that gives none is brushed round the vertical.
func (s *shadingPoint) brushing() vec {
	if s.tangent != (vec{}) {
		return s.tangent
	}
	if level := (vec{0, 1, 0}).Cross(s.normal); level.Len() > 1e-3 {
		return level
	}
	return vec{1, 0, 0}
}

// transmissionAlpha narrows the lobe as the index of refraction nears that of air. glTF leaves its width open.
func (s *shadingPoint) transmissionAlpha() float64 {
	perIndex := 2.0
	if s.Thickness > 0 {
		perIndex = math.Sqrt2 / 2
	}
	return scalar.Square(s.Roughness) * min(perIndex*(s.IOR-1), 1)
}

// lobes returns the BSDF times π·|n·l|, for a light in the direction l. It scatters once.
func (b *bsdf) lobes(l vec) (lobes Lobes) {
	n := b.base.normal
	nl, front := n.Dot(l), b.base.above(l) // a light behind acts as its mirror image (KHR_materials_transmission)
	vh := b.v.Dot(front.Add(b.v).Unit())
	entering := b.belowSheen * (1 - material.Largest(b.dielectric.At(vh)))
	if nl > 0 {
		lobes.Diffuse = b.diffuse.Scale(entering * nl)
		lobes.Specular = b.specular.At(vh).Scale(b.belowSheen * math.Pi * b.base.reflected(l, b.v))
		lobes.Sheen = b.sheen.Scale((1 - b.clearcoat) * math.Pi * b.sheenReflected(l))
	} else {
		lobes.DiffuseTransmission = b.diffuseTransmission.Scale(entering * math.Abs(nl))
		lobes.Transmission = b.transmission.Scale(entering * math.Pi * b.passing.reflected(front, b.v))
	}
	if b.clearcoat > 0 {
		lobes.Clearcoat = white.Scale(b.clearcoat * math.Pi * b.coat.reflected(l, b.v))
	}
	return lobes
}

// sheenReflected is the fibres' BRDF times n·l.
func (b *bsdf) sheenReflected(l vec) float64 {
	n := b.base.normal
	if nl := n.Dot(l); nl > 0 && b.sheen != (vec{}) {
		return nl * b.fibres.BRDF(nl, b.base.cosine(b.v), n.Dot(l.Add(b.v).Unit()))
	}
	return 0
}

package material

import "math"

// Fresnel is a reflectance that runs from F0, head-on, to F90 at a grazing angle.
type Fresnel struct {
	F0  vec
	F90 float64
}

// ClearcoatFresnel is that of an index of refraction of 1.5 (KHR_materials_clearcoat).
var ClearcoatFresnel = Fresnel{vec{0.04, 0.04, 0.04}, 1}

// At is the approximation of Schlick, "An Inexpensive BRDF Model for Physically-based Rendering", 1994.
func (f Fresnel) At(cosine float64) vec { return mix(f.F0, white.Scale(f.F90), SchlickWeight(cosine)) }

// Mix returns the reflectance of a surface of which a share has another.
func (f Fresnel) Mix(other Fresnel, share float64) Fresnel {
	return Fresnel{mix(f.F0, other.F0, share), f.F90 + (other.F90-f.F90)*share}
}

// SchlickWeight is the share of F90.
func SchlickWeight(cosine float64) float64 {
	x := 1 - min(math.Abs(cosine), 1)
	return x * x * x * x * x
}

// Fresnels returns the reflectances of a physical material's non-metal (KHR_materials_ior and KHR_materials_specular) and
// of its metal. Each has its own film (KHR_materials_iridescence), which is seen at the cosine nv.
func (in *Inputs) Fresnels(nv float64) (dielectric, metal Fresnel) {
	f0 := in.SpecularColor.Scale(normalReflectance(1, in.IOR)).Min(white)
	dielectric, metal = Fresnel{f0.Scale(in.SpecularFactor), in.SpecularFactor}, Fresnel{in.Diffuse, 1}
	if in.Iridescence > 0 && in.IridescenceThickness > 0 {
		dielectric = dielectric.Mix(in.film(dielectric.F0, nv), in.Iridescence)
		metal = metal.Mix(in.film(metal.F0, nv), in.Iridescence)
	}
	return dielectric, metal
}

// normalReflectance is that of the boundary between two indices of refraction, head-on.
func normalReflectance(from, to float64) float64 { return square((to - from) / (to + from)) }

func square(v float64) float64 { return v * v }

func mix(a, b vec, share float64) vec { return a.Scale(1 - share).Add(b.Scale(share)) }

// Largest returns a colour's largest channel.
func Largest(c vec) float64 { return max(c[0], c[1], c[2]) }

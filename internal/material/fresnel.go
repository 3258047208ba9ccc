package material

import (
	"math"

	"github.com/vkrender/vkrender/internal/scalar"
)

// Fresnel is a reflectance that runs from F0, head-on, to F90 at a grazing angle.
type Fresnel struct {
	F0  vec
	F90 float64
}

// ClearcoatFresnel is that of an index of refraction of 1.5 (KHR_materials_clearcoat).
var ClearcoatFresnel = Fresnel{vec{0.04, 0.04, 0.04}, 1}

// At is the approximation of Schlick, "An Inexpensive BRDF Model for Physically-based Rendering", 1994.
func (f Fresnel) At(cosine float64) vec { return f.F0.Mix(white.Scale(f.F90), SchlickWeight(cosine)) }

// Mix returns the reflectance of a surface of which a share has another.
func (f Fresnel) Mix(other Fresnel, share float64) Fresnel {
	return Fresnel{f.F0.Mix(other.F0, share), f.F90 + (other.F90-f.F90)*share}
}

// SchlickWeight is the share of F90.
func SchlickWeight(cosine float64) float64 {
	x := 1 - min(math.Abs(cosine), 1)
	return x * x * x * x * x
}

// Fresnels returns the reflectances of a physical material's non-metal (KHR_materials_ior and KHR_materials_specular) and
// of its metal. Each has its own film (KHR_materials_iridescence), which is seen at the cosine nv.
func (in *Inputs) Fresnels(nv float64) (dielectric, metal Fresnel) {
	f0 := in.F0().Min(white)
	dielectric, metal = Fresnel{f0.Scale(in.SpecularFactor), in.SpecularFactor}, Fresnel{in.Diffuse, 1}
	if in.Iridescence > 0 && in.IridescenceThickness > 0 {
		dielectric = dielectric.Mix(in.film(dielectric.F0, nv), in.Iridescence)
		metal = metal.Mix(in.film(metal.F0, nv), in.Iridescence)
	}
	return dielectric, metal
}

// F0 is what the non-metal reflects head-on, before it is cut to 1 and scaled by SpecularFactor.
func (x *Extensions) F0() vec { return x.SpecularColor.Scale(normalReflectance(1, x.IOR)) }

// normalReflectance is that of the boundary between two indices of refraction, head-on.
func normalReflectance(from, to float64) float64 { return scalar.Square((to - from) / (to + from)) }

// Largest returns a colour's largest channel.
func Largest(c vec) float64 { return max(c[0], c[1], c[2]) }

package material

import "math"

// film returns the Fresnel curve that passes through the film's reflectance at the cosine nv.
func (x *Extensions) film(baseF0 vec, nv float64) Fresnel {
	nv = min(max(math.Abs(nv), 0.02), 1) // at 0, every F0 gives the same
	weight := SchlickWeight(nv)
	f0 := airyReflectance(baseF0, x.IridescenceIOR, x.IridescenceThickness, nv).Sub(white.Scale(weight)).Scale(1 / (1 - weight))
	return Fresnel{f0.Max(vec{}).Min(white), 1}
}

// airyReflectance sums the waves that a thin film reflects, to the second order: Belcour and Barla, "A Practical Extension
// to Microfacet Theory for the Modeling of Varying Iridescence", 2017, as KHR_materials_iridescence simplifies it.
func airyReflectance(baseF0 vec, ior, nanometres, cos1 float64) vec {
	schlick := func(from, to, cosine float64) float64 {
		r := normalReflectance(from, to)
		return r + (1-r)*SchlickWeight(cosine)
	}
	cos2 := math.Sqrt(1 - (1-cos1*cos1)/(ior*ior))
	r12 := schlick(1, ior, cos1)
	t121, pathDifference := 1-r12, 2*ior*nanometres*1e-9*cos2

	var sum, amplitude, ratio, phase vec
	for c, f0 := range baseF0 {
		root := math.Sqrt(min(max(f0, 0), 0.9999))
		baseIOR := (1 + root) / (1 - root)
		r23 := schlick(ior, baseIOR, cos2)
		r123 := min(max(r12*r23, 1e-5), 0.9999)
		rs := t121 * t121 * r23 / (1 - r123)
		sum[c], amplitude[c], ratio[c], phase[c] = r12+rs, rs-t121, math.Sqrt(r123), math.Pi
		if baseIOR < ior {
			phase[c] += math.Pi
		}
	}
	for order := 1.0; order <= 2; order++ {
		amplitude = amplitude.Mul(ratio)
		sum = sum.Add(amplitude.Mul(sensitivity(order*pathDifference, phase.Scale(order))).Scale(2))
	}
	return sum
}

// observer fits the CIE's curves with Gaussians over the wave number. X takes two.
var observer = [...]struct {
	axis                   int
	height, mean, variance float64
}{
	{0, 5.4856e-13, 1.6810e6, 4.3278e9}, {0, 9.7470e-14, 2.2399e6, 4.5282e9},
	{1, 4.4201e-13, 1.7953e6, 9.3046e9}, {2, 5.2481e-13, 2.2084e6, 6.6121e9},
}

// sensitivity is the Fourier transform of the eye's response, at a path difference in metres.
func sensitivity(pathDifference float64, shift vec) vec {
	const whiteY = 1.0685e-7
	var xyz vec
	frequency := 2 * math.Pi * pathDifference
	for _, g := range observer {
		area := g.height * math.Sqrt(2*math.Pi*g.variance) / whiteY
		xyz[g.axis] += area * math.Cos(g.mean*frequency+shift[g.axis]) * math.Exp(-g.variance*frequency*frequency)
	}
	return vec{
		xyz.Dot(vec{3.2404542, -1.5371385, -0.4985314}),
		xyz.Dot(vec{-0.9692660, 1.8760108, 0.0415560}),
		xyz.Dot(vec{0.0556434, -0.2040259, 1.0572252}),
	}
}

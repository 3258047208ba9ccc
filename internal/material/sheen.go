package material

import (
	"math"
	"sync"

	"github.com/vkrender/vkrender/internal/scalar"
)

// Charlie is the lobe of KHR_materials_sheen: Conty and Kulla, "Production Friendly Microfacet Sheen BRDF", 2017.
type Charlie struct{ alpha float64 }

// NewCharlie returns the lobe of a sheen's roughness.
func NewCharlie(roughness float64) Charlie { return Charlie{max(roughness*roughness, 0.005)} }

// BRDF takes the cosines of the light, the eye and the half vector with the normal. The first two are above 0.
func (c Charlie) BRDF(nl, nv, nh float64) float64 { return c.distribution(nh) * c.visibility(nl, nv) }

func (c Charlie) distribution(nh float64) float64 {
	return (2 + 1/c.alpha) * math.Pow(max(1-nh*nh, 0), 0.5/c.alpha) / (2 * math.Pi)
}

func (c Charlie) visibility(nl, nv float64) float64 {
	return 1 / ((1 + c.lambda(nv) + c.lambda(nl)) * 4 * nv * nl)
}

func (c Charlie) lambda(cosine float64) float64 {
	between := func(rough, smooth float64) float64 { return rough + (smooth-rough)*scalar.Square(1-c.alpha) }
	fit := func(x float64) float64 {
		return between(21.5473, 25.3245)/(1+between(3.82987, 3.32435)*math.Pow(x, between(0.19823, 0.16801))) +
			between(-1.97760, -1.27393)*x + between(-4.32054, -4.85967)
	}
	if cosine < 0.5 {
		return math.Exp(fit(cosine))
	}
	return math.Exp(2*fit(0.5) - fit(max(1-cosine, 0)))
}

// Albedo integrates the lobe over the hemisphere at steps × steps points, which crowd toward the horizon as its light does.
func (c Charlie) Albedo(nv float64, steps int) (albedo float64) {
	n, sinV := float64(steps), math.Sqrt(max(1-nv*nv, 0))
	for i := range steps {
		root := (float64(i) + 0.5) / n
		nl, ring := root*root, 0.0
		for j := range steps {
			lv := nl*nv + math.Sqrt(1-nl*nl)*sinV*math.Cos(math.Pi*(float64(j)+0.5)/n)
			ring += c.distribution((nl+nv)/math.Sqrt(2+2*lv)) * 2 * math.Pi / n
		}
		albedo += ring * c.visibility(nl, nv) * nl * 2 * root / n
	}
	return albedo
}

// sheenAlbedos holds the albedo under light from all round, at even steps of roughness from 0 to 1.
var sheenAlbedos = sync.OnceValue(func() (table *[9]float64) {
	const steps = 16
	table = new([9]float64)
	for i := range table {
		for k := range steps {
			nv := (float64(k) + 0.5) / steps
			table[i] += min(NewCharlie(float64(i)/float64(len(table)-1)).Albedo(nv, steps), 1) * 2 * nv / steps
		}
	}
	return table
})

func meanSheenAlbedo(roughness float64) float64 {
	table := sheenAlbedos()
	at := roughness * float64(len(table)-1)
	below := min(int(at), len(table)-2)
	return table[below] + (table[below+1]-table[below])*(at-float64(below))
}

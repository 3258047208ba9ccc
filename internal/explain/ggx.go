package explain

import (
	"math"

	"github.com/vkrender/vkrender/internal/scalar"
)

// leastAlpha keeps a lobe finite.
const leastAlpha = 1e-3

// ggx is a distribution of microfacets round a normal, with an alpha along the tangent and one across it. Its terms are
// from Heitz, "Understanding the Masking-Shadowing Function in Microfacet-Based BRDFs", 2014.
type ggx struct {
	tangent, bitangent, normal vec
	along, across              float64
}

// newGGX takes the part of tangent that lies in the surface, or any direction there if it has none.
func newGGX(normal, tangent vec, along, across float64) ggx {
	bitangent := normal.Cross(tangent)
	for axis := 0; axis < 2 && bitangent.Len() < 1e-6; axis++ {
		bitangent = normal.Cross([]vec{{1, 0, 0}, {0, 0, 1}}[axis])
	}
	bitangent = bitangent.Unit()
	return ggx{bitangent.Cross(normal), bitangent, normal, max(along, leastAlpha), max(across, leastAlpha)}
}

func isotropicGGX(normal vec, alpha float64) ggx { return newGGX(normal, vec{}, alpha, alpha) }

func (g *ggx) distribution(h vec) float64 {
	nh := g.normal.Dot(h)
	return oneIf(nh > 0) / (math.Pi * g.along * g.across * scalar.Square(scalar.Square(g.tangent.Dot(h)/g.along)+scalar.Square(g.bitangent.Dot(h)/g.across)+nh*nh))
}

// lambda is Smith's Λ.
func (g *ggx) lambda(w vec) float64 {
	return (math.Sqrt(1+(scalar.Square(g.along*g.tangent.Dot(w))+scalar.Square(g.across*g.bitangent.Dot(w)))/scalar.Square(g.cosine(w))) - 1) / 2
}

// cosine is above 0, also for an eye that a shading normal turns away from.
func (g *ggx) cosine(w vec) float64 { return max(math.Abs(g.normal.Dot(w)), 1e-9) }

// reflected is the BRDF times n·l, before Fresnel's term. Masking and shadowing are height-correlated.
func (g *ggx) reflected(l, v vec) float64 {
	if g.normal.Dot(l) <= 0 {
		return 0
	}
	return g.distribution(l.Add(v).Unit()) / (1 + g.lambda(l) + g.lambda(v)) / (4 * g.cosine(v))
}

// visibleNormal maps the unit disc evenly to the facets that v sees: Heitz, "Sampling the GGX Distribution of Visible
// Normals", 2018.
func (g *ggx) visibleNormal(v vec, x, y float64) vec {
	stretched, first := vec{g.along * g.tangent.Dot(v), g.across * g.bitangent.Dot(v), g.cosine(v)}.Unit(), vec{1, 0, 0}
	if stretched[0] != 0 || stretched[1] != 0 {
		first = vec{-stretched[1], stretched[0], 0}.Unit()
	}
	seen := (1 + stretched[2]) / 2
	y = (1-seen)*math.Sqrt(1-x*x) + seen*y
	h := first.Scale(x).Add(stretched.Cross(first).Scale(y)).Add(stretched.Scale(math.Sqrt(max(1-x*x-y*y, 0))))
	return g.tangent.Scale(g.along * h[0]).Add(g.bitangent.Scale(g.across * h[1])).Add(g.normal.Scale(max(h[2], 1e-12))).Unit()
}

// density is that of the directions l in which the visible normals mirror v.
func (g *ggx) density(l, v vec) float64 {
	return g.distribution(l.Add(v).Unit()) / (1 + g.lambda(v)) / (4 * g.cosine(v))
}

// above returns v, or its mirror image if it lies below the surface.
func (g *ggx) above(v vec) vec { return v.Add(g.normal.Scale(g.cosine(v) - g.normal.Dot(v))) }

func reflect(v, normal vec) vec { return normal.Scale(2 * normal.Dot(v)).Sub(v) }

// sunflower spreads points evenly over the unit disc: Vogel, "A Better Way to Construct the Sunflower Head", 1979.
func sunflower(count int) [][2]float64 {
	points := make([][2]float64, count)
	for i := range points {
		radius := math.Sqrt((float64(i) + 0.5) / float64(count))
		sin, cos := math.Sincos(2 * math.Pi * math.Phi * float64(i))
		points[i] = [2]float64{radius * cos, radius * sin}
	}
	return points
}

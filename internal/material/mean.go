package material

import (
	"math"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// Mean returns the albedo and the emission of a triangle's front, averaged over its area. The albedo is what a frame
// multiplies bounced light with, so it takes a metallic-roughness material's specular reflection as diffuse.
func (s *Surface) Mean(triangle int) (albedo, emission linear.DVec3) {
	p := Point{s, triangle, [3]float64{1.0 / 3, 1.0 / 3, 1.0 / 3}} // vertex colours have their mean at the centroid
	count := p.sampleCount()
	for i := range count {
		if count > 1 {
			p.Weights = latticePoint(i, count)
		}
		in := p.Untextured(s.Front)
		p.applyMaps(&in, s.Front, s.albedoMaps)
		switch in.Model {
		case world.Classic:
			albedo = albedo.Add(in.Diffuse)
		case world.MetallicRoughness:
			coat := in.Clearcoat * ClearcoatFresnel.F0[0]
			albedo, in.Emission = albedo.Add(in.uncoatedAlbedo().Mix(white, coat)), in.Emission.Scale(1-coat)
		case world.Unlit:
			in.Emission = in.Diffuse
		}
		emission = emission.Add(in.Emission)
	}
	return albedo.Scale(1 / float64(count)), emission.Scale(1 / float64(count))
}

// uncoatedAlbedo is what a physical material reflects below its clearcoat. What it transmits is lost.
func (in *Inputs) uncoatedAlbedo() vec {
	dielectric, metal := in.Fresnels(1)
	diffuse := in.Diffuse.Scale((1 - Largest(dielectric.F0)) * (1 - in.Transmission) * (1 - in.DiffuseTransmission))
	base := diffuse.Add(dielectric.F0).Mix(metal.F0, in.Metallic)
	if in.SheenColor == (vec{}) {
		return base
	}
	sheen := in.SheenColor.Scale(meanSheenAlbedo(in.SheenRoughness))
	return sheen.Add(base.Scale(1 - Largest(sheen)))
}

// sampleCount follows the texels that the triangle spans, so that the small triangles of a dense mesh cost little.
func (p Point) sampleCount() int {
	const most = 32
	span := 0.0
	for _, m := range p.albedoMaps {
		du, dv, _ := p.uvEdges(m.Texture)
		width, height := float64(m.Image.Rect.Dx()), float64(m.Image.Rect.Dy())
		span = max(span, width*(max(du[0], du[1], 0)-min(du[0], du[1], 0)), height*(max(dv[0], dv[1], 0)-min(dv[0], dv[1], 0)))
	}
	return int(min(1+span, most))
}

// latticePoint spreads a Fibonacci lattice evenly over a triangle, by the square-root mapping
// (Turk, "Generating Random Points in Triangles", Graphics Gems, 1990).
func latticePoint(i, count int) [3]float64 {
	root, v := math.Sqrt((float64(i)+0.5)/float64(count)), 0.5+float64(i)*math.Phi
	v -= math.Floor(v)
	return [3]float64{1 - root, root * (1 - v), root * v}
}

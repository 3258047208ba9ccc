// Package material evaluates a material at a point of a mesh, on the CPU and in double precision, by the shaders' rules.
package material

import (
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

type vec = linear.DVec3

var white = vec{1, 1, 1}

// Inputs are what the lighting equation takes from a material at one point.
// A classic one has no use for Metallic and what follows it, and the others none for Ambient, Specular and Shininess.
type Inputs struct {
	Model      world.Model `json:"-"`
	Emission   vec         `json:"emission"`
	Ambient    vec         `json:"ambient"`
	Diffuse    vec         `json:"diffuse"`
	Specular   vec         `json:"specular"`
	Shininess  float64     `json:"shininess"`
	Metallic   float64     `json:"metallic"`
	Roughness  float64     `json:"roughness"`
	Occlusion  float64     `json:"occlusion"`
	Extensions `json:"extensions,omitzero"`
}

// Luminance weighs linear red, green and blue as ITU-R BT.709 does.
func Luminance(c linear.DVec3) float64 { return c.Dot(vec{0.2126, 0.7152, 0.0722}) }

// Point is a place on a triangle of a surface.
type Point struct {
	*Surface
	Triangle int
	// Weights are barycentric.
	Weights [3]float64
}

// Corner returns the point at one of the triangle's vertices.
func (p Point) Corner(k int) Point {
	p.Weights = [3]float64{}
	p.Weights[k] = 1
	return p
}

// Position is in the mesh's space.
func (p Point) Position() linear.DVec3 {
	return p.interpolate(func(v uint32) vec { return p.mesh.Positions[v].Double() })
}

func (p Point) interpolate(of func(vertex uint32) vec) (sum vec) {
	for k, vertex := range p.mesh.Triangles[p.Triangle] {
		sum = sum.Add(of(vertex).Scale(p.Weights[k]))
	}
	return sum
}

func (p Point) vertexColor() (color vec, alpha float64) {
	if len(p.mesh.Colors) == 0 {
		return white, 1
	}
	for k, vertex := range p.mesh.Triangles[p.Triangle] {
		c := &p.mesh.Colors[vertex]
		color, alpha = color.Add(linear.Vec3(c[:3]).Double().Scale(p.Weights[k])), alpha+float64(c[3])*p.Weights[k]
	}
	return color, alpha
}

// Evaluate applies the mesh's colours and the maps to m, which is the material of either side.
func (p Point) Evaluate(m *world.Material) Inputs {
	in := p.Untextured(m)
	p.applyMaps(&in, m, p.maps)
	return in
}

// Untextured is [Point.Evaluate] without the maps, as lighting at vertices takes it.
func (p Point) Untextured(m *world.Material) Inputs {
	in := Inputs{Model: m.Model, Diffuse: m.Diffuse.Double(), Emission: m.Emission.Double(), Occlusion: 1}
	switch m.Model {
	case world.Classic:
		in.Ambient, in.Specular, in.Shininess = m.Ambient.Double(), m.Specular.Double(), float64(m.Shininess)
	case world.MetallicRoughness:
		in.Metallic, in.Roughness, in.Extensions = float64(m.Metallic), float64(m.Roughness), ExtensionsOf(m)
	case world.Unlit:
		in.Emission = vec{}
	}
	if len(p.mesh.Colors) == 0 {
		return in
	}
	color, _ := p.vertexColor()
	if p.Front.Model != world.Classic || p.Textured() {
		in.Ambient, in.Diffuse = in.Ambient.Mul(color), in.Diffuse.Mul(color)
		return in
	}
	switch p.Front.VertexColor { // as glColorMaterial
	case world.ReplaceAmbientAndDiffuse:
		in.Ambient, in.Diffuse = color, color
	case world.ReplaceAmbient:
		in.Ambient = color
	case world.ReplaceDiffuse:
		in.Diffuse = color
	case world.ReplaceSpecular:
		in.Specular = color
	case world.ReplaceEmission:
		in.Emission = color
	}
	return in
}

// ColorTexel returns the colour map's value, or white if there is none.
func (p Point) ColorTexel() linear.DVec3 {
	color, _ := p.sample(p.color)
	return color
}

// Opacity is the product of the material's, the mesh's and the maps'.
func (p Point) Opacity() float64 {
	_, ofVertices := p.vertexColor()
	_, ofColorMap := p.sample(p.color)
	texel, alpha := p.sample(p.opacity)
	return float64(p.Front.Opacity) * ofVertices * ofColorMap * texel[0] * alpha
}

// FailsAlphaTest reports whether light passes. A blended surface stops it where it is at least half opaque.
func (p Point) FailsAlphaTest() bool {
	return p.Front.Alpha == world.Mask && p.Opacity() < float64(p.Front.AlphaCutoff) || p.Front.Alpha == world.Blend && p.Opacity() < 0.5
}

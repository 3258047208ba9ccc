package material

import (
	"math"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// InterpolatedNormal is the front's, with no map.
func (p Point) InterpolatedNormal(worldFromModel *linear.DMat4) linear.DVec3 {
	turn := worldFromModel.NormalMatrix()
	return p.interpolate(func(v uint32) vec { return turn.Direction(p.mesh.Normals[v].Double()).Unit() }).Unit()
}

// ShadingNormal is the front's, with its normal map (glTF 2.0, section 3.9.3).
func (p Point) ShadingNormal(worldFromModel *linear.DMat4) linear.DVec3 {
	return p.mappedNormal(worldFromModel, p.normal, p.Front.NormalScale)
}

// ClearcoatNormal is that of the front's clearcoat, which follows its own map and not the base's (KHR_materials_clearcoat).
func (p Point) ClearcoatNormal(worldFromModel *linear.DMat4) linear.DVec3 {
	return p.mappedNormal(worldFromModel, p.clearcoatNormal, p.Front.ClearcoatNormalScale)
}

func (p Point) mappedNormal(worldFromModel *linear.DMat4, m *boundMap, scale float32) vec {
	n := p.InterpolatedNormal(worldFromModel)
	if m == nil {
		return n
	}
	tangent, bitangent := p.tangentFrame(worldFromModel, n, m.Texture)
	color, _ := p.sample(m)
	local := color.Scale(2).Sub(white)
	return tangent.Scale(local[0]).Add(bitangent.Scale(local[1])).Scale(float64(scale)).Add(n.Scale(local[2])).Unit()
}

// firstUVs leads to a mesh's first coordinates as they are.
var firstUVs = &world.Texture{Transform: [6]float32{1, 0, 0, 0, 1, 0}}

// AnisotropyDirection is the way that m, the material of either side, is rougher in (KHR_materials_anisotropy).
// It is 0 on a mesh with no texture coordinates.
func (p Point) AnisotropyDirection(worldFromModel *linear.DMat4, m *world.Material) linear.DVec3 {
	coordinates, angle := firstUVs, linear.Radians(float64(m.AnisotropyRotation))
	if p.anisotropy != nil {
		color, _ := p.sample(p.anisotropy)
		coordinates, angle = p.anisotropy.Texture, angle+math.Atan2(2*color[1]-1, 2*color[0]-1)
	}
	if p.normal != nil {
		coordinates = p.normal.Texture
	}
	if len(p.mesh.UVs[coordinates.UV]) == 0 {
		return vec{}
	}
	tangent, bitangent := p.tangentFrame(worldFromModel, p.InterpolatedNormal(worldFromModel), coordinates)
	return tangent.Scale(math.Cos(angle)).Add(bitangent.Scale(math.Sin(angle)))
}

// tangentFrame makes the tangents of unit length, and square to each other and to n.
func (p Point) tangentFrame(worldFromModel *linear.DMat4, n vec, t *world.Texture) (tangent, bitangent vec) {
	tangent, up := p.tangents(worldFromModel, n, t)
	tangent = tangent.Sub(n.Scale(n.Dot(tangent))).Unit()
	if bitangent = n.Cross(tangent); bitangent.Dot(up) < 0 {
		bitangent = bitangent.Scale(-1)
	}
	return tangent, bitangent
}

// tangents returns the directions that lead right and up in a map. For a mesh with none, they come from
// the triangle's texture coordinates (Lengyel, "Computing Tangent Space Basis Vectors for an Arbitrary Mesh", 2001).
func (p Point) tangents(worldFromModel *linear.DMat4, n vec, t *world.Texture) (right, up vec) {
	if tangents := p.mesh.Tangents; len(tangents) > 0 {
		right = p.interpolate(func(v uint32) vec { return worldFromModel.Direction(linear.Vec3(tangents[v][:3]).Double()).Unit() })
		handedness := p.interpolate(func(v uint32) vec { return vec{float64(tangents[v][3])} })[0]
		return right, n.Cross(right).Scale(handedness * worldFromModel.Determinant())
	}
	edge := func(k int) vec { return worldFromModel.Direction(p.Corner(k).Position().Sub(p.Corner(0).Position())) }
	a, b := edge(1), edge(2)
	du, dv, area := p.uvEdges(t) // only the area's sign matters
	return a.Scale(dv[1]).Sub(b.Scale(dv[0])).Scale(area), a.Scale(du[1]).Sub(b.Scale(du[0])).Scale(area)
}

// uvEdges returns the triangle's two edges from its first corner in a map, and twice its signed area there.
func (p Point) uvEdges(t *world.Texture) (du, dv [2]float64, area float64) {
	u0, v0 := p.Corner(0).uv(t)
	for k := range du {
		u, v := p.Corner(k + 1).uv(t)
		du[k], dv[k] = u-u0, v-v0
	}
	return du, dv, du[0]*dv[1] - dv[0]*du[1]
}

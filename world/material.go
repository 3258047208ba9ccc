package world

// Material says how a surface answers light. Start from [NewMaterial].
type Material struct {
	Name  string
	Model Model
	// Diffuse is the base colour of the models other than [Classic], which have no use for Ambient, Specular and Shininess.
	Ambient, Diffuse, Specular, Emission Color
	Shininess                            float32
	// Metallic and Roughness are from 0 to 1.
	Metallic, Roughness float32
	Shading             Shading
	Cull                Cull
	// VertexColor holds for a [Classic] material with no maps. In any other, a mesh's colours multiply as ColorMap does.
	VertexColor VertexColor

	// Alpha says what is done with Opacity, which the alpha of ColorMap, OpacityMap and the mesh's colours multiply.
	Alpha                Alpha
	Opacity, AlphaCutoff float32

	// ColorMap multiplies the ambient and diffuse colours, and EmissionMap the emission. They are sRGB.
	ColorMap, EmissionMap *Texture
	// NormalMap is in tangent space, with green up. NormalScale multiplies its x and y.
	NormalMap   *Texture
	NormalScale float32
	// For a [Classic] material, the brightness of SpecularMap multiplies Specular.
	// OpacityMap's red, times its alpha, multiplies Opacity.
	SpecularMap, OpacityMap *Texture
	// For a [MetallicRoughness] material, the green and blue of MetallicRoughnessMap multiply Roughness and Metallic,
	// and the red of OcclusionMap dims ambient light.
	MetallicRoughnessMap, OcclusionMap *Texture
	OcclusionStrength                  float32
}

// NewMaterial returns a matte, opaque material whose ambient and diffuse colours are color.
func NewMaterial(color Color) *Material {
	return &Material{
		Ambient: color, Diffuse: color, Shininess: 32, Roughness: 0.5,
		Opacity: 1, AlphaCutoff: 0.5, NormalScale: 1, OcclusionStrength: 1,
	}
}

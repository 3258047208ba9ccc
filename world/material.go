package world

import "cmp"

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

	// Reflectance and Transmittance weigh the mirrored and the refracted ray of a [Classic] material, from 0 to 1.
	// They hold only with [RayReflections].
	Reflectance, Transmittance Color
	// IOR is the index of refraction: at least 1, or 0 for 1.5.
	// [InfiniteIOR] gives a [MetallicRoughness] material the specular-glossiness model.
	IOR float32

	// The rest is for a [MetallicRoughness] material, and means what it does in glTF's KHR_materials extensions.
	// Each map multiplies the value that it is named for, by the channels that are given. Angles are degrees.

	// SpecularFactor (alpha) scales all that a non-metal reflects, and SpecularColor (RGB) what it reflects head-on.
	// They are nil for 1.
	SpecularFactor                      *float32
	SpecularColor                       *Color
	SpecularFactorMap, SpecularColorMap *Texture
	// GlossinessMap's alpha multiplies 1 − Roughness.
	GlossinessMap *Texture

	// Clearcoat (red) is the strength of a varnish, with a roughness (green) and normals of its own.
	Clearcoat, ClearcoatRoughness, ClearcoatNormalScale     float32
	ClearcoatMap, ClearcoatRoughnessMap, ClearcoatNormalMap *Texture

	// SheenColor (RGB) is that of the fibres of cloth, which have a roughness (alpha) of their own.
	SheenColor                       Color
	SheenRoughness                   float32
	SheenColorMap, SheenRoughnessMap *Texture

	// Transmission (red) is the share of the diffuse light that passes through, as through glass. With a Thickness
	// (green) above 0, in the mesh's units, the mesh is a solid and refracts.
	Transmission, Thickness       float32
	TransmissionMap, ThicknessMap *Texture
	// White light turns to AttenuationColor over AttenuationDistance within a solid, in the world's units.
	// A distance of 0 absorbs nothing.
	AttenuationColor    Color
	AttenuationDistance float32
	// Dispersion is 20 divided by the Abbe number.
	Dispersion float32

	// Iridescence (red) is the strength of a thin film. IridescenceThickness is its least and its greatest thickness
	// in nanometres, between which the green of its map chooses. With no map it has the second.
	Iridescence, IridescenceIOR             float32
	IridescenceThickness                    [2]float32
	IridescenceMap, IridescenceThicknessMap *Texture

	// Anisotropy (blue) stretches reflections along the tangent, or along the red and green of its map, turned
	// counter-clockwise by AnisotropyRotation.
	Anisotropy, AnisotropyRotation float32
	AnisotropyMap                  *Texture

	// DiffuseTransmission (alpha) is the share of the diffuse light that is scattered out of the other side, as by a
	// leaf, in DiffuseTransmissionColor (RGB).
	DiffuseTransmission                                 float32
	DiffuseTransmissionColor                            Color
	DiffuseTransmissionMap, DiffuseTransmissionColorMap *Texture

	// Animation is nil for a material that does not change.
	Animation *PropertyAnimation[Material]
}

// InfiniteIOR makes a material reflect its SpecularColor head-on. glTF writes it as 0.
const InfiniteIOR = 1e9

// NewMaterial returns a matte, opaque material whose ambient and diffuse colours are color.
func NewMaterial(color Color) *Material {
	return &Material{
		Ambient: color, Diffuse: color, Shininess: 32, Roughness: 0.5,
		Opacity: 1, AlphaCutoff: 0.5, NormalScale: 1, OcclusionStrength: 1,
		ClearcoatNormalScale: 1, AttenuationColor: Grey(1), IridescenceIOR: 1.3, IridescenceThickness: [2]float32{100, 400},
		DiffuseTransmissionColor: Grey(1),
	}
}

// Check returns an [*InvalidError] if the material cannot be drawn. A nil material is valid.
func (m *Material) Check() error {
	if m == nil {
		return nil
	}
	return cmp.Or(
		finite("diffuse", m.Diffuse[:]...),
		finite("ambient", m.Ambient[:]...),
		finite("specular", m.Specular[:]...),
		finite("emission", m.Emission[:]...),
		notNegative("shininess", m.Shininess),
		known("shading", m.Shading, shadingNames),
		known("cull", m.Cull, cullNames),
		known("vertex_color", m.VertexColor, vertexColorNames),
		known("model", m.Model, modelNames),
		known("alpha", m.Alpha, alphaNames),
		fraction("metallic", m.Metallic),
		fraction("roughness", m.Roughness),
		fraction("opacity", m.Opacity),
		notNegative("alpha_cutoff", m.AlphaCutoff),
		finite("normal_scale", m.NormalScale),
		fraction("occlusion_strength", m.OcclusionStrength),
		fraction("reflectance", m.Reflectance[:]...),
		fraction("transmittance", m.Transmittance[:]...),
		refractiveIndex("ior", m.IOR),
		m.checkExtensions(),
		m.checkMaps(),
	)
}

func (m *Material) checkExtensions() error {
	var err error
	if m.SpecularFactor != nil {
		err = fraction("specular_factor", *m.SpecularFactor)
	}
	if m.SpecularColor != nil {
		err = cmp.Or(err, notNegative("specular_color", m.SpecularColor[:]...))
	}
	return cmp.Or(err,
		fraction("clearcoat", m.Clearcoat),
		fraction("clearcoat_roughness", m.ClearcoatRoughness),
		finite("clearcoat_normal_scale", m.ClearcoatNormalScale),
		fraction("sheen_color", m.SheenColor[:]...),
		fraction("sheen_roughness", m.SheenRoughness),
		fraction("transmission", m.Transmission),
		notNegative("thickness", m.Thickness),
		fraction("attenuation_color", m.AttenuationColor[:]...),
		notNegative("attenuation_distance", m.AttenuationDistance),
		notNegative("dispersion", m.Dispersion),
		fraction("iridescence", m.Iridescence),
		refractiveIndex("iridescence_ior", m.IridescenceIOR),
		notNegative("iridescence_thickness", m.IridescenceThickness[:]...),
		fraction("anisotropy", m.Anisotropy),
		finite("anisotropy_rotation", m.AnisotropyRotation),
		fraction("diffuse_transmission", m.DiffuseTransmission),
		fraction("diffuse_transmission_color", m.DiffuseTransmissionColor[:]...),
	)
}

// refractiveIndex lets 0 pass, which stands for the default.
func refractiveIndex(key string, value float32) error {
	if value != 0 && value < 1 {
		return invalid(key, "%v is out of range; give 1 or more, such as 1.33 for water or 1.5 for glass", value)
	}
	return finite(key, value)
}

func (m *Material) checkMaps() error {
	for i := range TextureSlots {
		slot := &TextureSlots[i]
		if err := (*slot.Field(m)).check(); err != nil {
			return within(slot.Name, err)
		}
	}
	return nil
}

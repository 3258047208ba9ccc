package scenefile

import (
	"reflect"

	"github.com/vkrender/vkrender/world"
)

// material mirrors the file. Its fields have the names of those of [world.Material], which they set.
type material struct {
	Diffuse          *color             `json:"diffuse" doc:"Default 0.8 grey."`
	Ambient          *color             `json:"ambient" doc:"Default the diffuse colour."`
	Specular         *color             `json:"specular" doc:"The colour of highlights. Default black."`
	Emission         *color             `json:"emission" doc:"The surface's own glow. Default black."`
	EmissionStrength *float32           `json:"emission_strength" doc:"Scales emission. Default 1."`
	Shininess        *float32           `json:"shininess" doc:"The exponent of highlights. Default 32."`
	Reflectance      *color             `json:"reflectance" doc:"From 0 to 1: the weight of the mirrored ray, where reflections is ray. Default black."`
	Transmittance    *color             `json:"transmittance" doc:"From 0 to 1: the weight of the refracted ray, where reflections is ray. Default black."`
	Shading          *world.Shading     `json:"shading" doc:"Where lighting is evaluated. Default pixel." hint:"smooth or Phong shading is \"pixel\", and Phong's highlight is \"lighting\": {\"specular\": \"phong\"}"`
	Cull             *world.Cull        `json:"cull" doc:"Which faces are left out. Default none." hint:"\"back\" leaves out the faces that point away"`
	VertexColor      *world.VertexColor `json:"vertex_color" doc:"What a mesh's colours replace. Default ambient_and_diffuse."`

	Model                *world.Model `json:"model" doc:"How it reflects light. Default classic, or metallic_roughness if its keys are given."`
	Metallic             *float32     `json:"metallic" doc:"From 0 to 1. Default 0."`
	Roughness            *float32     `json:"roughness" doc:"From 0 to 1. Default 0.5."`
	Alpha                *world.Alpha `json:"alpha" doc:"What opacity does. By default alpha_cutoff masks, and an opacity below 1 blends."`
	Opacity              *float32     `json:"opacity" doc:"From 0 to 1. Default 1."`
	AlphaCutoff          *float32     `json:"alpha_cutoff" doc:"A mask has holes where opacity is below this. Default 0.5."`
	ColorMap             *textureMap  `json:"color_map" doc:"An image file that multiplies ambient, diffuse and opacity."`
	EmissionMap          *textureMap  `json:"emission_map" doc:"An image file that multiplies emission."`
	NormalMap            *textureMap  `json:"normal_map" doc:"An image file of normals in tangent space, with green up."`
	NormalScale          *float32     `json:"normal_scale" doc:"Multiplies the normal map's x and y. Default 1."`
	SpecularMap          *textureMap  `json:"specular_map" doc:"An image file that multiplies specular."`
	OpacityMap           *textureMap  `json:"opacity_map" doc:"An image file that multiplies opacity."`
	MetallicRoughnessMap *textureMap  `json:"metallic_roughness_map" doc:"An image file: green multiplies roughness, and blue metallic."`
	OcclusionMap         *textureMap  `json:"occlusion_map" doc:"An image file whose red dims ambient light."`
	OcclusionStrength    *float32     `json:"occlusion_strength" doc:"From 0 to 1. Default 1."`

	IOR               *float32    `json:"ior" doc:"The index of refraction, from 1; 0 is infinite, as in glTF. Default 1.5."`
	SpecularFactor    *float32    `json:"specular_factor" doc:"From 0 to 1: scales all that a non-metal reflects. Default 1."`
	SpecularFactorMap *textureMap `json:"specular_factor_map" doc:"An image file whose alpha multiplies specular_factor."`
	SpecularColor     *color      `json:"specular_color" doc:"Tints what a non-metal reflects head-on. Default white."`
	SpecularColorMap  *textureMap `json:"specular_color_map" doc:"An image file that multiplies specular_color."`
	GlossinessMap     *textureMap `json:"glossiness_map" doc:"An image file whose alpha multiplies 1 − roughness."`

	Clearcoat             *float32    `json:"clearcoat" doc:"From 0 to 1: the strength of a varnish. Default 0."`
	ClearcoatMap          *textureMap `json:"clearcoat_map" doc:"An image file whose red multiplies clearcoat."`
	ClearcoatRoughness    *float32    `json:"clearcoat_roughness" doc:"From 0 to 1. Default 0."`
	ClearcoatRoughnessMap *textureMap `json:"clearcoat_roughness_map" doc:"An image file whose green multiplies clearcoat_roughness."`
	ClearcoatNormalMap    *textureMap `json:"clearcoat_normal_map" doc:"An image file of the varnish's own normals, as normal_map."`
	ClearcoatNormalScale  *float32    `json:"clearcoat_normal_scale" doc:"Multiplies that map's x and y. Default 1."`

	SheenColor        *color      `json:"sheen_color" doc:"The colour of the fibres of cloth. Default black."`
	SheenColorMap     *textureMap `json:"sheen_color_map" doc:"An image file that multiplies sheen_color."`
	SheenRoughness    *float32    `json:"sheen_roughness" doc:"From 0 to 1. Default 0."`
	SheenRoughnessMap *textureMap `json:"sheen_roughness_map" doc:"An image file whose alpha multiplies sheen_roughness."`

	Transmission        *float32    `json:"transmission" doc:"From 0 to 1: the share of diffuse light that passes through, as through glass. Default 0."`
	TransmissionMap     *textureMap `json:"transmission_map" doc:"An image file whose red multiplies transmission."`
	Thickness           *float32    `json:"thickness" doc:"In the mesh's units. Above 0 the mesh is a solid, and refracts. Default 0."`
	ThicknessMap        *textureMap `json:"thickness_map" doc:"An image file whose green multiplies thickness."`
	AttenuationColor    *color      `json:"attenuation_color" doc:"What white light turns to over attenuation_distance within a solid. Default white."`
	AttenuationDistance *float32    `json:"attenuation_distance" doc:"In the world's units. By default, and with 0, nothing is absorbed."`
	Dispersion          *float32    `json:"dispersion" doc:"20 divided by the Abbe number: about 0.36 for diamond. Default 0."`

	Iridescence             *float32    `json:"iridescence" doc:"From 0 to 1: the strength of a thin film. Default 0."`
	IridescenceMap          *textureMap `json:"iridescence_map" doc:"An image file whose red multiplies iridescence."`
	IridescenceIOR          *float32    `json:"iridescence_ior" doc:"The film's index of refraction. Default 1.3."`
	IridescenceThickness    *[2]float32 `json:"iridescence_thickness" doc:"The film's least and greatest thickness in nanometres; with no map it has the second. Default [100, 400]." hint:"the least and the greatest; for one thickness give it twice, such as [300, 300]"`
	IridescenceThicknessMap *textureMap `json:"iridescence_thickness_map" doc:"An image file whose green chooses between the two thicknesses."`

	Anisotropy         *float32    `json:"anisotropy" doc:"From 0 to 1: stretches reflections along the tangent. Default 0."`
	AnisotropyRotation *float32    `json:"anisotropy_rotation" doc:"Turns that direction counter-clockwise, in degrees. Default 0."`
	AnisotropyMap      *textureMap `json:"anisotropy_map" doc:"An image file: red and green give the direction, and blue multiplies anisotropy."`

	DiffuseTransmission         *float32    `json:"diffuse_transmission" doc:"From 0 to 1: the share of diffuse light that is scattered out of the other side, as by a leaf. Default 0."`
	DiffuseTransmissionMap      *textureMap `json:"diffuse_transmission_map" doc:"An image file whose alpha multiplies diffuse_transmission."`
	DiffuseTransmissionColor    *color      `json:"diffuse_transmission_color" doc:"The colour of that light. Default white."`
	DiffuseTransmissionColorMap *textureMap `json:"diffuse_transmission_color_map" doc:"An image file that multiplies diffuse_transmission_color."`
}

// materialFields finds a field of material by its key.
var materialFields = func() map[string]int {
	fields := map[string]int{}
	for field := range reflect.TypeFor[material]().Fields() {
		fields[field.Tag.Get("json")] = field.Index[0]
	}
	return fields
}()

func (spec *material) field(key string) reflect.Value {
	return reflect.ValueOf(spec).Elem().Field(materialFields[key])
}

func (spec *material) gives(key string) bool { return !spec.field(key).IsZero() }

// mapOf returns what is given for a slot, or nil.
func (spec *material) mapOf(slot *world.TextureSlot) *textureMap {
	return spec.field(slot.Name).Interface().(*textureMap)
}

// valueKeys pairs each key that is no map with its field in [world.Material].
var valueKeys = func() (keys []valueKey) {
	for field := range reflect.TypeFor[material]().Fields() {
		if twin, found := reflect.TypeFor[world.Material]().FieldByName(field.Name); found && field.Type != reflect.TypeFor[*textureMap]() {
			keys = append(keys, valueKey{field.Index[0], twin.Index[0]})
		}
	}
	return keys
}()

type valueKey struct{ inSpec, inMaterial int }

func (k valueKey) fields(spec *material, m *world.Material) (given, value reflect.Value) {
	return reflect.ValueOf(spec).Elem().Field(k.inSpec), reflect.ValueOf(m).Elem().Field(k.inMaterial)
}

// assign converts between a key and its field. Either may be a pointer, and none is shared.
func assign(to, from reflect.Value) {
	if to.Kind() == reflect.Pointer {
		to.Set(reflect.New(to.Type().Elem()))
		to = to.Elem()
	}
	to.Set(reflect.Indirect(from).Convert(to.Type()))
}

// applyTo sets the values that are given, and leaves the rest and the maps as they are.
func (spec *material) applyTo(m *world.Material) {
	for _, key := range valueKeys {
		if given, value := key.fields(spec, m); !given.IsNil() {
			assign(value, given)
		}
	}
	if spec.IOR != nil && m.IOR == 0 {
		m.IOR = world.InfiniteIOR
	}
}

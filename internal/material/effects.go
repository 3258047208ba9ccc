package material

import "github.com/vkrender/vkrender/world"

// texel is a map's value at a point.
type texel struct {
	rgb   vec
	alpha float64
}

// effect is what a map does to the inputs of a side's material m. They go by value, since a pointer would escape to the heap.
type effect struct {
	apply    func(in Inputs, t texel, m, front *world.Material) Inputs
	onAlbedo bool
}

// effects goes by the names in [world.TextureSlots].
var effects = map[string]effect{
	"color_map": {onAlbedo: true, apply: func(in Inputs, t texel, _, _ *world.Material) Inputs {
		in.Ambient, in.Diffuse = in.Ambient.Mul(t.rgb), in.Diffuse.Mul(t.rgb)
		return in
	}},
	"emission_map": {onAlbedo: true, apply: func(in Inputs, t texel, _, _ *world.Material) Inputs {
		in.Emission = in.Emission.Mul(t.rgb)
		return in
	}},
	"specular_map": {apply: func(in Inputs, t texel, _, _ *world.Material) Inputs {
		in.Specular = in.Specular.Scale(Luminance(t.rgb))
		return in
	}},
	"metallic_roughness_map": {onAlbedo: true, apply: func(in Inputs, t texel, _, _ *world.Material) Inputs {
		in.Roughness, in.Metallic = in.Roughness*t.rgb[1], in.Metallic*t.rgb[2]
		return in
	}},
	"occlusion_map": {apply: func(in Inputs, t texel, _, front *world.Material) Inputs {
		in.Occlusion = 1 + float64(front.OcclusionStrength)*(t.rgb[0]-1)
		return in
	}},
	"glossiness_map": {apply: func(in Inputs, t texel, _, _ *world.Material) Inputs {
		in.Roughness = 1 - (1-in.Roughness)*t.alpha
		return in
	}},
	"iridescence_thickness_map": {onAlbedo: true, apply: func(in Inputs, t texel, m, _ *world.Material) Inputs {
		least := float64(m.IridescenceThickness[0])
		in.IridescenceThickness = least + (in.IridescenceThickness-least)*t.rgb[1]
		return in
	}},
	"specular_factor_map": {onAlbedo: true, apply: func(in Inputs, t texel, _, _ *world.Material) Inputs {
		in.SpecularFactor *= t.alpha
		return in
	}},
	"specular_color_map": {onAlbedo: true, apply: func(in Inputs, t texel, _, _ *world.Material) Inputs {
		in.SpecularColor = in.SpecularColor.Mul(t.rgb)
		return in
	}},
	"clearcoat_map": {onAlbedo: true, apply: func(in Inputs, t texel, _, _ *world.Material) Inputs {
		in.Clearcoat *= t.rgb[0]
		return in
	}},
	"clearcoat_roughness_map": {apply: func(in Inputs, t texel, _, _ *world.Material) Inputs {
		in.ClearcoatRoughness *= t.rgb[1]
		return in
	}},
	"sheen_color_map": {onAlbedo: true, apply: func(in Inputs, t texel, _, _ *world.Material) Inputs {
		in.SheenColor = in.SheenColor.Mul(t.rgb)
		return in
	}},
	"sheen_roughness_map": {onAlbedo: true, apply: func(in Inputs, t texel, _, _ *world.Material) Inputs {
		in.SheenRoughness *= t.alpha
		return in
	}},
	"transmission_map": {onAlbedo: true, apply: func(in Inputs, t texel, _, _ *world.Material) Inputs {
		in.Transmission *= t.rgb[0]
		return in
	}},
	"thickness_map": {apply: func(in Inputs, t texel, _, _ *world.Material) Inputs {
		in.Thickness *= t.rgb[1]
		return in
	}},
	"iridescence_map": {onAlbedo: true, apply: func(in Inputs, t texel, _, _ *world.Material) Inputs {
		in.Iridescence *= t.rgb[0]
		return in
	}},
	"anisotropy_map": {apply: func(in Inputs, t texel, _, _ *world.Material) Inputs {
		in.Anisotropy *= t.rgb[2]
		return in
	}},
	"diffuse_transmission_map": {onAlbedo: true, apply: func(in Inputs, t texel, _, _ *world.Material) Inputs {
		in.DiffuseTransmission *= t.alpha
		return in
	}},
	"diffuse_transmission_color_map": {apply: func(in Inputs, t texel, _, _ *world.Material) Inputs {
		in.DiffuseTransmissionColor = in.DiffuseTransmissionColor.Mul(t.rgb)
		return in
	}},
}

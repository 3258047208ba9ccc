package gltf

import (
	"math"
	"strings"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const materialsExtension = "extensions/KHR_materials_"

// materialNumbers are the properties that go straight into a field, within a range.
var materialNumbers = []struct {
	name      string
	low, high float64
	field     func(*world.Material) *float32
}{
	{"alphaCutoff", 0, unbounded, func(m *world.Material) *float32 { return &m.AlphaCutoff }},
	{"pbrMetallicRoughness/metallicFactor", 0, 1, func(m *world.Material) *float32 { return &m.Metallic }},
	{"pbrMetallicRoughness/roughnessFactor", 0, 1, func(m *world.Material) *float32 { return &m.Roughness }},
	{"normalTexture/scale", -unbounded, unbounded, func(m *world.Material) *float32 { return &m.NormalScale }},
	{"occlusionTexture/strength", 0, 1, func(m *world.Material) *float32 { return &m.OcclusionStrength }},
	{materialsExtension + "anisotropy/anisotropyStrength", 0, 1, func(m *world.Material) *float32 { return &m.Anisotropy }},
	{materialsExtension + "clearcoat/clearcoatFactor", 0, 1, func(m *world.Material) *float32 { return &m.Clearcoat }},
	{materialsExtension + "clearcoat/clearcoatRoughnessFactor", 0, 1, func(m *world.Material) *float32 { return &m.ClearcoatRoughness }},
	{materialsExtension + "clearcoat/clearcoatNormalTexture/scale", -unbounded, unbounded, func(m *world.Material) *float32 { return &m.ClearcoatNormalScale }},
	{materialsExtension + "diffuse_transmission/diffuseTransmissionFactor", 0, 1, func(m *world.Material) *float32 { return &m.DiffuseTransmission }},
	{materialsExtension + "dispersion/dispersion", 0, unbounded, func(m *world.Material) *float32 { return &m.Dispersion }},
	{materialsExtension + "ior/ior", 1, world.InfiniteIOR, func(m *world.Material) *float32 { return &m.IOR }},
	{materialsExtension + "iridescence/iridescenceFactor", 0, 1, func(m *world.Material) *float32 { return &m.Iridescence }},
	{materialsExtension + "iridescence/iridescenceIor", 1, world.InfiniteIOR, func(m *world.Material) *float32 { return &m.IridescenceIOR }},
	{materialsExtension + "iridescence/iridescenceThicknessMinimum", 0, unbounded, func(m *world.Material) *float32 { return &m.IridescenceThickness[0] }},
	{materialsExtension + "iridescence/iridescenceThicknessMaximum", 0, unbounded, func(m *world.Material) *float32 { return &m.IridescenceThickness[1] }},
	{materialsExtension + "sheen/sheenRoughnessFactor", 0, 1, func(m *world.Material) *float32 { return &m.SheenRoughness }},
	{materialsExtension + "specular/specularFactor", 0, 1, func(m *world.Material) *float32 { return m.SpecularFactor }},
	{materialsExtension + "transmission/transmissionFactor", 0, 1, func(m *world.Material) *float32 { return &m.Transmission }},
	{materialsExtension + "volume/attenuationDistance", 0, unbounded, func(m *world.Material) *float32 { return &m.AttenuationDistance }},
	{materialsExtension + "volume/thicknessFactor", 0, unbounded, func(m *world.Material) *float32 { return &m.Thickness }},
}

// materialColors is materialNumbers for colours.
var materialColors = []struct {
	name  string
	high  float64
	field func(*world.Material) *world.Color
}{
	{materialsExtension + "diffuse_transmission/diffuseTransmissionColorFactor", 1, func(m *world.Material) *world.Color { return &m.DiffuseTransmissionColor }},
	{materialsExtension + "sheen/sheenColorFactor", 1, func(m *world.Material) *world.Color { return &m.SheenColor }},
	{materialsExtension + "specular/specularColorFactor", unbounded, func(m *world.Material) *world.Color { return m.SpecularColor }},
	{materialsExtension + "volume/attenuationColor", 1, func(m *world.Material) *world.Color { return &m.AttenuationColor }},
}

func colorOf(v value, scale, high float64) world.Color {
	return clampColor(&linear.DVec3{v[0] * scale, v[1] * scale, v[2] * scale}, high)
}

// animateMaterial gives out, which was made from m and has its maps, the driven properties of p.
func (r *reader) animateMaterial(p *properties, m *material, out *world.Material, maps []mapUse) {
	var changes []func(*world.Material, float64)
	drive := func(name string, width int, set func(*world.Material, value)) {
		if c := r.curve(p, name, make([]float64, width)...); c.track != nil {
			changes = append(changes, func(m *world.Material, time float64) { set(m, c.at(time)) })
		}
	}
	for name := range p.samplers {
		switch {
		case strings.HasSuffix(name, "/specularFactor") && out.SpecularFactor == nil:
			out.SpecularFactor = new(float32(1))
		case strings.HasSuffix(name, "/specularColorFactor") && out.SpecularColor == nil:
			out.SpecularColor = new(world.Grey(1))
		}
	}
	for _, n := range materialNumbers {
		drive(n.name, 1, func(m *world.Material, v value) { setIfThere(n.field(m), clamp(v[0], n.low, n.high)) })
	}
	for _, c := range materialColors {
		drive(c.name, 3, func(m *world.Material, v value) { setIfThere(c.field(m), colorOf(v, 1, c.high)) })
	}
	drive("pbrMetallicRoughness/baseColorFactor", 4, func(m *world.Material, v value) {
		m.Diffuse, m.Opacity = colorOf(v, 1, unbounded), clamp(v[3], 0, 1)
		m.Ambient = m.Diffuse
	})
	drive(materialsExtension+"anisotropy/anisotropyRotation", 1, func(m *world.Material, v value) {
		m.AnisotropyRotation = float32(math.Mod(v[0], 2*math.Pi) * degreesInRadian)
	})
	factor := m.EmissiveFactor.Double()
	color := r.curve(p, "emissiveFactor", factor[:]...)
	strength := r.curve(p, materialsExtension+"emissive_strength/emissiveStrength", float64(or(m.Extensions.Emissive.EmissiveStrength, 1)))
	if color.track != nil || strength.track != nil {
		changes = append(changes, func(m *world.Material, time float64) {
			m.Emission = colorOf(color.at(time), strength.at(time)[0], unbounded)
		})
	}
	for _, each := range maps {
		if change := r.animateTransform(p, out, each); change != nil {
			changes = append(changes, change)
		}
	}
	out.Animation = animate(r, func(m *world.Material, time float64) {
		for _, change := range changes {
			change(m, time)
		}
	})
}

// setIfThere passes over a field that a program has taken away.
func setIfThere[T any](field *T, value T) {
	if field != nil {
		*field = value
	}
}

// animateTransform returns nil for a map that stays still.
func (r *reader) animateTransform(p *properties, out *world.Material, each mapUse) func(*world.Material, float64) {
	if each.use == nil {
		return nil
	}
	name, rest := strings.ReplaceAll(each.key, ".", "/")+"/extensions/KHR_texture_transform/", each.use.Extensions.Transform
	size := or(rest.Scale, linear.Vec2{1, 1})
	offset := r.curve(p, name+"offset", float64(rest.Offset[0]), float64(rest.Offset[1]))
	rotation, scale := r.curve(p, name+"rotation", rest.Rotation), r.curve(p, name+"scale", float64(size[0]), float64(size[1]))
	if offset.track == nil && rotation.track == nil && scale.track == nil {
		return nil
	}
	slot := slotOf(out, each.field)
	return func(m *world.Material, time float64) {
		if texture, o, s := *slot.Field(m), offset.at(time), scale.at(time); texture != nil {
			texture.Transform = textureTransform(linear.Vec2{float32(o[0]), float32(o[1])}, rotation.at(time)[0], linear.Vec2{float32(s[0]), float32(s[1])})
		}
	}
}

package material_test

import (
	"image/color"
	"testing"

	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func TestNoMapIsLeftOut(t *testing.T) {
	m := world.NewMaterial(world.Grey(1))
	m.Model, m.SheenColor = world.MetallicRoughness, world.Grey(1)
	m.Clearcoat, m.Transmission, m.Thickness, m.Iridescence, m.Anisotropy, m.DiffuseTransmission = 1, 1, 1, 1, 1, 1
	for _, slot := range world.TextureSlots {
		*slot.Field(m) = stripes(orange)
	}
	if left := material.NewSurface(world.Plane(1, 1, 1), m).LeftOut; left != nil {
		t.Errorf("left out %v", left)
	}
}

func TestTheMeanAlbedoFollowsTheExtensions(t *testing.T) {
	grey := func(level float64) linear.DVec3 { return linear.DVec3{level, level, level} }
	for name, c := range map[string]struct {
		change func(*world.Material)
		want   linear.DVec3
	}{
		"none": {func(*world.Material) {}, grey(0.96*0.5 + 0.04)},
		"specular-glossiness": {func(m *world.Material) {
			m.IOR, m.SpecularColor = world.InfiniteIOR, &world.Color{0.6, 0.3, 0}
		}, linear.DVec3{0.8, 0.5, 0.2}},
		"a specular colour map": {func(m *world.Material) {
			m.IOR, m.SpecularColorMap = world.InfiniteIOR, stripes(color.NRGBA{255, 0, 0, 255})
		}, linear.DVec3{1, 0, 0}},
		"no specular":          {func(m *world.Material) { m.SpecularFactor = new(float32) }, grey(0.5)},
		"clearcoat":            {func(m *world.Material) { m.Clearcoat = 1 }, grey(0.96*0.52 + 0.04)},
		"diffuse transmission": {func(m *world.Material) { m.DiffuseTransmission = 0.75 }, grey(0.96*0.5/4 + 0.04)},
		"white under a white sheen": {func(m *world.Material) {
			m.Diffuse, m.SheenColor, m.SheenRoughness = world.Grey(1), world.Grey(1), 0.6
		}, grey(1)},
	} {
		if got := meanAlbedo(c.change); got.Sub(c.want).Len() > 0.006 {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
	// A quarter of a wave of green, at the root of the base's index, is the coating of a lens.
	coated := meanAlbedo(func(m *world.Material) {
		m.Diffuse, m.Iridescence, m.IridescenceIOR, m.IridescenceThickness[1] = world.Color{}, 1, 1.225, 550/4/1.225
	})
	if coated[1] > 0.002 {
		t.Errorf("coated glass reflects %v", coated)
	}
	velvet := meanAlbedo(func(m *world.Material) { m.SheenColor, m.SheenRoughness = world.Color{1, 0, 0}, 0.6 })
	if velvet[0] < 0.56 || velvet[1] > 0.48 {
		t.Errorf("a red sheen over grey gives %v", velvet)
	}
}

func meanAlbedo(change func(*world.Material)) linear.DVec3 {
	m := world.NewMaterial(world.Grey(0.5))
	m.Model = world.MetallicRoughness
	change(m)
	albedo, _ := material.NewSurface(world.Plane(1, 1, 1), m).Mean(0)
	return albedo
}

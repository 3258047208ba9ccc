package gltf

import (
	"slices"

	"github.com/vkrender/vkrender/formats/internal/source"
)

// variantMapping gives a primitive a material in some variants (KHR_materials_variants).
type variantMapping struct {
	Material int
	Variants []int
}

// chooseVariant lists the file's variants, and finds the one that is asked for.
func (r *reader) chooseVariant(choice string) (err error) {
	for _, variant := range r.Extensions.Variants.Variants {
		r.model.Variants = append(r.model.Variants, variant.Name)
	}
	r.variant, err = source.ChooseVariant(r.name, choice, r.model.Variants)
	return err
}

// materialOf returns the index of a primitive's material in the chosen variant, and the place that gives it.
func (r *reader) materialOf(path string, p *primitive) (from string, index *int) {
	for i, mapping := range p.Extensions.Variants.Mappings {
		if r.variant != source.NotChosen && slices.Contains(mapping.Variants, r.variant) {
			return at(path+".extensions.KHR_materials_variants.mappings", i) + ".material", &mapping.Material
		}
	}
	return path + ".material", p.Material
}

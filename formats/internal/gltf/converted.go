package gltf

import (
	"strings"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// ReadConverted reads the GLB that assimp made of the named file, with the customs of the readers of other formats.
func ReadConverted(src *source.Source, name string, glb []byte, choice source.Choice) (*source.Model, error) {
	r := newReader(src, name)
	if err := r.load(glb); err != nil {
		return nil, err
	}
	r.crease, r.ExtensionsUsed = world.DefaultCrease, nil
	for i := range r.Materials {
		m := &r.Materials[i]
		m.DoubleSided = true
		m.Extensions.Glossy = nil // assimp puts a Phong highlight there, which would make most things mirrors
		color := m.PBRMetallicRoughness.BaseColorFactor
		if color != nil && m.PBRMetallicRoughness.BaseColorTexture != nil && linear.Vec3(color[:3]) == (linear.Vec3{}) {
			copy(color[:3], white[:])
		}
		if color != nil && color[3] == 0 { // many exporters write transparency for opacity
			color[3], m.AlphaMode = 1, ""
		}
	}
	for i := range r.Images {
		if uri := &r.Images[i].URI; strings.HasPrefix(*uri, "$texture_dummy") {
			*uri = ""
		} else if remote.MatchString(*uri) { // a path on another machine is sought by its tail
			*uri = strings.TrimLeft(remote.ReplaceAllString(*uri, ""), `/\`)
		}
	}
	return r.read(choice)
}

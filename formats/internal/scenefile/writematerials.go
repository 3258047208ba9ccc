package scenefile

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"image"
	"image/png"
	"reflect"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/world"
)

// writeNamedMaterials writes those of the scene's file, in use or not, so that they keep their names.
func (w *writer) writeNamedMaterials() {
	w.materialNames, w.imageNames, w.missingMaps = map[*world.Material]*string{}, map[*image.NRGBA]*string{}, map[*world.Material][]mapOrigin{}
	for _, m := range w.origin.maps {
		if m.file == "" {
			continue
		}
		if w.imageNames[m.texture.Image] = w.pathTo(m.file); m.texture.Image.Rect.Empty() {
			w.missingMaps[m.material] = append(w.missingMaps[m.material], m)
		}
	}
	for _, m := range w.origin.materials {
		w.materialName(m)
	}
}

// materialName defines a material if it is new. It gives nil the look that it has.
func (w *writer) materialName(m *world.Material) *string {
	if m = cmp.Or(m, pose.DefaultMaterial); w.materialNames[m] == nil {
		spec := w.materialOf(m, &world.Material{}, func(spec *material) *world.Material {
			if spec.EmissionMap != nil && m.Emission == (world.Color{}) {
				spec.EmissionStrength = new(float32(0))
			}
			return spec.build("")
		})
		w.materialNames[m] = define(w, &w.doc.Materials, cmp.Or(m.Name, "material"), spec)
	}
	return w.materialNames[m]
}

// materialChanges returns nil if a mesh's materials are those of its file.
func (w *writer) materialChanges(m *meshOrigin) (changes map[string]material) {
	for i, key := range m.file.materialKeys() {
		before := m.file.pristine[i]
		spec := w.materialOf(m.materials[i], before, func(spec *material) *world.Material {
			changed := new(*before)
			spec.applyTo(changed)
			return changed
		})
		if spec != (material{}) {
			put(&changes, key, spec)
		}
	}
	return changes
}

func put[K comparable, V any](into *map[K]V, key K, value V) {
	if *into == nil {
		*into = map[K]V{}
	}
	(*into)[key] = value
}

// materialOf gives the maps in which m differs from before, and then adds keys until build makes m of them.
// One key can change the default of another, and so the reader alone needs to know the defaults.
func (w *writer) materialOf(m, before *world.Material, build func(*material) *world.Material) (spec material) {
	if m.Animation != before.Animation {
		w.refuse("the animation of the material %q holds only in its model file", m.Name)
	}
	for _, slot := range world.TextureSlots {
		if now, was := *slot.Field(m), *slot.Field(before); now != was && (now == nil || was == nil || *now != *was) {
			spec.field(slot.Name).Set(reflect.ValueOf(w.mapOf(now)))
		}
	}
	for _, missing := range w.missingMaps[m] { // its file may come back
		if field := spec.field(missing.slot); field.IsNil() || *field.Interface().(*textureMap).File == "" {
			field.Set(reflect.ValueOf(w.mapOf(missing.texture)))
		}
	}
	written, built := explicit(m), build(&spec)
	for again := true; again; {
		again = false
		for _, key := range valueKeys {
			given, value := key.fields(&spec, m)
			if _, got := key.fields(&spec, built); given.IsNil() && !reflect.Indirect(value).Equal(reflect.Indirect(got)) {
				assign(key.fields(&spec, written))
				built, again = build(&spec), true
			}
		}
	}
	return spec
}

// explicit returns a copy with the values that nil and 0 stand for.
func explicit(m *world.Material) *world.Material {
	m = new(*m)
	m.IOR, m.SpecularFactor, m.SpecularColor = cmp.Or(m.IOR, 1.5), new(or(m.SpecularFactor, 1)), new(or(m.SpecularColor, world.Grey(1)))
	return m
}

func (w *writer) mapOf(t *world.Texture) *textureMap {
	if t == nil {
		return &textureMap{File: new("")}
	}
	if w.imageNames[t.Image] == nil {
		var data bytes.Buffer
		w.err = cmp.Or(w.err, png.Encode(&data, t.Image))
		w.imageNames[t.Image] = new(dataURI + "png;base64," + base64.StdEncoding.EncodeToString(data.Bytes()))
	}
	return &textureMap{
		File: w.imageNames[t.Image], UV: t.UV, Transform: unless(t.Transform, world.NewTexture(nil).Transform),
		WrapU: t.WrapU, WrapV: t.WrapV, Magnify: t.Magnify, Minify: t.Minify, Mipmap: t.Mipmap, NoMipmaps: t.NoMipmaps,
	}
}

package scenefile

import (
	"encoding/base64"
	"errors"
	"strings"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/world"
)

// textureMap mirrors the file, where its file may stand alone.
type textureMap struct {
	File      *string      `json:"file" doc:"An image file, relative to the scene file, or a data URI in base 64. Required."`
	UV        int          `json:"uv" doc:"With 1 it is laid by the mesh's second texture coordinates. Default 0."`
	Transform *[6]float32  `json:"transform" doc:"[a, b, c, d, e, f] takes (u, v) to (a·u + b·v + c, d·u + e·v + f). Default [1, 0, 0, 0, 1, 0]."`
	WrapU     world.Wrap   `json:"wrap_u" doc:"What lies to the left and right of the image. Default repeat."`
	WrapV     world.Wrap   `json:"wrap_v" doc:"What lies above and below the image. Default repeat."`
	Magnify   world.Filter `json:"magnify" doc:"The filter where the image is enlarged. Default smooth."`
	Minify    world.Filter `json:"minify" doc:"The filter where the image is reduced. Default smooth."`
	Mipmap    world.Filter `json:"mipmap" doc:"The filter between mipmap levels. Default smooth."`
	NoMipmaps bool         `json:"no_mipmaps" doc:"Reads only the image at its full size."`
}

const dataURI = "data:image/"

// UnmarshalString implements [jsonc.ListOrString].
func (t *textureMap) UnmarshalString(file string) error {
	t.File = &file
	return nil
}

// MarshalString implements [jsonc.Shortened].
func (t *textureMap) MarshalString() (string, bool) { return *t.File, *t == textureMap{File: t.File} }

// loadMaps begins to read the images. In a change to a model's material, an empty name takes a map away.
func (r *reader) loadMaps(spec *material, m *world.Material, path string, isChange bool) error {
	for _, slot := range world.TextureSlots {
		given := spec.mapOf(&slot)
		switch {
		case given == nil:
			continue
		case given.File == nil:
			return malformed(slot.Name, `it has no image; add one, such as "file": "wood.png"`)
		case given.UV != 0 && given.UV != 1:
			return malformed(slot.Name+".uv", "there is no set %d of texture coordinates; use 0 or 1", given.UV)
		case isChange && *given.File == "":
			*slot.Field(m) = nil
			continue
		}
		if err := checkFileName(slot.Name, *given.File); err != nil {
			return err
		}
		t := world.NewTexture(nil)
		t.UV, t.Transform, t.WrapU, t.WrapV = given.UV, or(given.Transform, t.Transform), given.WrapU, given.WrapV
		t.Magnify, t.Minify, t.Mipmap, t.NoMipmaps = given.Magnify, given.Minify, given.Mipmap, given.NoMipmaps
		if strings.HasPrefix(*given.File, dataURI) {
			t.Image = r.images.Load(r.name+": "+jsonc.Join(path, slot.Name), func() ([]byte, error) { return decodeDataURI(*given.File) })
		} else {
			name := r.src.Find(r.name, *given.File)
			t.Image = r.images.Load(name, func() ([]byte, error) { return r.images.ReadFile(name) })
			r.origin.maps = append(r.origin.maps, mapOrigin{m, slot.Name, t, r.src.Absolute(name)})
		}
		*slot.Field(m) = t
	}
	return nil
}

func decodeDataURI(uri string) ([]byte, error) {
	_, data, found := strings.Cut(uri, ";base64,")
	if !found {
		return nil, errors.New(`its data is not in base 64; begin it as "data:image/png;base64,"`)
	}
	return base64.StdEncoding.DecodeString(data)
}

// finishMaps waits for the images, and drops those that could not be read.
func (r *reader) finishMaps(materials []*world.Material) {
	r.images.Wait()
	for _, m := range materials {
		r.images.DropMissing(m)
	}
}

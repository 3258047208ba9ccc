package gltf

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// OpenGL's names for a sampler's values.
const (
	glNearest              = 9728
	glLinear               = 9729
	glNearestMipmapNearest = 9984
	glLinearMipmapNearest  = 9985
	glNearestMipmapLinear  = 9986
	glClampToEdge          = 33071
	glMirroredRepeat       = 33648
)

var wraps = map[int]world.Wrap{glClampToEdge: world.ClampToEdge, glMirroredRepeat: world.MirrorRepeat}

// texture returns nil for one that is absent or cannot be drawn. It adds its set of coordinates to the surface's.
func (r *reader) texture(from string, use *textureUse, s *surface) *world.Texture {
	if use == nil {
		return nil
	}
	t, path := entry(r, from+".index", r.Textures, use.Index), at("textures", use.Index)
	if t == nil {
		return nil
	}
	source := cmp.Or(t.Source, t.Extensions.WebP.Source, t.Extensions.Basis.Source)
	if source == nil {
		r.leftOut["textures with no image"] = true
		return nil
	}
	transform := use.Extensions.Transform
	uvSet := or(transform.TexCoord, use.TexCoord)
	if !slices.Contains(s.uvSets, uvSet) {
		if len(s.uvSets) == len(world.Mesh{}.UVs) {
			r.leftOut["textures on a material's third set of coordinates"] = true
			return nil
		}
		s.uvSets = append(s.uvSets, uvSet)
	}
	picture := r.image(path+".source", *source)
	if picture == nil {
		return nil
	}
	out := world.NewTexture(picture)
	out.UV = slices.Index(s.uvSets, uvSet)
	out.Transform = textureTransform(transform.Offset, transform.Rotation, or(transform.Scale, linear.Vec2{1, 1}))
	if t.Sampler != nil {
		r.applySampler(path+".sampler", *t.Sampler, out)
	}
	return out
}

func textureTransform(offset linear.Vec2, rotation float64, scale linear.Vec2) [6]float32 {
	sin, cos := math.Sincos(rotation)
	return [6]float32{
		float32(cos) * scale[0], float32(sin) * scale[1], offset[0],
		float32(-sin) * scale[0], float32(cos) * scale[1], offset[1],
	}
}

func (r *reader) applySampler(from string, index int, out *world.Texture) {
	sampler := entry(r, from, r.Samplers, index)
	if sampler == nil {
		return
	}
	nearestIf := func(filter int, values ...int) world.Filter {
		if slices.Contains(values, filter) {
			return world.Nearest
		}
		return world.Smooth
	}
	out.WrapU, out.WrapV = wraps[sampler.WrapS], wraps[sampler.WrapT]
	out.Magnify = nearestIf(sampler.MagFilter, glNearest)
	out.Minify = nearestIf(sampler.MinFilter, glNearest, glNearestMipmapNearest, glNearestMipmapLinear)
	out.Mipmap = nearestIf(sampler.MinFilter, glNearestMipmapNearest, glLinearMipmapNearest)
	out.NoMipmaps = sampler.MinFilter == glNearest || sampler.MinFilter == glLinear
}

// image returns at once a picture that the loader fills, or nil.
func (r *reader) image(from string, index int) *image.NRGBA {
	source := entry(r, from, r.Images, index)
	picture, done := r.images[index]
	if done || source == nil {
		return picture
	}
	path := at("images", index)
	switch key := r.name + ": " + path; {
	case source.BufferView != nil:
		if data, _ := r.view(path+".bufferView", *source.BufferView); r.err == nil {
			picture = r.loader.Load(key, func() ([]byte, error) { return data, nil })
		}
	case isData(source.URI):
		picture = r.loader.Load(key, func() ([]byte, error) { return r.decodeData(path+".uri", source.URI) })
	case source.URI == "":
		r.leftOut["textures with no image"] = true
	default:
		if name, err := r.fileOf(path+".uri", source.URI); err != nil {
			r.src.Warnf("%v", err)
		} else {
			picture = r.loader.Load(name, func() ([]byte, error) { return r.loader.ReadFile(name) })
		}
	}
	r.images[index] = picture
	return picture
}

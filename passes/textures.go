package passes

import (
	"image"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/drawlist"
	"github.com/vkrender/vkrender/internal/mipmap"
	"github.com/vkrender/vkrender/internal/recent"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// textures keeps the materials' maps on the device.
type textures struct {
	images   recent.Cache[mipmap.Source, *vk.Image]
	sets     recent.Cache[setKey, *vk.Set]
	samplers map[vk.SamplerInfo]*vk.Sampler
	// ofMaterial holds this frame's sets. That of nil has white in every binding.
	ofMaterial map[*world.Material]*vk.Set
}

type setKey [abi.MapCount]struct {
	image   *vk.Image
	sampler *vk.Sampler
}

var white = world.NewTexture(&image.NRGBA{Pix: []byte{255, 255, 255, 255}, Stride: 4, Rect: image.Rect(0, 0, 1, 1)})

func (t *textures) setOf(m *world.Material) *vk.Set { return t.ofMaterial[m] }

// provideTextures uploads the stage's new maps, and frees those that are gone.
func (j *job) provideTextures() error {
	t := &j.textures
	if t.ofMaterial == nil {
		t.samplers, t.ofMaterial = map[vk.SamplerInfo]*vk.Sampler{}, map[*world.Material]*vk.Set{}
	}
	clear(t.ofMaterial)
	if err := j.provideSet(nil); err != nil {
		return err
	}
	for _, material := range j.list.Mapped {
		if err := j.provideSet(material); err != nil {
			return err
		}
	}
	t.sets.EndFrame(func(set *vk.Set) {
		j.awaitIdle()
		set.Destroy()
	})
	t.images.EndFrame(func(im *vk.Image) {
		j.awaitIdle()
		im.Destroy()
	})
	return nil
}

func (j *job) provideSet(m *world.Material) (err error) {
	t := &j.textures
	var maps [abi.MapCount]*world.Texture
	if m != nil {
		maps = drawlist.Maps(m)
	}
	var key setKey
	for binding, texture := range maps {
		srgb := texture != nil && (binding == abi.MapColor || binding == abi.MapEmission || binding == abi.MapFinish && m.Model == world.Classic)
		if texture == nil {
			texture = white
		}
		if key[binding].image, err = j.provideImage(mipmap.Source{Image: texture.Image, SRGB: srgb}); err != nil {
			return err
		}
		if key[binding].sampler, err = j.provideSampler(texture); err != nil {
			return err
		}
	}
	set, found := t.sets.Get(key)
	if !found {
		if set, err = j.pipelines.layout.NewSet("maps", 1); err != nil {
			return err
		}
		for binding, bound := range key {
			set.BindImage(binding, bound.image, bound.sampler)
		}
		t.sets.Put(key, set)
	}
	t.ofMaterial[m] = set
	return nil
}

func (j *job) provideImage(source mipmap.Source) (*vk.Image, error) {
	if im, found := j.textures.images.Get(source); found {
		return im, nil
	}
	chain := mipmap.New(source, j.device.Limits.ImageSize)
	info := vk.ImageInfo{
		Name: "textures", Width: chain.Width, Height: chain.Height, Levels: chain.Levels, Format: vk.RGBA8, Usage: vk.SampledImage | vk.CopiedImage,
	}
	if source.SRGB {
		info.Format = vk.RGBA8SRGB
	}
	im, err := j.uploader.image(info, chain.Bytes, func(staging []byte) { chain.Write(staging, j.workers) })
	if err == nil {
		j.textures.images.Put(source, im)
	}
	return im, err
}

func (j *job) provideSampler(texture *world.Texture) (*vk.Sampler, error) {
	wraps := [...]vk.Wrap{world.Repeat: vk.Repeat, world.MirrorRepeat: vk.Mirror, world.ClampToEdge: vk.Clamp}
	info := vk.SamplerInfo{
		WrapU: wraps[texture.WrapU], WrapV: wraps[texture.WrapV], Mipmaps: !texture.NoMipmaps,
		SmoothMagnify: texture.Magnify == world.Smooth, SmoothMinify: texture.Minify == world.Smooth, SmoothMipmaps: !texture.NoMipmaps && texture.Mipmap == world.Smooth,
	}
	if wantsAnisotropy(texture) && !j.device.Limits.Software {
		info.Anisotropy = 16
	}
	if sampler := j.textures.samplers[info]; sampler != nil {
		return sampler, nil
	}
	sampler, err := j.device.NewSampler(info)
	if err == nil {
		j.textures.samplers[info] = sampler
	}
	return sampler, err
}

func wantsAnisotropy(t *world.Texture) bool {
	return !t.NoMipmaps && t.Magnify == world.Smooth && t.Minify == world.Smooth
}

func (t *textures) close() {
	t.sets.Clear((*vk.Set).Destroy)
	t.images.Clear((*vk.Image).Destroy)
	for _, sampler := range t.samplers {
		sampler.Destroy()
	}
}

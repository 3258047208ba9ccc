package gpuscene

import (
	"fmt"
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/recent"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/passes/internal/mipmap"
	"github.com/vkrender/vkrender/passes/internal/workers"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// headerWords start an image among the texels, with the address of each level.
const headerWords = 16

type textureUse struct {
	*world.Texture
	source mipmap.Source
}

// textureImage is an image with its levels: an element of the array of textures or, without one, a run of the texels.
type textureImage struct {
	source    mipmap.Source
	chain     mipmap.Chain
	lastSharp int
	// address is abi.TextureMap.Image. Layout and seen are as those of a Mesh.
	address, layout, seen int
	uploaded              bool
	image                 *vk.Image
	// room is where its levels are to be written.
	room []byte
}

// textures keeps the materials' maps on the device.
type textures struct {
	graph   *graph.Graph
	pool    *workers.Pool
	table   *graph.Table[abi.TextureMap]
	records []abi.TextureMap
	cache   recent.Cache[mipmap.Source, *textureImage]
	// live holds the frame's images, each once, and used that of each map.
	live, used    []*textureImage
	layout, frame int

	texels arena
	// largest is the longest side of any image among the texels.
	largest int

	// elements counts the array's numbers that were ever taken, of which some are free again.
	elements int
	free     []int
	samplers map[uint32]*vk.Sampler
}

func (t *textures) declare(g *graph.Graph, pool *workers.Pool) {
	t.graph, t.pool, t.layout, t.samplers = g, pool, 1, map[uint32]*vk.Sampler{}
	t.table = graph.NewTable[abi.TextureMap](g, "textureMaps", tableOf("materials", vk.RGBA32Uint, 0))
	t.texels.Buffer = g.NewBuffer("texels", tableOf("textures", vk.RGBA32Uint, 0)).Kept()
}

// place writes the record of each map, and returns the abi.Use bits that they need.
func (t *textures) place(maps []textureUse) (uses uint32) {
	clear(t.live)
	clear(t.used)
	t.live, t.used, t.records, t.frame = t.live[:0], t.used[:0], t.records[:0], t.frame+1
	for _, m := range maps {
		im, found := t.cache.Get(m.source)
		if !found {
			im = &textureImage{source: m.source}
			t.cache.Put(m.source, im)
		}
		if t.used = append(t.used, im); im.seen != t.frame {
			im.seen, t.live = t.frame, append(t.live, im)
		}
	}
	t.cache.EndFrame(t.release)
	if t.graph.Textures != nil {
		t.placeInArray()
	} else {
		t.placeAmongTexels()
	}
	for i, m := range maps {
		im := t.used[i]
		record := abi.TextureMap{
			U: linear.Vec3(m.Transform[:3]), V: linear.Vec3(m.Transform[3:]), UVSet: uint32(m.UV), Filtering: filteringOf(m.Texture),
			Image: uint32(im.address), Width: uint32(im.chain.Width), Height: uint32(im.chain.Height), Levels: uint32(im.chain.Levels),
		}
		t.records = append(t.records, record)
		uses |= abi.If(m.UV == 1, abi.UseSecondUV) | abi.If(record.Filtering != 0 && t.graph.Textures == nil, abi.UseSamplerModes)
		if t.graph.Textures != nil && t.samplers[record.Filtering] == nil {
			t.addSampler(record.Filtering, m.Texture)
		}
	}
	if !t.stale() {
		t.setRecords()
	}
	return uses
}

// setRecords comes after the upload of any new image, whose levels tell where a mask stops being sharp.
func (t *textures) setRecords() {
	for i, im := range t.used {
		t.records[i].LastSharp = float32(im.lastSharp)
	}
	t.table.Set(t.records...)
}

func filteringOf(t *world.Texture) uint32 {
	return uint32(t.WrapU)*abi.SamplerWrapU | uint32(t.WrapV)*abi.SamplerWrapV |
		abi.If(t.Magnify == world.Nearest, abi.SamplerNearestMag) | abi.If(t.Minify == world.Nearest, abi.SamplerNearestMin) |
		abi.If(t.Mipmap == world.Nearest, abi.SamplerNearestMip) | abi.If(t.NoMipmaps, abi.SamplerNoMipmaps)
}

// placeAmongTexels halves the largest images until all fit in one buffer.
func (t *textures) placeAmongTexels() {
	largest, live, fresh := 2*world.MaxTextureSize, t.texels.Limit()+1, 0
	for live > t.texels.Limit() && largest > 1 {
		largest, live, fresh = largest/2, 0, 0
		for _, im := range t.live {
			im.chain = mipmap.New(im.source, largest)
			if live += 4*headerWords + im.chain.Bytes; im.layout != t.layout {
				fresh += 4*headerWords + im.chain.Bytes
			}
		}
	}
	if t.texels.overflows(live, fresh) || largest != t.largest {
		t.layout, t.texels.used, t.largest = t.layout+1, 0, largest
	}
	for _, im := range t.live {
		if im.layout != t.layout {
			im.layout, im.uploaded, im.address = t.layout, false, t.texels.take(headerWords+im.chain.Bytes/4, 4)
		}
	}
}

func (t *textures) placeInArray() {
	g := t.graph
	for _, im := range t.live {
		if im.image != nil {
			continue
		}
		if len(t.free) == 0 && t.elements == vk.ArrayImages {
			g.Fail(fmt.Errorf("%w: a scene may have %d texture images; use fewer", graph.ErrLimit, vk.ArrayImages))
			return
		}
		im.chain = mipmap.New(im.source, g.Device.Limits.ImageSize)
		info := vk.ImageInfo{
			Name: "textures", Width: im.chain.Width, Height: im.chain.Height, Levels: im.chain.Levels, Format: vk.RGBA8, Usage: vk.SampledImage | vk.CopiedImage,
		}
		if im.source.SRGB {
			info.Format = vk.RGBA8SRGB
		}
		var err error
		if im.image, err = g.Device.NewImage(info); err != nil {
			g.Fail(err)
			return
		}
		if len(t.free) == 0 {
			t.free, t.elements = append(t.free, t.elements), t.elements+1
		}
		im.address, t.free = t.free[len(t.free)-1], t.free[:len(t.free)-1]
		g.AwaitIdle()
		g.Textures.SetImage(im.address, im.image)
	}
}

// addSampler gives a sampler the number of its abi.Sampler bits.
func (t *textures) addSampler(filtering uint32, texture *world.Texture) {
	wraps := [...]vk.Wrap{world.Repeat: vk.Repeat, world.MirrorRepeat: vk.Mirror, world.ClampToEdge: vk.Clamp}
	sampler, err := t.graph.Device.NewSampler(vk.SamplerInfo{
		WrapU: wraps[texture.WrapU], WrapV: wraps[texture.WrapV], SmoothMagnify: texture.Magnify == world.Smooth, SmoothMinify: texture.Minify == world.Smooth,
		Mipmaps: !texture.NoMipmaps, SmoothMipmaps: !texture.NoMipmaps && texture.Mipmap == world.Smooth,
		Anisotropy: float32(abi.If(filtering&abi.SamplerNotAnisotropic == 0, 16)),
	})
	if err != nil {
		t.graph.Fail(err)
		return
	}
	t.samplers[filtering] = sampler
	t.graph.AwaitIdle()
	t.graph.Textures.SetSampler(int(filtering), sampler)
}

func (t *textures) stale() bool {
	return slices.ContainsFunc(t.live, func(im *textureImage) bool { return !im.uploaded })
}

// upload fills several small images side by side, and shares a large one among the workers.
func (t *textures) upload() {
	const mostTogether = 24 << 20
	if !t.stale() {
		return
	}
	for waiting := t.live; len(waiting) > 0; {
		var together filling
		bytes := 0
		for ; len(waiting) > 0; waiting = waiting[1:] {
			if im := waiting[0]; !im.uploaded {
				if bytes > 0 && bytes+im.chain.Bytes > mostTogether {
					break
				}
				together, bytes = append(together, im), bytes+4*headerWords+im.chain.Bytes
			}
		}
		t.graph.MakeRoom(bytes)
		for _, im := range together {
			im.room = t.roomFor(im)
		}
		if len(together) == 1 {
			together[0].fill(t.pool)
		} else if len(together) > 1 {
			t.pool.Run(together, len(together))
		}
	}
	t.setRecords()
}

// roomFor returns nil after an error.
func (t *textures) roomFor(im *textureImage) []byte {
	if im.image != nil {
		return t.graph.UploadImage(im.image, im.chain.Bytes)
	}
	words := graph.Write[uint32](t.texels.Buffer, im.address, headerWords+im.chain.Bytes/4)
	if words == nil {
		return nil
	}
	for level, address := 0, im.address+headerWords; level < im.chain.Levels; level++ {
		words[level], address = uint32(address), address+max(im.chain.Width>>level, 1)*max(im.chain.Height>>level, 1)
	}
	return graph.Cast[byte](words[headerWords:])
}

func (im *textureImage) fill(pool *workers.Pool) {
	if im.uploaded = im.room != nil; im.uploaded {
		im.lastSharp = im.chain.Write(im.room, pool)
	}
	im.room = nil
}

type filling []*textureImage

func (f filling) Do(part int) { f[part].fill(nil) }

func (t *textures) release(im *textureImage) {
	if im.image != nil {
		t.graph.AwaitIdle()
		im.image.Destroy()
		t.free = append(t.free, im.address)
	}
}

func (t *textures) forget() {
	t.cache.Clear(t.release)
	for _, sampler := range t.samplers {
		sampler.Destroy()
	}
	clear(t.samplers)
}

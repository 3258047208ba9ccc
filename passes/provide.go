package passes

import (
	"cmp"
	"image"
	"unsafe"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// provide gives the device all that the frame needs. Everything that allocates happens here, before recording.
func (j *job) provide() error {
	if err := cmp.Or(j.provideMeshes(), j.provideTextures(), j.uploader.flush()); err != nil {
		return err
	}
	if err := cmp.Or(j.provideImages(), j.provideCulling(), j.provideShadowMaps(), j.provideIndirect(), j.provideOverlays()); err != nil {
		return err
	}
	records, err := openStream[linear.Vec4](&j.resources, lightStream, j.lights.Vectors())
	if err != nil {
		return err
	}
	j.lights.Write(records)
	uniforms := [1]abi.Frame{j.uniforms()}
	if err := cmp.Or(
		fillStream(&j.resources, uniformStream, uniforms[:]),
		fillStream(&j.resources, materialStream, j.list.Materials),
		fillStream(&j.resources, instanceStream, j.list.Instances),
	); err != nil {
		return err
	}
	j.bindAll(j.picture())
	return j.flushStreams()
}

func sizeIf(used bool, size image.Point) image.Point {
	if used {
		return size
	}
	return image.Point{}
}

func (j *job) provideImages() error {
	const drawn = vk.ColorImage | vk.SampledImage
	pixels := j.region.Size()
	return cmp.Or(
		j.needImage(abi.BindDepth, "G-buffer depth", j.samples, vk.Depth32, vk.DepthImage|vk.SampledImage),
		j.needImage(abi.BindSurface, "G-buffer normal and material", j.samples, vk.RG32Uint, drawn),
		j.needImage(abi.BindTint, "G-buffer tint", sizeIf(j.uses(abi.UseTint), j.samples), vk.R32Uint, drawn),
		j.needImage(abi.BindGlow, "G-buffer emission", sizeIf(j.uses(abi.UseGlow), j.samples), vk.RGBA8SRGB, drawn),
		j.needImage(abi.BindLit, "light", j.samples, j.litFormat(), drawn|vk.StorageImage|vk.CopiedImage),
		j.needImage(abi.BindShadowMask, "shadow mask", sizeIf(j.lights.Planar.Total > 0, j.samples), vk.RGBA8, drawn),
		j.needImage(abi.BindPicture, "picture", pixels, vk.RGBA8, drawn|vk.CopiedImage),
		j.needImage(smoothedImage, "antialiased picture", sizeIf(j.antialias() == world.FXAA, pixels), vk.RGBA8, drawn|vk.CopiedImage),
	)
}

// litFormat is half floats, unless the image holds numbers, or their range or their rounding would show.
func (j *job) litFormat() vk.Format {
	rounds := groups(j.lights.Plain.Total, abi.RoundLights) + groups(j.lights.Tree.Total, abi.SubtreeLights) +
		groups(j.lights.Planar.Total, maskChannels)
	exposure := j.scene.Output.Exposure
	exact := j.exact || rounds > 3 || exposure > 64 || exposure < 1.0/1024
	if !j.Show.shades() || exact && (!j.marksLights() && !j.list.Blends || j.device.CanBlend(vk.RGBA32Float)) {
		return vk.RGBA32Float
	}
	return vk.RGBA16Float
}

func (j *job) provideCulling() error {
	tiles, nodes, words := 0, 0, 0
	if j.uses(abi.UseTree) {
		tiles, nodes, words = j.tileCount(), treeNodes(j.lights.Tree.Count), j.listWordsWanted()
	}
	return cmp.Or(
		j.needBuffer(&j.buffers[abi.BindTree], vk.BufferInfo{Name: "light tree's nodes", Size: 16 * nodes, Usage: vk.StorageUsage, Texels: vk.RGBA32Float}),
		j.needBuffer(&j.buffers[abi.BindLists], vk.BufferInfo{Name: "light lists", Size: 4 * words, Usage: vk.StorageUsage, Texels: vk.R32Uint}),
		j.needBuffer(&j.buffers[abi.BindClusters], vk.BufferInfo{Name: "clusters", Size: tiles * abi.TileClusters * int(unsafe.Sizeof(abi.Cluster{})), Usage: vk.StorageUsage}),
		j.needBuffer(&j.buffers[abi.BindCounters], vk.BufferInfo{Name: "culling counters", Size: j.slot.counters.Size, Usage: vk.StorageUsage | vk.IndirectUsage}),
	)
}

func (j *job) uniforms() abi.Frame {
	v, tiles := &j.view, j.tiles()
	across, down := (v.Right-v.Left)/float64(j.samples.X), (v.Bottom-v.Top)/float64(j.samples.Y)
	f := abi.Frame{
		ClipFromView:  v.ClipFromView().Single(),
		WorldFromView: v.ViewFromWorld.InverseAffine().Single(), ExtrasStart: uint32(j.lights.ExtrasStart()),
		ViewFromPixel:     linear.Vec4{float32(across), float32(down), float32(v.Left + across/2), float32(v.Top + down/2)},
		DistanceFromDepth: linear.Vec4{float32(v.Near - v.Far), float32(v.Far), 0, 1},
		Background:        abi.Extend(j.scene.Background, 1),
		Ambient:           j.scene.Lighting.Ambient, Exposure: j.scene.Output.Exposure,
		Up:   v.ViewFromWorld.Direction(j.stage.Camera.Up).Unit().Single(),
		Size: [2]int32{int32(j.samples.X), int32(j.samples.Y)}, Tiles: [2]int32{int32(tiles.X), int32(tiles.Y)},
		Nearest: float32(v.Nearest), Farthest: float32(v.Farthest), MarkerRadius: j.scene.Output.LightMarkers,
		TreeCount: uint32(j.lights.Tree.Count), FirstTwig: uint32(firstLeaf(j.lights.Tree.Count) / 8),
		PlainStart: uint32(j.lights.PlainStart()), PlainCount: uint32(j.lights.Plain.Count + j.lights.Planar.Count),
		ListWords: uint32(j.listWords()), ClusterDepth: clusterDepthPerRange * j.lights.TypicalRange(),
	}
	if v.Perspective {
		f.Perspective, f.DistanceFromDepth = 1, linear.Vec4{0, 1, float32(1/v.Near - 1/v.Far), float32(1 / v.Far)}
	}
	if f.Brightest = 65000; j.images[abi.BindLit].Format == vk.RGBA32Float {
		f.Brightest = 1e30
	}
	if j.uses(abi.UseAlpha) {
		f.Background = linear.Vec4{}
	}
	for i := range f.Terms {
		f.Terms[i] = float32(j.terms() >> i & 1)
	}
	return f
}

// groups is how many groups of a size hold count things.
func groups(count, size int) int { return (count + size - 1) / size }

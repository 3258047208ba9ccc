package passes

import (
	"fmt"
	"image"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/vk"
)

// The resources that no descriptor names follow the bindings in the tables.
const (
	instanceBuffer = abi.BindCount + iota
	smoothedImage
	shadowScratch
	cornerBuffer
	cornerNumberBuffer
	resourceCount
)

// resources holds the buffers and images that passes name by their binding.
type resources struct {
	device                 *vk.Device
	buffers                [resourceCount]*vk.Buffer
	images                 [resourceCount]*vk.Image
	sampler, smoothSampler *vk.Sampler
	slots                  [2]slot
	// slot is that of the frame being made.
	slot     *slot
	uploader uploader
	// entriesWanted is the most that light lists have needed.
	entriesWanted int
	// uncrowded is set when every cluster of the last finished frame had its list.
	uncrowded bool
}

// sharedBuffers are those that the device fills, so that one of each serves both frames in flight.
var sharedBuffers = [...]int{abi.BindTree, abi.BindLists, abi.BindClusters, abi.BindCounters}

func (r *resources) open(device *vk.Device, layout *vk.Layout) (err error) {
	r.device, r.uploader.device, r.slot = device, device, &r.slots[1]
	if r.sampler, err = device.NewSampler(vk.SamplerInfo{WrapU: vk.Clamp, WrapV: vk.Clamp}); err != nil {
		return err
	}
	if r.smoothSampler, err = device.NewSampler(vk.SamplerInfo{WrapU: vk.Clamp, WrapV: vk.Clamp, SmoothMagnify: true, SmoothMinify: true}); err != nil {
		return err
	}
	for i := range r.slots {
		if err := r.slots[i].open(device, layout); err != nil {
			return err
		}
	}
	return nil
}

func (r *resources) close() {
	for i := range r.slots {
		r.slots[i].close()
	}
	for _, binding := range sharedBuffers {
		r.buffers[binding].Destroy()
	}
	for _, im := range r.images {
		im.Destroy()
	}
	r.uploader.close()
	r.sampler.Destroy()
	r.smoothSampler.Destroy()
}

// releaseTargets frees what grows with the size of the picture.
func (r *resources) releaseTargets() {
	r.awaitIdle()
	for index, im := range r.images {
		if index != abi.BindAtlas && index != shadowScratch {
			im.Destroy()
			r.images[index] = nil
		}
	}
	for _, buffer := range []**vk.Buffer{&r.buffers[abi.BindLists], &r.buffers[abi.BindClusters], &r.slots[0].pixels, &r.slots[1].pixels} {
		(*buffer).Destroy()
		*buffer = nil
	}
	r.entriesWanted = 0
}

// nextSlot waits for the frame before the last, and takes its slot.
func (r *resources) nextSlot() error {
	r.slot = r.otherSlot()
	return r.finish(r.slot)
}

func (r *resources) otherSlot() *slot {
	if r.slot == &r.slots[0] {
		return &r.slots[1]
	}
	return &r.slots[0]
}

// finish waits for a slot's frame, and learns how long its light lists wanted to be.
func (r *resources) finish(s *slot) error {
	if err := s.commands.Wait(); err != nil || !s.counted {
		return err
	}
	s.counted = false
	if err := s.counters.Invalidate(); err != nil {
		return err
	}
	counters := &vk.Mapped[abi.Counters](s.counters)[0]
	r.entriesWanted, r.uncrowded = max(r.entriesWanted, int(counters.WordsWanted)), counters.CrowdCount == 0
	return nil
}

// awaitIdle comes before destroying what a frame in flight may use. If the device is lost, the next submission says so.
func (r *resources) awaitIdle() { _ = r.device.WaitIdle() }

// worthKeeping says whether something of a capacity still serves. Growing is rare, and so is shrinking.
func worthKeeping(capacity, wanted int) bool {
	return wanted <= capacity && capacity <= max(8*wanted, 1<<20)
}

// needBuffer makes *buffer hold at least info.Size bytes. Its contents are lost if it has to change.
func (r *resources) needBuffer(buffer **vk.Buffer, info vk.BufferInfo) (err error) {
	if *buffer != nil && worthKeeping((*buffer).Size, info.Size) {
		return nil
	}
	if limit := r.bufferLimit(info); info.Size > limit {
		return fmt.Errorf("%w: the %s take %d MiB, and it binds at most %d MiB; use fewer lights or objects", ErrLimit, info.Name, info.Size>>20, limit>>20)
	}
	if *buffer != nil {
		if err := r.device.WaitIdle(); err != nil {
			return err
		}
		(*buffer).Destroy()
	}
	if info.Usage != vk.UniformUsage {
		info.Size = min(info.Size+info.Size/4, r.bufferLimit(info))
	}
	info.Size = (max(info.Size, 256) + 15) &^ 15
	*buffer, err = r.device.NewBuffer(info)
	return err
}

func (r *resources) bufferLimit(info vk.BufferInfo) int {
	limits := &r.device.Limits
	if info.Usage&vk.StorageUsage == 0 || info.Memory == vk.HostWrites && info.Texels != 0 && texelsAreFaster(limits) {
		return 1<<31 - 16 // no storage descriptor is read
	}
	return limits.StorageBytes
}

// needImage makes an image at least of a size. One that the frame does not use is asked for at 0 by 0.
func (r *resources) needImage(index int, name string, size image.Point, format vk.Format, usage vk.ImageUsage) (err error) {
	old := r.images[index]
	info := vk.ImageInfo{Name: name, Width: max(size.X, 1), Height: max(size.Y, 1), Format: format, Usage: usage}
	if old != nil {
		if old.Format == format && old.Width >= size.X && old.Height >= size.Y && worthKeeping(old.Width*old.Height, size.X*size.Y) {
			return nil
		}
		if err := r.device.WaitIdle(); err != nil {
			return err
		}
		old.Destroy()
	}
	r.images[index], err = r.device.NewImage(info)
	return err
}

var descriptors = [abi.BindCount]vk.Descriptor{
	abi.BindFrame:  vk.UniformDescriptor,
	abi.BindLights: vk.StorageDescriptor, abi.BindLightTexels: vk.TexelDescriptor,
	abi.BindTree: vk.StorageDescriptor, abi.BindTreeTexels: vk.TexelDescriptor,
	abi.BindMaterials: vk.StorageDescriptor, abi.BindMaterialTexels: vk.TexelDescriptor,
	abi.BindLists: vk.StorageDescriptor, abi.BindListTexels: vk.TexelDescriptor,
	abi.BindClusters: vk.StorageDescriptor, abi.BindCounters: vk.StorageDescriptor,
	abi.BindDepth: vk.TextureDescriptor, abi.BindSurface: vk.TextureDescriptor, abi.BindTint: vk.TextureDescriptor,
	abi.BindGlow: vk.TextureDescriptor, abi.BindLit: vk.TextureDescriptor, abi.BindLitStorage: vk.StorageImageDescriptor,
	abi.BindAtlas: vk.TextureDescriptor, abi.BindShadowMask: vk.TextureDescriptor, abi.BindPicture: vk.TextureDescriptor,
	abi.BindPatches: vk.StorageDescriptor, abi.BindPatchLight: vk.StorageDescriptor, abi.BindIndirect: vk.TextureDescriptor,
	abi.BindFinished: vk.TextureDescriptor, abi.BindOverlays: vk.StorageDescriptor,
}

// bindAll points the slot's descriptors at the resources. A second view of a resource has the binding after it.
func (r *resources) bindAll(finished *vk.Image) {
	r.slot.set.BindImage(abi.BindFinished, finished, r.smoothSampler)
	for binding, kind := range descriptors {
		if binding == abi.BindFinished {
			continue
		}
		switch kind {
		case vk.TextureDescriptor:
			r.slot.set.BindImage(binding, r.images[binding], r.sampler)
		case vk.StorageImageDescriptor:
			r.slot.set.BindImage(binding, r.images[binding-1], nil)
		case vk.TexelDescriptor:
			r.slot.set.BindBuffer(binding, r.buffers[binding-1])
		default:
			r.slot.set.BindBuffer(binding, r.buffers[binding])
		}
	}
}

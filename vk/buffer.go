package vk

/*
#include "api.h"

static VkResult createBuffer(Api *api, VkDeviceSize size, VkBufferUsageFlags usage, VkBuffer *buffer, VkMemoryRequirements *needs) {
	VkExternalMemoryBufferCreateInfo external = {VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_BUFFER_CREATE_INFO, .handleTypes = api->imports};
	VkBufferCreateInfo info = {VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, api->imports ? &external : NULL, .size = size, .usage = usage};
	VkResult result = api->CreateBuffer(api->device, &info, NULL, buffer);
	if (result == VK_SUCCESS) api->GetBufferMemoryRequirements(api->device, *buffer, needs);
	return result;
}
static VkResult bindBuffer(Api *api, VkBuffer buffer, VkDeviceMemory memory, VkDeviceSize offset) {
	return api->BindBufferMemory(api->device, buffer, memory, offset);
}
static VkDeviceAddress bufferAddress(Api *api, VkBuffer buffer) {
	return api->GetBufferDeviceAddress(api->device, &(VkBufferDeviceAddressInfo){VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_INFO, NULL, buffer});
}
static VkResult createBufferView(Api *api, VkBuffer buffer, VkFormat format, VkDeviceSize size, VkBufferView *view) {
	VkBufferViewCreateInfo info = {VK_STRUCTURE_TYPE_BUFFER_VIEW_CREATE_INFO, .buffer = buffer, .format = format, .range = size};
	return api->CreateBufferView(api->device, &info, NULL, view);
}
*/
import "C"

import "unsafe"

// BufferUsage is a set of the ways that a buffer is used. Every buffer can be copied and filled.
type BufferUsage uint32

// The uses of a buffer.
const (
	UniformUsage  BufferUsage = C.VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT
	StorageUsage  BufferUsage = C.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT
	VertexUsage   BufferUsage = C.VK_BUFFER_USAGE_VERTEX_BUFFER_BIT
	IndexUsage    BufferUsage = C.VK_BUFFER_USAGE_INDEX_BUFFER_BIT
	IndirectUsage BufferUsage = C.VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT
	// StorageTexelUsage lets shaders write a buffer that has Texels.
	StorageTexelUsage BufferUsage = C.VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT

	// These need [Limits.RayQueries]. They hold acceleration structures, what those are built from, and a build's scratch memory.
	StructureUsage              = C.VK_BUFFER_USAGE_ACCELERATION_STRUCTURE_STORAGE_BIT_KHR | addressUsage
	BuildInputUsage             = C.VK_BUFFER_USAGE_ACCELERATION_STRUCTURE_BUILD_INPUT_READ_ONLY_BIT_KHR | addressUsage
	ScratchUsage                = StorageUsage | addressUsage
	addressUsage    BufferUsage = C.VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT
)

// BufferInfo describes a buffer.
type BufferInfo struct {
	Name   string
	Size   int
	Usage  BufferUsage
	Memory Memory
	// Texels, when set, also shows the buffer as a texel buffer, as far as [Limits.TexelElements] allows.
	Texels Format
}

// Buffer is a VkBuffer with its memory.
type Buffer struct {
	BufferInfo
	object object
	view   object
	memory *allocation
	state  state
	// address is 0 unless the usage needs one.
	address C.VkDeviceAddress
}

// NewBuffer creates a buffer. Several goroutines may call it at once.
func (d *Device) NewBuffer(info BufferInfo) (_ *Buffer, err error) {
	b := &Buffer{BufferInfo: info}
	defer destroyOnError(b, &err)
	usage := C.VkBufferUsageFlags(info.Usage) | C.VK_BUFFER_USAGE_TRANSFER_SRC_BIT | C.VK_BUFFER_USAGE_TRANSFER_DST_BIT
	if info.Texels != 0 {
		usage |= C.VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT
	}
	var needs C.VkMemoryRequirements
	if b.object, err = d.create(C.VK_OBJECT_TYPE_BUFFER, "vkCreateBuffer", info.Name, func(handle *C.uint64_t) C.VkResult {
		return C.createBuffer(d.api, C.VkDeviceSize(info.Size), usage, handle, &needs)
	}); err != nil {
		return nil, err
	}
	if info.Usage&addressUsage != 0 {
		needs.alignment = max(needs.alignment, structureAlignment)
	}
	if b.memory, err = d.memory.allocate(info.Name, needs, info.Memory, false); err != nil {
		return nil, err
	}
	if err = attempt("vkBindBufferMemory", func() C.VkResult {
		return C.bindBuffer(d.api, b.object.handle, b.memory.block.handle, C.VkDeviceSize(b.memory.offset))
	}); err != nil {
		return nil, err
	}
	if info.Usage&addressUsage != 0 {
		b.address = C.bufferAddress(d.api, b.object.handle)
	}
	if info.Texels != 0 {
		size := min(info.Size/info.Texels.Bytes(), d.Limits.TexelElements) * info.Texels.Bytes()
		if b.view, err = d.create(C.VK_OBJECT_TYPE_BUFFER_VIEW, "vkCreateBufferView", info.Name, func(handle *C.uint64_t) C.VkResult {
			return C.createBufferView(d.api, b.object.handle, C.VkFormat(info.Texels), C.VkDeviceSize(size), handle)
		}); err != nil {
			return nil, err
		}
	}
	return b, nil
}

// Mapped shows a buffer that the host reads or writes as a slice of T, which must hold no pointers.
func Mapped[T any](b *Buffer) []T {
	var element T
	return unsafe.Slice((*T)(unsafe.Add(b.memory.block.mapped, b.memory.offset)), b.Size/int(unsafe.Sizeof(element)))
}

// Flush makes the host's writes available to work submitted afterwards.
func (b *Buffer) Flush() error { return b.memory.sync(true) }

// Invalidate makes the writes of finished work visible to the host.
func (b *Buffer) Invalidate() error { return b.memory.sync(false) }

// Destroy frees the buffer, which no unfinished work may use.
func (b *Buffer) Destroy() {
	if b == nil || b.object.device == nil {
		return
	}
	device := b.object.device
	b.view.destroy()
	b.object.destroy()
	device.memory.release(b.memory)
}

func destroyOnError(made interface{ Destroy() }, err *error) {
	if *err != nil {
		made.Destroy()
	}
}

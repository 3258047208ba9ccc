package vk

/*
#include "api.h"

static VkResult allocateMemory(Api *api, VkDeviceSize size, uint32_t type, void *host, int addressed, VkDeviceMemory *memory) {
	VkMemoryAllocateInfo info = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, .allocationSize = size, .memoryTypeIndex = type};
	VkImportMemoryHostPointerInfoEXT import = {VK_STRUCTURE_TYPE_IMPORT_MEMORY_HOST_POINTER_INFO_EXT, .handleType = api->imports, .pHostPointer = host};
	if (host) info.pNext = &import;
	VkMemoryAllocateFlagsInfo flags = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO, info.pNext, VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT};
	if (addressed) info.pNext = &flags;
	return api->AllocateMemory(api->device, &info, NULL, memory);
}
static VkResult mapMemory(Api *api, VkDeviceMemory memory, void **address) {
	return api->MapMemory(api->device, memory, 0, VK_WHOLE_SIZE, 0, address);
}
static VkResult syncMemory(Api *api, VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize size, int toDevice) {
	VkMappedMemoryRange range = {VK_STRUCTURE_TYPE_MAPPED_MEMORY_RANGE, .memory = memory, .offset = offset, .size = size};
	return (toDevice ? api->FlushMappedMemoryRanges : api->InvalidateMappedMemoryRanges)(api->device, 1, &range);
}
*/
import "C"

import (
	"cmp"
	"fmt"
	"slices"
	"sync"
	"unsafe"

	"github.com/vkrender/vkrender/internal/fault"
)

// Memory says who reads and writes a buffer.
type Memory uint8

// The kinds of memory.
const (
	DeviceOnly Memory = iota
	HostWrites
	HostReads
)

// blockBytes keeps the number of allocations far below the 4,096 that some drivers allow.
const blockBytes = 32 << 20

// pageBytes is a multiple of any system's page, which imported memory is aligned to.
const pageBytes = 64 << 10

// Allocation is the memory behind the buffers and images of one name.
type Allocation struct {
	Name  string
	Bytes int
}

type allocation struct {
	Allocation
	block  *block
	offset int
}

type block struct {
	object
	memoryType int
	// forImages keeps images and buffers apart, so that bufferImageGranularity never matters.
	forImages bool
	size      int
	// host is the memory of our own that it has imported, if any.
	mapped, host unsafe.Pointer
	coherent     bool
	taken        []*allocation // by offset
}

type allocator struct {
	mutex       sync.Mutex
	device      *Device
	types       []C.VkMemoryType
	atom        int
	unified     bool
	alwaysFlush bool
	blocks      []*block
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }

func (a *allocator) findType(allowed C.uint32_t, kind Memory) (int, error) {
	const local, visible, cached = C.VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT, C.VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT, C.VK_MEMORY_PROPERTY_HOST_CACHED_BIT
	preferences := [...][]C.VkMemoryPropertyFlags{
		DeviceOnly: {local, 0}, HostWrites: {visible}, HostReads: {visible | cached, visible},
	}[kind]
	for _, wanted := range preferences {
		for i, memoryType := range a.types {
			if allowed>>i&1 == 1 && memoryType.propertyFlags&wanted == wanted {
				return i, nil
			}
		}
	}
	return 0, fmt.Errorf("%w: the device has no memory of the kind needed", ErrOutOfMemory)
}

func (a *allocator) allocate(name string, needs C.VkMemoryRequirements, kind Memory, forImage bool) (*allocation, error) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	memoryType, err := a.findType(needs.memoryTypeBits, kind)
	if err != nil {
		return nil, err
	}
	// Whole atoms let a flush or an invalidation leave the neighbours alone.
	taken := &allocation{Allocation: Allocation{name, roundUp(int(needs.size), a.atom)}}
	alignment := max(int(needs.alignment), a.atom)
	mapped := kind != DeviceOnly || a.inHeap(memoryType)
	for _, b := range a.blocks {
		if b.memoryType == memoryType && b.forImages == forImage && (b.mapped != nil) == mapped && b.place(taken, alignment) {
			return taken.poisoned(), nil
		}
	}
	b := &block{memoryType: memoryType, forImages: forImage, size: blockBytes}
	if taken.Bytes > blockBytes/4 {
		b.size = taken.Bytes
	}
	if err := a.open(b, mapped); err != nil {
		return nil, fmt.Errorf("%s (%.1f MiB): %w", name, float64(taken.Bytes)/(1<<20), err)
	}
	b.place(taken, alignment)
	a.blocks = append(a.blocks, b)
	return taken.poisoned(), nil
}

func (a *allocation) poisoned() *allocation {
	if fault.Poison && a.block.mapped != nil {
		C.memset(unsafe.Add(a.block.mapped, a.offset), 0xff, C.size_t(a.Bytes))
		_ = a.sync(true) // or the ones could land on what the device writes later; a failure only spares the test
	}
	return a
}

func (a *allocator) open(b *block, mapped bool) (err error) {
	api := a.device.api
	b.coherent = a.types[b.memoryType].propertyFlags&C.VK_MEMORY_PROPERTY_HOST_COHERENT_BIT != 0 && !a.alwaysFlush
	var imported unsafe.Pointer
	if api.imports != 0 && b.size > probeBytes {
		b.size = roundUp(b.size, pageBytes)
		if b.host = C.calloc(1, C.size_t(b.size+pageBytes)); b.host == nil {
			return fmt.Errorf("%w: the system has none left", ErrOutOfMemory)
		}
		imported = unsafe.Add(b.host, -uintptr(b.host)%pageBytes)
	}
	defer func() {
		if err != nil {
			b.close()
		}
	}()
	b.object, err = a.device.create(C.VK_OBJECT_TYPE_DEVICE_MEMORY, "vkAllocateMemory", "memory block", func(handle *C.uint64_t) C.VkResult {
		return C.allocateMemory(api, C.VkDeviceSize(b.size), C.uint32_t(b.memoryType), imported, cInt(a.device.Limits.RayQueries && !b.forImages), handle)
	})
	if err != nil || !mapped {
		return err
	}
	var address unsafe.Pointer
	err = attempt("vkMapMemory", func() C.VkResult { return C.mapMemory(api, b.handle, &address) })
	if b.mapped = address; err == nil && a.inHeap(b.memoryType) {
		wantHugePages(address, b.size)
		if !readable((*uint32)(unsafe.Add(address, b.size-4))) {
			return fmt.Errorf("%w: the driver keeps its memory in a file, which could not grow; raise the limit of ulimit -f", ErrOutOfMemory)
		}
	}
	return err
}

// probeBytes is less than any block, and more than a driver takes for its descriptors.
const probeBytes = blockBytes / 8

// probe tries the driver's own memory where ours is imported. It still keeps its descriptors there, and would crash without room.
func (a *allocator) probe() error {
	if a.device.api.imports == 0 {
		return nil
	}
	b := &block{size: probeBytes}
	err := a.open(b, true)
	if err == nil {
		b.close()
	}
	return err
}

func (b *block) close() {
	b.destroy()
	C.free(b.host)
}

// inHeap reports whether a type of memory is the process's own.
func (a *allocator) inHeap(memoryType int) bool {
	return a.device.Adapter.Kind == "cpu" && a.types[memoryType].propertyFlags&C.VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT != 0
}

// place puts an allocation in the first gap that holds it.
func (b *block) place(wanted *allocation, alignment int) bool {
	offset, index := 0, 0
	for ; index < len(b.taken) && offset+wanted.Bytes > b.taken[index].offset; index++ {
		offset = roundUp(b.taken[index].offset+b.taken[index].Bytes, alignment)
	}
	if offset+wanted.Bytes > b.size {
		return false
	}
	wanted.block, wanted.offset = b, offset
	b.taken = slices.Insert(b.taken, index, wanted)
	return true
}

func (a *allocator) release(taken *allocation) {
	if taken == nil {
		return
	}
	a.mutex.Lock()
	defer a.mutex.Unlock()
	b := taken.block
	b.taken = slices.DeleteFunc(b.taken, func(other *allocation) bool { return other == taken })
	if len(b.taken) == 0 {
		b.close()
		a.blocks = slices.DeleteFunc(a.blocks, func(other *block) bool { return other == b })
	}
}

func (a *allocation) sync(toDevice bool) error {
	if a.block.coherent {
		return nil
	}
	return check("synchronizing mapped memory",
		C.syncMemory(a.block.device.api, a.block.handle, C.VkDeviceSize(a.offset), C.VkDeviceSize(a.Bytes), cInt(toDevice)))
}

// UnifiedMemory reports whether the device reads memory that the host writes at full speed, so that staging is a waste.
func (d *Device) UnifiedMemory() bool { return d.memory.unified }

// Allocations lists the memory in use, summed by name, largest first.
func (d *Device) Allocations() []Allocation {
	d.memory.mutex.Lock()
	defer d.memory.mutex.Unlock()
	sums := map[string]int{}
	for _, b := range d.memory.blocks {
		for _, taken := range b.taken {
			sums[taken.Name] += taken.Bytes
		}
	}
	var list []Allocation
	for name, bytes := range sums {
		list = append(list, Allocation{name, bytes})
	}
	slices.SortFunc(list, func(a, b Allocation) int { return cmp.Or(b.Bytes-a.Bytes, cmp.Compare(a.Name, b.Name)) })
	return list
}

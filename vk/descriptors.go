package vk

/*
#include "api.h"

static VkResult createSetLayout(Api *api, VkDescriptorSetLayoutBinding *bindings, uint32_t count, VkDescriptorSetLayout *layout) {
	VkDescriptorSetLayoutCreateInfo info = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, .bindingCount = count, .pBindings = bindings};
	return api->CreateDescriptorSetLayout(api->device, &info, NULL, layout);
}
static VkResult createPipelineLayout(Api *api, VkDescriptorSetLayout *sets, uint32_t count, uint32_t pushBytes, VkPipelineLayout *layout) {
	VkPushConstantRange push = {VK_SHADER_STAGE_ALL, 0, pushBytes};
	VkPipelineLayoutCreateInfo info = {VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
		.setLayoutCount = count, .pSetLayouts = sets, .pushConstantRangeCount = 1, .pPushConstantRanges = &push};
	return api->CreatePipelineLayout(api->device, &info, NULL, layout);
}
static VkResult createDescriptorPool(Api *api, VkDescriptorPoolSize *sizes, uint32_t count, VkDescriptorPool *pool) {
	VkDescriptorPoolCreateInfo info = {VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, .maxSets = 1, .poolSizeCount = count, .pPoolSizes = sizes};
	return api->CreateDescriptorPool(api->device, &info, NULL, pool);
}
static VkResult allocateSet(Api *api, VkDescriptorPool pool, VkDescriptorSetLayout layout, VkDescriptorSet *set) {
	VkDescriptorSetAllocateInfo info = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
		.descriptorPool = pool, .descriptorSetCount = 1, .pSetLayouts = &layout};
	return api->AllocateDescriptorSets(api->device, &info, set);
}
static void writeDescriptor(Api *api, VkDescriptorSet set, uint32_t binding, VkDescriptorType type,
	VkDescriptorImageInfo image, VkDescriptorBufferInfo buffer, VkBufferView texels, VkAccelerationStructureKHR structure) {
	VkWriteDescriptorSetAccelerationStructureKHR structures = {VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET_ACCELERATION_STRUCTURE_KHR, NULL, 1, &structure};
	VkWriteDescriptorSet write = {VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, structure ? &structures : NULL, .dstSet = set, .dstBinding = binding,
		.descriptorCount = 1, .descriptorType = type, .pImageInfo = &image, .pBufferInfo = &buffer, .pTexelBufferView = &texels};
	api->UpdateDescriptorSets(api->device, 1, &write, 0, NULL);
}
*/
import "C"

import "unsafe"

// Descriptor is the kind of a binding.
type Descriptor uint32

// The kinds of binding.
const (
	UniformDescriptor      Descriptor = C.VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER
	StorageDescriptor      Descriptor = C.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER
	TexelDescriptor        Descriptor = C.VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER
	TextureDescriptor      Descriptor = C.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER
	StorageImageDescriptor Descriptor = C.VK_DESCRIPTOR_TYPE_STORAGE_IMAGE
	StorageTexelDescriptor Descriptor = C.VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER
	StructureDescriptor    Descriptor = C.VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR
)

// pushBytes is the most that every device allows.
const pushBytes = 128

// Layout is a pipeline layout with its descriptor set layouts and push constants.
type Layout struct {
	object   object
	sets     []object
	bindings [][]Descriptor
}

// NewLayout creates a layout from the bindings of each set, which are numbered from 0.
func (d *Device) NewLayout(name string, sets ...[]Descriptor) (*Layout, error) {
	return d.newLayout(name, sets, nil)
}

func (d *Device) newLayout(name string, sets [][]Descriptor, last *TextureArray) (_ *Layout, err error) {
	l := &Layout{bindings: sets}
	defer destroyOnError(l, &err)
	var handles []C.VkDescriptorSetLayout
	for _, kinds := range sets {
		bindings := make([]C.VkDescriptorSetLayoutBinding, len(kinds))
		for i, kind := range kinds {
			bindings[i] = C.VkDescriptorSetLayoutBinding{
				binding: C.uint32_t(i), descriptorType: C.VkDescriptorType(kind), descriptorCount: 1,
				stageFlags: C.VK_SHADER_STAGE_VERTEX_BIT | C.VK_SHADER_STAGE_FRAGMENT_BIT | C.VK_SHADER_STAGE_COMPUTE_BIT,
			}
		}
		set, err := d.create(C.VK_OBJECT_TYPE_DESCRIPTOR_SET_LAYOUT, "vkCreateDescriptorSetLayout", name, func(handle *C.uint64_t) C.VkResult {
			return C.createSetLayout(d.api, unsafe.SliceData(bindings), C.uint32_t(len(bindings)), handle)
		})
		if err != nil {
			return nil, err
		}
		l.sets, handles = append(l.sets, set), append(handles, set.handle)
	}
	if last != nil {
		handles = append(handles, last.layout.handle)
	}
	if l.object, err = d.create(C.VK_OBJECT_TYPE_PIPELINE_LAYOUT, "vkCreatePipelineLayout", name, func(handle *C.uint64_t) C.VkResult {
		return C.createPipelineLayout(d.api, &handles[0], C.uint32_t(len(handles)), pushBytes, handle)
	}); err != nil {
		return nil, err
	}
	return l, nil
}

// Destroy frees the layout.
func (l *Layout) Destroy() {
	if l == nil {
		return
	}
	l.object.destroy()
	for i := range l.sets {
		l.sets[i].destroy()
	}
}

// Set is a descriptor set. Its bindings may change only while no unfinished work uses it.
type Set struct {
	pool   object
	handle C.VkDescriptorSet
	layout *Layout
	index  int
	bound  []bound
}

// bound spares the driver a write that would change nothing.
type bound struct {
	buffer    *Buffer
	image     *Image
	sampler   *Sampler
	structure *Structure
}

// NewSet creates a descriptor set for the layout's set with that index.
func (l *Layout) NewSet(name string, index int) (_ *Set, err error) {
	d := l.object.device
	s := &Set{layout: l, index: index, bound: make([]bound, len(l.bindings[index]))}
	defer destroyOnError(s, &err)
	var sizes []C.VkDescriptorPoolSize
	for _, kind := range l.bindings[index] {
		sizes = append(sizes, C.VkDescriptorPoolSize{_type: C.VkDescriptorType(kind), descriptorCount: 1})
	}
	if s.pool, err = d.create(C.VK_OBJECT_TYPE_DESCRIPTOR_POOL, "vkCreateDescriptorPool", name, func(handle *C.uint64_t) C.VkResult {
		return C.createDescriptorPool(d.api, unsafe.SliceData(sizes), C.uint32_t(len(sizes)), handle)
	}); err != nil {
		return nil, err
	}
	if err = s.allocate(l.sets[index]); err != nil {
		return nil, err
	}
	return s, nil
}

func (s *Set) allocate(layout object) error {
	var handle C.VkDescriptorSet
	err := attempt("vkAllocateDescriptorSets", func() C.VkResult { return C.allocateSet(s.pool.device.api, s.pool.handle, layout.handle, &handle) })
	s.handle = handle
	return err
}

// BindBuffer points a uniform, storage or texel binding at a buffer, as far as [Limits.StorageBytes] allows.
func (s *Set) BindBuffer(binding int, b *Buffer) {
	info := C.VkDescriptorBufferInfo{buffer: b.object.handle, _range: C.VkDeviceSize(min(b.Size, s.pool.device.Limits.StorageBytes))}
	s.write(binding, bound{buffer: b}, C.VkDescriptorImageInfo{}, info, b.view.handle)
}

// BindImage points a binding at an image. The sampler is nil for a storage image.
func (s *Set) BindImage(binding int, im *Image, sampler *Sampler) {
	info := C.VkDescriptorImageInfo{imageView: im.view.handle, imageLayout: im.sampledLayout()}
	if sampler != nil {
		info.sampler = sampler.object.handle
	}
	s.write(binding, bound{image: im, sampler: sampler}, info, C.VkDescriptorBufferInfo{}, 0)
}

// BindStructure points a binding at a top-level acceleration structure.
func (s *Set) BindStructure(binding int, top *Structure) {
	s.write(binding, bound{structure: top}, C.VkDescriptorImageInfo{}, C.VkDescriptorBufferInfo{}, 0)
}

func (s *Set) write(binding int, next bound, image C.VkDescriptorImageInfo, buffer C.VkDescriptorBufferInfo, texels C.VkBufferView) {
	if s.bound[binding] != next {
		s.bound[binding] = next
		kind := C.VkDescriptorType(s.layout.bindings[s.index][binding])
		var structure C.VkAccelerationStructureKHR
		if next.structure != nil {
			structure = next.structure.object.handle
		}
		C.writeDescriptor(s.pool.device.api, s.handle, C.uint32_t(binding), kind, image, buffer, texels, structure)
	}
}

// Destroy frees the set.
func (s *Set) Destroy() {
	if s != nil {
		s.pool.destroy()
	}
}

package vk

/*
#include "api.h"

static void describeBuild(Build *b, VkAccelerationStructureGeometryKHR *geometry, VkAccelerationStructureBuildGeometryInfoKHR *info) {
	*geometry = (VkAccelerationStructureGeometryKHR){VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_KHR};
	if (b->top) {
		geometry->geometryType = VK_GEOMETRY_TYPE_INSTANCES_KHR;
		geometry->geometry.instances = (VkAccelerationStructureGeometryInstancesDataKHR){
			VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_INSTANCES_DATA_KHR, .data.deviceAddress = b->elements};
	} else {
		geometry->geometryType = VK_GEOMETRY_TYPE_TRIANGLES_KHR;
		geometry->flags = VK_GEOMETRY_OPAQUE_BIT_KHR;
		geometry->geometry.triangles = (VkAccelerationStructureGeometryTrianglesDataKHR){
			VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_TRIANGLES_DATA_KHR, .vertexFormat = VK_FORMAT_R32G32B32_SFLOAT,
			.vertexData.deviceAddress = b->vertices, .vertexStride = b->stride, .maxVertex = b->lastVertex,
			.indexType = VK_INDEX_TYPE_UINT32, .indexData.deviceAddress = b->elements};
	}
	*info = (VkAccelerationStructureBuildGeometryInfoKHR){VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_BUILD_GEOMETRY_INFO_KHR,
		.type = b->top ? VK_ACCELERATION_STRUCTURE_TYPE_TOP_LEVEL_KHR : VK_ACCELERATION_STRUCTURE_TYPE_BOTTOM_LEVEL_KHR,
		.flags = b->deformed ? VK_BUILD_ACCELERATION_STRUCTURE_ALLOW_UPDATE_BIT_KHR | VK_BUILD_ACCELERATION_STRUCTURE_PREFER_FAST_BUILD_BIT_KHR
			: VK_BUILD_ACCELERATION_STRUCTURE_PREFER_FAST_TRACE_BIT_KHR,
		.mode = b->refit ? VK_BUILD_ACCELERATION_STRUCTURE_MODE_UPDATE_KHR : VK_BUILD_ACCELERATION_STRUCTURE_MODE_BUILD_KHR,
		.srcAccelerationStructure = b->refit ? b->structure : 0, .dstAccelerationStructure = b->structure,
		.geometryCount = 1, .pGeometries = geometry, .scratchData.deviceAddress = b->scratch};
}

static VkAccelerationStructureBuildSizesInfoKHR measureBuild(Api *api, Build build) {
	VkAccelerationStructureGeometryKHR geometry;
	VkAccelerationStructureBuildGeometryInfoKHR info;
	describeBuild(&build, &geometry, &info);
	VkAccelerationStructureBuildSizesInfoKHR sizes = {VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_BUILD_SIZES_INFO_KHR};
	api->GetAccelerationStructureBuildSizesKHR(api->device, VK_ACCELERATION_STRUCTURE_BUILD_TYPE_DEVICE_KHR, &info, &build.count, &sizes);
	return sizes;
}

static VkResult createStructure(Api *api, VkBuffer buffer, VkDeviceSize offset, VkDeviceSize size, int top, VkAccelerationStructureKHR *structure) {
	VkAccelerationStructureCreateInfoKHR info = {VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_CREATE_INFO_KHR, .buffer = buffer, .offset = offset,
		.size = size, .type = top ? VK_ACCELERATION_STRUCTURE_TYPE_TOP_LEVEL_KHR : VK_ACCELERATION_STRUCTURE_TYPE_BOTTOM_LEVEL_KHR};
	return api->CreateAccelerationStructureKHR(api->device, &info, NULL, structure);
}

static VkDeviceAddress structureAddress(Api *api, VkAccelerationStructureKHR structure) {
	VkAccelerationStructureDeviceAddressInfoKHR info = {VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_DEVICE_ADDRESS_INFO_KHR, NULL, structure};
	return api->GetAccelerationStructureDeviceAddressKHR(api->device, &info);
}

#define BUILDS_A_CALL 64

static void buildStructures(Api *api, VkCommandBuffer commands, Build *builds, uint32_t count) {
	VkAccelerationStructureGeometryKHR geometries[BUILDS_A_CALL];
	VkAccelerationStructureBuildGeometryInfoKHR infos[BUILDS_A_CALL];
	VkAccelerationStructureBuildRangeInfoKHR ranges[BUILDS_A_CALL];
	const VkAccelerationStructureBuildRangeInfoKHR *rangesOf[BUILDS_A_CALL];
	for (uint32_t i = 0; i < count; i++) {
		describeBuild(&builds[i], &geometries[i], &infos[i]);
		ranges[i] = (VkAccelerationStructureBuildRangeInfoKHR){builds[i].count};
		rangesOf[i] = &ranges[i];
	}
	api->CmdBuildAccelerationStructuresKHR(commands, count, infos, rangesOf);
}
*/
import "C"

import "slices"

// StructureInput is what an acceleration structure is built from. It needs [Limits.RayQueries].
type StructureInput struct {
	// Vertices is nil for a top level. Each starts with its position, and no index is past LastVertex.
	Vertices           *Buffer
	Stride, LastVertex int
	// Elements holds, from the byte Offset, Count triangles of 32-bit indices or Count of [StructureInstance].
	Elements      *Buffer
	Offset, Count int
	// Deformed lets a bottom level be refitted.
	Deformed bool
}

// StructureInstance is a VkAccelerationStructureInstanceKHR.
type StructureInstance struct {
	Rows [3][4]float32
	// The upper byte of each holds the mask and the flags. The rest is for shaders to read.
	CustomAndMask, OffsetAndFlags uint32
	// Bottom is a Structure's Address, or 0 for an instance that no ray meets.
	Bottom uint64
}

// The flags of a StructureInstance.
const (
	InstanceNotCulled = C.VK_GEOMETRY_INSTANCE_TRIANGLE_FACING_CULL_DISABLE_BIT_KHR << 24
	InstanceNotOpaque = C.VK_GEOMETRY_INSTANCE_FORCE_NO_OPAQUE_BIT_KHR << 24
)

// structureAlignment is what the specification asks of a structure's offset, and the most that it may ask of scratch memory.
const structureAlignment = 256

// StructureSizes are in bytes. They are rounded up, so that one structure or its scratch memory can follow another.
type StructureSizes struct{ Bytes, Scratch int }

func (in *StructureInput) build() C.Build {
	b := C.Build{top: 1, deformed: C.uint32_t(cInt(in.Deformed)), count: C.uint32_t(in.Count)}
	if in.Elements != nil {
		b.elements = in.Elements.address + C.VkDeviceAddress(in.Offset)
	}
	if in.Vertices != nil {
		b.top, b.vertices, b.stride, b.lastVertex = 0, in.Vertices.address, C.uint32_t(in.Stride), C.uint32_t(in.LastVertex)
	}
	return b
}

// MeasureStructure returns the room that an input needs, which also serves one with fewer elements. Elements may be nil.
func (d *Device) MeasureStructure(input StructureInput) StructureSizes {
	sizes := C.measureBuild(d.api, input.build())
	scratch := int(max(sizes.buildScratchSize, sizes.updateScratchSize, 1))
	return StructureSizes{roundUp(int(sizes.accelerationStructureSize), structureAlignment), roundUp(scratch, structureAlignment)}
}

// Structure is a VkAccelerationStructureKHR. Its barriers are those of the buffer that it lies in.
type Structure struct {
	Address uint64
	object  object
}

// NewStructure creates a structure in some bytes of a buffer that has [StructureUsage].
func (b *Buffer) NewStructure(offset, bytes int, top bool) (*Structure, error) {
	d := b.object.device
	made, err := d.create(C.VK_OBJECT_TYPE_ACCELERATION_STRUCTURE_KHR, "vkCreateAccelerationStructureKHR", b.Name, func(handle *C.uint64_t) C.VkResult {
		return C.createStructure(d.api, b.object.handle, C.VkDeviceSize(offset), C.VkDeviceSize(bytes), cInt(top), handle)
	})
	if err != nil {
		return nil, err
	}
	return &Structure{uint64(C.structureAddress(d.api, made.handle)), made}, nil
}

// Destroy frees the structure, which no unfinished work may use.
func (s *Structure) Destroy() {
	if s != nil {
		s.object.destroy()
	}
}

// StructureBuild fills a structure.
type StructureBuild struct {
	StructureInput
	Structure *Structure
	// Scratch is the bytes of scratch memory that it takes.
	Scratch int
	// Refit keeps the tree of the last build, whose input may differ only in the positions.
	Refit bool
}

// BuildStructures runs builds side by side, in scratch memory that holds them all. The caller declares the buffers' uses:
// [BuildRead] for the inputs, and [BuildWrite] for the structures and the scratch memory.
func (c *Commands) BuildStructures(scratch *Buffer, builds []StructureBuild) {
	next := scratch.address
	for some := range slices.Chunk(builds, C.BUILDS_A_CALL) {
		c.builds = c.builds[:0]
		for i := range some {
			b := some[i].build()
			b.structure, b.refit, b.scratch = some[i].Structure.object.handle, C.uint32_t(cInt(some[i].Refit)), next
			c.builds, next = append(c.builds, b), next+C.VkDeviceAddress(some[i].Scratch)
		}
		C.buildStructures(c.api, c.handle, &c.builds[0], C.uint32_t(len(some)))
	}
}

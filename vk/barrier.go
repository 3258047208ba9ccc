package vk

/*
#include "api.h"

static void pipelineBarrier(Api *api, VkCommandBuffer commands, VkMemoryBarrier2 memory, VkImageMemoryBarrier2 *images, uint32_t count) {
	memory.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER_2;
	VkDependencyInfo info = {VK_STRUCTURE_TYPE_DEPENDENCY_INFO, .memoryBarrierCount = memory.dstStageMask != 0,
		.pMemoryBarriers = &memory, .imageMemoryBarrierCount = count, .pImageMemoryBarriers = images};
	api->CmdPipelineBarrier2(commands, &info);
}
*/
import "C"

import "unsafe"

// Access is one way of using a resource: the stages, the reads and writes, and the layout of an image.
type Access struct {
	stages, access uint32 // synchronization2's low bits are those of the original flags
	layout         C.VkImageLayout
}

const (
	computeStage  = C.VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT
	graphicsStage = C.VK_PIPELINE_STAGE_VERTEX_SHADER_BIT | C.VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT
	depthStage    = C.VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | C.VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT
	colorStage    = C.VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT
	buildStage    = C.VK_PIPELINE_STAGE_ACCELERATION_STRUCTURE_BUILD_BIT_KHR
	transferStage = C.VK_PIPELINE_STAGE_TRANSFER_BIT

	shaderRead      = C.VK_ACCESS_SHADER_READ_BIT
	shaderReadWrite = shaderRead | C.VK_ACCESS_SHADER_WRITE_BIT
	depthRead       = C.VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT
	structureRead   = C.VK_ACCESS_ACCELERATION_STRUCTURE_READ_BIT_KHR
	anyWrite        = C.VK_ACCESS_SHADER_WRITE_BIT | C.VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT |
		C.VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT | C.VK_ACCESS_TRANSFER_WRITE_BIT | C.VK_ACCESS_ACCELERATION_STRUCTURE_WRITE_BIT_KHR

	readOnlyLayout = C.VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL
	generalLayout  = C.VK_IMAGE_LAYOUT_GENERAL
)

// The accesses that passes declare.
var (
	ComputeRead   = Access{computeStage, shaderRead, readOnlyLayout}
	ComputeWrite  = Access{computeStage, shaderReadWrite, generalLayout}
	GraphicsRead  = Access{graphicsStage, shaderRead, readOnlyLayout}
	GraphicsWrite = Access{graphicsStage, shaderReadWrite, generalLayout}
	UniformRead   = Access{stages: computeStage | graphicsStage, access: C.VK_ACCESS_UNIFORM_READ_BIT}
	VertexRead    = Access{stages: C.VK_PIPELINE_STAGE_VERTEX_INPUT_BIT, access: C.VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT | C.VK_ACCESS_INDEX_READ_BIT}
	IndirectRead  = Access{stages: C.VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT, access: C.VK_ACCESS_INDIRECT_COMMAND_READ_BIT}
	HostRead      = Access{stages: C.VK_PIPELINE_STAGE_HOST_BIT, access: C.VK_ACCESS_HOST_READ_BIT}
	// ShaderRead is for what any later pass may read without declaring it, such as an element of a [TextureArray].
	ShaderRead = Access{computeStage | graphicsStage, shaderRead, readOnlyLayout}
	ColorWrite = Access{colorStage, C.VK_ACCESS_COLOR_ATTACHMENT_READ_BIT | C.VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT, C.VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL}
	DepthWrite = Access{depthStage, depthRead | C.VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT, C.VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL}
	// These are for building acceleration structures, and for tracing rays through them.
	BuildRead     = Access{stages: buildStage, access: shaderRead}
	BuildWrite    = Access{stages: buildStage, access: structureRead | C.VK_ACCESS_ACCELERATION_STRUCTURE_WRITE_BIT_KHR}
	StructureRead = Access{stages: computeStage | graphicsStage, access: structureRead}

	presentation    = Access{stages: C.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, layout: C.VK_IMAGE_LAYOUT_PRESENT_SRC_KHR}
	copySource      = Access{transferStage, C.VK_ACCESS_TRANSFER_READ_BIT, C.VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL}
	copyDestination = Access{transferStage, C.VK_ACCESS_TRANSFER_WRITE_BIT, C.VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL}
)

// Use is a resource with the way that the next commands use it.
type Use struct {
	image  *Image
	buffer *Buffer
	access Access
}

// For pairs the image with an access.
func (im *Image) For(access Access) Use {
	if access.layout == readOnlyLayout {
		access.layout = im.sampledLayout()
	}
	return Use{image: im, access: access}
}

// A storage image is sampled in the general layout, so that one dispatch can do both.
func (im *Image) sampledLayout() C.VkImageLayout {
	if im.Usage&StorageImage != 0 {
		return generalLayout
	}
	return readOnlyLayout
}

// For pairs the buffer with an access.
func (b *Buffer) For(access Access) Use {
	access.layout = 0
	return Use{buffer: b, access: access}
}

// state is what has been recorded on a resource since, and including, its last write.
type state struct {
	written Access
	read    Access
	layout  C.VkImageLayout
}

// advance notes the next access, and returns what it must wait for.
func (s *state) advance(next Access) (after Access, needed bool) {
	after = Access{s.written.stages, s.written.access, s.layout}
	if next.access&anyWrite != 0 || next.layout != s.layout {
		after.stages |= s.read.stages
		*s = state{written: Access{stages: next.stages, access: next.access & anyWrite}, layout: next.layout}
		if next.access&anyWrite == 0 {
			s.read = next
		}
		return after, after.stages != 0 || after.layout != next.layout
	}
	needed = after.stages != 0 && (next.stages&^s.read.stages != 0 || next.access&^s.read.access != 0)
	s.read.stages |= next.stages
	s.read.access |= next.access
	return after, needed
}

// Use records the one barrier, if any, that makes the given uses safe after all recorded before.
func (c *Commands) Use(uses ...Use) {
	var memory C.VkMemoryBarrier2
	c.imageBarriers = c.imageBarriers[:0]
	for _, use := range uses {
		next := use.access
		if use.buffer != nil {
			if after, needed := use.buffer.state.advance(next); needed {
				memory.srcStageMask |= C.VkPipelineStageFlags2(after.stages)
				memory.srcAccessMask |= C.VkAccessFlags2(after.access)
				memory.dstStageMask |= C.VkPipelineStageFlags2(next.stages)
				memory.dstAccessMask |= C.VkAccessFlags2(next.access)
			}
		} else if after, needed := use.image.state.advance(next); needed {
			c.imageBarriers = append(c.imageBarriers, imageBarrier(use.image, after, next, 0, max(use.image.Levels, 1)))
		}
	}
	c.barrier(memory)
}

func (c *Commands) barrier(memory C.VkMemoryBarrier2) {
	if memory.dstStageMask != 0 || len(c.imageBarriers) > 0 {
		c.barriers++
		C.pipelineBarrier(c.api, c.handle, memory, unsafe.SliceData(c.imageBarriers), C.uint32_t(len(c.imageBarriers)))
	}
}

func imageBarrier(im *Image, after, next Access, firstLevel, levels int) C.VkImageMemoryBarrier2 {
	const anyQueue = ^C.uint32_t(0)
	return C.VkImageMemoryBarrier2{
		sType:        C.VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
		srcStageMask: C.VkPipelineStageFlags2(after.stages), srcAccessMask: C.VkAccessFlags2(after.access),
		dstStageMask: C.VkPipelineStageFlags2(next.stages), dstAccessMask: C.VkAccessFlags2(next.access),
		oldLayout: after.layout, newLayout: next.layout, srcQueueFamilyIndex: anyQueue, dstQueueFamilyIndex: anyQueue,
		image: im.handle,
		subresourceRange: C.VkImageSubresourceRange{
			aspectMask: im.Format.aspect(), baseMipLevel: C.uint32_t(firstLevel), levelCount: C.uint32_t(levels), layerCount: 1,
		},
	}
}

package vk

/*
#include "api.h"

#define MAX_CONSTANTS 32

typedef struct {
	VkPipelineCreateFlags flags;
	VkPipelineLayout layout;
	VkShaderModule modules[2];
	uint32_t constantCount, constants[MAX_CONSTANTS];
	uint32_t streamCount, attributeCount, colorCount;
	VkVertexInputBindingDescription streams[4];
	VkVertexInputAttributeDescription attributes[16];
	VkFormat colors[4], depth;
	VkPipelineColorBlendAttachmentState blend;
	VkBool32 depthWrite, depthClamp, depthEqual;
	VkPipelineCache cache;
} Recipe;

static VkResult createModule(Api *api, const void *code, size_t size, VkShaderModule *module) {
	uint32_t *aligned = malloc(size);
	if (!aligned) return VK_ERROR_OUT_OF_HOST_MEMORY;
	VkShaderModuleCreateInfo info = {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, .codeSize = size, .pCode = memcpy(aligned, code, size)};
	VkResult result = api->CreateShaderModule(api->device, &info, NULL, module);
	free(aligned);
	return result;
}

static VkResult createPipeline(Api *api, Recipe *r, int compute, VkPipeline *pipeline) {
	VkSpecializationMapEntry entries[MAX_CONSTANTS];
	for (uint32_t i = 0; i < r->constantCount; i++) entries[i] = (VkSpecializationMapEntry){i, 4 * i, 4};
	VkSpecializationInfo constants = {r->constantCount, entries, 4 * r->constantCount, r->constants};
	VkPipelineShaderStageCreateInfo stages[2];
	for (int i = 0; i < 2; i++)
		stages[i] = (VkPipelineShaderStageCreateInfo){VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
			.stage = compute ? VK_SHADER_STAGE_COMPUTE_BIT : i ? VK_SHADER_STAGE_FRAGMENT_BIT : VK_SHADER_STAGE_VERTEX_BIT,
			.module = r->modules[i], .pName = "main", .pSpecializationInfo = &constants};
	if (compute) {
		VkComputePipelineCreateInfo info = {VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
			.flags = r->flags, .stage = stages[0], .layout = r->layout};
		return api->CreateComputePipelines(api->device, r->cache, 1, &info, NULL, pipeline);
	}

	VkPipelineVertexInputStateCreateInfo vertices = {VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
		.vertexBindingDescriptionCount = r->streamCount, .pVertexBindingDescriptions = r->streams,
		.vertexAttributeDescriptionCount = r->attributeCount, .pVertexAttributeDescriptions = r->attributes};
	VkPipelineInputAssemblyStateCreateInfo assembly = {VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
		.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
	VkPipelineViewportStateCreateInfo viewport = {VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, .viewportCount = 1, .scissorCount = 1};
	VkPipelineRasterizationStateCreateInfo raster = {VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
		.depthClampEnable = r->depthClamp, .lineWidth = 1};
	VkPipelineMultisampleStateCreateInfo samples = {VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
		.rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
	VkPipelineDepthStencilStateCreateInfo depth = {VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
		.depthTestEnable = r->depth != 0, .depthWriteEnable = r->depthWrite,
		.depthCompareOp = r->depthEqual ? VK_COMPARE_OP_EQUAL : r->depthWrite ? VK_COMPARE_OP_GREATER : VK_COMPARE_OP_GREATER_OR_EQUAL};
	VkPipelineColorBlendAttachmentState blends[4] = {r->blend, r->blend, r->blend, r->blend};
	VkPipelineColorBlendStateCreateInfo blend = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
		.attachmentCount = r->colorCount, .pAttachments = blends};
	VkDynamicState states[] = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR, VK_DYNAMIC_STATE_CULL_MODE, VK_DYNAMIC_STATE_FRONT_FACE};
	VkPipelineDynamicStateCreateInfo dynamic = {VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO, .dynamicStateCount = 4, .pDynamicStates = states};
	VkPipelineRenderingCreateInfo targets = {VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
		.colorAttachmentCount = r->colorCount, .pColorAttachmentFormats = r->colors, .depthAttachmentFormat = r->depth};
	VkGraphicsPipelineCreateInfo info = {VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO, &targets, r->flags,
		.stageCount = r->modules[1] ? 2 : 1, .pStages = stages, .pVertexInputState = &vertices, .pInputAssemblyState = &assembly,
		.pViewportState = &viewport, .pRasterizationState = &raster, .pMultisampleState = &samples,
		.pDepthStencilState = &depth, .pColorBlendState = &blend, .pDynamicState = &dynamic, .layout = r->layout};
	return api->CreateGraphicsPipelines(api->device, r->cache, 1, &info, NULL, pipeline);
}
*/
import "C"

import "unsafe"

// Blend says how a fragment joins what is in the image.
type Blend uint8

// The values of Blend.
const (
	Replace Blend = iota
	Add
	// Over takes colours already multiplied by their alpha.
	Over
)

// Stream is one vertex buffer. Its attributes lie one after another, and take the next locations.
type Stream struct {
	PerInstance bool
	Attributes  []Format
}

// PipelineInfo describes a compute pipeline, or one that draws triangles with reversed depth.
type PipelineInfo struct {
	Name string
	// Compute, Vertex and Fragment are SPIR-V. Set Compute, or Vertex with or without Fragment.
	Compute, Vertex, Fragment []byte
	// Constants are the specialization constants, by their ID.
	Constants []uint32
	Streams   []Stream
	Colors    []Format
	Blend     Blend
	// Depth is 0 for no depth test.
	Depth                  Format
	DepthWrite, DepthClamp bool
	// DepthEqual passes only the fragments that are at the depth already there.
	DepthEqual bool
	// Uncached keeps it out of the pipeline cache, which never forgets. It suits code that is being edited.
	Uncached bool
}

// Pipeline is a VkPipeline.
type Pipeline struct {
	object    object
	layout    *Layout
	bindPoint C.VkPipelineBindPoint
}

// NewPipeline compiles a pipeline. Several goroutines may call it at once.
func (l *Layout) NewPipeline(info PipelineInfo) (*Pipeline, error) {
	d := l.object.device
	recipe := info.recipe()
	if recipe.layout = l.object.handle; !info.Uncached {
		recipe.cache = d.api.cache
	}
	if d.api.GetPipelineExecutableStatisticsKHR != nil {
		recipe.flags = C.VK_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR
	}
	p := &Pipeline{layout: l, bindPoint: C.VK_PIPELINE_BIND_POINT_GRAPHICS}
	stages := [][]byte{info.Vertex, info.Fragment}
	if info.Compute != nil {
		p.bindPoint, stages = C.VK_PIPELINE_BIND_POINT_COMPUTE, [][]byte{info.Compute}
	}
	for i, code := range stages {
		if code == nil {
			continue
		}
		module, err := d.create(C.VK_OBJECT_TYPE_SHADER_MODULE, "vkCreateShaderModule", info.Name, func(handle *C.uint64_t) C.VkResult {
			return C.createModule(d.api, unsafe.Pointer(&code[0]), C.size_t(len(code)), handle)
		})
		if err != nil {
			return nil, err
		}
		defer module.destroy()
		recipe.modules[i] = module.handle
	}
	var err error
	if p.object, err = d.create(C.VK_OBJECT_TYPE_PIPELINE, "vkCreatePipelines", info.Name, func(handle *C.uint64_t) C.VkResult {
		return d.reuse.pipeline(l, &info, handle, func() C.VkResult { return C.createPipeline(d.api, recipe, cInt(info.Compute != nil), handle) })
	}); err != nil {
		return nil, err
	}
	d.compiled.Store(true)
	return p, nil
}

func (info *PipelineInfo) recipe() *C.Recipe {
	r := &C.Recipe{
		constantCount: C.uint32_t(len(info.Constants)), streamCount: C.uint32_t(len(info.Streams)),
		colorCount: C.uint32_t(len(info.Colors)), depth: C.VkFormat(info.Depth),
		depthWrite: C.VkBool32(cInt(info.DepthWrite)), depthClamp: C.VkBool32(cInt(info.DepthClamp)), depthEqual: C.VkBool32(cInt(info.DepthEqual)),
	}
	for i, value := range info.Constants {
		r.constants[i] = C.uint32_t(value)
	}
	for i, format := range info.Colors {
		r.colors[i] = C.VkFormat(format)
	}
	for i, stream := range info.Streams {
		var offset C.uint32_t
		for _, format := range stream.Attributes {
			r.attributes[r.attributeCount] = C.VkVertexInputAttributeDescription{
				location: r.attributeCount, binding: C.uint32_t(i), format: C.VkFormat(format), offset: offset,
			}
			r.attributeCount++
			offset += C.uint32_t(format.Bytes())
		}
		r.streams[i] = C.VkVertexInputBindingDescription{binding: C.uint32_t(i), stride: offset, inputRate: C.VkVertexInputRate(cInt(stream.PerInstance))}
	}
	var kept C.VkBlendFactor = C.VK_BLEND_FACTOR_ONE
	if info.Blend == Over {
		kept = C.VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA
	}
	r.blend = C.VkPipelineColorBlendAttachmentState{
		blendEnable: C.VkBool32(cInt(info.Blend != Replace)), colorWriteMask: 0xf,
		srcColorBlendFactor: C.VK_BLEND_FACTOR_ONE, dstColorBlendFactor: kept,
		srcAlphaBlendFactor: C.VK_BLEND_FACTOR_ONE, dstAlphaBlendFactor: kept,
	}
	return r
}

// Destroy frees the pipeline.
func (p *Pipeline) Destroy() {
	if p != nil {
		p.object.destroy()
	}
}

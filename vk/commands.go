package vk

/*
#cgo noescape beginLabel
#cgo nocallback beginLabel
#cgo noescape pushConstants
#cgo nocallback pushConstants
#include "api.h"

static VkResult createCommandPool(Api *api, uint32_t family, VkCommandPool *pool) {
	VkCommandPoolCreateInfo info = {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT, .queueFamilyIndex = family};
	return api->CreateCommandPool(api->device, &info, NULL, pool);
}
static VkResult allocateCommands(Api *api, VkCommandPool pool, VkCommandBuffer *commands) {
	VkCommandBufferAllocateInfo info = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = pool, .commandBufferCount = 1};
	return api->AllocateCommandBuffers(api->device, &info, commands);
}
static VkResult createFence(Api *api, VkFence *fence) {
	VkFenceCreateInfo info = {VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
	return api->CreateFence(api->device, &info, NULL, fence);
}
static VkResult beginCommands(Api *api, VkCommandPool pool, VkCommandBuffer commands) {
	VkCommandBufferBeginInfo info = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
	VkResult result = api->ResetCommandPool(api->device, pool, 0);
	return result ? result : api->BeginCommandBuffer(commands, &info);
}
static VkResult submitCommands(Api *api, VkCommandBuffer commands, VkFence fence, VkSemaphore after, VkSemaphore done) {
	VkCommandBufferSubmitInfo work = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO, .commandBuffer = commands};
	VkSemaphoreSubmitInfo wait = {VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO, .semaphore = after, .stageMask = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT};
	VkSemaphoreSubmitInfo signal = {VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO, .semaphore = done, .stageMask = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT};
	VkSubmitInfo2 info = {VK_STRUCTURE_TYPE_SUBMIT_INFO_2, .commandBufferInfoCount = 1, .pCommandBufferInfos = &work,
		.waitSemaphoreInfoCount = after != 0, .pWaitSemaphoreInfos = &wait, .signalSemaphoreInfoCount = done != 0, .pSignalSemaphoreInfos = &signal};
	VkResult result = api->EndCommandBuffer(commands);
	if (!result) result = api->ResetFences(api->device, 1, &fence);
	return result ? result : api->QueueSubmit2(api->queue, 1, &info, fence);
}
static VkResult waitFence(Api *api, VkFence fence, uint64_t nanoseconds) { return api->WaitForFences(api->device, 1, &fence, VK_TRUE, nanoseconds); }

static void beginLabel(Api *api, VkCommandBuffer commands, const char *name) {
	VkDebugUtilsLabelEXT label = {VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT, .pLabelName = name};
	api->CmdBeginDebugUtilsLabelEXT(commands, &label);
}
static void endLabel(Api *api, VkCommandBuffer commands) { api->CmdEndDebugUtilsLabelEXT(commands); }
static void bindPipeline(Api *api, VkCommandBuffer commands, VkPipelineBindPoint point, VkPipeline pipeline) {
	api->CmdBindPipeline(commands, point, pipeline);
}
static void bindSet(Api *api, VkCommandBuffer commands, VkPipelineBindPoint point, VkPipelineLayout layout, uint32_t index, VkDescriptorSet set) {
	api->CmdBindDescriptorSets(commands, point, layout, index, 1, &set, 0, NULL);
}
static void pushConstants(Api *api, VkCommandBuffer commands, VkPipelineLayout layout, const char *data, uint32_t size) {
	api->CmdPushConstants(commands, layout, VK_SHADER_STAGE_ALL, 0, size, data);
}
static void dispatch(Api *api, VkCommandBuffer commands, uint32_t x, uint32_t y) { api->CmdDispatch(commands, x, y, 1); }
static void dispatchIndirect(Api *api, VkCommandBuffer commands, VkBuffer buffer, VkDeviceSize offset) {
	api->CmdDispatchIndirect(commands, buffer, offset);
}
*/
import "C"

import (
	"cmp"
	"math"
	"time"
	"unsafe"
)

// Commands is a command buffer with its pool and its fence. Recording allocates nothing in Go once it is warm.
type Commands struct {
	device      *Device
	api         *C.Api
	pool, fence object
	handle      C.VkCommandBuffer
	pending     bool
	// acquired is signalled when the swapchain image that these commands draw is free.
	acquired          object
	pipeline          *Pipeline
	sets              [2][2]*Set // by bind point and index
	layouts           [2]*Layout // by bind point
	draws, dispatches int
	barriers          int
	label             string
	builds            []C.Build
	imageBarriers     []C.VkImageMemoryBarrier2
	uses              []Use
	imageCopies       []C.VkImageCopy
	bufferCopies      []C.VkBufferCopy
}

// NewCommands creates a command buffer.
func (d *Device) NewCommands(name string) (_ *Commands, err error) {
	c := &Commands{device: d, api: d.api}
	defer destroyOnError(c, &err)
	if c.pool, err = d.create(C.VK_OBJECT_TYPE_COMMAND_POOL, "vkCreateCommandPool", name, func(handle *C.uint64_t) C.VkResult {
		return C.createCommandPool(d.api, d.facts.queueFamily, handle)
	}); err != nil {
		return nil, err
	}
	if c.fence, err = d.create(C.VK_OBJECT_TYPE_FENCE, "vkCreateFence", name, func(handle *C.uint64_t) C.VkResult {
		return C.createFence(d.api, handle)
	}); err != nil {
		return nil, err
	}
	var handle C.VkCommandBuffer
	if err = attempt("vkAllocateCommandBuffers", func() C.VkResult { return C.allocateCommands(d.api, c.pool.handle, &handle) }); err != nil {
		return nil, err
	}
	c.handle = handle
	return c, nil
}

// Begin waits for the last submission, then starts recording. What is recorded must be submitted,
// and in the order of recording, because resources remember their recorded uses.
func (c *Commands) Begin() error {
	if err := c.Wait(); err != nil {
		return err
	}
	return attempt("vkBeginCommandBuffer", c.restart)
}

func (c *Commands) restart() C.VkResult {
	c.pipeline, c.sets = nil, [2][2]*Set{}
	return C.beginCommands(c.api, c.pool.handle, c.handle)
}

// Submit sends what was recorded to the device. If it fails, the device can only be closed.
func (c *Commands) Submit() error { return c.submit(0, 0) }

// Continue submits what was recorded, waits for it, and goes on recording. If it fails, the device can only be closed,
// and what is still recorded goes to no device.
func (c *Commands) Continue() error {
	if label := c.label; label != "" { // Mesa crashes at a label that spans submissions
		c.EndLabel()
		defer c.BeginLabel(label)
	}
	if err := cmp.Or(c.Submit(), c.Wait()); err != nil {
		_ = c.device.WaitIdle() // so that the buffer can be reset
	}
	c.device.failure = cmp.Or(c.device.failure, check("vkBeginCommandBuffer", c.restart()))
	return c.device.failure
}

func (c *Commands) submit(after, done C.VkSemaphore) error {
	if c.device.failure != nil {
		return c.device.failure
	}
	err := attempt("vkQueueSubmit2", func() C.VkResult { return C.submitCommands(c.api, c.handle, c.fence.handle, after, done) })
	c.device.submitted = true
	if c.pending = err == nil; err != nil {
		c.device.failure = err
	}
	return err
}

// Wait returns when the last submission has finished.
func (c *Commands) Wait() error {
	_, err := c.wait(math.MaxUint64)
	return err
}

// WaitFor is Wait that gives up after a time. It reports whether there is nothing left to wait for.
func (c *Commands) WaitFor(timeout time.Duration) (done bool, err error) {
	return c.wait(C.uint64_t(max(timeout, 0)))
}

func (c *Commands) wait(nanoseconds C.uint64_t) (done bool, err error) {
	if c.pending && c.device.failure == nil {
		c.pending = false
		c.device.failure = attempt("vkWaitForFences", func() C.VkResult {
			result := C.waitFence(c.api, c.fence.handle, nanoseconds)
			c.pending = result == C.VK_TIMEOUT
			return min(result, C.VK_SUCCESS)
		})
	}
	return !c.pending || c.device.failure != nil, c.device.failure
}

// Destroy frees the command buffer, which must have finished.
func (c *Commands) Destroy() {
	if c != nil {
		c.pool.destroy()
		c.fence.destroy()
		c.acquired.destroy()
	}
}

// BeginLabel opens a named region, which tools such as RenderDoc show. Regions do not nest.
func (c *Commands) BeginLabel(name string) {
	if c.label = name; c.device.named {
		var text [64]byte
		copy(text[:len(text)-1], name)
		C.beginLabel(c.api, c.handle, (*C.char)(unsafe.Pointer(&text[0])))
	}
}

// EndLabel closes the region of BeginLabel.
func (c *Commands) EndLabel() {
	if c.label = ""; c.device.named {
		C.endLabel(c.api, c.handle)
	}
}

// Bind selects a pipeline, and descriptor sets for it. A pipeline of another layout needs its sets bound again.
func (c *Commands) Bind(pipeline *Pipeline, sets ...*Set) {
	if c.pipeline != pipeline {
		if point := pipeline.bindPoint; c.layouts[point] != pipeline.layout {
			c.layouts[point], c.sets[point] = pipeline.layout, [2]*Set{}
		}
		c.pipeline = pipeline
		C.bindPipeline(c.api, c.handle, pipeline.bindPoint, pipeline.object.handle)
	}
	for _, set := range sets {
		c.BindSet(set)
	}
}

// BindSet selects a descriptor set for the bound pipeline.
func (c *Commands) BindSet(set *Set) {
	if bound := &c.sets[c.pipeline.bindPoint][set.index]; *bound != set {
		*bound = set
		C.bindSet(c.api, c.handle, c.pipeline.bindPoint, c.pipeline.layout.object.handle, C.uint32_t(set.index), set.handle)
	}
}

// Push sets the push constants of the bound pipeline to value, which must hold no pointers.
func Push[T any](c *Commands, value T) {
	C.pushConstants(c.api, c.handle, c.pipeline.layout.object.handle, (*C.char)(unsafe.Pointer(&value)), C.uint32_t(unsafe.Sizeof(value)))
}

// Dispatch runs x by y workgroups.
func (c *Commands) Dispatch(x, y int) {
	c.dispatches++
	C.dispatch(c.api, c.handle, C.uint32_t(x), C.uint32_t(y))
}

// DispatchIndirect runs as many workgroups as the buffer says at an offset.
func (c *Commands) DispatchIndirect(b *Buffer, offset int) {
	c.dispatches++
	C.dispatchIndirect(c.api, c.handle, b.object.handle, C.VkDeviceSize(offset))
}

// Recorded counts all the draws and dispatches that were ever recorded here.
func (c *Commands) Recorded() (draws, dispatches int) { return c.draws, c.dispatches }

// Barriers counts all the pipeline barriers that were ever recorded here.
func (c *Commands) Barriers() int { return c.barriers }

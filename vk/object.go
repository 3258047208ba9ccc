package vk

/*
#include "api.h"

static void nameObject(Api *api, VkObjectType type, uint64_t handle, const char *name) {
	VkDebugUtilsObjectNameInfoEXT info = {VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT,
		.objectType = type, .objectHandle = handle, .pObjectName = name};
	api->SetDebugUtilsObjectNameEXT(api->device, &info);
}

static void destroyObject(Api *api, VkObjectType type, uint64_t handle) {
	switch (type) {
#define CASE(TYPE, call) case VK_OBJECT_TYPE_##TYPE: api->call(api->device, handle, NULL); break;
	CASE(DEVICE_MEMORY, FreeMemory) CASE(BUFFER, DestroyBuffer) CASE(BUFFER_VIEW, DestroyBufferView)
	CASE(IMAGE, DestroyImage) CASE(IMAGE_VIEW, DestroyImageView) CASE(SAMPLER, DestroySampler)
	CASE(DESCRIPTOR_SET_LAYOUT, DestroyDescriptorSetLayout) CASE(DESCRIPTOR_POOL, DestroyDescriptorPool)
	CASE(PIPELINE_LAYOUT, DestroyPipelineLayout) CASE(SHADER_MODULE, DestroyShaderModule)
	CASE(PIPELINE, DestroyPipeline) CASE(PIPELINE_CACHE, DestroyPipelineCache) CASE(COMMAND_POOL, DestroyCommandPool)
	CASE(FENCE, DestroyFence) CASE(SEMAPHORE, DestroySemaphore) CASE(QUERY_POOL, DestroyQueryPool)
	CASE(SWAPCHAIN_KHR, DestroySwapchainKHR) CASE(ACCELERATION_STRUCTURE_KHR, DestroyAccelerationStructureKHR)
#undef CASE
	default: abort();
	}
}
*/
import "C"

import (
	"fmt"
	"strings"
	"unsafe"
)

// object is one counted and named Vulkan handle. The zero value holds nothing.
type object struct {
	device *Device
	kind   C.VkObjectType
	handle C.uint64_t
}

// create makes an object by a call that writes its handle.
func (d *Device) create(kind C.VkObjectType, call, name string, do func(handle *C.uint64_t) C.VkResult) (object, error) {
	var handle C.uint64_t
	if err := attempt(call, func() C.VkResult { return do(&handle) }); err != nil {
		return object{}, fmt.Errorf("%s: %w", name, err)
	}
	d.liveObjects.Add(1)
	if d.named {
		text := C.CString(strings.ToValidUTF8(name, "?"))
		C.nameObject(d.api, kind, handle, text)
		C.free(unsafe.Pointer(text))
	}
	return object{d, kind, handle}, nil
}

func (d *Device) destroyHandle(kind C.VkObjectType, handle C.uint64_t) {
	C.destroyObject(d.api, kind, handle)
}

func (o *object) destroy() {
	if o.device != nil {
		if o.kind != C.VK_OBJECT_TYPE_PIPELINE || o.device.reuse == nil {
			o.device.destroyHandle(o.kind, o.handle)
		}
		o.device.liveObjects.Add(-1)
		*o = object{}
	}
}

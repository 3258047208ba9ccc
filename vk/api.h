// The Vulkan entry points that the renderer uses, looked up at run time.
#pragma once

#define VK_NO_PROTOTYPES
// Handles are integers, not addresses: Go's collector must not take them for pointers.
#define VK_USE_64_BIT_PTR_DEFINES 0
#include <stdlib.h>
#include <string.h>
#include <vulkan/vulkan_core.h>

#define INSTANCE_CALLS(X) \
	X(DestroyInstance) X(EnumeratePhysicalDevices) X(EnumerateDeviceExtensionProperties) \
	X(GetPhysicalDeviceProperties) X(GetPhysicalDeviceProperties2) X(GetPhysicalDeviceFeatures) X(GetPhysicalDeviceFeatures2) \
	X(GetPhysicalDeviceMemoryProperties) X(GetPhysicalDeviceQueueFamilyProperties) \
	X(GetPhysicalDeviceFormatProperties) X(CreateDevice) X(GetDeviceProcAddr) \
	X(CreateDebugUtilsMessengerEXT) X(DestroyDebugUtilsMessengerEXT) X(SetDebugUtilsObjectNameEXT) \
	X(CmdBeginDebugUtilsLabelEXT) X(CmdEndDebugUtilsLabelEXT) \
	X(DestroySurfaceKHR) X(GetPhysicalDeviceSurfaceSupportKHR) X(GetPhysicalDeviceSurfaceCapabilitiesKHR) \
	X(GetPhysicalDeviceSurfaceFormatsKHR) X(GetPhysicalDeviceSurfacePresentModesKHR)

#define DEVICE_CALLS(X) \
	X(DestroyDevice) X(GetDeviceQueue) X(DeviceWaitIdle) X(QueueSubmit2) \
	X(AllocateMemory) X(FreeMemory) X(MapMemory) X(FlushMappedMemoryRanges) X(InvalidateMappedMemoryRanges) \
	X(CreateBuffer) X(DestroyBuffer) X(GetBufferMemoryRequirements) X(BindBufferMemory) \
	X(CreateBufferView) X(DestroyBufferView) \
	X(CreateImage) X(DestroyImage) X(GetImageMemoryRequirements) X(BindImageMemory) \
	X(CreateImageView) X(DestroyImageView) X(CreateSampler) X(DestroySampler) \
	X(CreateDescriptorSetLayout) X(DestroyDescriptorSetLayout) X(CreateDescriptorPool) X(DestroyDescriptorPool) \
	X(AllocateDescriptorSets) X(UpdateDescriptorSets) X(CreatePipelineLayout) X(DestroyPipelineLayout) \
	X(CreateShaderModule) X(DestroyShaderModule) X(CreateComputePipelines) X(CreateGraphicsPipelines) \
	X(DestroyPipeline) X(CreatePipelineCache) X(DestroyPipelineCache) X(GetPipelineCacheData) \
	X(GetPipelineExecutablePropertiesKHR) X(GetPipelineExecutableStatisticsKHR) \
	X(CreateCommandPool) X(DestroyCommandPool) X(ResetCommandPool) X(AllocateCommandBuffers) \
	X(BeginCommandBuffer) X(EndCommandBuffer) X(CreateFence) X(DestroyFence) X(WaitForFences) X(ResetFences) \
	X(CreateSemaphore) X(DestroySemaphore) X(CreateQueryPool) X(DestroyQueryPool) X(GetQueryPoolResults) \
	X(CmdResetQueryPool) X(CmdWriteTimestamp2) X(CmdBeginQuery) X(CmdEndQuery) X(CmdPipelineBarrier2) \
	X(CmdBeginRendering) X(CmdEndRendering) X(CmdSetViewport) X(CmdSetScissor) X(CmdSetCullMode) X(CmdSetFrontFace) \
	X(CmdBindPipeline) X(CmdBindDescriptorSets) X(CmdPushConstants) X(CmdBindVertexBuffers) X(CmdBindIndexBuffer) \
	X(CmdDraw) X(CmdDrawIndexed) X(CmdDrawIndexedIndirect) X(CmdDispatch) X(CmdDispatchIndirect) \
	X(CmdFillBuffer) X(CmdCopyBuffer) X(CmdCopyBufferToImage) X(CmdCopyImageToBuffer) X(CmdCopyImage) \
	X(CreateSwapchainKHR) X(DestroySwapchainKHR) X(GetSwapchainImagesKHR) X(AcquireNextImageKHR) X(QueuePresentKHR) \
	X(GetBufferDeviceAddress) X(GetAccelerationStructureBuildSizesKHR) X(CreateAccelerationStructureKHR) \
	X(DestroyAccelerationStructureKHR) X(GetAccelerationStructureDeviceAddressKHR) X(CmdBuildAccelerationStructuresKHR)

#define LOG_BYTES 16384
// The room in a TextureArray.
#define ARRAY_IMAGES 65536
#define ARRAY_SAMPLERS 256

// Api is one instance with at most one device.
typedef struct Api {
	VkInstance instance;
	VkDebugUtilsMessengerEXT messenger;
	VkPhysicalDevice physical;
	VkDevice device;
	VkQueue queue;
	VkPipelineCache cache;
	// imports is the kind of handle that all memory is imported as, or 0.
	VkExternalMemoryHandleTypeFlags imports;
	// Validation messages gather here, so that no driver thread has to call into Go.
	char logLock;
	size_t logLength;
	char log[LOG_BYTES];
#define DECLARE(name) PFN_vk##name name;
	INSTANCE_CALLS(DECLARE)
	DEVICE_CALLS(DECLARE)
#undef DECLARE
} Api;

// Facts is what an adapter says of itself.
typedef struct {
	VkPhysicalDeviceProperties properties;
	VkPhysicalDeviceDriverProperties driver;
	VkPhysicalDeviceFeatures features;
	uint32_t queueFamily, timestampBits;
	VkBool32 descriptorIndexing, rayQueries;
	VkDeviceSize largestAllocation;
} Facts;

// Build is a StructureBuild.
typedef struct {
	VkDeviceAddress vertices, elements, scratch;
	VkAccelerationStructureKHR structure;
	uint32_t top, deformed, refit, count, stride, lastVertex;
} Build;

void useLoader(uintptr_t getInstanceProcAddr);
int hasInstanceExtension(const char *name);
int hasDeviceExtension(Api *api, VkPhysicalDevice physical, const char *name);
VkResult createInstance(Api *api, char **extensions, uint32_t count, int validate, int portability);
void destroyInstance(Api *api);
void loadDeviceCalls(Api *api);
size_t takeLog(Api *api, char *into);

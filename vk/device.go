package vk

/*
#include "api.h"

static VkResult createDevice(Api *api, uint32_t family, VkPhysicalDeviceFeatures has, VkBool32 indexing, int present, int statistics, int rays, int fileBacked) {
	const char *extensions[7];
	uint32_t count = 0;
	if (present) extensions[count++] = VK_KHR_SWAPCHAIN_EXTENSION_NAME;
	if (hasDeviceExtension(api, api->physical, "VK_KHR_portability_subset")) extensions[count++] = "VK_KHR_portability_subset";
	statistics = statistics && hasDeviceExtension(api, api->physical, VK_KHR_PIPELINE_EXECUTABLE_PROPERTIES_EXTENSION_NAME);
	if (statistics) extensions[count++] = VK_KHR_PIPELINE_EXECUTABLE_PROPERTIES_EXTENSION_NAME;
	// A newer lavapipe keeps its own memory in a file, which gets no huge pages.
	if (fileBacked && hasDeviceExtension(api, api->physical, VK_EXT_EXTERNAL_MEMORY_HOST_EXTENSION_NAME)) {
		extensions[count++] = VK_EXT_EXTERNAL_MEMORY_HOST_EXTENSION_NAME;
		api->imports = VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT;
	}
	if (rays) {
		extensions[count++] = VK_KHR_RAY_QUERY_EXTENSION_NAME;
		extensions[count++] = VK_KHR_ACCELERATION_STRUCTURE_EXTENSION_NAME;
		extensions[count++] = VK_KHR_DEFERRED_HOST_OPERATIONS_EXTENSION_NAME;
	}

	VkPhysicalDevicePipelineExecutablePropertiesFeaturesKHR executables = {
		VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_EXECUTABLE_PROPERTIES_FEATURES_KHR, .pipelineExecutableInfo = 1};
	VkPhysicalDeviceVulkan13Features vulkan13 = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
		statistics ? &executables : NULL, .synchronization2 = 1, .dynamicRendering = 1, .maintenance4 = 1};
	VkPhysicalDeviceVulkan12Features vulkan12 = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES, &vulkan13,
		.runtimeDescriptorArray = indexing, .shaderSampledImageArrayNonUniformIndexing = indexing,
		.descriptorBindingPartiallyBound = indexing, .descriptorBindingSampledImageUpdateAfterBind = indexing, .bufferDeviceAddress = rays};
	VkPhysicalDeviceRayQueryFeaturesKHR queries = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_QUERY_FEATURES_KHR, &vulkan12, .rayQuery = 1};
	VkPhysicalDeviceAccelerationStructureFeaturesKHR structures = {
		VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ACCELERATION_STRUCTURE_FEATURES_KHR, &queries, .accelerationStructure = 1};
	VkPhysicalDeviceFeatures features = {
		.multiDrawIndirect = 1, .drawIndirectFirstInstance = 1,
		.shaderSampledImageArrayDynamicIndexing = has.shaderSampledImageArrayDynamicIndexing,
		.fragmentStoresAndAtomics = 1, .shaderClipDistance = 1, .depthClamp = 1, .shaderStorageImageWriteWithoutFormat = 1,
		.fullDrawIndexUint32 = has.fullDrawIndexUint32, .samplerAnisotropy = has.samplerAnisotropy,
		.pipelineStatisticsQuery = has.pipelineStatisticsQuery};
	float priority = 1;
	VkDeviceQueueCreateInfo queue = {VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
		.queueFamilyIndex = family, .queueCount = 1, .pQueuePriorities = &priority};
	VkDeviceCreateInfo info = {VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, rays ? (void *)&structures : &vulkan12,
		.queueCreateInfoCount = 1, .pQueueCreateInfos = &queue,
		.enabledExtensionCount = count, .ppEnabledExtensionNames = extensions, .pEnabledFeatures = &features};
	VkResult result = api->CreateDevice(api->physical, &info, NULL, &api->device);
	if (result != VK_SUCCESS) {
		api->device = NULL;
		return result;
	}
	loadDeviceCalls(api);
	api->GetDeviceQueue(api->device, family, 0, &api->queue);
	return result;
}

static void readMemoryTypes(Api *api, VkPhysicalDeviceMemoryProperties *into) {
	api->GetPhysicalDeviceMemoryProperties(api->physical, into);
}
static VkResult waitIdle(Api *api) { return api->DeviceWaitIdle(api->device); }
static void destroyDevice(Api *api) { api->DestroyDevice(api->device, NULL); }
static void destroySurface(Api *api, VkSurfaceKHR surface) { api->DestroySurfaceKHR(api->instance, surface, NULL); }
*/
import "C"

import (
	"errors"
	"fmt"
	"sync/atomic"
	"unsafe"

	"github.com/vkrender/vkrender/internal/fault"
)

// Options says which device to open, and how.
type Options struct {
	// Device is an index or part of a name from [Adapters]. Empty picks the best.
	Device string
	// Validate turns on the Khronos validation layer with its synchronization checks.
	Validate bool
	// Window is nil for a device that presents nothing.
	Window Window
	// CacheDir holds compiled pipelines between runs. Empty keeps none.
	CacheDir string
	// PipelineStatistics makes [Pipeline.Statistics] work where the driver can.
	PipelineStatistics bool
	// RayQueries turns on ray queries and acceleration structures where the device has them.
	RayQueries bool
}

// Window is what a device needs from a windowing library.
type Window interface {
	// InstanceExtensions lists the Vulkan extensions that the surface needs.
	InstanceExtensions() []string
	// CreateSurface takes a VkInstance and returns a VkSurfaceKHR, which the device then owns.
	CreateSurface(instance unsafe.Pointer) (uint64, error)
}

// Limits holds what the renderer must know of a device.
type Limits struct {
	ImageSize     int
	StorageBytes  int
	TexelElements int
	// Software is set for a driver that draws on the CPU.
	Software bool
	// CappedLoops is set where a shader's loops silently end after 65,535 turns in all.
	CappedLoops bool
	Timestamps  bool
	Statistics  bool
	// BufferBytes is the size of the largest buffer, bound or not.
	BufferBytes int
	// DescriptorIndexing is needed for a [TextureArray].
	DescriptorIndexing bool
	// SubpixelBits is the precision to which the rasterizer rounds a vertex's place in the picture.
	SubpixelBits int
	// RayQueries is set if [Options.RayQueries] has turned them on.
	RayQueries bool
}

// Device is an open Vulkan device with one queue.
type Device struct {
	*instance
	Adapter Adapter
	Limits  Limits

	facts     C.Facts
	surface   C.VkSurfaceKHR
	memory    allocator
	cachePath string
	// compiled is set once a pipeline may have been added to the cache.
	compiled    atomic.Bool
	liveObjects atomic.Int64
	// failure is the error of a submission. The tracked state of resources is wrong from then on.
	failure   error
	submitted bool
	// releaseHeap is set on a software device.
	releaseHeap func()
	// reuse is nil but in tests.
	reuse *reuse
}

// Open opens the device that options name.
func Open(options Options) (*Device, error) {
	if fault.Reuse && options.Window == nil {
		return openReused(options)
	}
	return openAfresh(options)
}

func openAfresh(options Options) (*Device, error) {
	var extensions []string
	if options.Window != nil {
		extensions = options.Window.InstanceExtensions()
	}
	in, err := openInstance(options.Validate, extensions)
	if err != nil {
		return nil, err
	}
	d := &Device{instance: in}
	if err := d.open(options); err != nil {
		return nil, errors.Join(err, d.Close())
	}
	return d, nil
}

func (d *Device) open(options Options) error {
	if options.Window != nil {
		surface, err := options.Window.CreateSurface(unsafe.Pointer(d.api.instance))
		if err != nil {
			return fmt.Errorf("creating the window's surface: %w", err)
		}
		d.surface = C.VkSurfaceKHR(surface)
	}
	found, err := d.adapters(d.surface)
	if err != nil {
		return err
	}
	chosen, err := choose(found, options.Device)
	if err != nil {
		return err
	}
	d.Adapter, d.facts, d.api.physical = chosen.Adapter, chosen.facts, chosen.handle
	limits := &d.facts.properties.limits
	d.Limits = Limits{
		ImageSize:     int(min(limits.maxImageDimension2D, limits.maxFramebufferWidth, limits.maxFramebufferHeight)),
		StorageBytes:  int(min(limits.maxStorageBufferRange, 1<<30)),
		TexelElements: int(limits.maxTexelBufferElements),
		Software:      d.Adapter.Kind == "cpu" && !fault.Discrete,
		CappedLoops:   d.facts.driver.driverID == C.VK_DRIVER_ID_MESA_LLVMPIPE,
		Timestamps:    d.facts.timestampBits > 0 && !fault.NoQueries,
		Statistics:    d.facts.features.pipelineStatisticsQuery != 0 && !fault.NoQueries,

		BufferBytes:        int(min(d.facts.largestAllocation, 1<<32)),
		DescriptorIndexing: d.facts.descriptorIndexing != 0,
		SubpixelBits:       int(limits.subPixelPrecisionBits),
		RayQueries:         options.RayQueries && d.Adapter.RayQueries,
	}
	if d.Adapter.Kind == "cpu" {
		d.releaseHeap = keepHeap()
	}
	if err := attempt("vkCreateDevice", func() C.VkResult {
		return C.createDevice(d.api, d.facts.queueFamily, d.facts.features, d.facts.descriptorIndexing,
			cInt(d.surface != 0), cInt(options.PipelineStatistics), cInt(d.Limits.RayQueries), cInt(d.Limits.CappedLoops && d.Limits.DescriptorIndexing))
	}); err != nil {
		return err
	}
	var types C.VkPhysicalDeviceMemoryProperties
	C.readMemoryTypes(d.api, &types)
	d.memory = allocator{
		device: d, types: types.memoryTypes[:types.memoryTypeCount], atom: int(limits.nonCoherentAtomSize),
		unified: (d.Adapter.Kind == "cpu" || d.Adapter.Kind == "integrated") && !fault.Discrete, alwaysFlush: fault.Discrete,
	}
	if err := d.memory.probe(); err != nil {
		return err
	}
	return d.openPipelineCache(options.CacheDir)
}

// WaitIdle waits until the device has finished all submitted work.
func (d *Device) WaitIdle() error { return check("vkDeviceWaitIdle", C.waitIdle(d.api)) }

// Close destroys the device. It reports objects that were not destroyed, and the validation layer's messages.
func (d *Device) Close() error {
	if d.setAside() {
		return nil
	}
	if d.releaseHeap != nil { // first, so that what the driver now frees goes back to the system
		d.releaseHeap()
		defer trimHeap()
	}
	var leak error
	if d.api.device != nil {
		if d.submitted { // a null device crashes when it is waited for
			C.waitIdle(d.api)
		}
		d.closePipelineCache()
		if live := d.liveObjects.Load(); live != 0 {
			leak = fmt.Errorf("%w: %d Vulkan objects were not destroyed", ErrValidation, live)
		}
		C.destroyDevice(d.api)
	}
	if d.surface != 0 {
		C.destroySurface(d.api, d.surface)
	}
	err := errors.Join(leak, d.ValidationError())
	d.close()
	return err
}

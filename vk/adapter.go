package vk

/*
#include "api.h"

static VkResult listAdapters(Api *api, uint32_t *count, VkPhysicalDevice *into) {
	return api->EnumeratePhysicalDevices(api->instance, count, into);
}

static void describeRayQueries(Api *api, VkPhysicalDevice physical, Facts *facts) {
	if (!hasDeviceExtension(api, physical, VK_KHR_RAY_QUERY_EXTENSION_NAME)) return; // which implies the others
	VkPhysicalDeviceRayQueryFeaturesKHR queries = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_QUERY_FEATURES_KHR};
	VkPhysicalDeviceAccelerationStructureFeaturesKHR structures = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ACCELERATION_STRUCTURE_FEATURES_KHR, &queries};
	api->GetPhysicalDeviceFeatures2(physical, &(VkPhysicalDeviceFeatures2){VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, &structures});
	facts->rayQueries = queries.rayQuery && structures.accelerationStructure;
}

static void describeAdapter(Api *api, VkPhysicalDevice physical, VkSurfaceKHR surface, Facts *facts) {
	api->GetPhysicalDeviceProperties(physical, &facts->properties);
	api->GetPhysicalDeviceFeatures(physical, &facts->features);
	if (facts->properties.apiVersion >= VK_API_VERSION_1_2) {
		facts->driver.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES;
		VkPhysicalDeviceVulkan11Properties vulkan11 = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES, &facts->driver};
		api->GetPhysicalDeviceProperties2(physical, &(VkPhysicalDeviceProperties2){VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, &vulkan11});
		VkPhysicalDeviceVulkan12Features has = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES};
		api->GetPhysicalDeviceFeatures2(physical, &(VkPhysicalDeviceFeatures2){VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, &has});
		VkPhysicalDeviceDescriptorIndexingProperties indexing = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_INDEXING_PROPERTIES};
		api->GetPhysicalDeviceProperties2(physical, &(VkPhysicalDeviceProperties2){VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, &indexing});
		facts->largestAllocation = vulkan11.maxMemoryAllocationSize;
		facts->descriptorIndexing = has.runtimeDescriptorArray && has.shaderSampledImageArrayNonUniformIndexing &&
			has.descriptorBindingPartiallyBound && has.descriptorBindingSampledImageUpdateAfterBind &&
			(vulkan11.subgroupSupportedOperations & VK_SUBGROUP_FEATURE_VOTE_BIT) && // which the same shaders use
			indexing.maxPerStageDescriptorUpdateAfterBindSampledImages >= 2 * ARRAY_IMAGES &&
			indexing.maxPerStageDescriptorUpdateAfterBindSamplers >= 2 * ARRAY_SAMPLERS;
		if (has.bufferDeviceAddress) describeRayQueries(api, physical, facts);
	}
	VkQueueFamilyProperties families[32];
	uint32_t count = 32, needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
	api->GetPhysicalDeviceQueueFamilyProperties(physical, &count, families);
	facts->queueFamily = VK_QUEUE_FAMILY_IGNORED;
	for (uint32_t i = 0; i < count; i++) {
		VkBool32 presents = !surface;
		if (surface) api->GetPhysicalDeviceSurfaceSupportKHR(physical, i, surface, &presents);
		if (presents && (families[i].queueFlags & needed) == needed) {
			facts->queueFamily = i;
			facts->timestampBits = families[i].timestampValidBits;
			return;
		}
	}
}
*/
import "C"

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Adapter describes a GPU, or a driver that draws on the CPU.
type Adapter struct {
	// Index is the place in the list, best first.
	Index int
	Name  string
	// Kind is discrete, integrated, virtual, cpu or other.
	Kind       string
	Driver     string
	APIVersion string
	// Unusable says why the renderer cannot use the adapter, or is empty.
	Unusable string
	// RayQueries is set if it has VK_KHR_ray_query.
	RayQueries bool
}

type adapter struct {
	Adapter
	handle C.VkPhysicalDevice
	facts  C.Facts
}

var (
	kindNames   = []string{"other", "integrated", "discrete", "virtual", "cpu"} // by VkPhysicalDeviceType
	kindsByRank = []string{"discrete", "integrated", "virtual", "other", "cpu"}
)

// Adapters lists the machine's Vulkan devices, best first.
func Adapters() ([]Adapter, error) {
	in, err := openInstance(false, nil)
	if err != nil {
		return nil, err
	}
	defer in.close()
	found, err := in.adapters(0)
	var list []Adapter
	for i := range found {
		list = append(list, found[i].Adapter)
	}
	return list, err
}

func (in *instance) adapters(surface C.VkSurfaceKHR) ([]adapter, error) {
	handles := make([]C.VkPhysicalDevice, 64)
	count := C.uint32_t(len(handles))
	if result := C.listAdapters(in.api, &count, &handles[0]); result < 0 || count == 0 {
		return nil, fmt.Errorf("%w: no Vulkan driver offers a device; %s", ErrNoDevice, installDriver)
	}
	found := make([]adapter, count)
	for i := range found {
		var facts C.Facts
		C.describeAdapter(in.api, handles[i], surface, &facts)
		found[i] = adapter{describe(&facts), handles[i], facts}
	}
	slices.SortStableFunc(found, func(a, b adapter) int {
		return cmp.Compare(slices.Index(kindsByRank, a.Kind), slices.Index(kindsByRank, b.Kind))
	})
	for i := range found {
		found[i].Index = i
	}
	return found, nil
}

func describe(facts *C.Facts) Adapter {
	version := uint32(facts.properties.apiVersion)
	a := Adapter{
		Name:       C.GoString(&facts.properties.deviceName[0]),
		Kind:       kindNames[int(facts.properties.deviceType)%len(kindNames)],
		Driver:     strings.TrimSpace(C.GoString(&facts.driver.driverName[0]) + " " + C.GoString(&facts.driver.driverInfo[0])),
		APIVersion: fmt.Sprintf("%d.%d.%d", version>>22&0x7f, version>>12&0x3ff, version&0xfff),
		RayQueries: facts.rayQueries != 0,
	}
	features := &facts.features
	switch {
	case version < 1<<22|3<<12:
		a.Unusable = "it has Vulkan " + a.APIVersion + ", not 1.3; update its driver"
	case facts.queueFamily == ^C.uint32_t(0):
		a.Unusable = "it cannot draw to this display"
	case features.shaderClipDistance == 0 || features.depthClamp == 0 || features.shaderStorageImageWriteWithoutFormat == 0:
		a.Unusable = "it lacks clip distances, depth clamping or image stores without a format"
	case features.fragmentStoresAndAtomics == 0:
		a.Unusable = "its fragment shaders cannot write to buffers (fragmentStoresAndAtomics)"
	case features.multiDrawIndirect == 0 || features.drawIndirectFirstInstance == 0:
		a.Unusable = "it cannot take a list of draws from a buffer (multiDrawIndirect and drawIndirectFirstInstance)"
	}
	return a
}

// choose picks the best usable adapter among those that wanted names: by index, or by part of the name or driver.
func choose(found []adapter, wanted string) (*adapter, error) {
	index, err := strconv.Atoi(wanted)
	byIndex := err == nil && index < len(found)
	var names []string
	var unusable *adapter
	for i := range found {
		a := &found[i]
		names = append(names, fmt.Sprintf("%d (%s)", i, a.Name))
		matches := strings.Contains(strings.ToLower(a.Name+"\n"+a.Driver), strings.ToLower(wanted))
		if err == nil && (byIndex || len(wanted) < 3) { // a longer number may be a model, such as 4090
			matches = i == index
		}
		if matches && a.Unusable == "" {
			return a, nil
		}
		if matches && unusable == nil {
			unusable = a
		}
	}
	if unusable != nil {
		return nil, fmt.Errorf("%w: %s: %s", ErrNoDevice, unusable.Name, unusable.Unusable)
	}
	return nil, fmt.Errorf("%w: none is called %q; choose from %s", ErrNoDevice, wanted, strings.Join(names, ", "))
}

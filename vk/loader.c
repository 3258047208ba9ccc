#include "api.h"

#define VALIDATION_LAYER "VK_LAYER_KHRONOS_validation"

static PFN_vkGetInstanceProcAddr findCall;

void useLoader(uintptr_t getInstanceProcAddr) { findCall = (PFN_vkGetInstanceProcAddr)getInstanceProcAddr; }

// hasInstanceExtension looks for one of the extensions that the loader itself provides.
int hasInstanceExtension(const char *name) {
	PFN_vkEnumerateInstanceExtensionProperties enumerate =
		(PFN_vkEnumerateInstanceExtensionProperties)findCall(NULL, "vkEnumerateInstanceExtensionProperties");
	VkExtensionProperties found[128];
	uint32_t count = 128;
	if (enumerate(NULL, &count, found) < 0) return 0;
	for (uint32_t i = 0; i < count; i++)
		if (!strcmp(found[i].extensionName, name)) return 1;
	return 0;
}

int hasDeviceExtension(Api *api, VkPhysicalDevice physical, const char *name) {
	uint32_t count = 0;
	api->EnumerateDeviceExtensionProperties(physical, NULL, &count, NULL);
	VkExtensionProperties *all = calloc(count + 1, sizeof *all);
	int found = 0;
	if (all && api->EnumerateDeviceExtensionProperties(physical, NULL, &count, all) >= 0)
		for (uint32_t i = 0; i < count; i++) found |= !strcmp(all[i].extensionName, name);
	free(all);
	return found;
}

static void lockLog(Api *api) { while (__atomic_test_and_set(&api->logLock, __ATOMIC_ACQUIRE)) {} }
static void unlockLog(Api *api) { __atomic_clear(&api->logLock, __ATOMIC_RELEASE); }

static VKAPI_ATTR VkBool32 VKAPI_CALL logMessage(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
	VkDebugUtilsMessageTypeFlagsEXT type, const VkDebugUtilsMessengerCallbackDataEXT *data, void *user) {
	Api *api = user;
	size_t length = strlen(data->pMessage);
	lockLog(api);
	if (api->logLength < LOG_BYTES) {
		size_t room = LOG_BYTES - api->logLength - 1;
		if (length > room) length = room;
		memcpy(api->log + api->logLength, data->pMessage, length);
		api->logLength += length;
		api->log[api->logLength++] = 0;
	}
	unlockLog(api);
	return VK_FALSE;
}

size_t takeLog(Api *api, char *into) {
	lockLog(api);
	size_t length = api->logLength;
	memcpy(into, api->log, length);
	api->logLength = 0;
	unlockLog(api);
	return length;
}

VkResult createInstance(Api *api, char **extensions, uint32_t count, int validate, int portability) {
	VkApplicationInfo application = {VK_STRUCTURE_TYPE_APPLICATION_INFO,
		.pApplicationName = "vkrender", .pEngineName = "vkrender", .apiVersion = VK_API_VERSION_1_3};
	VkValidationFeatureEnableEXT synchronization = VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
	VkValidationFeaturesEXT checks = {VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
		.enabledValidationFeatureCount = 1, .pEnabledValidationFeatures = &synchronization};
	const char *layer = VALIDATION_LAYER;
	VkInstanceCreateInfo info = {VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
		.pNext = validate ? &checks : NULL,
		.flags = portability ? 1 /* ENUMERATE_PORTABILITY, which older headers lack */ : 0,
		.pApplicationInfo = &application,
		.enabledLayerCount = validate ? 1 : 0, .ppEnabledLayerNames = &layer,
		.enabledExtensionCount = count, .ppEnabledExtensionNames = (const char *const *)extensions};
	VkResult result = ((PFN_vkCreateInstance)findCall(NULL, "vkCreateInstance"))(&info, NULL, &api->instance);
	if (result != VK_SUCCESS) {
		api->instance = NULL;
		return result;
	}
#define LOAD(name) api->name = (PFN_vk##name)findCall(api->instance, "vk" #name);
	INSTANCE_CALLS(LOAD)
#undef LOAD
	if (!validate) return VK_SUCCESS;
	VkDebugUtilsMessengerCreateInfoEXT messenger = {VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
		.messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
		.messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT, .pfnUserCallback = logMessage, .pUserData = api};
	return api->CreateDebugUtilsMessengerEXT(api->instance, &messenger, NULL, &api->messenger);
}

void destroyInstance(Api *api) {
	if (api->messenger) api->DestroyDebugUtilsMessengerEXT(api->instance, api->messenger, NULL);
	if (api->instance) api->DestroyInstance(api->instance, NULL);
}

void loadDeviceCalls(Api *api) {
#define LOAD(name) api->name = (PFN_vk##name)api->GetDeviceProcAddr(api->device, "vk" #name);
	DEVICE_CALLS(LOAD)
#undef LOAD
}

package vk

/*
#include "api.h"

#define MAX_LISTED 64

static uint32_t listExecutables(Api *api, VkPipeline pipeline, VkPipelineExecutablePropertiesKHR *into) {
	uint32_t count = MAX_LISTED;
	for (uint32_t i = 0; i < count; i++) into[i].sType = VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_PROPERTIES_KHR;
	VkPipelineInfoKHR info = {VK_STRUCTURE_TYPE_PIPELINE_INFO_KHR, .pipeline = pipeline};
	return api->GetPipelineExecutablePropertiesKHR(api->device, &info, &count, into) < 0 ? 0 : count;
}
static uint32_t listStatistics(Api *api, VkPipeline pipeline, uint32_t index, VkPipelineExecutableStatisticKHR *into) {
	uint32_t count = MAX_LISTED;
	for (uint32_t i = 0; i < count; i++) into[i].sType = VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_STATISTIC_KHR;
	VkPipelineExecutableInfoKHR info = {VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_INFO_KHR, .pipeline = pipeline, .executableIndex = index};
	return api->GetPipelineExecutableStatisticsKHR(api->device, &info, &count, into) < 0 ? 0 : count;
}
static double valueOf(VkPipelineExecutableStatisticKHR statistic) {
	switch (statistic.format) {
	case VK_PIPELINE_EXECUTABLE_STATISTIC_FORMAT_BOOL32_KHR: return statistic.value.b32;
	case VK_PIPELINE_EXECUTABLE_STATISTIC_FORMAT_INT64_KHR: return statistic.value.i64;
	case VK_PIPELINE_EXECUTABLE_STATISTIC_FORMAT_UINT64_KHR: return statistic.value.u64;
	default: return statistic.value.f64;
	}
}
*/
import "C"

// Executable is one compiled stage of a pipeline, as the driver describes it.
type Executable struct {
	Name       string
	Statistics []Statistic
}

// Statistic is one of the driver's figures, under the driver's name. Yes and no are 1 and 0.
type Statistic struct {
	Name, Description string
	Value             float64
}

// Statistics needs [Options.PipelineStatistics]. It is empty where the driver reports nothing.
func (p *Pipeline) Statistics() []Executable {
	api := p.object.device.api
	if api.GetPipelineExecutableStatisticsKHR == nil {
		return nil
	}
	stages := make([]C.VkPipelineExecutablePropertiesKHR, C.MAX_LISTED)
	executables := make([]Executable, C.listExecutables(api, p.object.handle, &stages[0]))
	for i := range executables {
		executables[i].Name = C.GoString(&stages[i].name[0])
		figures := make([]C.VkPipelineExecutableStatisticKHR, C.MAX_LISTED)
		for _, figure := range figures[:C.listStatistics(api, p.object.handle, C.uint32_t(i), &figures[0])] {
			executables[i].Statistics = append(executables[i].Statistics,
				Statistic{C.GoString(&figure.name[0]), C.GoString(&figure.description[0]), float64(C.valueOf(figure))})
		}
	}
	return executables
}

package vk

/*
#include "api.h"

static VkResult createQueries(Api *api, VkQueryType type, uint32_t count, VkQueryPipelineStatisticFlags statistics, VkQueryPool *pool) {
	VkQueryPoolCreateInfo info = {VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO, .queryType = type, .queryCount = count, .pipelineStatistics = statistics};
	return api->CreateQueryPool(api->device, &info, NULL, pool);
}
static void resetQueries(Api *api, VkCommandBuffer commands, VkQueryPool pool, uint32_t count) { api->CmdResetQueryPool(commands, pool, 0, count); }
static VkResult readQueries(Api *api, VkQueryPool pool, uint32_t count, uint64_t *into, size_t stride) {
	return api->GetQueryPoolResults(api->device, pool, 0, count, count * stride, into, stride, VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT);
}
*/
import "C"

// queries is a query pool that one command buffer fills from its start.
type queries struct {
	pool       object
	size, used int
}

func (d *Device) newQueries(name string, kind C.VkQueryType, size int, statistics C.VkQueryPipelineStatisticFlags) (queries, error) {
	pool, err := d.create(C.VK_OBJECT_TYPE_QUERY_POOL, "vkCreateQueryPool", name, func(handle *C.uint64_t) C.VkResult {
		return C.createQueries(d.api, kind, C.uint32_t(size), statistics, handle)
	})
	return queries{pool: pool, size: size}, err
}

func (q *queries) reset(c *Commands) {
	C.resetQueries(c.api, c.handle, q.pool.handle, C.uint32_t(q.size))
	q.used = 0
}

func (q *queries) read(into *C.uint64_t, stride int) error {
	return check("vkGetQueryPoolResults", C.readQueries(q.pool.device.api, q.pool.handle, C.uint32_t(q.used), into, C.size_t(stride)))
}

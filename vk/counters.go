package vk

/*
#include "api.h"

static void beginQuery(Api *api, VkCommandBuffer commands, VkQueryPool pool, uint32_t query) { api->CmdBeginQuery(commands, pool, query, 0); }
static void endQuery(Api *api, VkCommandBuffer commands, VkQueryPool pool, uint32_t query) { api->CmdEndQuery(commands, pool, query); }
*/
import "C"

import "unsafe"

// Counts is what the device did in one span of commands, in the order of Vulkan's bits.
type Counts struct {
	Triangles, VertexInvocations, RasterizedTriangles, FragmentInvocations, ComputeInvocations uint64
}

// Counters holds the pipeline statistics of spans in one command buffer.
type Counters struct {
	queries
	counts []Counts
}

// NewCounters makes room for a number of spans. It needs [Limits.Statistics].
func (d *Device) NewCounters(name string, spans int) (*Counters, error) {
	const counted = C.VK_QUERY_PIPELINE_STATISTIC_INPUT_ASSEMBLY_PRIMITIVES_BIT | C.VK_QUERY_PIPELINE_STATISTIC_VERTEX_SHADER_INVOCATIONS_BIT |
		C.VK_QUERY_PIPELINE_STATISTIC_CLIPPING_PRIMITIVES_BIT | C.VK_QUERY_PIPELINE_STATISTIC_FRAGMENT_SHADER_INVOCATIONS_BIT |
		C.VK_QUERY_PIPELINE_STATISTIC_COMPUTE_SHADER_INVOCATIONS_BIT
	made, err := d.newQueries(name, C.VK_QUERY_TYPE_PIPELINE_STATISTICS, spans, counted)
	if err != nil {
		return nil, err
	}
	return &Counters{made, make([]Counts, spans)}, nil
}

// Start forgets the earlier spans.
func (q *Counters) Start(c *Commands) { q.reset(c) }

// Begin opens the next span.
func (q *Counters) Begin(c *Commands) {
	C.beginQuery(c.api, c.handle, q.pool.handle, C.uint32_t(q.used))
}

// End closes the span.
func (q *Counters) End(c *Commands) {
	C.endQuery(c.api, c.handle, q.pool.handle, C.uint32_t(q.used))
	q.used++
}

// Read returns each span's counts. Call it once the commands have finished.
func (q *Counters) Read() ([]Counts, error) {
	return q.counts[:q.used], q.read((*C.uint64_t)(unsafe.Pointer(&q.counts[0])), int(unsafe.Sizeof(Counts{})))
}

// Destroy frees the queries.
func (q *Counters) Destroy() {
	if q != nil {
		q.pool.destroy()
	}
}

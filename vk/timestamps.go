package vk

/*
#include "api.h"

static void writeTimestamp(Api *api, VkCommandBuffer commands, VkQueryPool pool, uint32_t query) {
	api->CmdWriteTimestamp2(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, pool, query);
}
*/
import "C"

import "time"

// Timestamps measures the time between marks in one command buffer.
type Timestamps struct {
	queries
	ticks []C.uint64_t
}

// NewTimestamps makes room for a number of marks. It needs [Limits.Timestamps].
func (d *Device) NewTimestamps(name string, marks int) (*Timestamps, error) {
	made, err := d.newQueries(name, C.VK_QUERY_TYPE_TIMESTAMP, marks, 0)
	if err != nil {
		return nil, err
	}
	return &Timestamps{made, make([]C.uint64_t, marks)}, nil
}

// Start forgets the earlier marks and records the first.
func (t *Timestamps) Start(c *Commands) {
	t.reset(c)
	t.Mark(c)
}

// Mark notes the time at which all earlier commands have finished.
func (t *Timestamps) Mark(c *Commands) {
	C.writeTimestamp(c.api, c.handle, t.pool.handle, C.uint32_t(t.used))
	t.used++
}

// Read fetches the marks. Call it once the commands have finished, so that it never stalls.
func (t *Timestamps) Read() error {
	return t.read(&t.ticks[0], 8)
}

// Between returns the time from one mark to a later one.
func (t *Timestamps) Between(earlier, later int) time.Duration {
	facts := &t.pool.device.facts
	return elapsed(uint64(t.ticks[earlier]), uint64(t.ticks[later]), int(facts.timestampBits), float64(facts.properties.limits.timestampPeriod))
}

// elapsed converts ticks of a counter that wraps at validBits.
func elapsed(from, to uint64, validBits int, nanosecondsPerTick float64) time.Duration {
	ticks := (to - from) & (^uint64(0) >> (64 - validBits))
	if validBits == 64 && int64(ticks) < 0 { // such a counter never wraps, so two close marks were reordered
		return 0
	}
	return time.Duration(float64(ticks) * nanosecondsPerTick)
}

// Destroy frees the queries.
func (t *Timestamps) Destroy() {
	if t != nil {
		t.pool.destroy()
	}
}

package passes

import (
	"fmt"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

const rayCounterWords = abi.RayCounters * abi.RayCounterStride

// rayCountsPass reads how many rays a frame has traced, and whether the driver has cut any short. Such a frame is drawn
// again, in more rounds.
type rayCountsPass struct {
	counters *graph.Buffer
	counted  *graph.Readback
	declared *graph.Pass
	// used is what each frame in flight took.
	used [2]backOffs
}

func newRayCountsPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	return &rayCountsPass{
		counters: p.NewBuffer("rayCounters", vk.BufferInfo{Name: "ray counters", Usage: vk.StorageUsage}).Kept(),
		counted:  p.NewReadback("ray counters"), declared: p,
	}
}

func (p *rayCountsPass) prepare(f *frameData) bool {
	if !f.uses(abi.UseRays) {
		return false
	}
	if p.used[p.declared.Latest().Slot()] = f.backOffs; max(f.backOffs[0], f.backOffs[1]) > mostBackOffs {
		p.declared.Fail(fmt.Errorf("%w: the rays of one pixel pass more triangles than this driver's loops allow; remove faces that lie on each other, or use fewer bounces", ErrLimit))
	}
	if p.counters.Reserve(4 * rayCounterWords) {
		clear(graph.Write[uint32](p.counters, 0, rayCounterWords))
	}
	p.counted.Reserve(4 * rayCounterWords)
	return true
}

func (p *rayCountsPass) record(e *graph.Encoder, _ *frameData) {
	e.ReadBuffer(p.counters, p.counted)
	e.Zero(p.counters.Vulkan())
}

func (p *rayCountsPass) learn(frame *graph.Frame, f *frameData) {
	words, _ := graph.Read[uint32](p.counted, frame) // an error shows in the frame's own readback
	for i := abi.RayCounterStride; i < len(words); i += abi.RayCounterStride {
		frame.Traffic.Rays += int(words[i])
	}
	for i := 0; len(words) > 0 && i < len(f.backOffs); i++ {
		if words[i] != 0 {
			f.backOffs[i], frame.Repeat = max(f.backOffs[i], p.used[frame.Slot()][i]+1), true
		}
	}
}

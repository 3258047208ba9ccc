package vk

// #include "api.h"
import "C"

import (
	"crypto/sha256"
	"fmt"
	"sync"

	"github.com/vkrender/vkrender/internal/fault"
)

// mostKeptPipelines bounds the memory of a device that is reused.
const mostKeptPipelines = 600

// reuse is what outlasts Close under fault.Reuse. Nothing else does: every other object has been destroyed by then.
type reuse struct {
	kind   deviceKind
	limits Limits

	mutex     sync.Mutex
	pipelines map[[sha256.Size]byte]C.uint64_t
	// compiled also holds those that two goroutines made at once.
	compiled []C.uint64_t
}

// deviceKind is all that decides how a device is opened.
type deviceKind struct {
	Options
	discrete, noQueries bool
}

// spares holds a closed *Device for each deviceKind.
var spares sync.Map

func kindOf(options Options) deviceKind { return deviceKind{options, fault.Discrete, fault.NoQueries} }

// openReused is Open under fault.Reuse.
func openReused(options Options) (*Device, error) {
	if spare, ok := spares.LoadAndDelete(kindOf(options)); ok {
		d := spare.(*Device)
		d.Limits, d.failure = d.reuse.limits, nil
		return d, nil
	}
	d, err := openAfresh(options)
	if err == nil {
		d.reuse = &reuse{kind: kindOf(options), limits: d.Limits, pipelines: map[[sha256.Size]byte]C.uint64_t{}}
	}
	return d, err
}

// setAside reports whether the device has been kept for the next Open, in place of being closed.
func (d *Device) setAside() bool {
	if d.reuse == nil {
		return false
	}
	if d.gatherMessages(); len(d.messages) == 0 && d.liveObjects.Load() == 0 && len(d.reuse.compiled) < mostKeptPipelines && d.WaitIdle() == nil {
		if _, taken := spares.LoadOrStore(d.reuse.kind, d); !taken {
			return true
		}
	}
	for _, handle := range d.reuse.compiled {
		d.destroyHandle(C.VK_OBJECT_TYPE_PIPELINE, handle)
	}
	return false
}

// pipeline gives the one that was compiled for the same description, or compiles it.
func (r *reuse) pipeline(l *Layout, info *PipelineInfo, handle *C.uint64_t, compile func() C.VkResult) C.VkResult {
	if r == nil {
		return compile()
	}
	rest := *info
	rest.Compute, rest.Vertex, rest.Fragment = nil, nil, nil
	key := sha256.Sum256(fmt.Appendf(nil, "%v %v %s %s %s", l.bindings, rest, info.Compute, info.Vertex, info.Fragment))
	r.mutex.Lock()
	*handle = r.pipelines[key]
	r.mutex.Unlock()
	if *handle != 0 {
		return C.VK_SUCCESS
	}
	result := compile()
	if result == C.VK_SUCCESS {
		r.mutex.Lock()
		defer r.mutex.Unlock()
		r.pipelines[key], r.compiled = *handle, append(r.compiled, *handle)
	}
	return result
}

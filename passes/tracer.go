package passes

import (
	"fmt"
	"os"

	"github.com/vkrender/vkrender/internal/enum"
	"github.com/vkrender/vkrender/passes/internal/tuning"
	"github.com/vkrender/vkrender/vk"
)

// Tracer says how rays find what they meet. Each gives the same picture, but for rounding.
type Tracer uint8

// The values of Tracer.
const (
	// TracerAuto takes what the environment variable VKRENDER_TRACER names, or else the faster that the device has.
	TracerAuto    Tracer = iota
	TracerCompute        // shaders walk the BVH, on any device
	TracerQuery          // VK_KHR_ray_query
)

var tracerNames = enum.Names[Tracer]{"auto", "compute", "query"}

// String returns the name that flags use.
func (t Tracer) String() string { return tracerNames.Name(t) }

// UnmarshalText is the inverse of String.
func (t *Tracer) UnmarshalText(text []byte) error { return tracerNames.Parse(text, t) }

// Tracer returns the way of tracing in use, which is never TracerAuto.
func (r *Renderer) Tracer() Tracer { return r.tracer }

// open opens a device, and returns its profile with this way of tracing.
func (t Tracer) open(options vk.Options) (_ *vk.Device, profile tuning.Profile, err error) {
	if name := os.Getenv("VKRENDER_TRACER"); t == TracerAuto && name != "" {
		if err := t.UnmarshalText([]byte(name)); err != nil {
			return nil, profile, fmt.Errorf("VKRENDER_TRACER: %w", err)
		}
	}
	if t > TracerQuery {
		return nil, profile, fmt.Errorf("the tracer %v is not known", t)
	}
	options.RayQueries = t != TracerCompute
	device, err := vk.Open(options)
	if err != nil {
		return nil, profile, err
	}
	if t == TracerQuery && !device.Limits.RayQueries {
		_ = device.Close() // it has done nothing
		return nil, profile, fmt.Errorf("%w: %s has no ray queries (VK_KHR_ray_query); use the tracer auto or compute", ErrNoDevice, device.Adapter.Name)
	}
	profile = tuning.For(&device.Limits)
	profile.RayQueries = profile.RayQueries || t == TracerQuery
	return device, profile, nil
}

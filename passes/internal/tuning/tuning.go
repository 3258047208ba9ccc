// Package tuning holds every choice that differs from one kind of device to another. A GPU runs what [For] gives
// a device that is not Software. shaders/glsl/tuning.glsl is the shaders' side of it.
package tuning

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/vk"
)

// Profile says how the frame suits a device.
type Profile struct {
	// Texels reads and writes tables as texel buffers, and not as storage buffers.
	Texels bool
	// Polynomials takes the place of the driver's logarithms and powers.
	Polynomials bool
	// Squares makes four pixels share each light that the lighting kernel loads.
	Squares bool
	// Bindless samples textures through descriptor indexing. Without it, shaders filter them from one buffer.
	Bindless bool
	// RayQueries traces through VK_KHR_ray_query. Without it, shaders walk the BVH themselves.
	RayQueries bool
	// Subpixels, unless it is 0, is the number of steps across a pixel of a rasterizer that is coarse enough to show them.
	Subpixels uint32
	// SubtreeLights is the most lights under a node that one invocation walks. It is a power of 8.
	SubtreeLights int
	// CappedLoops is set where the driver silently ends an invocation's loops after 65,535 turns in all.
	CappedLoops bool
	// PathsInTurn is about how many paths an invocation follows, one after another. More leave fewer invocations idle,
	// but a GPU needs many invocations.
	PathsInTurn int
	// PacedTriangles, unless it is 0, is how many triangles are drawn before the driver is made to start on them.
	PacedTriangles int
	// OcclusionTriangles is the fewest triangles in view for each pixel at which testing draws for occlusion pays.
	OcclusionTriangles float64
}

// For chooses a device's profile.
func For(limits *vk.Limits) Profile {
	p := Profile{Bindless: limits.DescriptorIndexing, RayQueries: limits.RayQueries, SubtreeLights: 1 << 18, OcclusionTriangles: 1, PathsInTurn: 4}
	p.Subpixels = abi.If(limits.SubpixelBits < 8, 1<<limits.SubpixelBits)
	if limits.Software {
		// A CPU's samplers are no faster than a shader, and their anisotropic filter is many times slower or absent.
		p.Bindless = false
		// Its ray queries are a shader too, and a slower one.
		p.RayQueries = false
		// lavapipe loads from storage buffers word by word, and its powers divide. SwiftShader binds too few texels.
		p.Texels = limits.TexelElements >= 1<<26
		p.Polynomials, p.PathsInTurn = p.Texels, 16
	}
	if limits.CappedLoops {
		// On lavapipe a load costs more than a light's arithmetic. On a GPU the registers of four pixels cost more.
		p.Squares = true
		// A walk takes at most nine turns a node.
		p.CappedLoops, p.SubtreeLights = true, 1<<15
		// Left alone, lavapipe sets up a whole pass on one thread before the others rasterize any of it, and holds it all
		// in memory. Writing a timestamp hands over what it has.
		p.PacedTriangles = int(abi.If(limits.Timestamps, 32<<10))
	}
	return p
}

// Constants returns the specialization constants of a frame that uses nothing.
func (p *Profile) Constants() abi.Constants {
	return abi.Constants{Texels: abi.If(p.Texels, 1), Polynomials: abi.If(p.Polynomials, 1), Sides: 1, Unroll: 1, Subpixels: p.Subpixels, CappedLoops: abi.If(p.CappedLoops, 1)}
}

// Unroll returns how many lights a turn must take in a shader that cannot work in rounds, or 0 if they are too many.
func (p *Profile) Unroll(lights int) uint32 {
	switch {
	case !p.CappedLoops || lights <= 48_000:
		return 1
	case lights <= 440_000:
		return 8
	case lights <= 3_500_000:
		return 64
	}
	return 0
}

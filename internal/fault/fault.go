// Package fault lets tests make real Vulkan calls fail, and make a software device take the paths of a desktop GPU.
package fault

// The VkResult values that tests inject.
const (
	OutOfDeviceMemory = -2
	DeviceLost        = -4
)

// Inject, when set, is asked before each Vulkan call that allocates or submits.
// A result other than 0 is reported in place of making the call.
var Inject func(call string) int32

// Discrete makes devices opened from now on stage their uploads, flush mapped memory and
// use the kernels tuned for GPUs.
var Discrete bool

// Poison fills each new allocation that the host can reach, and each attachment that is not cleared or kept, with
// all ones, which floats read as NaN. A software driver hands out zeros there, and a GPU anything.
var Poison bool

// SRGBSurface makes swapchains take a format that encodes sRGB, as some surfaces offer no other.
var SRGBSurface bool

// NoQueries makes devices opened from now on lack timestamps and pipeline statistics.
var NoQueries bool

// Strategies weighs the path tracer's samples of lights and those of the BSDF. With a 0 it takes only the other kind.
var Strategies = [2]float32{1, 1}

// Reuse makes a device that closes cleanly serve the next that is opened in the same way, with the pipelines that it has
// compiled. lavapipe caches little, and tests would otherwise spend most of their time compiling the same shaders again.
var Reuse bool

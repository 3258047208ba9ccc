package passes

import (
	"cmp"
	"image"
	"math"

	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// request is what to draw: a region of a scene's picture of some size.
type request struct {
	scene *world.Scene
	Frame
	size   image.Point
	region image.Rectangle
	// timed and counted give each pass a time and its counts.
	timed, counted bool
	readback       readback
	// sample is the frame's number among the samples of a still.
	sample int
	// stopAt, unless it is 0, is how many of its samples the still draws.
	stopAt int
	// previews is set if the frame finishes a picture of the samples so far, and leaves their mean as it is. The same
	// sample follows as previewed, which the denoiser has already taken in.
	previews, previewed bool
	// overview is set for a small picture of the whole, whose pyramids serve the regions of a large one.
	overview bool
	// fullSize is the size that the picture is stretched to, if it is. Shadow maps follow it, and so stay as they are.
	fullSize image.Point
	// live is set for the frames of a window, each of which may build on the last.
	live bool
	// paths is set if the frame is path-traced, and not rasterized.
	paths bool
	// estimate is set, once the scene has been read, if its light has noise.
	estimate bool
	// swapchain is where to present, or nil.
	swapchain *vk.Swapchain
	overlays  []*image.RGBA
}

func wholeOf(scene *world.Scene, frame Frame) request {
	size := image.Pt(scene.Width, scene.Height)
	paths := scene.Lighting.Indirect == world.Path && frame.Show.shades()
	return request{scene: scene, Frame: frame, size: size, region: image.Rectangle{Max: size}, paths: paths, estimate: paths}
}

func (r *request) antialias() world.Antialias {
	if !r.Show.shades() {
		return world.NoAntialias
	}
	output := &r.scene.Output
	// The window's history is in half floats.
	temporal := r.live && output.Exposure >= 1.0/16384 && output.Exposure <= 1024
	switch {
	case r.paths, r.samplesWanted() > 1 && !r.live, temporal && (r.estimate || output.Samples > 1 || output.Antialias == world.Temporal):
		return world.Temporal
	case output.Antialias == world.Temporal:
		return world.FXAA
	}
	return output.Antialias
}

// sampleCount is how many frames make the picture.
func (r *request) sampleCount() int {
	if r.antialias() != world.Temporal || r.live || r.overview {
		return 1
	}
	return r.samplesWanted()
}

func (r *request) samplesWanted() int {
	const ofEstimates, ofPaths = 16, 64
	switch {
	case r.scene.Output.Samples != 0 || !r.estimate:
		return r.scene.Output.Samples
	case r.hasLimit():
		return world.MaxSamples
	case r.paths:
		return ofPaths
	}
	return ofEstimates
}

// hasLimit reports whether a still is meant to stop before its last sample.
func (r *request) hasLimit() bool {
	return r.scene.Output.TimeLimit > 0 || r.scene.Output.NoiseThreshold > 0
}

func (r *request) lastSample() int {
	return min(cmp.Or(r.stopAt, world.MaxSamples), r.sampleCount()) - 1
}

func (r *request) stopAfterNext() { r.stopAt = min(cmp.Or(r.stopAt, world.MaxSamples), r.sample+1) }

// finishes reports whether the frame goes on from light to a picture.
func (r *request) finishes() bool {
	return r.readback == readNothing || r.previews || r.sample >= r.lastSample()
}

// isWhole reports whether the region is all of the picture.
func (r *request) isWhole() bool { return r.region.Size() == r.size }

func (r *request) samplesAcross() int {
	const autoSamples = 1 << 22
	switch r.antialias() {
	case world.Supersample:
		return 2
	case world.SupersampleAuto:
		return min(max(int(math.Sqrt(autoSamples/(float64(r.scene.Width)*float64(r.scene.Height)))), 2), 4)
	default:
		return 1
	}
}

func (r *request) castsShadows() bool { return !r.NoShadows && r.Show.shades() }

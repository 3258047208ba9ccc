// Package passes draws scenes. A [Renderer] fills G-buffers, textures what they show, culls the lights, projects shadows,
// lights every pixel in a compute pass and tone-maps the result.
//
// A Renderer serves one goroutine at a time. It reads the scene afresh for each frame and only during the call,
// so anything in it may change between calls, except the contents of a mesh, of a texture's image or of an animation's tracks.
package passes

import (
	"errors"
	"os"
	"path/filepath"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/passes/internal/workers"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// The kinds of failure that errors.Is tells apart, beside world.ErrInvalid and a context's errors.
var (
	ErrNoDevice    = vk.ErrNoDevice
	ErrOutOfMemory = vk.ErrOutOfMemory
	ErrDeviceLost  = vk.ErrDeviceLost
	ErrValidation  = vk.ErrValidation
	ErrLimit       = graph.ErrLimit
	ErrClosed      = errors.New("the renderer is closed")
)

// Device describes a GPU, or a driver that draws on the CPU.
type Device = vk.Adapter

// Devices lists the machine's Vulkan devices, best first.
func Devices() ([]Device, error) { return vk.Adapters() }

// Options says how to open a renderer. The zero value takes the best device.
type Options struct {
	// Device is an index from [Devices], or part of a name.
	Device string
	// Validate turns on the Khronos validation layer with its synchronization checks. Its messages become errors.
	Validate bool
	// Tracer says how rays are traced.
	Tracer Tracer
	// Window, when set, is where [Renderer.Present] draws.
	Window Window
	// SolutionFolder, when set, keeps radiosity solutions between runs, so that a scene is solved once. It is made when
	// first needed, and holds at most 1 GiB of them.
	SolutionFolder string
	// Progress, when set, is told how far long work is, from 0 to 1. The tasks are "radiosity" and "samples",
	// which goes over all the tiles of a still.
	Progress func(task string, done float64)
	// Sampled, when set, is called between the samples of an estimate. It may finish the still, or look at it.
	Sampled func(*Still)
}

// Renderer draws scenes on one device.
type Renderer struct {
	device   *vk.Device
	tracer   Tracer
	workers  *workers.Pool
	progress func(task string, done float64)
	sampled  func(*Still)
	graph    *graph.Graph
	steps    []step
	uniforms *graph.Table[abi.Frame]
	// frame is the one that was begun last, and presented is set if the window shows it.
	frame     frameData
	presented bool
	watches   [2]stopwatch
	solution  solution
	// fewestSamples and mostSamples are those of the last still's tiles.
	fewestSamples, mostSamples int
	// swapchain is nil without a window. Fitted is the scene being presented, at the window's size.
	swapchain *vk.Swapchain
	fitted    world.Scene
}

// New opens a device.
func New(options Options) (*Renderer, error) {
	device, profile, err := options.Tracer.open(vk.Options{Device: options.Device, Validate: options.Validate, Window: options.Window, CacheDir: cacheDir()})
	if err != nil {
		return nil, err
	}
	r := &Renderer{device: device, workers: workers.New(), graph: graph.New(device, profile), progress: options.Progress, sampled: options.Sampled, tracer: TracerCompute}
	if r.solution.folder = options.SolutionFolder; profile.RayQueries {
		r.tracer = TracerQuery
	}
	r.uniforms, r.frame.gpu, r.frame.radiosity = declareUniforms(r.graph), gpuscene.New(r.graph, r.workers), &r.solution
	if r.steps, err = declarePasses(r.graph, r.frame.gpu); err == nil && options.Window != nil {
		r.swapchain, err = device.NewSwapchain()
	}
	if err != nil {
		return nil, errors.Join(err, r.Close())
	}
	for _, s := range r.steps {
		if l, learns := s.pass.(learner); learns {
			s.declared.OnFinished(func(frame *graph.Frame) { l.learn(frame, &r.frame) })
		}
	}
	return r, nil
}

func cacheDir() string {
	dir, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(dir, "vkrender")
}

// Device describes the device in use.
func (r *Renderer) Device() Device { return r.device.Adapter }

// Close frees the device. Its error reports what validation found since the last frame. Closing again does nothing.
func (r *Renderer) Close() error {
	if r.workers == nil {
		return nil
	}
	r.graph.Cancel()
	r.solution.close()
	if r.frame.hierarchy != nil {
		r.frame.hierarchy.Release()
	}
	r.frame.gpu.Forget()
	r.graph.Close()
	r.swapchain.Destroy()
	r.workers.Close()
	*r = Renderer{device: r.device, tracer: r.tracer}
	return r.device.Close()
}

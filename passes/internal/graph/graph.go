// Package graph runs a frame's passes in the order in which they are listed. A pass declares the resources that it creates
// and the programs that it runs. What a program reads and writes is in its SPIR-V, by name, and descriptors, barriers,
// timestamps and submissions follow from that. After O'Donnell, "FrameGraph", 2017, with no reordering and no aliasing.
//
// A frame goes through [Graph.Begin], the passes' preparation, [Graph.Commit], [Graph.Record] and [Encoder.Submit].
// While it is prepared, the first error is kept for Commit, so that passes need not handle any.
package graph

import (
	"cmp"
	"context"
	"errors"

	"github.com/vkrender/vkrender/internal/clock"
	"github.com/vkrender/vkrender/internal/spirv"
	"github.com/vkrender/vkrender/passes/internal/tuning"
	"github.com/vkrender/vkrender/shaders"
	"github.com/vkrender/vkrender/vk"
)

// ErrLimit is a frame that needs more than the device can bind or hold.
var ErrLimit = errors.New("past a limit of the device")

// Graph owns the resources and the pipelines of all passes, and the two frames in flight.
type Graph struct {
	Device  *vk.Device
	Profile tuning.Profile
	// Textures is set 1 of the programs that sample the scene's textures. It is nil unless the profile is Bindless.
	Textures *vk.TextureArray
	// Binary finds a shader by its name. A test may replace it.
	Binary func(name string) []byte

	passes    []*Pass
	resources map[string]resource
	images    []*Image
	buffers   []*Buffer
	// wanted holds the pipelines that the frame being prepared has asked for.
	wanted []*Pipeline
	brdf   *spirv.Library

	nearest, linear *vk.Sampler
	cancellation    *Buffer
	frames          [2]Frame
	frame           *Frame
	// number counts the frames that were begun.
	number  int
	encoder Encoder
	err     error
}

// New makes a graph with no passes. Resources and pipelines are created when a frame first needs them.
func New(device *vk.Device, profile tuning.Profile) *Graph {
	g := &Graph{Device: device, Profile: profile, Binary: shaders.SPIRV, resources: map[string]resource{}}
	g.frames = [2]Frame{{graph: g, slot: 0}, {graph: g, slot: 1}}
	g.frame = &g.frames[1]
	g.cancellation = g.NewBuffer("cancellation", vk.BufferInfo{Name: "uniforms", Usage: vk.UniformUsage, Memory: vk.HostWrites})
	if g.Profile.Bindless {
		g.Textures, g.err = device.NewTextureArray()
	}
	return g
}

// Err returns the first error in declaring the passes, or else in preparing the frame.
func (g *Graph) Err() error { return g.err }

// Fail keeps the frame's first error, and reports whether there is one.
func (g *Graph) Fail(err error) bool {
	g.err = cmp.Or(g.err, err)
	return g.err != nil
}

// Begin waits for the frame before the last, and takes its place.
func (g *Graph) Begin(ctx context.Context) (*Frame, error) {
	next := &g.frames[1-g.frame.slot]
	if err := next.Wait(ctx); err != nil {
		return nil, err
	}
	g.frame, g.err, g.wanted = next, nil, g.wanted[:0]
	g.number++
	next.reset()
	return next, nil
}

// Latest returns the frame that was begun last, and Earlier the one before it.
func (g *Graph) Latest() *Frame  { return g.frame }
func (g *Graph) Earlier() *Frame { return &g.frames[1-g.frame.slot] }

// Commit ends the preparation. It builds the pipelines that are new, side by side, while meanwhile runs.
func (g *Graph) Commit(meanwhile func()) error {
	if g.err != nil {
		return g.err
	}
	wait := g.buildPipelines()
	meanwhile()
	if wait != nil {
		g.Fail(wait())
	}
	if g.cancellation.Reserve(4) {
		g.Fail(g.setCancelled(false))
	}
	for _, pipeline := range g.wanted {
		pipeline.program.bindResources()
	}
	return g.err
}

// AwaitIdle comes before changing what a frame in flight may use. If the device is lost, the next submission says so.
func (g *Graph) AwaitIdle() {
	if g.frames[0].inFlight > 0 || g.frames[1].inFlight > 0 {
		defer g.frame.countWait(clock.Now())
		_ = g.Device.WaitIdle()
	}
}

// Cancel gives up the frames in flight, and returns when the device is idle. Only Close may follow.
func (g *Graph) Cancel() {
	if g.cancellation.buffer != nil {
		_ = g.setCancelled(true) // which only shortens the wait
	}
	g.AwaitIdle()
}

// Close frees everything. The device must be idle.
func (g *Graph) Close() {
	for i := range g.frames {
		g.frames[i].destroy()
	}
	for _, p := range g.passes {
		for _, program := range p.programs {
			program.destroy()
		}
	}
	g.release(true)
	g.Textures.Destroy()
	g.nearest.Destroy()
	g.linear.Destroy()
}

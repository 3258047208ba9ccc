// Package bvh keeps the bounding volume hierarchy that shaders/glsl/trace.glsl casts rays through. It has two levels:
// a tree for each mesh, and one over the instances. Where the profile has ray queries they are the driver's acceleration
// structures. Elsewhere they are built here, and shaders walk them.
package bvh

import (
	"math"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
)

// Scene is the hierarchy of a gpuscene.Scene. While that stays as it is, it does nothing but look.
type Scene struct {
	scene     *gpuscene.Scene
	levels    levels
	instances []instance
	// The top level measures the world from anchor, the point nearest to the eye on a grid of some spacing.
	anchor  linear.DVec3
	spacing float64
}

// levels is one way of holding the hierarchy on the device.
type levels interface {
	// update is told whether the instances or the anchor have changed.
	update(s *Scene, changed bool)
	record(*graph.Encoder)
	release()
	// single reports whether shaders can leave the top level out.
	single() bool
}

// New declares the resources that trace.glsl names.
func New(g *graph.Graph, scene *gpuscene.Scene) *Scene {
	if g.Profile.RayQueries {
		return &Scene{scene: scene, levels: newQueryLevels(g), spacing: 1}
	}
	return &Scene{scene: scene, levels: newComputeLevels(g, scene.Workers), spacing: 1}
}

// Update follows the scene's Update, and returns abi.Frame's EyeFromAnchor.
func (s *Scene) Update(eye linear.DVec3) linear.Vec3 {
	changed, before := s.follow(), s.anchor
	for axis, value := range eye {
		s.anchor[axis] = math.Round(value/s.spacing) * s.spacing
	}
	s.levels.update(s, changed || s.anchor != before)
	return eye.Sub(s.anchor).Single()
}

// Record follows the frame's uploads, and does what Update has left to the device.
func (s *Scene) Record(e *graph.Encoder) { s.levels.record(e) }

// Release frees all that the hierarchy holds, until the next Update.
func (s *Scene) Release() {
	s.levels.release()
	s.instances = nil
}

// Specialize adds to some constants what trace.glsl needs for the scene of the last Update.
func (s *Scene) Specialize(constants abi.Constants) abi.Constants {
	const holes = abi.MeshMask | abi.MeshBlend
	constants.Tracing = abi.If(s.levels.single(), abi.TracingOneLevel)
	for i := 0; i < len(s.scene.Batches) && s.scene.Variants&holes != 0; i++ {
		if batch := &s.scene.Batches[i]; batch.Variant&holes != 0 {
			constants.Tracing |= abi.If(batch.Variant&abi.MeshMask != 0, abi.TracingMasks) | abi.If(batch.Variant&abi.MeshBlend != 0, abi.TracingBlends) |
				abi.If(batch.Variant&abi.MeshColors != 0, abi.TracingColors)
			constants.Maps |= batch.Maps & gpuscene.AlphaMaps
		}
	}
	return constants
}

// EveryFeature is Specialize for the scene that asks the most.
func EveryFeature(c abi.Constants) abi.Constants {
	c.Uses, c.Tracing, c.Maps = c.Uses|abi.UseRays, abi.TracingMasks|abi.TracingBlends|abi.TracingColors, c.Maps|gpuscene.AlphaMaps
	return c
}

package abi

import "github.com/vkrender/vkrender/linear"

// Patch is a node of the tree that a face is cut into.
type Patch struct {
	// Split is 0 for a leaf, and else 4·(the first of its two halves) + the corner that faces the cut edge.
	// The first half keeps the corner after that one, and the second the corner before it.
	Split   uint32
	Corners [3]uint32
}

// Face is a triangle that a ray may meet.
type Face struct {
	Emission, Normal linear.Vec4
}

// Sample is a point and its normal, or a segment to a light.
type Sample struct {
	Origin    linear.Vec3
	TMax      float32
	Direction linear.Vec3
	Spare     float32
}

// EmitterSample is a point on an emitter.
type EmitterSample struct {
	Position, Normal, Emission linear.Vec4
}

// Gather is the push constant of the kernel that samples form factors.
type Gather struct {
	// SharedEmission is what every face emits. Power is the sum of area times the brightness of the rest.
	SharedEmission linear.Vec3
	Power          float32
	// Each sample has Invocations of the Count in all. First numbers the first sample.
	Count, Invocations, First uint32
	// Near is the distance within which a surface may be one that covers the sample.
	Near float32
}

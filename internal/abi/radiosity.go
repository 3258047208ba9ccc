package abi

import "github.com/vkrender/vkrender/linear"

// Patch is a node of the tree that a side of a face is cut into. A point of a face is known by u and v, the weights of
// its first two corners.
type Patch struct {
	// Line parts the patch: the second half holds the points where its dot product with (u, v, 1) is negative.
	Line linear.Vec3
	// Link is PatchCorners times the first of the halves or, for a leaf, times the first of its corners, plus their number.
	// It is 0 for a side that takes no light.
	Link uint32
}

// Corner is a corner of a patch, with the irradiance there over π, in half floats.
type Corner struct {
	U, V  float32
	Light [4]uint16
}

// Probe is a ray that the solver casts. Tag is the solver's own.
type Probe struct {
	Origin    linear.Vec3
	TMax      float32
	Direction linear.Vec3
	Tag       int32
}

// Finding is what a probe has met. Side is twice the number of the face, plus 1 for its back, or -1 for nothing.
type Finding struct {
	Side    int32
	T, U, V float32
}

// Package abi holds the structs and constants that Go and the shaders share.
// A test holds each struct's offsets against the compiled SPIR-V.
package abi

import "github.com/vkrender/vkrender/linear"

// Constants are the specialization constants, in the order of their IDs.
type Constants struct {
	// Texels is 1 where texel buffers load faster than storage buffers.
	Texels uint32
	// Points is how many points an invocation lights with each light that it loads.
	Points uint32
	// Unroll is how many lights a turn of a loop takes in the shaders that cannot work in rounds.
	Unroll uint32
	// Uses holds the Use bits. TreeLights and PlainLights hold each section's Light bits.
	Uses, TreeLights, PlainLights uint32
	// Variant has its own meaning in each shader.
	Variant uint32
	// Polynomials is 1 where the driver's powers are slow.
	Polynomials uint32
}

// Words lists the constants by ID. The last is the size of the lighting kernel's workgroups.
func (c Constants) Words() []uint32 {
	return []uint32{c.Texels, c.Points, c.Unroll, c.Uses, c.TreeLights, c.PlainLights, c.Variant, c.Polynomials, GroupSize / max(c.Points, 1)}
}

// Frame is the uniform block of a frame.
type Frame struct {
	ClipFromView, WorldFromView linear.Mat4
	// ViewFromPixel is the scale and offset from a pixel to its x and y at distance 1.
	ViewFromPixel linear.Vec4
	// DistanceFromDepth is a, b, c and d of (a·depth + b) / (c·depth + d).
	DistanceFromDepth linear.Vec4
	Background        linear.Vec4
	// Terms weighs emission, ambient, diffuse and specular.
	Terms    linear.Vec4
	Ambient  linear.Vec3
	Exposure float32
	// Up is the camera's up, in eye space.
	Up linear.Vec3
	// ExtrasStart is the first vector of the shadow maps' extras, after the lights.
	ExtrasStart uint32
	Size        [2]int32
	Tiles       [2]int32
	// Perspective is 1, or 0 for an orthographic camera.
	Perspective float32
	// Nearest and Farthest bound the distances of the objects.
	Nearest, Farthest float32
	MarkerRadius      float32
	// TreeCount lights with a range come first. PlainCount others follow from vector PlainStart.
	TreeCount, PlainStart, PlainCount uint32
	// FirstTwig is the number of the first tree node whose children are lights.
	FirstTwig uint32
	ListWords uint32
	// ClusterDepth is the depth of a tile below which splitting it saves few lights.
	ClusterDepth float32
	// Brightest is about the most that the image of light holds.
	Brightest float32
}

// Material is one row of the table of materials.
// A Physical one has its roughness in Shininess, and how metallic it is in Specular[0].
type Material struct {
	Diffuse   linear.Vec3
	Shininess float32
	Specular  linear.Vec3
	// Flags and Plane are whole numbers, kept as floats so that no texel load takes them for denormals.
	Flags   float32
	Ambient linear.Vec3
	// Plane is the number of the shadow plane that the surface lies in, from 1, or 0.
	Plane    float32
	Emission linear.Vec3
	Spare    float32
}

// Instance is the per-instance vertex stream.
type Instance struct {
	// ViewFromModel holds three rows.
	ViewFromModel [3]linear.Vec4
	// NormalMatrix holds three columns. They end in the rows of the front and the back material, and in the opacity
	// or, for a mask, the least alpha that stays.
	NormalMatrix [3]linear.Vec4
}

// Matrix returns ViewFromModel.
func (in *Instance) Matrix() linear.DMat4 {
	m := linear.Identity()
	for i := range 12 {
		m[i%4*4+i/4] = float64(in.ViewFromModel[i/4][i%4])
	}
	return m
}

// Vertex is the vertex stream that every mesh has.
type Vertex struct {
	Position linear.Vec3
	Normal   [4]int16
}

// Detail is the second vertex stream.
type Detail struct {
	UVs [2]linear.Vec2
	// Color is in half floats.
	Color   [4]uint16
	Tangent [4]int16
}

// Maps is the push constant of a draw with maps.
type Maps struct {
	// Transforms holds two rows of three for each map.
	Transforms                     [MapCount][6]float32
	NormalScale, OcclusionStrength float32
}

// Cluster is a part of a tile that waits for its lights.
type Cluster struct {
	Low linear.Vec3
	// Slot is TileClusters·tile + part.
	Slot uint32
	High linear.Vec3
	// CrowdedSlot belongs to a second list, of the clusters whose lights did not fit.
	CrowdedSlot uint32
}

// Counters is what light culling counts, with the indirect dispatches that follow from it.
type Counters struct {
	CullGroups   [3]uint32
	ClusterCount uint32
	CrowdGroups  [3]uint32
	CrowdCount   uint32
	WordsWanted  uint32
}

// Round is the push constant of a dispatch that takes a run of lights or of tree nodes.
type Round struct {
	First, Count uint32
	// TopRow is the first row of tiles that the dispatch lights.
	TopRow uint32
}

// Projection is the push constant that flattens casters onto a plane.
type Projection struct {
	// Plane has the light on its positive side. Source has w = 0 for a directional light.
	Plane, Source linear.Vec4
	// Channel picks the light's channel of the mask.
	Channel     linear.Vec4
	PlaneNumber float32
	// Cutout holds the transforms of the colour map and the opacity map.
	Cutout [2][6]float32
}

// ShadowView is the push constant of a face of a shadow map.
type ShadowView struct {
	ClipFromLight linear.Mat4
	Cutout        [2][6]float32
}

// Placement is the push constant that puts the picture or an overlay in the window.
type Placement struct {
	// Scale is the picture's pixels to one of the window's.
	PictureSize, Scale linear.Vec2
	// An overlay's pixel at x, y of the window is number First + y·Stride + x.
	First, Stride int32
}

// If returns bits when a condition holds, and else none.
func If(condition bool, bits uint32) uint32 {
	if condition {
		return bits
	}
	return 0
}

// Extend adds a fourth element to a vector.
func Extend(v linear.Vec3, w float32) linear.Vec4 { return linear.Vec4{v[0], v[1], v[2], w} }

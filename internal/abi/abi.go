// Package abi holds the structs and constants that Go and the shaders share.
// A test holds each struct's offsets against the compiled SPIR-V.
package abi

import "github.com/vkrender/vkrender/linear"

// Constants are the specialization constants, in the order of their IDs.
type Constants struct {
	// Uses holds the Use bits. BoundedLights and UnboundedLights hold the Light bits of each list of lights.
	Uses, BoundedLights, UnboundedLights uint32
	// Variant has its own meaning in each shader. Maps has a bit for each of world.TextureSlots.
	Variant, Maps uint32
	// Extensions holds the Ext bits.
	Extensions uint32
	// Tracing holds the Tracing bits.
	Tracing uint32
	// Sides is 2 if mesh.vert lights the back of a vertex as well as its front, and else 1.
	Sides uint32
	// UserBRDF is 1 if the user's code is linked in, and gives the direct light.
	UserBRDF uint32
	// The rest suit a kind of device; see tuning.Profile.
	Texels, Polynomials, Unroll, Subpixels, CappedLoops uint32
}

// Words lists the constants by ID.
func (c Constants) Words() []uint32 {
	return []uint32{c.Uses, c.BoundedLights, c.UnboundedLights, c.Variant, c.Maps, c.Sides, c.Texels, c.Polynomials, c.Unroll, c.Subpixels, c.Extensions, c.Tracing, c.CappedLoops, c.UserBRDF}
}

// With returns the constants with another variant.
func (c Constants) With(variant uint32) Constants {
	c.Variant = variant
	return c
}

// Frame is the uniform block of a frame.
type Frame struct {
	// ClipFromWorld and WorldFromView measure the world from the eye.
	ClipFromView, ClipFromWorld, WorldFromView linear.Mat4
	// ViewFromPixel is the scale and offset from a pixel to its x and y at distance 1.
	ViewFromPixel linear.Vec4
	// DistanceFromDepth is a, b, c and d of (a·depth + b) / (c·depth + d).
	DistanceFromDepth linear.Vec4
	Background        linear.Vec4
	// Terms weighs emission, ambient, diffuse and specular.
	Terms   linear.Vec4
	EyeHigh linear.Vec3
	// Perspective is 1, or 0 for an orthographic camera.
	Perspective float32
	EyeLow      linear.Vec3
	// Brightest is about the most that the image of light holds.
	Brightest float32
	Ambient   linear.Vec3
	Exposure  float32
	// Up is the camera's up, in eye space.
	Up           linear.Vec3
	MarkerRadius float32
	Size         [2]int32
	Tiles        [2]int32
	// Nearest and Farthest bound the distances of the objects.
	Nearest, Farthest float32
	// BoundedCount lights with a range come first. UnboundedCount others follow from vector UnboundedStart.
	BoundedCount, UnboundedStart, UnboundedCount uint32
	// FirstLeafNode is the number of the first tree node whose children are lights.
	FirstLeafNode uint32
	ListPairs     uint32
	// ClusterDepth is the depth of a tile below which splitting it saves few lights.
	ClusterDepth float32
	// EyeFromAnchor is where the eye is in the top level of the BVH.
	EyeFromAnchor linear.Vec3
	_             float32

	EnvironmentFromView linear.Mat4
	// Environment multiplies the panorama, whose size leaves out its border.
	Environment    linear.Vec3
	BackgroundBlur float32
	PanoramaSize   linear.Vec2
	// Origin is where the G-buffer lies in that of the whole picture, whose size is WholeSize.
	Origin    [2]int32
	WholeSize linear.Vec2
	// PyramidSize is that of the first level of every pyramid.
	PyramidSize [2]int32
	// Footprint is the share of a pixel's width that textures and highlights are filtered over.
	Footprint float32
	// Noise shifts the patterns of noise from one sample to the next.
	Noise float32
	// White is about the least light that the picture shows as white.
	White float32
	// ListLights is the most that a cluster's list holds.
	ListLights uint32

	// EarlierFromView leads to the pixels of a window's last frame, plus this one's jitter, and in z to the distance there.
	EarlierFromView linear.Mat4
	// SampleIndex, which has SampleBits, numbers the frame among those that share a Seed.
	SampleIndex, SampleBits, Seed uint32
	LightSamples                  uint32
	// LightSpread is about how far the bounded lights lie apart, at most.
	LightSpread float32
}

// Vertex is what every mesh has for each vertex.
type Vertex struct {
	Position linear.Vec3
	// Normal is octahedral, or NoNormal.
	Normal uint32
}

// Detail is what a mesh with colours, texture coordinates or tangents also has for each vertex.
type Detail struct {
	UVs [2]linear.Vec2
	// Color is in half floats.
	Color   [4]uint16
	Tangent [4]int16
}

// Draw is a VkDrawIndexedIndirectCommand.
type Draw struct {
	IndexCount, InstanceCount, FirstIndex, VertexOffset, FirstInstance uint32
}

// DrawBounds is the tiles that a draw may cover, and the depth of its nearest point.
type DrawBounds struct {
	// TileCounts holds the columns in its lower half, and the rows in its upper.
	FirstTile, TileCounts uint32
	Depth                 float32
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
	CullGroups    [3]uint32
	ClusterCount  uint32
	EntriesWanted uint32
	_             [3]uint32
	// CrowdedGroups has a dispatch for each slice of the picture.
	CrowdedGroups [1][4]uint32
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

// Split writes a place as the sum of two in single precision. Shaders subtract the high parts first, and so stay exact
// far from the origin: Cozzi and Ring, "3D Engine Design for Virtual Globes", 2011.
func Split(place linear.DVec3) (high, low linear.Vec3) {
	high = place.Single()
	return high, place.Sub(high.Double()).Single()
}

// Groups is how many groups of a size hold count things.
func Groups(count, size int) int { return (count + size - 1) / size }

package world

import "github.com/vkrender/vkrender/linear"

// Object places a mesh, and its children, in the scene. Start from [NewObject].
// One Object may be the child of several parents; it is then drawn once for each.
type Object struct {
	Name string
	// Mesh is nil for an object that only groups its children.
	Mesh *Mesh
	// Material is nil for a matte grey.
	Material *Material
	// BackMaterial serves back faces under two-sided lighting. It is nil for the same as Material.
	BackMaterial *Material
	// Transform maps the object's space to its parent's.
	Transform linear.DMat4
	// Motion's orbit is in the parent's space; its spin is in the object's own.
	Motion *Motion
	// Animation takes the place of Transform in a picture. Transform stays the rest pose, which [Scene.Bounds] measures.
	Animation *Animation
	// Skin deforms a mesh that has joints and weights.
	Skin *Skin
	// MorphWeights scales each of the mesh's targets. Those that it is too short for count as 0.
	MorphWeights []float32

	Children    []*Object
	CastsShadow bool
	// ShadowPlane makes the mesh, which must be flat, receive planar shadows. It is then lit per pixel.
	ShadowPlane bool
	// Hidden leaves the object and its children out of the picture, with their shadows and their light. They keep their ids.
	Hidden bool
}

// NewObject returns an object at the origin that casts shadows.
func NewObject(mesh *Mesh, material *Material) *Object {
	return &Object{Mesh: mesh, Material: material, Transform: linear.Identity(), CastsShadow: true}
}

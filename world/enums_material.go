package world

import "github.com/vkrender/vkrender/internal/enum"

// Model is a lighting model: the way that a material reflects light.
type Model uint8

// The values of Model.
const (
	Classic           Model = iota // OpenGL's
	MetallicRoughness              // glTF's; a light of colour c gives an illuminance of π·c, so matte surfaces agree
	Unlit                          // its base colour, whatever the light
)

var modelNames = enum.Names[Model]{"classic", "metallic_roughness", "unlit"}

// String returns the name that scene files and flags use.
func (m Model) String() string { return modelNames.Name(m) }

// UnmarshalText is the inverse of String.
func (m *Model) UnmarshalText(text []byte) error { return modelNames.Parse(text, m) }

// Shading says where the lighting equation is evaluated.
type Shading uint8

// The values of Shading.
const (
	PerPixel Shading = iota // at each pixel
	Gouraud                 // at vertices, clamped and interpolated
	Flat                    // at each triangle's last vertex
)

var shadingNames = enum.Names[Shading]{"pixel", "gouraud", "flat"}

// String returns the name that scene files and flags use.
func (s Shading) String() string { return shadingNames.Name(s) }

// UnmarshalText is the inverse of String.
func (s *Shading) UnmarshalText(text []byte) error { return shadingNames.Parse(text, s) }

// Cull says which faces are left out.
type Cull uint8

// The values of Cull.
const (
	CullNone Cull = iota
	CullBack
)

var cullNames = enum.Names[Cull]{"none", "back"}

// String returns the name that scene files and flags use.
func (c Cull) String() string { return cullNames.Name(c) }

// UnmarshalText is the inverse of String.
func (c *Cull) UnmarshalText(text []byte) error { return cullNames.Parse(text, c) }

// VertexColor says which of a material's colours a mesh's colours replace.
type VertexColor uint8

// The values of VertexColor.
const (
	ReplaceAmbientAndDiffuse VertexColor = iota
	ReplaceAmbient
	ReplaceDiffuse
	ReplaceSpecular
	ReplaceEmission
)

var vertexColorNames = enum.Names[VertexColor]{"ambient_and_diffuse", "ambient", "diffuse", "specular", "emission"}

// String returns the name that scene files and flags use.
func (v VertexColor) String() string { return vertexColorNames.Name(v) }

// UnmarshalText is the inverse of String.
func (v *VertexColor) UnmarshalText(text []byte) error { return vertexColorNames.Parse(text, v) }

// Alpha says what a material's opacity does.
type Alpha uint8

// The values of Alpha.
const (
	Opaque Alpha = iota // nothing
	Mask                // the surface has holes where it is below AlphaCutoff
	Blend               // what lies behind shows through
)

var alphaNames = enum.Names[Alpha]{"opaque", "mask", "blend"}

// String returns the name that scene files and flags use.
func (a Alpha) String() string { return alphaNames.Name(a) }

// UnmarshalText is the inverse of String.
func (a *Alpha) UnmarshalText(text []byte) error { return alphaNames.Parse(text, a) }

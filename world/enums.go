package world

import "github.com/vkrender/vkrender/internal/enum"

// Highlight is the formula of the specular term.
type Highlight uint8

// The values of Highlight.
const (
	Blinn Highlight = iota // max(n·h, 0)^shininess
	Phong                  // max(r·v, 0)^shininess
)

var highlightNames = enum.Names[Highlight]{"blinn", "phong"}

// String returns the name that scene files and flags use.
func (h Highlight) String() string { return highlightNames.Name(h) }

// UnmarshalText is the inverse of String.
func (h *Highlight) UnmarshalText(text []byte) error { return highlightNames.Parse(text, h) }

// Viewer says where highlights are seen from.
type Viewer uint8

// The values of Viewer.
const (
	LocalViewer    Viewer = iota // the eye
	InfiniteViewer               // (0, 0, 1) in eye space, for every pixel
)

var viewerNames = enum.Names[Viewer]{"local", "infinite"}

// String returns the name that scene files and flags use.
func (v Viewer) String() string { return viewerNames.Name(v) }

// UnmarshalText is the inverse of String.
func (v *Viewer) UnmarshalText(text []byte) error { return viewerNames.Parse(text, v) }

// Encoding is the transfer function of the picture.
type Encoding uint8

// The values of Encoding.
const (
	SRGB Encoding = iota
	Linear
)

var encodingNames = enum.Names[Encoding]{"srgb", "linear"}

// String returns the name that scene files and flags use.
func (e Encoding) String() string { return encodingNames.Name(e) }

// UnmarshalText is the inverse of String.
func (e *Encoding) UnmarshalText(text []byte) error { return encodingNames.Parse(text, e) }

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

// LightType is the kind of a light.
type LightType uint8

// The values of LightType.
const (
	Point LightType = iota
	Spot
	Directional
)

var lightTypeNames = enum.Names[LightType]{"point", "spot", "directional"}

// String returns the name that scene files and flags use.
func (l LightType) String() string { return lightTypeNames.Name(l) }

// UnmarshalText is the inverse of String.
func (l *LightType) UnmarshalText(text []byte) error { return lightTypeNames.Parse(text, l) }

// Space is the frame of a light's position and direction.
type Space uint8

// The values of Space.
const (
	WorldSpace Space = iota
	EyeSpace         // moves with the camera
)

var spaceNames = enum.Names[Space]{"world", "eye"}

// String returns the name that scene files and flags use.
func (s Space) String() string { return spaceNames.Name(s) }

// UnmarshalText is the inverse of String.
func (s *Space) UnmarshalText(text []byte) error { return spaceNames.Parse(text, s) }

// Shadow says how a light casts shadows.
type Shadow uint8

// The values of Shadow.
const (
	NoShadow     Shadow = iota
	PlanarShadow        // projected onto each shadow plane
	MapShadow           // onto every surface that is lit per pixel
)

var shadowNames = enum.Names[Shadow]{"none", "planar", "map"}

// String returns the name that scene files and flags use.
func (s Shadow) String() string { return shadowNames.Name(s) }

// UnmarshalText is the inverse of String.
func (s *Shadow) UnmarshalText(text []byte) error { return shadowNames.Parse(text, s) }

// ToneMap brings colours into the range of the picture.
type ToneMap uint8

// The values of ToneMap.
const (
	Clamp   ToneMap = iota // cuts each channel at 1, as OpenGL does
	Neutral                // Khronos PBR Neutral
)

var toneMapNames = enum.Names[ToneMap]{"clamp", "neutral"}

// String returns the name that scene files and flags use.
func (t ToneMap) String() string { return toneMapNames.Name(t) }

// UnmarshalText is the inverse of String.
func (t *ToneMap) UnmarshalText(text []byte) error { return toneMapNames.Parse(text, t) }

// Antialias says how edges are smoothed.
type Antialias uint8

// The values of Antialias.
const (
	FXAA Antialias = iota // filters along the edges found in the picture
	NoAntialias
	Supersample // draws four samples a pixel
)

var antialiasNames = enum.Names[Antialias]{"fxaa", "none", "ssaa"}

// String returns the name that scene files and flags use.
func (a Antialias) String() string { return antialiasNames.Name(a) }

// UnmarshalText is the inverse of String.
func (a *Antialias) UnmarshalText(text []byte) error { return antialiasNames.Parse(text, a) }

// Projection is the kind of a camera.
type Projection uint8

// The values of Projection.
const (
	Perspective  Projection = iota // by Camera.FOV
	Frustum                        // by Camera.Window on the near plane, as glFrustum
	Orthographic                   // by Camera.Window, as glOrtho
)

var projectionNames = enum.Names[Projection]{"fov", "frustum", "ortho"}

// String returns the name that scene files and flags use.
func (p Projection) String() string { return projectionNames.Name(p) }

// UnmarshalText is the inverse of String.
func (p *Projection) UnmarshalText(text []byte) error { return projectionNames.Parse(text, p) }

// Model is the way that a material reflects light.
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

// Indirect says how light that has bounced is found.
type Indirect uint8

// The values of Indirect.
const (
	NoIndirect Indirect = iota // the ambient terms stand in for it
	Radiosity                  // it is solved for, and takes their place
)

var indirectNames = enum.Names[Indirect]{"none", "radiosity"}

// String returns the name that scene files and flags use.
func (i Indirect) String() string { return indirectNames.Name(i) }

// UnmarshalText is the inverse of String.
func (i *Indirect) UnmarshalText(text []byte) error { return indirectNames.Parse(text, i) }

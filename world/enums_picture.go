package world

import "github.com/vkrender/vkrender/internal/enum"

// Projection is the kind of a camera.
type Projection uint8

// The values of Projection.
const (
	Perspective  Projection = iota // by Camera.FOV
	Frustum                        // by Camera.Window on the near plane, as glFrustum
	Orthographic                   // by Camera.Window, as glOrtho
	Pinhole                        // by Camera.Window at distance 1; see Camera.SetIntrinsics
)

var projectionNames = enum.Names[Projection]{"fov", "frustum", "ortho", "intrinsics"}

// String returns the name that scene files and flags use.
func (p Projection) String() string { return projectionNames.Name(p) }

// UnmarshalText is the inverse of String.
func (p *Projection) UnmarshalText(text []byte) error { return projectionNames.Parse(text, p) }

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

// ToneMap brings colours into the range of the picture.
type ToneMap uint8

// The values of ToneMap.
const (
	Clamp   ToneMap = iota // cuts each channel at 1, as OpenGL does
	Neutral                // Khronos PBR Neutral
	ACES                   // Stephen Hill's fit, after dividing by 0.6, as in Khronos' render-fidelity suite
	AgX                    // Troy Sobotka's, which turns bright colours white and keeps their hue
)

var toneMapNames = enum.Names[ToneMap]{"clamp", "neutral", "aces", "agx"}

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
	Supersample     // draws four samples a pixel
	Temporal        // blends each frame of a window with those before it; a still has none, and takes FXAA
	SupersampleAuto // draws 16 samples a pixel in a small picture, such as a thumbnail, and 9 or 4 in larger ones
)

var antialiasNames = enum.Names[Antialias]{"fxaa", "none", "ssaa", "taa", "ssaa_auto"}

// String returns the name that scene files and flags use.
func (a Antialias) String() string { return antialiasNames.Name(a) }

// UnmarshalText is the inverse of String.
func (a *Antialias) UnmarshalText(text []byte) error { return antialiasNames.Parse(text, a) }

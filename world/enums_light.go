package world

import "github.com/vkrender/vkrender/internal/enum"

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
	RayShadow           // likewise, by a ray to the light
)

var shadowNames = enum.Names[Shadow]{"none", "planar", "map", "ray"}

// String returns the name that scene files and flags use.
func (s Shadow) String() string { return shadowNames.Name(s) }

// UnmarshalText is the inverse of String.
func (s *Shadow) UnmarshalText(text []byte) error { return shadowNames.Parse(text, s) }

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

// Viewer says where highlights are seen from, as OpenGL's GL_LIGHT_MODEL_LOCAL_VIEWER does.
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

// Indirect says how light that has bounced is found.
type Indirect uint8

// The values of Indirect.
const (
	NoIndirect Indirect = iota // the ambient terms stand in for it
	Radiosity                  // it is solved for, and takes their place
	Path                       // all light is found by following paths, and the ambient terms are left out
)

var indirectNames = enum.Names[Indirect]{"none", "radiosity", "path"}

// String returns the name that scene files and flags use.
func (i Indirect) String() string { return indirectNames.Name(i) }

// UnmarshalText is the inverse of String.
func (i *Indirect) UnmarshalText(text []byte) error { return indirectNames.Parse(text, i) }

// Reflections says what mirrors and glass show.
type Reflections uint8

// The values of Reflections.
const (
	EnvironmentReflections Reflections = iota // physical materials reflect the environment, and classic ones nothing
	RayReflections                            // rays find the scene
)

var reflectionsNames = enum.Names[Reflections]{"environment", "ray"}

// String returns the name that scene files and flags use.
func (r Reflections) String() string { return reflectionsNames.Name(r) }

// UnmarshalText is the inverse of String.
func (r *Reflections) UnmarshalText(text []byte) error { return reflectionsNames.Parse(text, r) }

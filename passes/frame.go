package passes

import (
	"github.com/vkrender/vkrender/internal/enum"
	"github.com/vkrender/vkrender/world"
)

// Frame says which moment of a scene to draw, and how. The zero value is the scene as it is written, at time 0.
type Frame struct {
	// Time is in seconds.
	Time float64
	Show Show
	// NoCulling evaluates every light at every pixel. It is slower and gives the same picture.
	NoCulling bool
	NoShadows bool
	// Shading, when set, takes the place of every material's.
	Shading *world.Shading
	// Hide leaves terms out of the lighting equation.
	Hide Terms
	// BRDF, when set, gives the direct light of every lit material. Paths refuse it.
	BRDF *BRDF
	// Guides are drawn over the picture. RenderFloat, RenderLayers and Pick leave them out.
	Guides Guides
}

// Guides are aids to the eye. They take no light and no tone map, and changing them restarts nothing that converges.
type Guides struct {
	// Wireframe shows the edges of triangles, and Patches those of radiosity's patches. Normals are those of the vertices.
	// Grid is the plane y = 0, with the three axes.
	Wireframe, Patches, Normals, Grid bool
	// Outline is the first and the last id, in [world.Scene.Legend], of the objects to outline; zero for none.
	// An object's descendants follow it there.
	Outline [2]uint32
}

// Terms is a set of the terms of the lighting equation. Join them with |.
type Terms uint8

// The terms.
const (
	EmissionTerm Terms = 1 << iota
	AmbientTerm
	DiffuseTerm
	SpecularTerm
)

// Show says what a picture shows.
type Show uint8

// The values of Show.
const (
	ShowLit       Show = iota
	ShowNormals        // in eye space
	ShowDepth          // white is near
	ShowMaterials      // a colour for each
	ShowEmission
	ShowAmbient
	ShowDiffuse
	ShowSpecular
	ShowLights // a heat map of the lights that reach each pixel
	ShowAlbedo // the base colour, with no light
	// ShowIDs gives each pixel the number of its object in [world.Scene.Legend], as red + 256·green + 65,536·blue, and the
	// background 0. A window shows a colour for each.
	ShowIDs
)

var showNames = enum.Names[Show]{"lit", "normals", "depth", "materials", "emission", "ambient", "diffuse", "specular", "lights", "albedo", "ids"}

// String returns the name that flags use.
func (s Show) String() string { return showNames.Name(s) }

// UnmarshalText is the inverse of String.
func (s *Show) UnmarshalText(text []byte) error { return showNames.Parse(text, s) }

// inspects reports whether the picture shows the G-buffer, and needs no light.
func (s Show) inspects() bool { return s >= ShowNormals && s <= ShowMaterials || s >= ShowAlbedo }

// shades reports whether the picture shows light.
func (s Show) shades() bool { return !s.inspects() && s != ShowLights }

// shadingInForce is nil for each material's own. A surface that is lit at its vertices would lose its colour and its instance.
func (f *Frame) shadingInForce() *world.Shading {
	if f.Show >= ShowAlbedo {
		return &perPixel
	}
	return f.Shading
}

var perPixel = world.PerPixel

func (f *Frame) terms() Terms {
	if f.Show >= ShowEmission && f.Show <= ShowSpecular {
		return EmissionTerm << (f.Show - ShowEmission)
	}
	return ^f.Hide
}

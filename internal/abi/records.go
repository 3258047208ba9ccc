package abi

import "github.com/vkrender/vkrender/linear"

// Records lists the structs of the scene's tables. tools/shaders writes each to shaders/glsl/records.glsl with the code
// that loads it. A vector of three must start a row of four words, and a struct must fill its last row.
var Records = []any{Instance{}, Material{}, Extensions{}, TextureMap{}, LightField{}}

// Instance is a mesh in its place.
type Instance struct {
	// Each holds three rows. They end in the high and in the low part of the translation.
	WorldFromModel, NormalMatrix [3]linear.Vec4
	// Front and Back are materials.
	Front, Back uint32
	// Details plus twice a vertex's index is the address of its Detail, modulo 2³².
	Details uint32
	// Handedness is -1 for a transform that mirrors, and else 1.
	Handedness float32
}

// Material is a material as some instances use it.
type Material struct {
	Diffuse   linear.Vec3
	Flags     uint32
	Specular  linear.Vec3
	Shininess float32
	Ambient   linear.Vec3
	// Plane is the number of the shadow plane that the surface lies in, from 1, or 0.
	Plane    uint32
	Emission linear.Vec3
	Opacity  float32

	Metallic, Roughness, NormalScale, OcclusionStrength float32
	// Maps has a bit for each of world.TextureSlots. The TextureMaps of those that are set follow from FirstMap.
	Maps, FirstMap uint32
	// AlphaCutoff is the least alpha that stays, before the opacity.
	AlphaCutoff float32
	// Glossiness is what a glossiness map multiplies. Roughness is then 1.
	Glossiness float32
}

// Extensions is the rest of the Material of the same number.
type Extensions struct {
	// F0 is that of a non-metal, before it is cut to 1.
	F0       linear.Vec3
	Specular float32

	SheenColor     linear.Vec3
	SheenRoughness float32

	DiffuseTransmissionColor linear.Vec3
	DiffuseTransmission      float32
	// Absorption is how often light halves in a unit of the world, and Thickness is in those units.
	Absorption linear.Vec3
	Thickness  float32

	Clearcoat, ClearcoatRoughness, ClearcoatNormalScale, Transmission float32
	Iridescence, FilmIOR, ThinnestFilm, FilmThickness                 float32
	Anisotropy, AnisotropyCos, AnisotropySin, Eta                     float32
	// Dispersion is how far red's index of refraction lies below 1 / Eta, and blue's above it.
	Dispersion float32
	_          [3]uint32
	// These are a classic material's, which has only them and Eta.
	Reflectance   linear.Vec3
	_             uint32
	Transmittance linear.Vec3
	_             uint32
}

// TextureMap is a texture as a material lays it over a mesh.
type TextureMap struct {
	// U and V are the rows of the transform.
	U     linear.Vec3
	UVSet uint32
	V     linear.Vec3
	// Filtering holds the Sampler bits.
	Filtering uint32
	// Image is a number in the array of images or, without one, an address among the texels.
	Image, Width, Height, Levels uint32
	// LastSharp is the last level at which a mask's cutoff keeps its coverage.
	LastSharp float32
	_         [3]uint32
}

// LightField is a field as it stands at the frame's time.
type LightField struct {
	// X, Y and Z are the edges of the box.
	X linear.Vec3
	// First is the number of its first member in its list, and Pattern the address of the source that they share.
	First   uint32
	Y       linear.Vec3
	Pattern uint32
	Z       linear.Vec3
	// Colors is the length of the palette.
	Colors     uint32
	DriftX     linear.Vec3
	FirstColor uint32
	DriftZ     linear.Vec3
	// SortedAtRest is 1 if the members are sorted by the middles of their circles, so that their order lasts.
	SortedAtRest uint32
	// Turn is how far a member has drifted, in 2⁻⁶⁴ turns, for each 2⁻²¹ of its pace.
	SeedLow, SeedHigh, TurnLow, TurnHigh uint32
}

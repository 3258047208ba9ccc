// Package world describes a scene as plain data: meshes, materials, objects, lights and a camera.
// It knows nothing of GPUs or files.
//
// Space is right-handed with y up, angles are degrees, time is seconds and colours are linear.
//
// Nothing here locks. Any number of goroutines may read or draw one scene, while none changes it.
// Give struct literals their field names, since later versions may add fields.
package world

import (
	"time"

	"github.com/vkrender/vkrender/linear"
)

// Color is linear red, green and blue.
type Color = linear.Vec3

// Grey returns the colour with level in every channel.
func Grey(level float32) Color { return Color{level, level, level} }

// Scene is everything that a picture depends on. Start from [NewScene].
type Scene struct {
	Width, Height int
	Background    Color
	// Time is the moment that the commands draw, and that the window starts at, unless they are given another. Drawing does not read it.
	Time float64
	// Environment is nil for none.
	Environment *Environment
	// Camera is nil for one that frames the objects.
	Camera *Camera
	// Cameras are those that a model file offers. Drawing does not read them.
	Cameras []NamedCamera
	// Animations and Variants list the animations and the names of the material variants that a model file offers.
	// One of each is chosen when the file is read. Drawing does not read them.
	Animations []NamedAnimation
	Variants   []string

	Lighting    Lighting
	Output      Output
	Objects     []*Object
	Lights      []Light
	LightFields []LightField

	// Origin is package formats' own note of the files and shapes that the scene was read from, so that it can be saved
	// as references to them. Drawing does not read it.
	Origin any
}

// Lighting holds the settings that all lights share.
type Lighting struct {
	// Ambient is also the mean brightness of the studio that metallic-roughness materials reflect, if the scene has no
	// environment.
	Ambient   Color
	Highlight Highlight
	Viewer    Viewer
	// TwoSided gives a back face the flipped normal and the object's back material.
	TwoSided bool
	Indirect Indirect
	// Patches is about how many patches radiosity may cut beyond the scene's triangles, or 0 for 60,000.
	Patches int
	// AmbientOcclusion, from 0 to 1, is how far nearby surfaces shade a point from ambient light and the environment.
	AmbientOcclusion float32
	// OcclusionRadius is how near they must be, or 0 for all within a third of the picture's height.
	OcclusionRadius float32
	Reflections     Reflections
	// Bounces is how many times a ray or a path may be reflected or refracted.
	Bounces int
	// Clamp above 0 is the most that bounced light may add to one sample of a path, in multiples of white. It trades
	// bright specks for a darker picture.
	Clamp float32
	// LightSamples above 0 estimates the sum of all lights from that many a pixel and sample. With 0 the sum is exact.
	LightSamples int
}

// Output says how light becomes pixels.
type Output struct {
	Encoding Encoding
	ToneMap  ToneMap
	// Exposure multiplies every colour before the tone map.
	Exposure  float32
	Antialias Antialias
	// LightMarkers is the radius of a glowing dot drawn at each point and spot light, or 0 for none.
	LightMarkers float32
	// PointSize is the diameter of points in pixels. With 0 they are sized by their spacing, so that a scan looks closed.
	// LineWidth is in pixels too. With 0 it grows with the picture.
	PointSize, LineWidth float32
	// Transparent leaves the background out, and gives the picture an alpha channel.
	Transparent bool
	// Samples above 1 is how many pictures are averaged in linear light, spread over the pixel's square.
	// It then takes the place of Antialias. 0 means 1, or 16 if the light is an estimate.
	Samples int
	// Bloom, from 0 to 1, is the share of each pixel's light that is spread round it, as by a lens.
	Bloom float32
	// Dither adds noise of one step to the picture, which hides the bands in slow gradients.
	Dither bool
	// Denoise filters the noise of estimates.
	Denoise bool
	// Seed picks the noise of estimates. The same seed gives the same picture.
	Seed int
	// TimeLimit, unless it is 0, ends a still's samples after about so long. With it, an estimate's Samples of 0 mean [MaxSamples].
	TimeLimit time.Duration
	// NoiseThreshold, unless it is 0, ends them in the same way once no square of 32 pixels has more noise. Noise is the root
	// mean square of the standard errors before the denoiser, as a share of white in the encoded picture.
	NoiseThreshold float32
}

// NewScene returns an empty scene with the defaults of the scene format.
func NewScene() *Scene {
	return &Scene{Width: 1280, Height: 720, Lighting: Lighting{Ambient: Grey(0.2), Bounces: 8}, Output: Output{Exposure: 1}}
}

// CountLights counts the lights that are not hidden and pass a test, which may be nil. A field's pattern takes it for all its lights.
func (s *Scene) CountLights(passes func(*Light) bool) (count int) {
	counts := func(l *Light) bool { return !l.Hidden && (passes == nil || passes(l)) }
	for i := range s.Lights {
		if counts(&s.Lights[i]) {
			count++
		}
	}
	for i := range s.LightFields {
		if counts(&s.LightFields[i].Light) {
			count += s.LightFields[i].Count
		}
	}
	return count
}

// LightCount counts Lights and the lights of every field, hidden or not.
func (s *Scene) LightCount() int {
	count := len(s.Lights)
	for i := range s.LightFields {
		count += s.LightFields[i].Count
	}
	return count
}

package world

import (
	"cmp"
	"math"

	"github.com/vkrender/vkrender/linear"
)

// Environment is the light that arrives from far away, on every side. It takes the place of the studio that
// metallic-roughness materials reflect, and lights classic ones too. Start from [NewEnvironment].
//
// A white matte surface shows 1 under an environment of 1 all round.
type Environment struct {
	// Image is nil for the same light all round. It is filtered once and known by its address, so it must not change
	// after it has been drawn.
	Image *Panorama
	// Color and Intensity multiply the image.
	Color     Color
	Intensity float32
	// Rotate turns it about y, as an object turns.
	Rotate float64
	// Hidden shows the scene's Background behind the objects, and not the environment.
	Hidden bool
	// Blur, from 0 to 1, shows the background as a metal of that roughness would reflect it.
	Blur float32
}

// NewEnvironment returns an environment that shows as the background. With no image it is white.
func NewEnvironment(image *Panorama) *Environment {
	return &Environment{Image: image, Color: Grey(1), Intensity: 1}
}

// Panorama is an equirectangular image of linear radiance. A direction (x, y, z) lies at 0.5 + atan2(z, x) / 2π of its
// width, and at acos(y) / π of its height from the top. It is interpolated bilinearly.
type Panorama struct {
	Width, Height int
	// Pix goes row by row from the top. A value that is negative or not finite counts as 0.
	Pix []Color
	// File is the absolute path that it was read from. Preset is the name of a built-in one, and Sun what [SkyPanorama]
	// was given. They let a scene be saved; drawing does not read them.
	File, Preset string
	Sun          linear.DVec3
}

// At returns the radiance of a pixel, with 0 for each value that is negative or not finite.
func (p *Panorama) At(x, y int) (radiance Color) {
	for channel, value := range &p.Pix[y*p.Width+x] {
		if value > 0 && value <= math.MaxFloat32 {
			radiance[channel] = value
		}
	}
	return radiance
}

func (e *Environment) check() error {
	if e == nil {
		return nil
	}
	if p := e.Image; p != nil && (min(p.Width, p.Height) < 1 || max(p.Width, p.Height) > MaxSize || len(p.Pix) != p.Width*p.Height) {
		return invalid("image", "it is %dx%d with %d pixels; give each side from 1 to %d, and every pixel", p.Width, p.Height, len(p.Pix), MaxSize)
	}
	return cmp.Or(notNegative("color", e.Color[:]...), notNegative("intensity", e.Intensity), finite("rotate", e.Rotate), fraction("blur", e.Blur))
}

package scenesetup

import (
	"math"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// ShowsEnvironment reports whether an environment is what lies behind the objects.
func ShowsEnvironment(scene *world.Scene) bool {
	return scene.Environment != nil && !scene.Environment.Hidden && !scene.Output.Transparent
}

// skylight is what a white matte surface that faces up shows under an environment, which may be nil.
func skylight(e *world.Environment) world.Color {
	if e == nil {
		return world.Color{}
	}
	mean := linear.DVec3{1, 1, 1}
	if e.Image != nil {
		mean = meanFromAbove(e.Image)
	}
	return world.Color{e.Color[0] * float32(mean[0]), e.Color[1] * float32(mean[1]), e.Color[2] * float32(mean[2])}.Scale(e.Intensity)
}

// meanFromAbove weights each row of the upper half by its solid angle and its cosine, whose integral is sin²θ.
func meanFromAbove(p *world.Panorama) (mean linear.DVec3) {
	above := func(row int) float64 {
		return math.Pow(math.Sin(math.Pi*min(float64(row)/float64(p.Height), 0.5)), 2)
	}
	for row := range (p.Height + 1) / 2 {
		weight := (above(row+1) - above(row)) / float64(p.Width)
		for _, pixel := range p.Pix[row*p.Width:][:p.Width] {
			for k, value := range pixel {
				if value > 0 && value <= math.MaxFloat32 {
					mean[k] += weight * float64(value)
				}
			}
		}
	}
	return mean
}

package world

import (
	"math"
	"sync"

	"github.com/vkrender/vkrender/linear"
)

// StudioPanorama returns a grey photographic studio, with a dark floor and five soft boxes. The key light is at the
// upper left as seen from +z. The mean radiance is about 1, and a white matte surface that faces +z shows about 0.9.
// Every call returns the same panorama, which must not be changed.
func StudioPanorama() *Panorama { return studio() }

var studio = sync.OnceValue(func() *Panorama {
	boxes := []softBox{
		newSoftBox(bearing(-42, 36), 0.36, 0.28, 7.3),  // key
		newSoftBox(bearing(58, 10), 0.26, 0.40, 1.8),   // fill
		newSoftBox(bearing(180, 78), 0.50, 0.20, 4.0),  // overhead
		newSoftBox(bearing(-128, 14), 0.12, 0.55, 8.0), // left rim
		newSoftBox(bearing(138, 18), 0.12, 0.55, 10.0), // right rim
	}
	p := paintPanorama(func(direction *linear.DVec3) (r, g, b float64) {
		const floor, wall, ceiling = 0.24, 0.56, 0.40
		level := floor + (wall-floor)*smoothstep(-0.30, 0.04, direction[1]) + (ceiling-wall)*smoothstep(0.1, 0.9, direction[1])
		for i := range boxes {
			level += boxes[i].towards(direction)
		}
		return level, level, level
	})
	p.Preset = "studio"
	return p
})

// A softBox is a glowing rectangle at a distance of 1. Its two axes reach 1 at its edges.
type softBox struct {
	center, across, up linear.DVec3
	radiance           float64
}

func newSoftBox(center linear.DVec3, halfWidth, halfHeight, radiance float64) softBox {
	across, up := tangents(center)
	return softBox{center, across.Scale(1 / halfWidth), up.Scale(1 / halfHeight), radiance}
}

func (b *softBox) towards(direction *linear.DVec3) float64 {
	const outer, inner = 1.15, 0.85
	depth := dotAt(direction, &b.center)
	if depth < 0.7 { // no box reaches 45° from its centre
		return 0
	}
	x, y := math.Abs(dotAt(direction, &b.across))/depth, math.Abs(dotAt(direction, &b.up))/depth
	// The cloth is brightest before the lamp, which gives a flat mirror a gradient.
	return b.radiance * smoothstep(outer, inner, x) * smoothstep(outer, inner, y) / (1 + 0.25*(x*x+y*y))
}

package world

import (
	"math"

	"github.com/vkrender/vkrender/linear"
)

// The size of the built-in panoramas.
const builtInWidth, builtInHeight = 1024, 512

// paintPanorama samples radiance at the centre of each pixel. Copying vectors for each would double the time.
func paintPanorama(radiance func(direction *linear.DVec3) (r, g, b float64)) *Panorama {
	p := &Panorama{Width: builtInWidth, Height: builtInHeight, Pix: make([]Color, builtInWidth*builtInHeight)}
	p.eachPixel(func(x, y int, direction *linear.DVec3, _ float64) {
		r, g, b := radiance(direction)
		p.Pix[y*p.Width+x] = Color{float32(r), float32(g), float32(b)}
	})
	return p
}

func (p *Panorama) eachPixel(visit func(x, y int, direction *linear.DVec3, solidAngle float64)) {
	sines, cosines := make([]float64, p.Width), make([]float64, p.Width)
	for x := range p.Width {
		sines[x], cosines[x] = math.Sincos(2 * math.Pi * ((float64(x)+0.5)/float64(p.Width) - 0.5))
	}
	var direction linear.DVec3
	for y := range p.Height {
		radius, height := math.Sincos(math.Pi * (float64(y) + 0.5) / float64(p.Height))
		solidAngle := p.solidAngle(y)
		for x := range p.Width {
			direction[0], direction[1], direction[2] = radius*cosines[x], height, radius*sines[x]
			visit(x, y, &direction, solidAngle)
		}
	}
}

// solidAngle is that of one pixel in row y.
func (p *Panorama) solidAngle(y int) float64 {
	step := math.Pi / float64(p.Height)
	return 2 * math.Pi / float64(p.Width) * (math.Cos(step*float64(y)) - math.Cos(step*float64(y+1)))
}

// pixelAt returns the column and row that hold a unit direction.
func (p *Panorama) pixelAt(direction linear.DVec3) (x, y int) {
	u, v := 0.5+math.Atan2(direction[2], direction[0])/(2*math.Pi), math.Acos(max(-1, min(direction[1], 1)))/math.Pi
	return min(int(u*float64(p.Width)), p.Width-1), min(int(v*float64(p.Height)), p.Height-1)
}

// Matte returns what a white matte surface with a unit normal shows: its irradiance over π.
func (p *Panorama) Matte(normal linear.DVec3) linear.DVec3 {
	var r, g, b float64
	total := math.SmallestNonzeroFloat64
	p.eachPixel(func(x, y int, direction *linear.DVec3, solidAngle float64) {
		if weight := solidAngle * dotAt(direction, &normal); weight > 0 {
			pixel := p.At(x, y)
			r, g, b, total = r+weight*float64(pixel[0]), g+weight*float64(pixel[1]), b+weight*float64(pixel[2]), total+weight
		}
	})
	return linear.DVec3{r / total, g / total, b / total}
}

// bearing returns the direction at an azimuth, from +z towards +x, and an elevation, both in degrees.
func bearing(azimuth, elevation float64) linear.DVec3 {
	x, z := math.Sincos(linear.Radians(azimuth))
	y, radius := math.Sincos(linear.Radians(elevation))
	return linear.DVec3{radius * x, y, radius * z}
}

// tangents returns a level unit vector across a unit direction, and a third across both.
func tangents(direction linear.DVec3) (level, rising linear.DVec3) {
	level = linear.DVec3{1, 0, 0}
	if math.Hypot(direction[0], direction[2]) > 1e-9 {
		level = linear.DVec3{direction[2], 0, -direction[0]}.Unit()
	}
	return level, direction.Cross(level)
}

func dotAt(v, w *linear.DVec3) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

func smoothstep(from, to, x float64) float64 {
	t := (x - from) / (to - from)
	switch {
	case t <= 0:
		return 0
	case t >= 1:
		return 1
	}
	return t * t * (3 - 2*t)
}

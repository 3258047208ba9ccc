package radiosity

import (
	"math"
	"sort"

	"github.com/vkrender/vkrender/internal/scalar"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// widestSky is as fine as diffuse light can tell. A wider panorama is shrunk.
const widestSky = 512

// sky is the environment's radiance, less its sun.
type sky struct {
	width, height int
	pixels        []world.Color
	// turn is the share of a full turn that it is rotated by.
	turn float64
}

// addSky parts the environment into a sky, which rays find, and a sun, which they must be aimed at.
func (s *Solver) addSky(e *world.Environment) {
	s.sky = sky{width: 1, height: 1, pixels: make([]world.Color, 1)}
	if e == nil {
		return
	}
	color := e.Color.Scale(e.Intensity)
	if s.sky.pixels[0] = color; e.Image == nil {
		return
	}
	width, height := min(e.Image.Width, widestSky), min(e.Image.Height, widestSky/2)
	s.sky = sky{width, height, make([]world.Color, width*height), scalar.Fract(e.Rotate / 360)}
	counts := make([]float32, width*height)
	for y := range e.Image.Height {
		for x := range e.Image.Width {
			at := y*height/e.Image.Height*width + x*width/e.Image.Width
			counts[at]++
			s.sky.pixels[at] = s.sky.pixels[at].Mix(e.Image.At(x, y).Mul(color), 1/counts[at])
		}
	}
	if sun := s.sky.takeSun(); sun.points != nil {
		s.emitters = append(s.emitters, sun)
	}
}

// solidAngle is that of a pixel.
func (k *sky) solidAngle(pixel int) float64 {
	row := float64(pixel / k.width)
	return 2 * math.Pi / float64(k.width) * (math.Cos(math.Pi*row/float64(k.height)) - math.Cos(math.Pi*(row+1)/float64(k.height)))
}

// takeSun takes out all that is brighter than some times the mean.
func (k *sky) takeSun() (sun emitter) {
	var mean float64
	for i, pixel := range k.pixels {
		mean += float64(brightness(pixel)) * k.solidAngle(i) / (4 * math.Pi)
	}
	excess, cdf := make([]world.Color, len(k.pixels)), make([]float64, len(k.pixels)+1)
	for i, pixel := range k.pixels {
		if b := float64(brightness(pixel)); b > standsOut*mean {
			k.pixels[i] = pixel.Scale(float32(standsOut * mean / b))
			excess[i] = pixel.Sub(k.pixels[i])
		}
		cdf[i+1] = cdf[i] + float64(brightness(excess[i]))*k.solidAngle(i)
	}
	total := cdf[len(k.pixels)]
	for i := 0; i < emitterPoints && total > 0; i++ {
		u, v := scalar.R2(i)
		pixel, across := pick(cdf, u)
		azimuth := 2 * math.Pi * ((float64(pixel%k.width)+across)/float64(k.width) - 0.5 - k.turn)
		polar := math.Pi * (float64(pixel/k.width) + v) / float64(k.height)
		sun.points = append(sun.points, emitterPoint{
			position: linear.DVec3{math.Sin(polar) * math.Cos(azimuth), math.Cos(polar), math.Sin(polar) * math.Sin(azimuth)}.Single(),
			power:    excess[pixel].Scale(float32(total/math.Pi) / brightness(excess[pixel])),
		})
	}
	sun.distant, sun.summed = true, emitterPoints/2
	return sun
}

// pick returns the interval of a running sum that holds a share of the whole, and how far along it that lies.
func pick(cdf []float64, share float64) (index int, along float64) {
	value := share * cdf[len(cdf)-1]
	index = sort.Search(len(cdf)-2, func(i int) bool { return cdf[i+1] > value })
	return index, (value - cdf[index]) / (cdf[index+1] - cdf[index])
}

func (k *sky) along(direction vec) world.Color {
	if len(k.pixels) == 1 {
		return k.pixels[0]
	}
	u := scalar.Fract(0.5 + k.turn + math.Atan2(float64(direction[2]), float64(direction[0]))/(2*math.Pi))
	v := math.Acos(float64(max(min(direction[1], 1), -1))) / math.Pi
	return k.pixels[min(int(v*float64(k.height)), k.height-1)*k.width+min(int(u*float64(k.width)), k.width-1)]
}

package gpuscene

import (
	"image"
	"math"

	"github.com/x448/float16"

	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/passes/internal/workers"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// widestPanorama takes 256 MiB. A wider one is shrunk by a whole factor.
const widestPanorama = 8192

// Panorama is the environment's image on the device, in half floats. A column from the far side stands at each end, so that
// a filter wraps round.
type Panorama struct {
	// Size leaves out those two columns.
	Size image.Point
	// Scale multiplies the pixels, since a sun can be brighter than a half float.
	Scale float32
	// Revision grows with each new image.
	Revision int

	graph   *graph.Graph
	pool    *workers.Pool
	image   *graph.Image
	source  *world.Panorama
	pending bool
	// room is being filled.
	room [][4]uint16
	// distribution is freed when the image changes.
	distribution *graph.Buffer
}

func (p *Panorama) declare(g *graph.Graph, pool *workers.Pool) {
	p.graph, p.pool, p.image = g, pool, g.NewImage("panorama", "environment", vk.RGBA16Float, vk.SampledImage|vk.CopiedImage).Kept().Smooth()
	p.distribution = g.NewBuffer("panoramaDistribution", tableOf("environment", vk.RGBA32Float, 0)).Kept()
}

func (p *Panorama) update(environment *world.Environment) {
	var source *world.Panorama
	if environment != nil {
		source = environment.Image
	}
	if source == p.source {
		return
	}
	p.distribution.Free()
	if p.image.Free(); source == nil {
		p.source, p.pending = nil, false
		return
	}
	most := min(widestPanorama, p.graph.Device.Limits.ImageSize-2)
	factor := (max(source.Width, source.Height) + most - 1) / most
	p.source, p.Size, p.pending, p.Revision = source, image.Pt(max(source.Width/factor, 1), max(source.Height/factor, 1)), true, p.Revision+1
	p.image.Reserve(p.Size.Add(image.Pt(2, 0)))
	var brightest float32
	for y := range source.Height {
		for x := range source.Width {
			for _, value := range source.At(x, y) {
				if value > brightest {
					brightest = value
				}
			}
		}
	}
	// A power of two changes no digit. It puts the brightest pixel near the top of a half float's range.
	_, exponent := math.Frexp(float64(brightest))
	p.Scale = float32(math.Ldexp(1, max(exponent-15, -100)))
}

func (p *Panorama) upload() {
	if !p.pending {
		return
	}
	p.pending, p.room = false, graph.Cast[[4]uint16](p.graph.UploadImage(p.image.Vulkan(), 8*p.image.Size.X*p.image.Size.Y))
	if len(p.room) > 0 {
		p.pool.Run((*panoramaRows)(p), p.Size.Y)
	}
	p.room = nil
}

type panoramaRows Panorama

// Do writes a row. Each of its pixels is the mean of the source's under it.
func (p *panoramaRows) Do(y int) {
	from, row := p.source, p.room[y*(p.Size.X+2):][:p.Size.X+2]
	top, bottom := y*from.Height/p.Size.Y, (y+1)*from.Height/p.Size.Y
	for x := range p.Size.X {
		left, right := x, x+1
		if p.Size.X != from.Width {
			left, right = x*from.Width/p.Size.X, (x+1)*from.Width/p.Size.X
		}
		var mean world.Color
		share := 1 / (p.Scale * float32((bottom-top)*(right-left)))
		for v := top; v < bottom; v++ {
			for u := left; u < right; u++ {
				mean = mean.Add(from.At(u, v).Scale(share))
			}
		}
		packed := [4]uint16{float16.Fromfloat32(mean[0]).Bits(), float16.Fromfloat32(mean[1]).Bits(), float16.Fromfloat32(mean[2]).Bits()}
		if row[x+1] = packed; x == 0 {
			row[p.Size.X+1] = packed
		}
		if x == p.Size.X-1 {
			row[0] = packed
		}
	}
}

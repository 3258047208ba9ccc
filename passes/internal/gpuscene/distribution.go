package gpuscene

import (
	"math"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/world"
)

const cellColumns, cellRows = 1 << abi.DistributionLevels, 1 << abi.DistributionLevels / 2

// levelStart is the address of a level of the quadtree. The root is at 0.
func levelStart(level int) int { return (1<<(2*level) + 2) / 6 }

// Distribute follows Update in a frame that samples the panorama, and gives the device the quadtree of
// shaders/glsl/environmentsampling.glsl.
func (p *Panorama) Distribute() {
	nodes := levelStart(abi.DistributionLevels)
	if p.source == nil || !p.distribution.Reserve(16*nodes) {
		return
	}
	cells := cellLight{source: p.source, light: make([]float64, cellColumns*cellRows), columns: tents(p.source.Width, cellColumns), rows: tents(p.source.Height, cellRows)}
	p.pool.Run(&cells, cellRows)
	weights, tree := cells.probabilities(), make([]linear.Vec4, nodes)
	for level := abi.DistributionLevels - 1; level >= 0; level-- {
		sums := make([]float64, levelStart(level+1)-levelStart(level))
		for i, weight := range weights {
			x, y := i%(2<<level), i/(2<<level)
			node := y/2<<level + x/2
			tree[levelStart(level)+node][y%2*2+x%2], sums[node] = float32(weight), sums[node]+weight
		}
		weights = sums
	}
	copy(graph.Write[linear.Vec4](p.distribution, 0, nodes), tree)
}

// tent says how much each of some pixels from the first counts in a cell, under bilinear filtering.
type tent struct {
	first   int
	weights []float64
}

func tents(pixels, cells int) []tent {
	integral := func(x float64) float64 { x = min(max(x, -1), 1); return x - x*math.Abs(x)/2 }
	all, size := make([]tent, cells), float64(pixels)/float64(cells)
	for i := range all {
		low, t := float64(i)*size-0.5, &all[i]
		t.first = int(math.Floor(low))
		for x := float64(t.first); x < low+size+1; x++ {
			t.weights = append(t.weights, integral(low+size-x)-integral(low-x))
		}
	}
	return all
}

// cellLight is the job of finding the brightness of each cell.
type cellLight struct {
	source        *world.Panorama
	columns, rows []tent
	light         []float64
}

// Do finds a row.
func (c *cellLight) Do(row int) {
	width, blended := c.source.Width, make([]float64, c.source.Width)
	for i, weight := range c.rows[row].weights {
		y := min(max(c.rows[row].first+i, 0), c.source.Height-1)
		for x := range blended {
			color := c.source.At(x, y)
			blended[x] += weight * (float64(color[0]) + float64(color[1]) + float64(color[2]))
		}
	}
	for column, t := range c.columns {
		for i, weight := range t.weights {
			c.light[row*cellColumns+column] += weight * blended[(t.first+i+width)%width]
		}
	}
}

// probabilities leaves most of what is no brighter than the mean to the BSDF's samples: Karlík et al., "MIS Compensation", 2019.
func (c *cellLight) probabilities() []float64 {
	const leastShare = 0.1
	var sines [cellRows]float64
	for row := range sines {
		sines[row] = math.Sin(math.Pi * (float64(row) + 0.5) / cellRows)
	}
	mean, total := 0.0, math.SmallestNonzeroFloat64
	for i, light := range c.light {
		mean += light * sines[i/cellColumns] * math.Pi / 2 / cellColumns / cellRows
	}
	for i, light := range c.light {
		c.light[i] = max(light-mean, leastShare*light, 0) * sines[i/cellColumns]
		total += c.light[i]
	}
	for i := range c.light {
		c.light[i] /= total
	}
	return c.light
}

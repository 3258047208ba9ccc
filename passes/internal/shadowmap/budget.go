package shadowmap

import (
	"fmt"
	"math"

	"github.com/vkrender/vkrender/world"
)

const (
	// largestGrid makes an atlas of 12,288 by 8,192 floats, which is 384 MiB. The scratch image adds up to 96.
	largestGrid = 4096
	// largestSize and smallestSize bound the side of a cube's face.
	largestSize  = 2048
	smallestSize = 16
	mostMaps     = (largestGrid / smallestSize) * (largestGrid / smallestSize)
	// rowPadding keeps the rows that a filter reads from falling into one set of a CPU's cache.
	rowPadding = 16
	// fill leaves room for maps to change size without all being laid out again.
	fill = 0.85
)

var errTooMany = fmt.Errorf("%w: more lights have shadow maps than the atlas holds at its coarsest, which is at most %d; give them ray shadows, or fewer a shadow",
	world.ErrInvalid, mostMaps)

// Crowded reports whether maps are so many that each edge is faint, and reading them is most of a frame.
// They then get a lower resolution, and a smaller filter.
func Crowded(maps int) bool { return maps > 32 }

func (p *Planner) largestGrid() int {
	grid := largestGrid
	for 3*grid+rowPadding > p.request.LargestImage {
		grid /= 2
	}
	return grid
}

// place gives each map in view a size and a cell.
func (p *Planner) place() error {
	grid := p.largestGrid()
	// When the atlas is full, every light gives up resolution, in steps small enough that few change at once.
	area, shrinkable := p.resize(1, grid)
	for scale := 1.0; shrinkable && float64(area) > fill*float64(grid*grid); {
		scale /= math.Sqrt(math.Sqrt2)
		area, shrinkable = p.resize(scale, grid)
	}
	if area > grid*grid {
		return errTooMany
	}
	needed := smallestSize
	for needed*needed < area {
		needed *= 2
	}
	switch size := p.cells.size; {
	case size < needed || size > 8*needed && area > 0:
		p.layOut(needed)
	case !p.takeCells() && (!p.evict() || !p.takeCells()):
		p.layOut(min(2*size, grid))
	}
	return nil
}

func (p *Planner) resize(scale float64, grid int) (area int, shrinkable bool) {
	for i := range p.Maps {
		if m := &p.Maps[i]; m.resolution > 0 {
			resolution := m.resolution
			if Crowded(p.lights) && !m.replaces {
				resolution = max(resolution/4, min(resolution, 128))
			}
			m.projection.size = sizeFor(scale*resolution, min(largestSize, grid/2))
			area += m.projection.size * m.projection.size
			shrinkable = shrinkable || m.projection.size > smallestSize
		}
	}
	return area, shrinkable
}

func sizeFor(resolution float64, largest int) int {
	size := smallestSize
	for float64(size) < resolution && size < largest {
		size *= 2
	}
	return size
}

func (p *Planner) layOut(grid int) {
	p.cells.reset(grid)
	p.rows = grid / 2
	for i := range p.Maps {
		p.Maps[i].cell, p.Maps[i].drawn = cell{}, projection{}
	}
	p.takeCells() // from the largest down they leave no gaps, so all fit
}

func (p *Planner) takeCells() bool {
	waiting := 0
	for i := range p.Maps {
		if m := &p.Maps[i]; m.resolution > 0 && m.cell.size != m.projection.size {
			p.release(m)
			waiting |= m.projection.size
		}
	}
	for size := largestSize; size >= smallestSize; size /= 2 {
		for i := 0; i < len(p.Maps) && waiting&size != 0; i++ {
			if m := &p.Maps[i]; m.resolution > 0 && m.cell.size == 0 && m.projection.size == size {
				var found bool
				if m.cell, found = p.cells.take(size); !found {
					return false
				}
				if m.cell.y+size > p.rows {
					p.rows = p.cells.size
				}
			}
		}
	}
	return true
}

// evict frees the maps that are out of view, and reports whether there were any.
func (p *Planner) evict() (freed bool) {
	for i := range p.Maps {
		if m := &p.Maps[i]; m.resolution == 0 && m.cell.size > 0 {
			p.release(m)
			freed = true
		}
	}
	return freed
}

func (p *Planner) release(m *Map) {
	if m.cell.size > 0 {
		p.cells.release(m.cell)
	}
	m.cell, m.drawn = cell{}, projection{}
}

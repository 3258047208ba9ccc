package lightset

import (
	"math"
	"slices"

	"github.com/vkrender/vkrender/linear"
)

// grid lays the curve over most of the lights. A sample decides it, so that a stray light does not coarsen it.
// A poor grid only slows culling.
type grid struct {
	corner       linear.Vec3
	cellsPerUnit float32
	typicalRange float32
	curve        *hilbertTable
}

func (s *Set) chooseGrid() {
	const samples = 256
	var columns [4][samples]float32
	taken := 0
	for i := range min(samples, s.count) {
		index := i * s.count / min(samples, s.count)
		if light, field := s.source(index); ranged(light) {
			x, y, z := s.place(index, light, field)
			columns[0][taken], columns[1][taken], columns[2][taken], columns[3][taken] = float32(x), float32(y), float32(z), light.Range
			taken++
		}
	}
	s.grid = grid{typicalRange: 1, curve: hilbert()}
	if taken == 0 {
		return
	}
	var side float32
	for axis := range columns {
		column := columns[axis][:taken]
		slices.Sort(column)
		if axis == 3 {
			s.grid.typicalRange = column[taken/2]
			break
		}
		low, high := column[taken/64], column[taken-1-taken/64]
		s.grid.corner[axis], side = low-(high-low)/4, max(side, 1.5*(high-low))
	}
	s.grid.cellsPerUnit = (1 << curveBits) / max(side, 1e-20)
}

// key orders lights by the size of their range, then along the curve, so that a wide light widens few nodes.
func (g *grid) key(place *linear.Vec4) uint32 {
	var cell [3]uint32
	for axis := range cell {
		if at := (place[axis] - g.corner[axis]) * g.cellsPerUnit; at >= 1<<curveBits {
			cell[axis] = 1<<curveBits - 1
		} else if at > 0 {
			cell[axis] = uint32(at)
		}
	}
	octaves := int(math.Float32bits(place[3]/g.typicalRange)>>23) - 127
	return uint32(min(max((octaves+5)/2, 0), 7))<<(3*curveBits) | g.curve.key(cell[0], cell[1], cell[2])
}

package meshpack

import (
	"cmp"
	"slices"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const (
	// leastChunk triangles outweigh the cost of a draw, and mostChunks bounds the draws of one mesh.
	leastChunk = 512
	mostChunks = 2048
)

// Run is some consecutive triangles of a mesh.
type Run struct {
	First, Count int
	distance     float64
}

// Chunks cuts a large mesh into runs with a box each, so that a mesh that is a whole building can be culled and sorted.
// Files list neighbouring triangles together, so they are taken in the order given.
type Chunks struct {
	boxes           []linear.Box
	size, triangles int
}

// Chunks measures the mesh, from its origin on the device. A small mesh gets none.
func (p *Packer) Chunks() Chunks {
	c := Chunks{triangles: len(p.mesh.Triangles)}
	c.size = max(leastChunk, c.triangles/mostChunks)
	if c.triangles < 4*c.size {
		return Chunks{}
	}
	for triangles := range slices.Chunk(p.mesh.Triangles, c.size) {
		box := (&world.Mesh{Positions: p.mesh.Positions, Triangles: triangles}).Bounds()
		c.boxes = append(c.boxes, linear.Box{Min: box.Min.Sub(p.origin.Double()), Max: box.Max.Sub(p.origin.Double())})
	}
	return c
}

// Empty reports whether the mesh is drawn whole.
func (c *Chunks) Empty() bool { return len(c.boxes) == 0 }

// Within appends the runs that touch a volume in the mesh's space, nearest to its near plane first.
func (c *Chunks) Within(runs []Run, volume *pose.Volume) []Run {
	for i := range c.boxes {
		if box := &c.boxes[i]; volume.TouchesBox(box) {
			center := box.Center()
			runs = append(runs, Run{i * c.size, min(c.size, c.triangles-i*c.size), volume[4].Height(center[0], center[1], center[2])})
		}
	}
	slices.SortFunc(runs, func(a, b Run) int { return cmp.Or(cmp.Compare(a.distance, b.distance), a.First-b.First) })
	return runs
}

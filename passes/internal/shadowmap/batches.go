package shadowmap

import (
	"cmp"
	"image"
	"slices"
)

// scratchGrid is the side, in steps of the atlas's grid, of the square that a batch fills: 24 MiB of the scratch image.
// A map of the largest size is drawn alone, and takes up to four times that.
const scratchGrid = 1024

// Stale is a map that must be drawn. Maps are drawn side by side in a scratch image, and then copied into the atlas.
// A rasterizer rounds by where it draws, so a map's Place there follows from its number and its size alone,
// where its cell in the atlas depends on earlier frames.
type Stale struct {
	*Map
	Place image.Rectangle
	// Batch is the same for maps that are drawn together.
	Batch [2]int
}

// TakeStale lists the maps that must be drawn for this frame, batch by batch, and counts them as drawn.
func (p *Planner) TakeStale() []Stale {
	stale := p.batched[:0]
	for i := range p.Maps {
		if m := &p.Maps[i]; m.resolution > 0 && (m.projection != m.drawn || m.Faces&^m.drawnFaces != 0) {
			if m.projection == m.drawn { // the light is still and the view is not, so the other faces will be wanted too
				m.Faces = allFaces
			}
			m.drawnFaces = m.Faces
			across := max(min(scratchGrid, p.largestGrid())/m.projection.size, 1)
			corner := mortonPoint(i % (across * across)).Mul(m.projection.size)
			corner = image.Pt(3*corner.X, 2*corner.Y)
			stale, m.drawn = append(stale, Stale{m, image.Rectangle{corner, corner.Add(m.projection.extent)}, [2]int{m.projection.size}}), m.projection
		}
	}
	// Of the maps that share a size and a place, each goes into another batch.
	slices.SortStableFunc(stale, func(a, b Stale) int {
		return cmp.Or(a.Batch[0]-b.Batch[0], a.Place.Min.X-b.Place.Min.X, a.Place.Min.Y-b.Place.Min.Y)
	})
	for i := 1; i < len(stale); i++ {
		if before := &stale[i-1]; before.Batch[0] == stale[i].Batch[0] && before.Place.Min == stale[i].Place.Min {
			stale[i].Batch[1] = before.Batch[1] + 1
		}
	}
	slices.SortStableFunc(stale, func(a, b Stale) int { return slices.Compare(a.Batch[:], b.Batch[:]) })
	p.batched = stale
	return stale
}

// mortonPoint keeps the first numbers near the origin.
func mortonPoint(number int) (p image.Point) {
	for bit := 0; number > 0; bit, number = bit+1, number>>2 {
		p.X, p.Y = p.X|number&1<<bit, p.Y|number>>1&1<<bit
	}
	return p
}

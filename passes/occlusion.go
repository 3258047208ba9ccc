package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/drawlist"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/passes/internal/tuning"
	"github.com/vkrender/vkrender/vk"
)

const (
	// The occluders are the first draws, up to one part in occluderShare of the triangles.
	occluderShare = 4
	// fewDraws are too coarse for any to be hidden.
	fewDraws = 16
	// mostTiles keeps the test of one draw short. One that covers more is seldom hidden.
	mostTiles = 1 << 14
)

// occlusionCulling takes from the G-buffer's later draws those that its first have hidden. It keeps the order of the draws
// and looks at no earlier frame, so it never changes a picture, even where surfaces coincide.
type occlusionCulling struct {
	tileDepths, visible *graph.Buffer
	table               *graph.Table[abi.DrawBounds]
	hiZ, test           *graph.Program
	profile             *tuning.Profile

	// occluders counts the draws that are made untested, which is all of them unless testing pays.
	occluders, triangles int
	pays                 bool
	bounds               []abi.DrawBounds
	reducing, testing    *graph.Pipeline
}

func newOcclusionCulling(p *graph.Pass) occlusionCulling {
	o := occlusionCulling{
		tileDepths: p.NewBuffer("tileDepths", vk.BufferInfo{Name: "occlusion", Usage: vk.StorageUsage}),
		visible:    p.NewBuffer("visibleDraws", vk.BufferInfo{Name: "draws", Usage: vk.StorageUsage | vk.IndirectUsage}),
		table:      graph.NewTable[abi.DrawBounds](p.Graph, "drawBounds", vk.BufferInfo{Name: "occlusion", Usage: vk.StorageUsage}),
		hiZ:        p.NewProgram(graph.ProgramInfo{Name: "hierarchical depth", Compute: "hiz.comp"}),
		test:       p.NewProgram(graph.ProgramInfo{Name: "occlusion culling", Compute: "occlusion.comp", Push: uint32(0)}),
		profile:    &p.Profile,
	}
	p.DrawsFrom(vk.IndirectRead, o.visible)
	return o
}

func (o *occlusionCulling) reset(f *frameData) {
	o.bounds, o.triangles = o.bounds[:0], 0
	for i := range f.visible.Opaque {
		o.triangles += f.visible.Opaque[i].Triangles * f.visible.Opaque[i].Instances
	}
	o.pays = len(f.visible.Opaque) >= fewDraws && float64(o.triangles) >= o.profile.OcclusionTriangles*float64(f.samples.X*f.samples.Y)
}

// add gives the draws that a run has added to the list their bounds.
func (o *occlusionCulling) add(f *frameData, list *drawlist.List, run *drawlist.Run) {
	if !o.pays {
		return
	}
	area, depth := drawlist.Project(&run.Box, &f.view, f.samples)
	tiles := inTiles(area, abi.TileSize)
	bounds := abi.DrawBounds{FirstTile: uint32(tiles.Min.Y*f.tiles().X + tiles.Min.X), TileCounts: uint32(tiles.Dy()<<16 | tiles.Dx()), Depth: depth}
	if tiles.Dx()*tiles.Dy() > mostTiles {
		bounds.Depth = 2
	}
	for len(o.bounds) < len(list.Draws) {
		o.bounds = append(o.bounds, bounds)
	}
}

func (o *occlusionCulling) prepare(f *frameData, list *drawlist.List) {
	if o.occluders = len(list.Draws); !o.pays {
		return
	}
	o.occluders = 0
	for drawn := 0; drawn < o.triangles/occluderShare; o.occluders++ {
		drawn += list.Triangles(o.occluders)
	}
	o.table.Set(o.bounds...)
	o.tileDepths.Reserve(4 * f.tileCount())
	o.visible.Reserve(list.Table.Info.Size)
	o.reducing, o.testing = o.hiZ.Pipeline(f.constants, 0), o.test.Pipeline(f.constants, 0)
}

// cull follows the occluders' draws, and returns the buffer of the rest.
func (o *occlusionCulling) cull(e *graph.Encoder, f *frameData, list *drawlist.List) *graph.Buffer {
	e.Bind(o.reducing)
	e.DispatchFor(f.tileCount())
	dispatchEach(e, o.testing, o.occluders, len(list.Draws))
	return o.visible
}

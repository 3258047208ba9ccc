package passes

import (
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
)

// readback says which of a frame's images the host wants.
type readback uint8

const (
	readNothing readback = iota
	readPicture
	// readLight also keeps the light in full floats.
	readLight
	// readLayers reads both images of abi.InspectLayers.
	readLayers
)

// readbackPass copies an image to the host.
type readbackPass struct {
	rows *graph.Readback
	from *graph.Image
}

func newReadbackPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	return &readbackPass{rows: p.NewReadback("readback")}
}

func (p *readbackPass) prepare(f *frameData) bool {
	if f.readback == readNothing || !f.finishes() {
		return false
	}
	if p.from, f.rows = f.picture, p.rows; f.readback >= readLight {
		p.from = f.light
	}
	p.rows.Reserve(p.from.Size.X * p.from.Size.Y * p.from.Format.Bytes())
	return true
}

func (p *readbackPass) record(e *graph.Encoder, _ *frameData) { e.ReadImage(p.from, p.rows) }

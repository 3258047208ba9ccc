package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// antialiasPass smooths the edges that it finds in the picture.
type antialiasPass struct {
	source   *graph.Input
	smoothed *graph.Image
	program  *graph.Program
	pipeline *graph.Pipeline
}

func newAntialiasPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	return &antialiasPass{
		source:   p.NewInput("source"),
		smoothed: p.NewImage("smoothed", "antialiased picture", vk.RGBA8, pictureUsage),
		program:  p.NewProgram(graph.ProgramInfo{Fragment: "antialias.frag", Uses: abi.UseAlpha}),
	}
}

func (p *antialiasPass) prepare(f *frameData) bool {
	if f.antialias() != world.FXAA && !f.history.fresh {
		return false
	}
	p.smoothed.Reserve(f.picture.Size)
	p.source.Image, f.picture = f.picture, p.smoothed
	p.pipeline = p.program.Pipeline(f.constants, p.smoothed.Format)
	return true
}

func (p *antialiasPass) record(e *graph.Encoder, _ *frameData) { e.Fill(p.smoothed, p.pipeline) }

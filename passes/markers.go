package passes

import (
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

// markersPass adds a glowing dot at each light.
type markersPass struct {
	depth *graph.Image
	// light is the frame's as this pass finds it. Later passes replace that before any is recorded.
	light    *graph.Image
	program  *graph.Program
	pipeline *graph.Pipeline
}

func newMarkersPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	return &markersPass{depth: graph.Find[*graph.Image](p, "depth"), program: p.NewProgram(graph.ProgramInfo{
		Vertex: "markers.vert", Fragment: "markers.frag", Blend: vk.Add, Depth: graph.TestsClampedDepth, Lights: true,
	})}
}

func (p *markersPass) prepare(f *frameData) bool {
	if !f.marksLights() {
		return false
	}
	p.light = f.light
	p.pipeline, f.uniforms.MarkerRadius = p.program.Pipeline(f.constants, f.light.Format), f.scene.Output.LightMarkers
	return true
}

func (p *markersPass) record(e *graph.Encoder, f *frameData) {
	const markerWork, atOnce = 256, 1 << 16
	e.BeginRendering(f.area(), p.light.As(vk.Keep), p.depth.As(vk.Keep))
	for first, end := 0, f.gpu.Lights.Bounded.Count+f.gpu.Lights.Unbounded.Count; first < end; first += atOnce {
		if count := min(end-first, atOnce); e.Spend(markerWork * count) {
			e.Bind(p.pipeline)
			e.DrawVertices(3*first, 3*count, 0)
			e.Pace(count)
		}
	}
	e.EndRendering()
}

func (f *frameData) marksLights() bool { return f.scene.Output.LightMarkers > 0 && f.Show == ShowLit }

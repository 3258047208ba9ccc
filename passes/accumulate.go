package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

// accumulatePass averages jittered frames: the samples of a still, or a window's frames. See frameData.jitter.
type accumulatePass struct {
	source, mean, copied, earlier *graph.Input
	program                       *graph.Program
	pipeline                      *graph.Pipeline
	// A still has its mean in full floats. A window reads one of its two while it writes the other, and
	// keeps the mean of an estimate both ways.
	ofStill  *graph.Image
	ofWindow [2]*graph.Image
	// variance is that of a still's samples, and preview is its mean as a picture so far shows it.
	variance, preview *graph.Image
}

func newAccumulatePass(p *graph.Pass, _ *gpuscene.Scene) pass {
	const label = "mean of frames"
	all := everyFeature(p)
	return &accumulatePass{
		source: p.NewInput("source"), mean: p.NewInput("mean"), copied: p.NewInput("copy"), earlier: p.NewInput("history"),
		ofStill:  p.NewImage("meanOfSamples", label, vk.RGBA32Float, computedImage|vk.CopiedImage),
		variance: p.NewImage("variance", label, vk.RGBA32Float, computedImage), preview: p.NewImage("preview", label, vk.RGBA32Float, computedImage|vk.CopiedImage),
		ofWindow: [...]*graph.Image{
			p.NewImage("evenHistory", label, vk.RGBA16Float, computedImage).Smooth(), p.NewImage("oddHistory", label, vk.RGBA16Float, computedImage).Smooth(),
		},
		program: p.NewProgram(graph.ProgramInfo{Compute: "accumulate.comp", Push: float32(0), Forms: []graph.Form{
			{Constants: all.With(abi.AccumulateVariance)}, {Name: "reprojected", Constants: all.With(abi.AccumulateReprojected | abi.AccumulateTwice)},
		}}),
	}
}

func (p *accumulatePass) prepare(f *frameData) bool {
	if !f.uses(abi.UseJitter) {
		return false
	}
	h := &f.history
	if h.reprojects {
		p.ofWindow[0], p.ofWindow[1] = p.ofWindow[1], p.ofWindow[0]
	}
	p.source.Image, p.mean.Image, p.copied.Image, p.earlier.Image = f.light, p.ofStill, p.ofWindow[0], p.ofWindow[1]
	twice := f.live && f.estimate
	if f.live {
		f.uniforms.Brightest = 65000
		p.ofWindow[0].Reserve(f.samples)
		p.earlier.Reserve(f.samples)
	}
	if f.live && !twice {
		p.mean.Image = p.ofWindow[0]
	}
	p.mean.Reserve(f.samples)
	f.light = p.mean.Image
	if f.previews {
		p.preview.Reserve(f.samples)
		p.copied.Image, f.light = p.preview, p.preview
	}
	if f.tracksVariance() {
		p.variance.Reserve(f.samples)
	}
	p.pipeline = p.program.Pipeline(f.constants.With(abi.If(h.reprojects, abi.AccumulateReprojected)|abi.If(twice, abi.AccumulateTwice)|
		abi.If(f.previews, abi.AccumulateAside)|abi.If(f.tracksVariance() && !f.previews, abi.AccumulateVariance)), 0)
	return true
}

func (p *accumulatePass) record(e *graph.Encoder, f *frameData) {
	e.Bind(p.pipeline)
	graph.Push(e, f.history.weight)
	e.DispatchOver(f.samples)
}

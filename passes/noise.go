package passes

import (
	"image"
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

// noiseSquare is the least side of the squares whose noise is measured.
const noiseSquare = 32

// noisePass measures the noise of a still, as that of its noisiest square.
type noisePass struct {
	source   *graph.Input
	noises   *graph.Buffer
	measured *graph.Readback
	program  *graph.Program
	pipeline *graph.Pipeline
	squares  image.Point
	frame    *frameData
}

// noiseGrid is the push constant.
type noiseGrid struct {
	Squares [2]int32
	Samples float32
}

func newNoisePass(p *graph.Pass, _ *gpuscene.Scene) pass {
	const label = "noise of squares"
	n := &noisePass{
		source: p.NewInput("source"), noises: p.NewBuffer("noises", vk.BufferInfo{Name: label, Usage: vk.StorageUsage}), measured: p.NewReadback(label),
		program: p.NewProgram(graph.ProgramInfo{Compute: "noise.comp", Push: noiseGrid{}, Forms: []graph.Form{
			{Constants: fewFeatures(p).With(abi.ToneSRGB | abi.ToneAGX)},
		}}),
	}
	p.OnFinished(n.learn)
	return n
}

// tracksVariance reports whether the frame is a sample of a still that stops at a noise threshold.
func (r *request) tracksVariance() bool {
	return r.scene.Output.NoiseThreshold > 0 && r.sampleCount() > 1 && r.isWhole() && r.readback != readNothing
}

// measuresNoise holds at the sample before each multiple of eight, from sixteen. Fewer tell too little of the variance.
func (r *request) measuresNoise() bool {
	return r.tracksVariance() && !r.finishes() && r.sample%8 == 6 && r.sample > 8
}

func (p *noisePass) prepare(f *frameData) bool {
	if !f.measuresNoise() {
		return false
	}
	p.frame, p.source.Image = f, f.light
	p.squares = image.Pt(max(f.samples.X/noiseSquare, 1), max(f.samples.Y/noiseSquare, 1))
	p.noises.Reserve(4 * p.squares.X * p.squares.Y)
	p.measured.Reserve(p.noises.Capacity())
	p.pipeline = p.program.Pipeline(f.constants.With(toneVariant(f)&^abi.ToneDither), 0)
	return true
}

func (p *noisePass) record(e *graph.Encoder, f *frameData) {
	e.Bind(p.pipeline)
	graph.Push(e, noiseGrid{pair(p.squares), float32(f.sample + 1)})
	e.DispatchOver(p.squares)
	e.ReadBuffer(p.noises, p.measured)
}

func (p *noisePass) learn(frame *graph.Frame) {
	if noises, _ := graph.Read[float32](p.measured, frame); len(noises) > 0 { // an error shows in the picture's readback
		// Light that no sample has found yet may still come once in so many.
		p.frame.noise = max(slices.Max(noises[:p.squares.X*p.squares.Y]), 1/float32(p.frame.sample+2))
	}
}

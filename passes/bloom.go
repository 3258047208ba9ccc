package passes

import (
	"math"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

// bloomPass spreads a share of the light, as a lens does. There is no threshold, so only what is very bright shows it.
type bloomPass struct {
	spread     pyramid
	bloomed    *graph.Image
	program    *graph.Program
	up, mixing *graph.Pipeline
}

func newBloomPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	return &bloomPass{
		spread:  newPyramid(p, "bloomPyramid", abi.PyramidOfLight),
		bloomed: p.NewImage("bloomed", "light with bloom", vk.RGBA16Float, computedImage|vk.CopiedImage),
		program: p.NewProgram(graph.ProgramInfo{Compute: "bloom.comp", Push: float32(0)}),
	}
}

func (p *bloomPass) prepare(f *frameData) bool {
	if f.scene.Output.Bloom == 0 || !f.Show.shades() {
		return false
	}
	if p.spread.keep(f, f.light) {
		p.up = p.spread.program.Pipeline(f.constants.With(abi.PyramidUp), 0)
	}
	p.bloomed.Format = f.light.Format
	p.bloomed.Reserve(f.samples)
	f.light, p.mixing = p.bloomed, p.program.Pipeline(f.constants, 0)
	return f.finishes()
}

// Bloom spreads light over distances between these powers of two of the picture's height, so it is the same at any size.
const finestBloom, widestBloom = -9, -1

// weight is that of a level of the pyramid, which need not exist.
func (p *bloomPass) weight(level int) float64 {
	const falloff = 0.8
	octave := float64(level) - math.Log2(float64(p.spread.size.Y))
	return min(max(octave-finestBloom, 0), 1) * min(max(widestBloom-octave, 0), 1) * math.Pow(falloff, octave)
}

func (p *bloomPass) record(e *graph.Encoder, f *frameData) {
	p.spread.record(e, f)
	var coarser, withinPixel float64
	for level := p.spread.levels() - 1; level >= finestBloom; level-- {
		weight := p.weight(level)
		if level < 1 {
			withinPixel += weight
			continue
		}
		if coarser > 0 && f.isWhole() {
			p.spread.makeLevel(e, p.up, level, float32(weight/(weight+coarser)))
		}
		coarser += weight
	}
	e.Bind(p.mixing)
	graph.Push(e, f.scene.Output.Bloom*float32(coarser/(coarser+withinPixel)))
	e.DispatchOver(f.samples)
}

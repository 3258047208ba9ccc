package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

const (
	denoiserLabel = "denoiser"
	// atrousLevels double their stride, and with the history's neighbourhood look denoiserReach pixels far.
	atrousLevels  = 5
	denoiserReach = 1<<atrousLevels + 2
)

// atrousLevel is the push constant of a level of the filter.
type atrousLevel struct {
	Stride int32
	Gain   float32
}

// denoisePass filters the noise of estimates. A window's frames are filtered one by one. Of a still it gathers every
// sample, filters their mean, and changes the last by as much as mends the mean of all.
type denoisePass struct {
	// scratch holds the images that last no longer than a still.
	scratch                     []*graph.Image
	moments, guides             pingPong
	demodulate, history, atrous *graph.Program

	demodulating, remembering *graph.Pipeline
	levels                    [atrousLevels]*graph.Pipeline
	frames                    int
}

func newDenoisePass(p *graph.Pass, _ *gpuscene.Scene) pass {
	image := func(name string, format vk.Format) *graph.Image {
		return p.NewImage(name, denoiserLabel, format, computedImage)
	}
	all := everyFeature(p)
	return &denoisePass{
		scratch: []*graph.Image{
			image("noisy", vk.RGBA32Uint), image("evenEstimates", vk.RGBA32Uint), image("oddEstimates", vk.RGBA32Uint), image("meanAlbedo", vk.RGBA32Float),
		},
		moments: newPingPong(p, "Moments", denoiserLabel, vk.RGBA32Float), guides: newPingPong(p, "Guides", denoiserLabel, vk.RGBA32Uint),
		demodulate: p.NewProgram(graph.ProgramInfo{Name: "demodulate", Compute: "demodulate.comp"}),
		history: p.NewProgram(graph.ProgramInfo{Name: "denoiser's history", Compute: "denoisehistory.comp", Uses: abi.UseNormalMaps, Push: float32(0), Forms: []graph.Form{
			{Name: "still", Constants: all.With(abi.HistorySpatial | abi.HistoryOfStill)}, {Name: "reprojected", Constants: all.With(abi.HistorySpatial | abi.HistoryReprojected)},
		}}),
		atrous: p.NewProgram(graph.ProgramInfo{Name: "à-trous filter", Compute: "atrous.comp", Uses: abi.UseNormalMaps, Push: atrousLevel{}, Forms: []graph.Form{
			{Constants: all}, {Name: "last level", Constants: all.With(abi.AtrousLast)},
		}}),
	}
}

func (p *denoisePass) prepare(f *frameData) bool {
	if !f.uses(abi.UseDenoising) {
		return false
	}
	for _, im := range p.scratch {
		im.Reserve(f.samples)
	}
	if f.previewed {
		p.moments.keep(f)
		p.guides.keep(f)
		return false
	}
	lostMoments, lostGuides := p.moments.turn(f), p.guides.turn(f)
	variant, filters := uint32(abi.HistoryOfStill), f.finishes()
	if p.frames = f.sample; f.live {
		goesOn := f.history.continues && !lostMoments && !lostGuides
		variant, p.frames = abi.If(goesOn && f.history.reprojects, abi.HistoryReprojected), int(abi.If(goesOn, 1))
	}
	p.demodulating = p.demodulate.Pipeline(f.constants.With(abi.If(f.paths, abi.DemodulatePaths)), 0)
	p.remembering = p.history.Pipeline(f.constants.With(variant|abi.If(filters, abi.HistorySpatial)), 0)
	p.levels = [atrousLevels]*graph.Pipeline{}
	for i := 0; i < atrousLevels && filters; i++ {
		level := abi.If(i == atrousLevels-1, abi.AtrousLast) | abi.If(!f.live, abi.AtrousOfStill)
		p.levels[i] = p.atrous.Pipeline(f.constants.With(abi.If(i%2 == 1, abi.AtrousOdd)|level), 0)
	}
	return true
}

func (p *denoisePass) record(e *graph.Encoder, f *frameData) {
	const pixelWork = 64
	if !e.Spend(pixelWork * f.samples.X * f.samples.Y) {
		return
	}
	e.Bind(p.demodulating)
	e.DispatchOver(f.samples)
	e.Bind(p.remembering)
	graph.Push(e, float32(p.frames))
	e.DispatchOver(f.samples)
	for i := 0; i < atrousLevels && p.levels[i] != nil; i++ {
		e.Bind(p.levels[i])
		graph.Push(e, atrousLevel{1 << i, float32(f.sample + 1)})
		e.DispatchOver(f.samples)
	}
}

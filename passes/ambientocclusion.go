package passes

import (
	"image"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

// ambientOcclusionPass finds how much of its surroundings each pixel sees, from the G-buffer.
type ambientOcclusionPass struct {
	horizons, means, open           *graph.Image
	search, filter                  *graph.Program
	searching, averaging, spreading *graph.Pipeline
}

func newAmbientOcclusionPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	return &ambientOcclusionPass{
		horizons: p.NewImage("horizons", "ambient occlusion", vk.RG32Uint, computedImage),
		means:    p.NewImage("meanHorizons", "ambient occlusion", vk.RG32Uint, computedImage),
		open:     p.NewImage("ambientOcclusion", "ambient occlusion", vk.RG32Uint, computedImage),
		search:   p.NewProgram(graph.ProgramInfo{Name: "horizons", Compute: "horizons.comp", Uses: abi.UseJitter | abi.UsePanorama | abi.UsePhysical, Push: float32(0)}),
		filter: p.NewProgram(graph.ProgramInfo{Compute: "ambientocclusion.comp", Push: float32(0), Forms: []graph.Form{
			{Name: "mean", Constants: everyFeature(p).With(abi.OcclusionMean)}, {Name: "pixels", Constants: everyFeature(p).With(abi.OcclusionOfPixels)},
		}}),
	}
}

func (p *ambientOcclusionPass) prepare(f *frameData) bool {
	if !f.uses(abi.UseAmbientOcclusion) {
		return false
	}
	squares := f.samples.Add(image.Pt(1, 1)).Div(2)
	p.horizons.Reserve(squares)
	p.means.Reserve(squares)
	p.open.Reserve(squares)
	p.searching = p.search.Pipeline(f.constants, 0)
	p.averaging, p.spreading = p.filter.Pipeline(f.constants.With(abi.OcclusionMean), 0), p.filter.Pipeline(f.constants.With(abi.OcclusionOfPixels), 0)
	return true
}

func (p *ambientOcclusionPass) record(e *graph.Encoder, f *frameData) {
	const pixelWork = 8
	if e.Spend(pixelWork * f.samples.X * f.samples.Y) {
		e.Bind(p.searching)
		graph.Push(e, f.scene.Lighting.OcclusionRadius)
		e.DispatchOver(p.horizons.Size)
		for _, pipeline := range [...]*graph.Pipeline{p.averaging, p.spreading} {
			e.Bind(pipeline)
			graph.Push(e, f.scene.Lighting.AmbientOcclusion)
			e.DispatchOver(p.open.Size)
		}
	}
}

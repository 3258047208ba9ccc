package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

// squares is the push constant of the squares of four pixels that may show a surface.
type squares struct {
	Corner, Size     [2]int32
	Radius, Strength float32
}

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
		search:   p.NewProgram(graph.ProgramInfo{Name: "horizons", Compute: "horizons.comp", Uses: abi.UseJitter | abi.UsePanorama | abi.UsePhysical, Push: squares{}}),
		filter: p.NewProgram(graph.ProgramInfo{Compute: "ambientocclusion.comp", Push: squares{}, Forms: []graph.Form{
			{Name: "mean", Constants: everyFeature(p).With(abi.OcclusionMean)}, {Name: "pixels", Constants: everyFeature(p).With(abi.OcclusionOfPixels)},
		}}),
	}
}

func (p *ambientOcclusionPass) prepare(f *frameData) bool {
	if !f.uses(abi.UseAmbientOcclusion) || f.covered.Empty() {
		return false
	}
	size := inTiles(f.area(), 2).Max
	p.horizons.Reserve(size)
	p.means.Reserve(size)
	p.open.Reserve(size)
	p.searching = p.search.Pipeline(f.constants, 0)
	p.averaging, p.spreading = p.filter.Pipeline(f.constants.With(abi.OcclusionMean), 0), p.filter.Pipeline(f.constants.With(abi.OcclusionOfPixels), 0)
	return true
}

func (p *ambientOcclusionPass) record(e *graph.Encoder, f *frameData) {
	const squareWork = 32
	covered := inTiles(f.covered, 2)
	pushed := squares{pair(covered.Min), pair(covered.Size()), f.scene.Lighting.OcclusionRadius, f.scene.Lighting.AmbientOcclusion}
	if e.Spend(squareWork * covered.Dx() * covered.Dy()) {
		for _, pipeline := range [...]*graph.Pipeline{p.searching, p.averaging, p.spreading} {
			e.Bind(pipeline)
			graph.Push(e, pushed)
			e.DispatchOver(covered.Size())
		}
	}
}

package passes

import (
	"image"
	"math/bits"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/material"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

// pyramidLevel is the push constant that makes a level. On the way up, it keeps a share of what it held.
type pyramidLevel struct {
	Level int32
	Kept  float32
}

// pyramid is an image of the frame at ever smaller sizes, for what looks far across the picture. The regions of a large
// picture all take the one that its overview has left.
type pyramid struct {
	image       *graph.Image
	source      *graph.Input
	program     *graph.Program
	variant     uint32
	size        image.Point
	first, down *graph.Pipeline
}

// newPyramid declares a pass's pyramid. Its variant is abi.PyramidOfLight or abi.PyramidOfDepth.
func newPyramid(p *graph.Pass, name string, variant uint32) pyramid {
	all := everyFeature(p)
	im := p.NewImage(name, "pyramids", vk.RGBA16Float, computedImage).Smooth()
	p.NewInput("pyramid").Image = im
	return pyramid{image: im, source: p.NewInput("source"), variant: variant, program: p.NewProgram(graph.ProgramInfo{
		Compute: "pyramid.comp", Push: pyramidLevel{},
		Forms: []graph.Form{{Name: "first level", Constants: all.With(variant)}, {Name: "later level", Constants: all.With(abi.PyramidDown)}},
	})}
}

// usesPyramids reports whether a scene has bloom or glass.
func usesPyramids(scene *world.Scene, show Show) bool {
	seen := map[*world.Object]bool{}
	var hasGlass func(objects []*world.Object) bool
	hasGlass = func(objects []*world.Object) bool {
		for _, o := range objects {
			if o != nil && !seen[o] {
				if seen[o] = true; o.Material != nil && material.Transmits(o.Material) || hasGlass(o.Children) {
					return true
				}
			}
		}
		return false
	}
	return show.shades() && (scene.Output.Bloom > 0 || hasGlass(scene.Objects))
}

// keep holds on to the pyramid, and reports whether this frame is one that makes it.
func (p *pyramid) keep(f *frameData, source *graph.Image) bool {
	if f.isWhole() {
		p.size = f.samples
	}
	p.image.Reserve(image.Pt(p.size.X+p.levels(), p.size.Y+(p.size.Y+1)/2))
	if p.source.Image, f.uniforms.PyramidSize = source, pair(p.size); f.isWhole() {
		p.first, p.down = p.program.Pipeline(f.constants.With(p.variant), 0), p.program.Pipeline(f.constants.With(abi.PyramidDown), 0)
	}
	return f.isWhole()
}

func (p *pyramid) levels() int { return max(bits.Len(uint(max(p.size.X, p.size.Y))), 2) }

func (p *pyramid) makeLevel(e *graph.Encoder, pipeline *graph.Pipeline, level int, kept float32) {
	e.Bind(pipeline)
	graph.Push(e, pyramidLevel{int32(level), kept})
	e.DispatchOver(image.Pt(abi.Groups(p.size.X, 1<<level), abi.Groups(p.size.Y, 1<<level)))
}

func (p *pyramid) record(e *graph.Encoder, f *frameData) {
	if !f.isWhole() {
		return
	}
	p.makeLevel(e, p.first, 0, 0)
	for level := 1; level < p.levels(); level++ {
		p.makeLevel(e, p.down, level, 0)
	}
}

// opaquePyramidPass makes a pyramid of the opaque surfaces, for glass to look into.
type opaquePyramidPass struct {
	pyramid
	of *graph.Image
}

func newDepthPyramidPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	return &opaquePyramidPass{newPyramid(p, "depthPyramid", abi.PyramidOfDepth), graph.Find[*graph.Image](p, "depth")}
}

func newOpaquePyramidPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	return &opaquePyramidPass{newPyramid(p, "opaquePyramid", abi.PyramidOfLight), graph.Find[*graph.Image](p, "lit")}
}

func (p *opaquePyramidPass) prepare(f *frameData) bool { return f.showsGlass() && p.keep(f, p.of) }

// showsGlass holds for every region of a large picture, or one with no glass would let the pyramids go.
func (f *frameData) showsGlass() bool {
	return f.uses(abi.UseGlass) && (len(f.visible.Transparent) > 0 || !f.isWhole() || f.overview)
}

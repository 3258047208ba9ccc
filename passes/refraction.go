package passes

import (
	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
)

// glassUses are the abi.Use bits that looking through glass depends on.
const glassUses = abi.UseGlass | abi.UseAlpha | abi.UseEnvironment | abi.UsePanorama

// area is the push constant of a kernel that runs over part of the picture.
type area struct{ Corner, Size [2]int32 }

// refractionPass lays the nearest glass at each pixel over a pyramid of all that the transparency pass has left behind it.
type refractionPass struct {
	behind   pyramid
	program  *graph.Program
	pipeline *graph.Pipeline
}

func newRefractionPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	behind := newPyramid(p, "blendedPyramid", abi.PyramidOfLight)
	p.NewInput("behind").Image = behind.image
	return &refractionPass{behind: behind, program: p.NewProgram(graph.ProgramInfo{
		Compute: "refraction.comp", Uses: glassUses, Push: area{}, Forms: []graph.Form{{Constants: everyLobe(everyFeature(p))}},
	})}
}

func (p *refractionPass) prepare(f *frameData) bool {
	if !f.showsGlass() {
		return false
	}
	p.behind.keep(f, f.light)
	p.pipeline = p.program.Pipeline(f.glassConstants(), 0)
	return true
}

func (f *frameData) glassConstants() abi.Constants {
	constants := f.constants
	for i := range f.gpu.Batches {
		constants.Extensions |= f.gpu.Batches[i].Extensions & abi.ExtDispersion
	}
	return constants
}

func (p *refractionPass) record(e *graph.Encoder, f *frameData) {
	const pixelWork = 16
	if p.behind.record(e, f); !f.glassArea.Empty() && e.Spend(pixelWork*f.glassArea.Dx()*f.glassArea.Dy()) {
		e.Bind(p.pipeline)
		graph.Push(e, area{pair(f.glassArea.Min), pair(f.glassArea.Size())})
		e.DispatchOver(f.glassArea.Size())
	}
}

package graph

import (
	"slices"

	"github.com/vkrender/vkrender/internal/spirv"
)

// SetBRDF gives the code that is linked into the pipelines whose constants have UserBRDF, and frees those that hold any
// other. It comes before a frame asks for pipelines.
func (g *Graph) SetBRDF(code *spirv.Library) {
	if code == g.brdf {
		return
	}
	g.AwaitIdle()
	g.brdf = code
	for _, program := range g.Programs() {
		for form, p := range program.pipelines {
			if p.HoldsBRDF() {
				p.pipeline.Destroy()
				delete(program.pipelines, form)
			}
		}
	}
}

// HoldsBRDF reports whether the user's BRDF is linked into a pipeline.
func (p *Pipeline) HoldsBRDF() bool { return p.form.Constants.UserBRDF != 0 }

// RunsBRDF reports whether the latest frame has asked for a pipeline of the pass that holds the user's BRDF.
func (p *Pass) RunsBRDF() bool {
	return slices.ContainsFunc(p.wanted, func(wanted *Pipeline) bool { return wanted.program.Pass == p && wanted.HoldsBRDF() })
}

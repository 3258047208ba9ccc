package graph

import (
	"github.com/vkrender/vkrender/internal/spirv"
	"github.com/vkrender/vkrender/vk"
)

// Pass is what one pass has declared.
type Pass struct {
	Name string
	*Graph

	programs []*Program
	inputs   map[string]*Input
	// substitutes holds the resources that its shaders get in the place of those that they name.
	substitutes map[string]string
	// drawnFrom holds the buffers that feed its draws, and that no shader names.
	drawnFrom []use
	finished  func(*Frame)
}

// AddPass starts the declaration of the next pass.
func (g *Graph) AddPass(name string) *Pass {
	p := &Pass{Name: name, Graph: g, inputs: map[string]*Input{}, substitutes: map[string]string{}}
	g.passes = append(g.passes, p)
	return p
}

// Programs lists the programs of all passes, in their order.
func (g *Graph) Programs() (programs []*Program) {
	for _, p := range g.passes {
		programs = append(programs, p.programs...)
	}
	return programs
}

// DrawsFrom declares buffers of vertices, indices or draws.
func (p *Pass) DrawsFrom(access vk.Access, buffers ...*Buffer) {
	for _, b := range buffers {
		p.drawnFrom = append(p.drawnFrom, use{b, access})
	}
}

// Substitute gives the pass's shaders another resource for one that they name.
func (p *Pass) Substitute(name, other string) { p.substitutes[name] = other }

// OnFinished declares what the pass does when the device has finished a frame, such as to learn from a [Readback].
func (p *Pass) OnFinished(do func(*Frame)) { p.finished = do }

// Input is a name by which a pass's shaders read an image that it picks for each frame.
type Input struct {
	*Image
	smooth bool
}

// Smooth makes shaders read the input through a linear filter.
func (in *Input) Smooth() *Input {
	in.smooth = true
	return in
}

func (in *Input) bind(set *vk.Set, binding int, kind spirv.Kind) {
	in.bindFiltered(set, binding, kind, in.smooth || in.Image.smooth)
}

// NewInput declares an input, which must be given an image before a frame that runs the pass is committed.
func (p *Pass) NewInput(name string) *Input {
	p.inputs[name] = new(Input)
	return p.inputs[name]
}

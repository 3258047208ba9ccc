package graph

import (
	"image"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/vk"
)

func (e *Encoder) gather(uses []use) {
	for _, u := range uses {
		e.uses = append(e.uses, u.resource.use(u.access))
	}
}

// Bind selects a pipeline with its resources. For a compute pipeline it also records the barrier that one dispatch needs.
func (e *Encoder) Bind(p *Pipeline) {
	program := p.program
	if program.Compute != "" {
		e.uses = e.uses[:0]
		e.gather(program.uses)
		e.Use(e.uses...)
	}
	if e.Commands.Bind(p.pipeline, program.sets[e.frame.slot]); program.bindless {
		e.BindSet(e.pass.Textures.Set())
	}
}

// Push sets the push constants of the bound pipeline.
func Push[T any](e *Encoder, value T) { vk.Push(e.Commands, value) }

// DispatchFor runs at least so many invocations in workgroups of abi.GroupSize, which a shader numbers by invocation().
func (e *Encoder) DispatchFor(invocations int) {
	groups := abi.Groups(invocations, abi.GroupSize)
	e.Dispatch(min(groups, abi.GroupRow), abi.Groups(groups, abi.GroupRow))
}

// DispatchOver runs an invocation for each pixel of a size, in workgroups of abi.TileSize a side.
func (e *Encoder) DispatchOver(size image.Point) {
	e.Dispatch(abi.Groups(size.X, abi.TileSize), abi.Groups(size.Y, abi.TileSize))
}

// BeginRendering starts drawing into an area of the attachments, after the barrier for all that the pass's draws read.
func (e *Encoder) BeginRendering(area image.Rectangle, attachments ...vk.Attachment) {
	e.area, e.attachments, e.uses = area, append(e.attachments[:0], attachments...), e.uses[:0]
	for _, program := range e.pass.programs {
		if program.Compute == "" && program.bound == e.frame.number {
			e.gather(program.uses)
		}
	}
	for _, u := range e.pass.drawnFrom {
		if u.resource.(*Buffer).buffer != nil {
			e.uses = append(e.uses, u.resource.use(u.access))
		}
	}
	e.BeginRenderingIn(area, e.uses, e.attachments...)
}

// EndRendering ends what BeginRendering started.
func (e *Encoder) EndRendering() {
	e.attachments = e.attachments[:0]
	e.Commands.EndRendering()
}

// Fill runs a pipeline of a fragment shader alone over an image.
func (e *Encoder) Fill(target *Image, p *Pipeline) {
	e.BeginRendering(image.Rectangle{Max: target.Size}, target.As(vk.Discard))
	e.Bind(p)
	e.Draw(3)
	e.EndRendering()
}

// Pace follows a draw of some triangles. See tuning.Profile.PacedTriangles.
func (e *Encoder) Pace(triangles int) {
	f := e.frame
	if e.drawn += triangles; f.paces != nil && e.drawn >= f.graph.Profile.PacedTriangles && e.paces < mostPaces {
		f.paces.Mark(e.Commands)
		e.paces, e.drawn = e.paces+1, 0
	}
}

// ReadBuffer copies the start of a buffer to a readback, as far as that was reserved.
func (e *Encoder) ReadBuffer(from *Buffer, to *Readback) {
	target := to.target(e.frame)
	e.Copy(from.buffer, target, to.buffers[e.frame.slot].Info.Size)
	e.Use(target.For(vk.HostRead))
}

// ReadImage copies an image's rows to a readback.
func (e *Encoder) ReadImage(from *Image, to *Readback) {
	e.Download(from.image, to.target(e.frame), from.Size.X, from.Size.Y)
}

package passes

import (
	"image"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

// placement is the push constant that puts the picture or an overlay in the window.
type placement struct {
	// Scale is the picture's pixels to one of the window's.
	PictureSize, Scale linear.Vec2
	// An overlay's pixel at x, y of the window is number First + y·Stride + x.
	First, Stride int32
}

// presentPass stretches the picture over the window, and lays the overlays on it. It alone waits for the window's image.
type presentPass struct {
	source           *graph.Input
	overlays         *graph.Table[byte]
	picture, overlay *graph.Program

	pixels             []byte
	stretching, laying *graph.Pipeline
}

func newPresentPass(p *graph.Pass, _ *gpuscene.Scene) pass {
	return &presentPass{
		source:   p.NewInput("source").Smooth(),
		overlays: graph.NewTable[byte](p.Graph, "overlays", vk.BufferInfo{Name: "overlays", Usage: vk.StorageUsage}),
		picture: p.NewProgram(graph.ProgramInfo{
			Fragment: "present.frag", Uses: abi.UseAlpha, Push: placement{},
			Forms: []graph.Form{{Constants: everyFeature(p).With(abi.PresentStretched | abi.PresentDecoded), Color: vk.RGBA8SRGB}},
		}),
		overlay: p.NewProgram(graph.ProgramInfo{
			Name: "overlay", Fragment: "present.frag", Blend: vk.Over, Push: placement{},
			Forms: []graph.Form{{Constants: fewFeatures(p).With(abi.PresentOverlay), Color: vk.RGBA8}},
		}),
	}
}

func (p *presentPass) prepare(f *frameData) bool {
	const pixelBytes = 4
	if f.swapchain == nil {
		return false
	}
	p.source.Image, p.pixels = f.picture, p.pixels[:0]
	for _, overlay := range f.overlays {
		for y := 0; y < overlay.Rect.Dy() && !overlay.Rect.Empty(); y++ {
			p.pixels = append(p.pixels, overlay.Pix[y*overlay.Stride:][:pixelBytes*overlay.Rect.Dx()]...)
		}
	}
	p.overlays.Set(p.pixels...)
	format := f.swapchain.Format()
	variant := abi.If(format.EncodesSRGB(), abi.PresentDecoded)
	p.stretching = p.picture.Pipeline(f.constants.With(variant|abi.If(f.size != f.fullSize, abi.PresentStretched)), format)
	if len(f.overlays) > 0 {
		p.laying = p.overlay.Pipeline(f.constants.With(variant|abi.PresentOverlay), format)
	}
	return true
}

func (p *presentPass) record(e *graph.Encoder, f *frameData) {
	target := e.Acquire(f.swapchain)
	if target == nil {
		return
	}
	window, size := image.Rect(0, 0, target.Width, target.Height), linear.Vec2{float32(f.size.X), float32(f.size.Y)}
	e.BeginRendering(window, vk.Attachment{Image: target, Load: vk.Discard})
	e.Bind(p.stretching)
	e.SetViewport(0, 0, f.fullSize.X, f.fullSize.Y)
	graph.Push(e, placement{PictureSize: size, Scale: linear.Vec2{size[0] / float32(f.fullSize.X), size[1] / float32(f.fullSize.Y)}})
	e.Draw(3)
	first := 0
	for _, overlay := range f.overlays {
		whole := overlay.Rect
		if seen := whole.Intersect(window); !seen.Empty() {
			e.Bind(p.laying)
			e.SetViewport(seen.Min.X, seen.Min.Y, seen.Dx(), seen.Dy())
			graph.Push(e, placement{First: int32(first - whole.Min.Y*whole.Dx() - whole.Min.X), Stride: int32(whole.Dx())})
			e.Draw(3)
		}
		first += whole.Dx() * whole.Dy()
	}
	e.EndRendering()
}

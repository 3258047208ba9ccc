package passes

import (
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

// pingPong is an image that a frame writes, as latestNAME, while it reads the last frame's, as earlierNAME.
type pingPong struct{ latest, earlier *graph.Input }

func newPingPong(p *graph.Pass, name, label string, format vk.Format) pingPong {
	pair := pingPong{p.NewInput("latest" + name), p.NewInput("earlier" + name)}
	pair.latest.Image, pair.earlier.Image = p.NewImage("even"+name, label, format, computedImage), p.NewImage("odd"+name, label, format, computedImage)
	return pair
}

// turn starts a frame, and reports whether the last one's image was lost.
func (p pingPong) turn(f *frameData) (lost bool) {
	p.latest.Image, p.earlier.Image = p.earlier.Image, p.latest.Image
	return p.keep(f)
}

// keep holds on to both images, and reports whether the earlier one was lost.
func (p pingPong) keep(f *frameData) (lost bool) {
	p.latest.Reserve(f.samples)
	return p.earlier.Reserve(f.samples)
}

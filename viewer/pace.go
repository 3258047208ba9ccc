package viewer

import "time"

// goal is the time that a frame should take, and the least share of the resolution that may be drawn to meet it.
type goal struct {
	frame time.Duration
	least float64
}

var (
	// A hand on the camera needs a quick answer more than detail.
	steering = goal{50 * time.Millisecond, 0.25}
	// A scene that moves by itself is there to be looked at.
	watching = goal{125 * time.Millisecond, 0.5}
)

// resolutions are few, since each change makes new images. Each has about half the pixels of the one before.
var resolutions = [...]float64{1, 0.7, 0.5, 0.35, 0.25}

// pace chooses the resolution of moving pictures from what recent frames cost.
type pace struct {
	// whole is what the last two frames would have cost at full resolution. The lesser counts, so one hitch does not.
	whole [2]float64
	last  float64
}

func (p *pace) record(resolution float64, cost time.Duration) {
	now := cost.Seconds() / (resolution * resolution)
	if p.last == 0 {
		p.whole[0] = now
	}
	p.whole, p.last = [2]float64{now, p.whole[0]}, resolution
}

func (p *pace) resolution(g goal) float64 {
	const headroom = 0.75 // a step up must fit with room to spare, or the picture would flicker between two steps
	for _, resolution := range resolutions {
		allowed := g.frame.Seconds()
		if resolution > p.last {
			allowed *= headroom
		}
		if resolution <= g.least || min(p.whole[0], p.whole[1])*resolution*resolution <= allowed {
			return resolution
		}
	}
	return g.least
}

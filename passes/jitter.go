package passes

import (
	"image"
	"math"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const (
	// stillFrames is how many a window averages before it rests, unless the scene asks for more samples.
	stillFrames = 16
	// mostStillFrames is as many as a mean in half floats can take in.
	mostStillFrames = 64
	// movingWeight is that of a new frame while anything moves.
	movingWeight = 0.2
)

// look is all but the camera and the scene's tables that a window's light depends on.
type look struct {
	size        image.Point
	constants   abi.Constants
	show        Show
	hide        Terms
	background  world.Color
	lighting    world.Lighting
	environment world.Environment
	markers     float32
}

// history says how a frame joins the mean of those before it.
type history struct {
	// weight is the frame's. At 1 it starts a new mean, and in a window it is then fresh.
	weight float32
	fresh  bool
	// earlierFromView is set if the mean must be reprojected.
	reprojects      bool
	earlierFromView linear.Mat4
	// footprint and noise are those of abi.Frame.
	footprint, noise float32
	converging       bool

	// Of the window's last frame: frames counts all that have joined its mean, and still those since anything changed.
	frames, still int
	view          pose.View
	look          look
}

// jitter shifts the view by a part of a pixel, if the frame is one of several that are averaged.
func (f *frameData) jitter() {
	h := &f.history
	if f.antialias() != world.Temporal {
		*h = history{}
		return
	}
	var x, y float64
	if f.live {
		x, y = h.follow(f)
	} else {
		count := f.sampleCount()
		x, y = (float64(f.sample)+0.5)/float64(count)-0.5, (float64(bitReversedRank(f.sample, count))+0.5)/float64(count)-0.5
		*h = history{weight: 1 / float32(f.sample+1), footprint: float32(max(1/math.Sqrt(float64(count)), 0.125)), noise: golden(f.sample)}
	}
	v := &f.view
	x, y = x*(v.Right-v.Left)/float64(f.samples.X), y*(v.Bottom-v.Top)/float64(f.samples.Y)
	v.Left, v.Right, v.Top, v.Bottom = v.Left+x, v.Right+x, v.Top+y, v.Bottom+y
}

// bitReversedRank is the place of i among the numbers below count, in the order of their reversed bits. So any count of
// samples makes a Hammersley set with one in each row and each column.
func bitReversedRank(i, count int) (rank int) {
	for ; count > 1; i /= 2 {
		evens := (count + 1) / 2
		if i%2 == 0 {
			count = evens
		} else {
			rank, count = rank+evens, count-evens
		}
	}
	return rank
}

func fraction(x float64) float64 { return x - math.Floor(x) }

func golden(i int) float32 { return float32(fraction(float64(i) * math.Phi)) }

// follow takes in a frame of the window, and returns its shift.
func (h *history) follow(f *frameData) (x, y float64) {
	s := f.scene
	now := look{f.samples, f.constants, f.Show, f.Hide, s.Background, s.Lighting, world.Environment{}, s.Output.LightMarkers}
	if s.Environment != nil {
		now.environment = *s.Environment
	}
	if now.size != h.look.size {
		h.frames = 0
	}
	if h.still++; f.gpu.Changed || now != h.look || f.view != h.view || h.frames == 0 {
		h.still = 0
	}
	// Roberts' R2 sequence is even over any run of frames.
	const plastic = 1.324717957244746
	x, y = fraction(0.5+float64(h.frames)/plastic)-0.5, fraction(0.5+float64(h.frames)/(plastic*plastic))-0.5

	// What was there while things moved counts as one sample once they have stopped.
	h.fresh, h.reprojects, h.weight = h.frames == 0, h.still == 0, 1/float32(min(h.still, mostStillFrames)+1)
	if h.reprojects && !h.fresh {
		h.weight = max(movingWeight, 1/float32(h.frames+1))
		width, height := float64(f.samples.X), float64(f.samples.Y)
		pixelsFromClip := linear.Translate(linear.DVec3{width/2 - x, height/2 - y, 0}).Mul(linear.Scale(linear.DVec3{width / 2, height / 2, 1}))
		h.earlierFromView = pixelsFromClip.Mul(h.view.ClipFromView()).Mul(h.view.ViewFromWorld.Mul(f.view.ViewFromWorld.InverseAffine())).Single()
	}
	h.converging = h.still+1 < min(max(s.Output.Samples, stillFrames), mostStillFrames)
	h.frames, h.view, h.look, h.footprint, h.noise = h.frames+1, f.view, now, 0.5, golden(h.frames)
	return x, y
}

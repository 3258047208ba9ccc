package passes

import (
	"image"
	"math"
	"math/bits"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/scalar"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const (
	// stillFrames is how many a window averages before it rests, unless the scene asks for more samples.
	stillFrames = 16
	// mostStillFrames is as many as a mean in half floats can take in.
	mostStillFrames = 64
	// estimateFrames is how many a window averages of an estimate, in full floats, unless the scene asks for more.
	estimateFrames = 256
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
	strokes     [2]float32
	seed        int
	paths       bool
	brdf        *BRDF
}

// history says how a frame joins the mean of those before it.
type history struct {
	// weight is the frame's. At 1 it starts a new mean, and in a window it is then fresh.
	weight float32
	fresh  bool
	// continues is set if the last frame was drawn in the same way, so that what its passes kept still serves.
	continues bool
	// earlierFromView is set if the mean must be reprojected.
	reprojects      bool
	earlierFromView linear.Mat4
	// These are abi.Frame's.
	footprint, noise              float32
	sampleIndex, sampleBits, seed uint32
	converging                    bool

	// Of the window's last frame: frames counts all that have joined its mean, and still those since anything changed.
	frames, still int
	view          pose.View
	look          look
}

// jitter shifts the view by a part of a pixel, if the frame is one of several that are averaged.
func (f *frameData) jitter() {
	h := &f.history
	if f.antialias() != world.Temporal {
		*h = history{seed: seedOf(f.Time)}
		return
	}
	var x, y float64
	if f.live {
		x, y = h.follow(f)
	} else {
		count, i := f.sampleCount(), f.sample
		if f.hasLimit() || f.paths {
			x, y = r2(i)
		} else {
			if f.estimate { // it may be asked to finish early
				i = spread(i, count)
			}
			x, y = (float64(i)+0.5)/float64(count)-0.5, (float64(bitReversedRank(i, count))+0.5)/float64(count)-0.5
		}
		*h = history{weight: 1 / float32(f.sample+1), footprint: float32(max(1/math.Sqrt(float64(count)), 0.125)), noise: golden(i)}
		h.sampleIndex, h.sampleBits, h.seed = uint32(i), uint32(bits.Len(uint(count-1))), seedOf(f.Time)
	}
	if f.paths { // each pixel takes a shift of its own
		return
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

// spread reorders the numbers below count so that any run of them is even, by steps of about the golden section.
// The last stays last.
func spread(i, count int) int {
	step := int(float64(count) / math.Phi)
	for gcd(step, count) != 1 {
		step++
	}
	return int((int64(i+1)*int64(step) + int64(count-1)) % int64(count))
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// r2 is an offset from a pixel's middle, which is even over any run of frames.
func r2(i int) (x, y float64) {
	u, v := scalar.R2(i)
	return u - 0.5, v - 0.5
}

// seedOf gives each frame of a sequence noise of its own.
func seedOf(time float64) uint32 { return scrambled(math.Float64bits(time)) }

func scrambled(x uint64) uint32 { return uint32(x * 0x9e3779b97f4a7c15 >> 32) }

func golden(i int) float32 { return float32(scalar.Fract(float64(i) * math.Phi)) }

// follow takes in a frame of the window, and returns its shift.
func (h *history) follow(f *frameData) (x, y float64) {
	s := f.scene
	now := look{f.samples, f.constants, f.Show, f.Hide, s.Background, s.Lighting, world.Environment{}, s.Output.LightMarkers, [2]float32{s.Output.PointSize, s.Output.LineWidth}, s.Output.Seed, f.paths, f.BRDF}
	if s.Environment != nil {
		now.environment = *s.Environment
	}
	if now.size != h.look.size || now.brdf != h.look.brdf {
		h.frames = 0
	}
	if h.still++; f.gpu.Changed || now != h.look || f.view != h.view || h.frames == 0 {
		if h.still = 0; f.paths { // it has no depth to reproject by
			h.frames = 0
		}
	}
	x, y = r2(h.frames)

	// What was there while things moved counts as one sample once they have stopped.
	wanted, most := min(max(s.Output.Samples, stillFrames), mostStillFrames), mostStillFrames
	if f.estimate {
		wanted, most = max(s.Output.Samples, estimateFrames), world.MaxSamples
	}
	h.fresh, h.reprojects, h.weight = h.frames == 0, h.still == 0, 1/float32(min(h.still, most)+1)
	h.continues, h.converging = !h.fresh && now.constants == h.look.constants, h.still+1 < wanted
	if h.sampleIndex, h.sampleBits, h.seed = 0, 0, uint32(h.frames)*0x9e3779b9; h.still > 0 {
		h.sampleIndex, h.sampleBits, h.seed = uint32(h.still%estimateFrames), uint32(bits.Len(estimateFrames-1)), uint32(1+h.still/estimateFrames)*0x85ebca6b
	}
	if h.reprojects && !h.fresh {
		h.weight = max(movingWeight, 1/float32(h.frames+1))
		width, height := float64(f.samples.X), float64(f.samples.Y)
		pixelsFromClip := linear.Translate(linear.DVec3{width/2 - x, height/2 - y, 0}).Mul(linear.Scale(linear.DVec3{width / 2, height / 2, 1}))
		moved := h.view.ViewFromWorld.Mul(f.view.ViewFromWorld.InverseAffine())
		h.earlierFromView = pixelsFromClip.Mul(h.view.ClipFromView()).Mul(moved).Single()
		for z := 2; z < len(moved); z += 4 {
			h.earlierFromView[z] = float32(-moved[z])
		}
	}
	h.frames, h.view, h.look, h.footprint, h.noise = h.frames+1, f.view, now, 0.5, golden(h.frames)
	return x, y
}

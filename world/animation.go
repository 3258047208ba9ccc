package world

import (
	"math"
	"sort"

	"github.com/vkrender/vkrender/linear"
)

// Animation moves an object by keyframes, as glTF does. Start from [NewAnimation].
type Animation struct {
	// Duration is the length of the loop, which the objects of one model share. With 0 the tracks play once.
	Duration float64
	// Translation, Rotation and Scale are the rest pose. Each holds where it has no track.
	Translation linear.DVec3
	// Rotation is a quaternion: x, y, z, w.
	Rotation [4]float64
	Scale    linear.DVec3
	// The tracks are nil for what does not move. A value has 3, 4 and 3 numbers, and one for each morph target.
	TranslationTrack, RotationTrack, ScaleTrack, WeightTrack *Track
}

// NewAnimation returns an animation that rests at the origin.
func NewAnimation(duration float64) *Animation {
	return &Animation{Duration: duration, Rotation: [4]float64{0, 0, 0, 1}, Scale: linear.DVec3{1, 1, 1}}
}

// NamedAnimation describes one of the animations of a model file.
type NamedAnimation struct {
	// Name may be empty.
	Name string
	// Duration is the time of its last key.
	Duration float64
}

// Track is a value that changes with time. It holds still before its first key and after its last.
// It is checked once and known by its address, so it must not change after it has been drawn.
type Track struct {
	// Times has at least one key, and never falls.
	Times []float32
	// Values holds each key's numbers in turn. With [CubicKeys] a key is its in-tangent, its value and its out-tangent.
	Values        []float32
	Interpolation Interpolation
}

// Interpolation says what lies between the keys of a track.
type Interpolation uint8

// The values of Interpolation.
const (
	LinearKeys Interpolation = iota // a straight line, or the shortest arc for a rotation
	StepKeys                        // the earlier key
	CubicKeys                       // a Hermite spline (glTF 2.0, appendix C)
)

// At returns the transform at a time. The animation must pass [Animation.Check].
func (a *Animation) At(time float64) linear.DMat4 {
	time = loop(time, a.Duration)
	translation, q, scale := a.Translation, a.Rotation, a.Scale
	a.TranslationTrack.sample(time, translation[:], false)
	a.RotationTrack.sample(time, q[:], true)
	a.ScaleTrack.sample(time, scale[:], false)
	return linear.Translate(translation).Mul(linear.RotateQuaternion(q[0], q[1], q[2], q[3])).Mul(linear.Scale(scale))
}

// WeightsAt writes the morph weights at a time over weights, if they have a track.
// The animation must pass [Animation.Check].
func (a *Animation) WeightsAt(time float64, weights []float64) {
	a.WeightTrack.sample(loop(time, a.Duration), weights, false)
}

// loop leaves the end of the first round where it is, so that a time of Duration shows the last keys.
func loop(time, duration float64) float64 {
	if duration > 0 && (time < 0 || time > duration) {
		return time - duration*math.Floor(time/duration)
	}
	return time
}

// At writes the value at a time over out. A nil track leaves out as it is.
func (t *Track) At(time float64, out []float64) { t.sample(time, out, false) }

// parts is how many values a key has.
func (t *Track) parts() int {
	if t.Interpolation == CubicKeys {
		return 3
	}
	return 1
}

func (t *Track) sample(time float64, out []float64, rotation bool) {
	if t == nil {
		return
	}
	stride := len(t.Values) / len(t.Times)
	width := stride / t.parts()
	value := func(key int) []float32 { return t.Values[key*stride+t.parts()/2*width:][:width] }
	// Keys are in single precision, so that a step at 0.1 must count as reached at the time 0.1.
	next := sort.Search(len(t.Times), func(i int) bool { return t.Times[i] > float32(time) })
	key := max(next-1, 0)
	from, out := value(key), out[:min(len(out), width)]
	if next == 0 || next == len(t.Times) || t.Interpolation == StepKeys {
		for i := range out {
			out[i] = float64(from[i])
		}
		return
	}
	to, span := value(next), float64(t.Times[next])-float64(t.Times[key])
	u := max(time-float64(t.Times[key]), 0) / span
	a, b := 1-u, u
	if t.Interpolation == CubicKeys {
		b = u * u * (3 - 2*u)
		a = 1 - b
	} else if rotation {
		a, b = slerpWeights(from, to, u)
	}
	for i := range out {
		out[i] = a*float64(from[i]) + b*float64(to[i])
		if t.Interpolation == CubicKeys {
			leaving, arriving := float64(t.Values[key*stride+2*width+i]), float64(t.Values[next*stride+i])
			out[i] += span * u * (1 - u) * ((1-u)*leaving - u*arriving)
		}
	}
}

// slerpWeights returns the factors on two quaternions that give the point at u of the shortest arc between them
// (Shoemake, "Animating Rotation with Quaternion Curves", 1985).
func slerpWeights(from, to []float32, u float64) (a, b float64) {
	dot := 0.0
	for i := range from {
		dot += float64(from[i]) * float64(to[i])
	}
	a, b = 1-u, u
	if cos := math.Abs(dot); cos < 1-1e-6 {
		angle := math.Acos(cos)
		a, b = math.Sin(a*angle)/math.Sin(angle), math.Sin(b*angle)/math.Sin(angle)
	}
	if dot < 0 {
		b = -b
	}
	return a, b
}

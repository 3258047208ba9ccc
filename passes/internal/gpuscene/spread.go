package gpuscene

import (
	"cmp"
	"math"
	"slices"

	"github.com/vkrender/vkrender/linear"
)

const spreadSamples = 512

// Spread says how the bounded lights lie, judged from a sample. A poor guess costs only time.
type Spread struct {
	// Corner and Side are those of a cube round most of them, so that a stray light does not coarsen their sorting.
	Corner linear.DVec3
	Side   float64
	// TypicalRange is about their median range.
	TypicalRange float32
	// Overlap is about the most of them that reach any one point.
	Overlap int

	samples []sample
}

type sample struct {
	// place ends in the range.
	place   [4]float64
	reached int
}

func (s *Spread) measure(l *Lights) {
	list, fields := &l.Bounded, l.records[:l.Bounded.Fields]
	*s = Spread{Side: 1, TypicalRange: 1, samples: s.samples[:0]}
	count := min(spreadSamples, list.Count)
	for i, field := 0, 0; i < count; i++ {
		index := i * list.Count / count
		for field+1 < len(fields) && int(fields[field+1].First) <= index {
			field++
		}
		var place linear.DVec3
		var radius float64
		if index < list.Listed {
			low, high := l.sources[list.source(index)], l.sources[list.source(index)+1]
			place, radius = linear.Vec3(high[:3]).Double().Add(linear.Vec3(low[:3]).Double()), min(1/math.Sqrt(float64(high[3])), noRange)
		} else {
			f := *l.fields[field]
			if fields[field].SortedAtRest != 0 {
				f.Drift = 0
			}
			light := f.Member(index-int(fields[field].First), l.options.Time)
			if place, radius = light.Position, noRange; HasRange(&light) {
				radius = float64(light.Range)
			}
		}
		s.samples = append(s.samples, sample{place: [4]float64{place[0], place[1], place[2], radius}})
	}
	if count == 0 {
		return
	}
	s.sortAlong(3)
	s.TypicalRange, s.Side = float32(s.samples[count/2].place[3]), 1e-20
	widest := 0
	for axis := range 3 {
		s.sortAlong(axis)
		low, high := s.samples[count/64].place[axis], s.samples[count-1-count/64].place[axis]
		if s.Corner[axis] = low - (high-low)/4; 1.5*(high-low) > s.Side {
			s.Side, widest = 1.5*(high-low), axis
		}
	}
	if l.options.LightSamples == 0 {
		s.Overlap = s.mostReached(widest) * list.Count / count
	}
}

func (s *Spread) sortAlong(axis int) {
	slices.SortFunc(s.samples, func(a, b sample) int { return cmp.Compare(a.place[axis], b.place[axis]) })
}

// mostReached returns the most samples that reach any one of them, itself included.
func (s *Spread) mostReached(axis int) (most int) {
	s.sortAlong(axis)
	for i := range s.samples {
		light := &s.samples[i].place
		first := i
		for first > 0 && light[axis]-s.samples[first-1].place[axis] <= light[3] {
			first--
		}
		for k := first; k < len(s.samples) && s.samples[k].place[axis]-light[axis] <= light[3]; k++ {
			other := &s.samples[k]
			if x, y, z := other.place[0]-light[0], other.place[1]-light[1], other.place[2]-light[2]; x*x+y*y+z*z <= light[3]*light[3] {
				other.reached++
				most = max(most, other.reached)
			}
		}
	}
	return most
}

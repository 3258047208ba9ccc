package pose

import (
	"math"
	"slices"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const (
	// coverage is the diameter, in spacings, at which discs that are strewn at random leave a thousandth of a surface open.
	coverage = 3
	// largestPoint is a share of the diagonal of a mesh's box. Points that lie farther apart are no surface, and stay dots.
	largestPoint = 0.03
	// leastLine is the shorter side of the largest picture whose lines are one pixel wide.
	leastLine = 480
)

// Stroke is how thick an instance's lines or points are drawn: the larger of two radii.
type Stroke struct {
	// World is in the world's units, and Pixels in those of the picture.
	World, Pixels float64
}

// Stroke returns that of an instance without faces, in a picture whose shorter side has so many pixels.
func (in *Instance) Stroke(output *world.Output, side int) Stroke {
	line, m := max(float64(side)/leastLine, 1), &in.WorldFromModel
	switch points := len(in.Shape.Mesh.Points) > 0; {
	case !points && output.LineWidth > 0:
		return Stroke{Pixels: float64(output.LineWidth) / 2}
	case !points:
		return Stroke{Pixels: line / 2}
	case output.PointSize > 0:
		return Stroke{Pixels: float64(output.PointSize) / 2}
	case in.Shape.diameter() == 0:
		return Stroke{Pixels: 2 * line}
	}
	// A smaller disc could fall between the centres of pixels.
	return Stroke{in.Shape.diameter() / 2 * max(m.Column(0).Len(), m.Column(1).Len(), m.Column(2).Len()), math.Sqrt2 / 2}
}

// diameter is that of the shape's points, or 0 if all lie in one place.
func (s *Shape) diameter() float64 {
	if s.pointSize < 0 {
		s.pointSize = min(coverage*spacing(s.Mesh), largestPoint*s.Bounds.Size().Len())
	}
	return s.pointSize
}

// spacing is the side of the square that each point has to itself, if they lie on a surface. A point's k nearest
// neighbours share the disc that reaches to the last: Pauly et al., "Efficient Simplification of Point-Sampled Surfaces",
// 2002. It is found for a few probes among a sample of the points, and is infinite if there are too few.
func spacing(mesh *world.Mesh) float64 {
	const mostProbes, mostSamples, k = 64, 1 << 14, 8
	count := len(mesh.Points)
	// pick draws one point from each of some equal runs. SplitMix64's hash keeps it out of step with a scanner's rows.
	pick := func(run, runs int) linear.DVec3 {
		hash := uint64(run+runs) * 0x9e3779b97f4a7c15
		hash = (hash ^ hash>>30) * 0xbf58476d1ce4e5b9
		hash = (hash ^ hash>>27) * 0x94d049bb133111eb
		first, end := run*count/runs, (run+1)*count/runs
		return mesh.Positions[mesh.Points[first+int(hash>>33)%(end-first)]].Double()
	}
	probes, samples := min(count, mostProbes), min(count, mostSamples)
	var places [mostProbes]linear.DVec3
	var nearest [mostProbes][k]float64 // squared distances, in order
	for p := range probes {
		places[p] = pick(p, probes)
		for i := range k {
			nearest[p][i] = math.Inf(1)
		}
	}
	for run := range samples {
		sample := pick(run, samples)
		for p := range probes {
			x, y, z := sample[0]-places[p][0], sample[1]-places[p][1], sample[2]-places[p][2]
			if squared, list := x*x+y*y+z*z, &nearest[p]; squared > 0 && squared < list[k-1] {
				list[k-1] = squared
				slices.Sort(list[:])
			}
		}
	}
	var reaches [mostProbes]float64
	for p := range probes {
		reaches[p] = nearest[p][k-1]
	}
	// The upper quartile closes the thinner parts of a scan too, and is not moved by stray points.
	slices.Sort(reaches[:probes])
	return math.Sqrt(math.Pi * reaches[3*probes/4] / k * float64(samples) / float64(count))
}

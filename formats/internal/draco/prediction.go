package draco

import (
	"math"
	"math/bits"
)

// The prediction schemes.
const (
	predictNothing            = -2
	predictPrevious           = 0
	predictParallelogram      = 1
	predictMultiParallelogram = 2
	predictConstrained        = 4
	predictTextureCoordinates = 5
	predictNormal             = 6
)

// The transforms, which join a prediction and its correction.
const (
	transformWrap       = 1
	transformOctahedron = 3
)

// maxParallelograms is how many the constrained scheme chooses among.
const maxParallelograms = 4

// predictor works out each value of an attribute from those before it.
type predictor struct {
	*traversal
	values []int32
	width  int
	// position gives the quantized position at a corner.
	position func(corner int32) vector
}

// A scheme overwrites guess, which holds the previous value, if it can do better.
type scheme func(value int, guess []int32)

// undoPrediction turns an attribute's corrections into its values.
func (d *decoder) undoPrediction(a *attribute, order *traversal, method int8, transform int) {
	p := &predictor{order, a.integers, a.width, func(corner int32) vector {
		at := d.positions.integers[3*int(d.positions.valueOf[d.Indices[corner]]):]
		return vector{int64(at[0]), int64(at[1]), int64(at[2])}
	}}
	if order == nil { // the others need connectivity
		method = predictPrevious
	}
	var predict scheme
	switch method {
	case predictPrevious, predictNormal:
		predict = func(int, []int32) {}
	case predictParallelogram:
		predict = func(value int, guess []int32) { p.parallelogram(value, p.cornerOf[value], guess) }
	case predictMultiParallelogram:
		predict = p.meanOfParallelograms(nil)
	case predictConstrained:
		predict = p.meanOfParallelograms(d.readCreases())
	case predictTextureCoordinates:
		predict = p.textureCoordinates(d.readOrientations())
	default:
		panic(unsupported("prediction scheme %d", method))
	}
	var correct func(guess, value []int32)
	switch transform {
	case transformWrap:
		correct = wrap(int32(d.little(4)), int32(d.little(4)))
	case transformOctahedron:
		o := newOctahedron(bits.Len32(d.little(4)))
		d.little(4) // its centre, which follows from that
		if correct = o.correct; method == predictNormal {
			predict = p.normal(o, d.ransBits())
		}
	default:
		panic(unsupported("prediction transform %d", transform))
	}
	guess := make([]int32, p.width)
	for value := range len(p.values) / p.width {
		predict(value, guess)
		correct(guess, p.at(value))
		copy(guess, p.at(value))
	}
}

func (p *predictor) at(value int) []int32 { return p.values[value*p.width:][:p.width] }

func wrap(least, most int32) func(guess, value []int32) {
	return func(guess, value []int32) {
		for k := range value {
			if value[k] += min(max(guess[k], least), most); value[k] > most {
				value[k] -= most - least + 1
			} else if value[k] < least {
				value[k] += most - least + 1
			}
		}
	}
}

// parallelogram completes the triangle opposite a corner, if that is known (Touma and Gotsman, "Triangle Mesh Compression", 1998).
func (p *predictor) parallelogram(value int, corner int32, guess []int32) bool {
	far := p.opposite[corner]
	if far == none {
		return false
	}
	a, b, c := p.value(next(far)), p.value(previous(far)), p.value(far)
	if max(a, b, c) >= value {
		return false
	}
	for k := range guess {
		guess[k] = p.at(a)[k] + p.at(b)[k] - p.at(c)[k]
	}
	return true
}

// readCreases returns the flags of the parallelograms that are passed over, by how many a vertex has.
func (d *decoder) readCreases() []*ransBits {
	creases := make([]*ransBits, maxParallelograms)
	for i := range creases {
		if d.varint() > 0 {
			creases[i] = d.ransBits()
		}
	}
	return creases
}

// meanOfParallelograms takes all those to the right of a corner if creases is nil.
func (p *predictor) meanOfParallelograms(creases []*ransBits) scheme {
	one, sum := make([]int32, p.width), make([]int32, p.width)
	var known []int32
	return func(value int, guess []int32) {
		known = known[:0]
		collect := func(corner int32) bool {
			if p.parallelogram(value, corner, one) {
				known = append(known, corner)
			}
			return creases == nil || len(known) < maxParallelograms
		}
		if creases == nil {
			p.clockwise(p.cornerOf[value])(collect)
		} else {
			p.fan(p.cornerOf[value])(collect)
		}
		clear(sum)
		var used int32
		for _, corner := range known {
			if creases == nil || !creases[len(known)-1].bit() {
				p.parallelogram(value, corner, one)
				used++
				for k := range sum {
					sum[k] += one[k]
					guess[k] = sum[k] / used
				}
			}
		}
	}
}

func (d *decoder) readOrientations() []bool {
	orientations, same, last := allocate[bool](d, int(d.little(4))), d.ransBits(), true
	for i := range orientations {
		last = last == same.bit()
		orientations[i] = last
	}
	return orientations
}

// textureCoordinates gives a triangle the shape in the texture that it has in space.
func (p *predictor) textureCoordinates(orientations []bool) scheme {
	return func(value int, guess []int32) {
		corner := p.cornerOf[value]
		from, to := p.value(next(corner)), p.value(previous(corner))
		if from >= value {
			return
		}
		copy(guess, p.at(from))
		u, v := int64(guess[0]), int64(guess[1])
		du, dv := int64(p.at(to)[0])-u, int64(p.at(to)[1])-v
		origin := p.position(next(corner))
		edge, tip := p.position(previous(corner)).sub(origin), p.position(corner).sub(origin)
		length2, along := edge.dot(edge), edge.dot(tip)
		if to >= value || du == 0 && dv == 0 || length2 == 0 {
			return
		}
		for k := range tip {
			tip[k] -= along * edge[k] / length2
		}
		across := floorSqrt(uint64(tip.dot(tip) * length2))
		if !pop(&orientations) {
			across = -across
		}
		guess[0], guess[1] = int32((u*length2+along*du+across*dv)/length2), int32((v*length2+along*dv-across*du)/length2)
	}
}

func floorSqrt(n uint64) int64 {
	root := min(uint64(math.Sqrt(float64(n)))+1, math.MaxUint32)
	for root*root > n {
		root--
	}
	return int64(root)
}

// normal sums those of the faces round a vertex, weighed by area.
func (p *predictor) normal(o octahedron, flipped *ransBits) scheme {
	return func(value int, guess []int32) {
		var sum vector
		center := p.position(p.cornerOf[value])
		for corner := range p.fan(p.cornerOf[value]) {
			a, b := p.position(next(corner)).sub(center), p.position(previous(corner)).sub(center)
			sum = vector{sum[0] + a[1]*b[2] - a[2]*b[1], sum[1] + a[2]*b[0] - a[0]*b[2], sum[2] + a[0]*b[1] - a[1]*b[0]}
		}
		if scale := sum.norm1() >> 29; scale > 1 {
			sum = vector{sum[0] / scale, sum[1] / scale, sum[2] / scale}
		}
		if sum = o.project(sum); flipped.bit() {
			sum = vector{}.sub(sum)
		}
		guess[0], guess[1] = o.coordinates(sum)
	}
}

type vector [3]int64

func (v vector) sub(w vector) vector { return vector{v[0] - w[0], v[1] - w[1], v[2] - w[2]} }
func (v vector) dot(w vector) int64  { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }
func (v vector) norm1() int64        { return abs(v[0]) + abs(v[1]) + abs(v[2]) }

func abs[T int32 | int64 | float32](x T) T { return max(x, -x) }

package imagefile

import (
	"cmp"
	"math"
	"slices"
)

// mostColors leaves one of a palette's 256 entries for transparency.
const mostColors = 255

// rgb is 0xRRGGBB, or noColor.
type rgb uint32

const noColor rgb = 1 << 24

// channels is red, green and blue, in a form to calculate with.
type channels [3]int32

func (c rgb) channels() channels {
	return channels{int32(c >> 16), int32(c >> 8 & 255), int32(c & 255)}
}

// swatch is a colour and how much it matters.
type swatch struct {
	color  channels
	weight int64
}

// choosePalette returns at most mostColors, sorted by green. Colours that cover much, such as a background, are kept
// exactly. The rest are cut into clusters, always where that takes away the most squared error
// (after Wu, "Efficient Statistical Computations for Optimal Color Quantization", Graphics Gems II, 1991).
func choosePalette(pixels []rgb) (palette []channels) {
	samples := sortedSamples(pixels)
	var swatches []swatch
	for start, end := 0, 0; start < len(samples); start = end {
		for end < len(samples) && samples[end] == samples[start] {
			end++
		}
		if count := end - start; count > len(samples)/32 {
			palette = append(palette, samples[start].channels())
		} else {
			swatches = append(swatches, swatch{samples[start].channels(), int64(count)})
		}
	}
	if len(swatches) > 0 {
		clusters := []cluster{newCluster(swatches)}
		for len(palette)+len(clusters) < mostColors {
			best := 0
			for i := range clusters {
				if clusters[i].gain > clusters[best].gain {
					best = i
				}
			}
			if clusters[best].gain == 0 {
				break
			}
			low, high := clusters[best].split()
			clusters[best] = low
			clusters = append(clusters, high)
		}
		for _, c := range clusters {
			palette = append(palette, c.mean)
		}
	}
	slices.SortStableFunc(palette, func(a, b channels) int { return cmp.Compare(a[1], b[1]) })
	return palette
}

// sortedSamples picks evenly among the pixels that have a colour, with a jitter so that no pattern is missed.
func sortedSamples(pixels []rgb) (samples []rgb) {
	const mostSamples = 1 << 18
	colored := 0
	for _, color := range pixels {
		if color != noColor {
			colored++
		}
	}
	step, seen, next := 1+colored/mostSamples, 0, 0
	for _, color := range pixels {
		if color == noColor {
			continue
		}
		if seen == next {
			samples = append(samples, color)
			next = len(samples)*step + int(scramble(uint32(seen))>>16)%step
		}
		seen++
	}
	slices.Sort(samples)
	return samples
}

// scramble spreads a number over the high bits.
func scramble(value uint32) uint32 { return value * 0x9e3779b1 }

// cluster is some colours, and the best cut through them: after level, in channel.
type cluster struct {
	swatches []swatch
	mean     channels
	channel  int
	level    int32
	gain     float64
}

// tally sums weights, and colours times their weights.
type tally struct {
	weight int64
	sums   [3]int64
}

func (t *tally) add(other tally) {
	t.weight += other.weight
	for i, sum := range other.sums {
		t.sums[i] += sum
	}
}

func newCluster(swatches []swatch) cluster {
	var levels [3][256]tally
	var whole tally
	for _, s := range swatches {
		one := tally{s.weight, [3]int64{s.weight * int64(s.color[0]), s.weight * int64(s.color[1]), s.weight * int64(s.color[2])}}
		whole.add(one)
		for channel, level := range s.color {
			levels[channel][level].add(one)
		}
	}
	c := cluster{swatches: swatches}
	for channel := range levels {
		c.mean[channel] = int32((whole.sums[channel] + whole.weight/2) / whole.weight)
		var low tally
		for level, here := range &levels[channel] {
			if low.add(here); here.weight == 0 || low.weight == whole.weight {
				continue
			}
			if gain := gainOfCut(low, whole); gain > c.gain {
				c.channel, c.level, c.gain = channel, int32(level), gain
			}
		}
	}
	return c
}

// gainOfCut is how much the squared error falls when low is parted from the rest of whole.
func gainOfCut(low, whole tally) float64 {
	lowWeight, highWeight, apart := float64(low.weight), float64(whole.weight-low.weight), 0.0
	for i, sum := range low.sums {
		gap := float64(sum)/lowWeight - float64(whole.sums[i]-sum)/highWeight
		apart = math.FMA(gap, gap, apart) // fused on every processor, so that all choose alike
	}
	return apart * lowWeight * highWeight / float64(whole.weight)
}

func (c cluster) split() (low, high cluster) {
	count := 0
	for i, s := range c.swatches {
		if s.color[c.channel] <= c.level {
			c.swatches[count], c.swatches[i] = s, c.swatches[count]
			count++
		}
	}
	return newCluster(c.swatches[:count]), newCluster(c.swatches[count:])
}

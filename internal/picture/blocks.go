package picture

import (
	"fmt"
	"image"
	"math"
)

// BlockRule says how far an estimate may be from the expected picture. It compares the means of blocks of four by four
// pixels, taken in roughly linear light so that noise does not darken them.
type BlockRule struct {
	// MostMean bounds the mean error, of 255. A block is off when a channel's error is past Tolerance.
	MostMean, Tolerance float64
	// MostOff is a share of all the blocks.
	MostOff float64
}

// Prefiltered allows for an environment that casts no shadows, and is filtered once for all angles of view.
var Prefiltered = BlockRule{MostMean: 2, Tolerance: 12, MostOff: 0.02}

// Estimated allows for the noise that is left after many samples.
var Estimated = BlockRule{MostMean: 1.2, Tolerance: 8, MostOff: 0.005}

// BlockDifference is the result of a comparison by blocks.
type BlockDifference struct {
	Agree     bool
	Mean, Off float64
}

func (d BlockDifference) String() string {
	return fmt.Sprintf("the mean error is %.2f/255, and %.2f%% of the blocks are off", d.Mean, 100*d.Off)
}

// Compare holds actual against expected. It fails only when their sizes differ.
func (r BlockRule) Compare(expected, actual *image.NRGBA) (d BlockDifference, err error) {
	size := expected.Rect.Size()
	if other := actual.Rect.Size(); other != size {
		return d, fmt.Errorf("the sizes differ: %d×%d and %d×%d", size.X, size.Y, other.X, other.Y)
	}
	const side = 4
	blocks := size.Div(side)
	share := 1 / float64(max(blocks.X*blocks.Y, 1))
	for block := range blocks.X * blocks.Y {
		worst := 0.0
		for channel := range 3 {
			mean := func(picture *image.NRGBA) (sum float64) {
				for i := range side * side {
					sum += math.Pow(float64(pixel(picture, block%blocks.X*side+i%side, block/blocks.X*side+i/side)[channel]), 2.2)
				}
				return math.Pow(sum/(side*side), 1/2.2)
			}
			off := math.Abs(mean(actual) - mean(expected))
			d.Mean, worst = d.Mean+off*share/3, max(worst, off)
		}
		if worst > r.Tolerance {
			d.Off += share
		}
	}
	d.Agree = d.Mean <= r.MostMean && d.Off <= r.MostOff
	return d, nil
}

package picture

import (
	"fmt"
	"image"
	"image/color"
)

// Rule says how far a picture may be from the expected one. The zero Rule allows no difference.
//
// A pixel differs when a channel is off by more than Tolerance. It is stray when it is that far outside
// everything within Reach pixels in the expected picture, so that an edge which moved cannot explain it.
type Rule struct {
	Tolerance, Reach int
	// MostDiffering and MostStray are shares of all the pixels.
	MostDiffering, MostStray float64
}

var (
	// Standard allows for rounding, and for rasterisers that disagree about edges.
	Standard = Rule{Tolerance: 2, Reach: 1, MostDiffering: 0.005, MostStray: 0.0005}
	// Traced also allows for rays, which magnify rounding with each bounce.
	Traced = Rule{Tolerance: 2, Reach: 1, MostDiffering: 0.015, MostStray: 0.002}
	// Soft also allows for shadow maps, which blur and move the edge of a shadow.
	Soft = Rule{Tolerance: 4, Reach: 2, MostDiffering: 0.05, MostStray: 0.005}
)

// Difference is the result of a comparison.
type Difference struct {
	// Agree reports whether the pictures meet the rule.
	Agree bool
	// Differing and Stray count pixels, out of Pixels.
	Differing, Stray, Pixels int
	// Largest is the most that any channel is off.
	Largest int

	rule             Rule
	expected, actual *image.NRGBA
}

// Compare holds actual against expected, alpha included. It fails only when their sizes differ.
func (r Rule) Compare(expected, actual *image.NRGBA) (Difference, error) {
	size := expected.Rect.Size()
	if other := actual.Rect.Size(); other != size {
		return Difference{}, fmt.Errorf("the sizes differ: %d×%d and %d×%d", size.X, size.Y, other.X, other.Y)
	}
	d := Difference{Pixels: size.X * size.Y, rule: r, expected: expected, actual: actual}
	for y := range size.Y {
		for x := range size.X {
			offBy := d.offBy(x, y)
			d.Largest = max(d.Largest, offBy)
			if offBy > r.Tolerance {
				d.Differing++
				if d.strays(x, y) {
					d.Stray++
				}
			}
		}
	}
	d.Agree = d.share(d.Differing) <= r.MostDiffering && d.share(d.Stray) <= r.MostStray
	return d, nil
}

func (d Difference) String() string {
	return fmt.Sprintf("%d of %d pixels differ (%.3f%%), %d stray (%.3f%%), largest difference %d/255",
		d.Differing, d.Pixels, 100*d.share(d.Differing), d.Stray, 100*d.share(d.Stray), d.Largest)
}

// The marks of [Difference.Picture].
var (
	strayMark     = color.NRGBA{255, 0, 0, 255}
	differingMark = color.NRGBA{255, 220, 0, 255}
)

// Picture draws stray pixels red and other differing ones yellow, over a dim grey copy of the expected picture.
func (d *Difference) Picture() *image.NRGBA {
	marked := image.NewNRGBA(image.Rectangle{Max: d.expected.Rect.Size()})
	for y := range marked.Rect.Dy() {
		for x := range marked.Rect.Dx() {
			switch {
			case d.offBy(x, y) <= d.rule.Tolerance:
				p := pixel(d.expected, x, y)
				grey := uint8((int(p[0]) + 2*int(p[1]) + int(p[2])) / 10)
				marked.SetNRGBA(x, y, color.NRGBA{grey, grey, grey, 255})
			case d.strays(x, y):
				marked.SetNRGBA(x, y, strayMark)
			default:
				marked.SetNRGBA(x, y, differingMark)
			}
		}
	}
	return marked
}

func (d *Difference) share(count int) float64 { return float64(count) / float64(max(d.Pixels, 1)) }

func (d *Difference) offBy(x, y int) int {
	expected, most := pixel(d.expected, x, y), 0
	for channel, value := range pixel(d.actual, x, y) {
		off := int(value) - int(expected[channel])
		most = max(most, off, -off)
	}
	return most
}

func (d *Difference) strays(x, y int) bool {
	reach := d.rule.Reach
	around := image.Rect(x-reach, y-reach, x+reach+1, y+reach+1).Intersect(image.Rectangle{Max: d.expected.Rect.Size()})
	for channel, value := range pixel(d.actual, x, y) {
		low, high := 255, 0
		for nearY := around.Min.Y; nearY < around.Max.Y; nearY++ {
			for nearX := around.Min.X; nearX < around.Max.X; nearX++ {
				near := int(pixel(d.expected, nearX, nearY)[channel])
				low, high = min(low, near), max(high, near)
			}
		}
		if int(value) < low-d.rule.Tolerance || int(value) > high+d.rule.Tolerance {
			return true
		}
	}
	return false
}

func pixel(picture *image.NRGBA, x, y int) *[4]byte {
	return (*[4]byte)(picture.Pix[y*picture.Stride+4*x:])
}

package environment

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/vkrender/vkrender/formats/internal/panorama"
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/world"
)

// maxHalf is the largest finite number of 16 bits. A sun that was brighter is stored as infinite.
const maxHalf = 65504

// repair blackens values that are negative or not numbers, makes infinite ones the largest finite one, and warns once.
func repair(src *source.Source, name string, image *world.Panorama) error {
	row := func(y int) []world.Color { return image.Pix[y*image.Width:][:image.Width] }
	flawed := make([]bool, image.Height)
	err := panorama.InParallel(src, image.Height, func() func(int) error {
		return func(y int) error {
			flawed[y] = hasFlaw(row(y))
			return nil
		}
	})
	if err != nil || !slices.Contains(flawed, true) {
		return err
	}
	var infinite, black, first int
	var largest float32
	for y := range image.Height {
		if !flawed[y] {
			continue
		}
		if err := src.Stopped(); err != nil {
			return err
		}
		for x, pixels := 0, row(y); x < len(pixels); x++ {
			for c, value := range &pixels[x] {
				if infinite+black == 0 {
					first = y*image.Width + x
				}
				if value > math.MaxFloat32 {
					if infinite++; infinite == 1 {
						largest = largestFinite(image)
					}
					pixels[x][c] = largest
				} else if !(value >= 0) {
					pixels[x][c], black = 0, black+1
				}
			}
		}
	}
	var changes []string
	if black > 0 {
		changes = append(changes, fmt.Sprintf("values that are negative or not numbers (%d) count as 0", black))
	}
	if infinite > 0 {
		changes = append(changes, fmt.Sprintf("infinite values (%d) count as %g", infinite, largest))
	}
	src.Warnf("%s: %s, the first at pixel (%d, %d); if the light looks wrong, export it again with 32-bit floats",
		name, strings.Join(changes, " and "), first%image.Width, first/image.Width)
	return nil
}

func hasFlaw(pixels []world.Color) bool {
	for i := range pixels {
		for _, value := range &pixels[i] {
			if !(value >= 0 && value <= math.MaxFloat32) {
				return true
			}
		}
	}
	return false
}

// largestFinite is at least maxHalf.
func largestFinite(image *world.Panorama) float32 {
	largest := float32(maxHalf)
	for i := range image.Pix {
		for _, value := range &image.Pix[i] {
			if value > largest && value <= math.MaxFloat32 {
				largest = value
			}
		}
	}
	return largest
}

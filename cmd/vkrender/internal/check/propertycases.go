package check

import (
	"fmt"
	"image"
	"math"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// propertyCases are of features that mix a pixel with others in ways that no sum states. Their pictures are not encoded,
// so levels add up as light does.
func propertyCases() []Case {
	return []Case{
		{Name: "bloom", Feature: "bloom, which spreads light and keeps its sum", Property: spreadsAndKeeps, Build: func(s *world.Scene) {
			facing(s, linear.Scale(vec{0.25, 0.25, 1}))
			s.Width, s.Height, s.Output.Encoding, s.Output.Bloom = 64, 64, world.Linear, 0.8
		}},
		{Name: "ambient-occlusion", Feature: "ambient occlusion, which darkens a corner and leaves a plane alone", Property: darkensTheCorner, Build: corner},
	}
}

// meanOf returns the mean level of green in a part of a picture.
func meanOf(p *image.NRGBA, part image.Rectangle) (mean float64) {
	for y := part.Min.Y; y < part.Max.Y; y++ {
		for x := part.Min.X; x < part.Max.X; x++ {
			mean += float64(p.NRGBAAt(x, y).G)
		}
	}
	return mean / float64(part.Dx()*part.Dy())
}

func spreadsAndKeeps(sum, drawn *image.NRGBA) string {
	// Rounding moves each pixel by up to half a level.
	if want, got := meanOf(sum, sum.Rect), meanOf(drawn, drawn.Rect); math.Abs(got-want) > 0.5 {
		return fmt.Sprintf("the picture's mean is %.1f/255, and %.1f/255 without bloom", got, want)
	}
	square := image.Rect(24, 24, 40, 40)
	if kept := meanOf(drawn, square) / meanOf(sum, square); kept > 0.9 {
		return fmt.Sprintf("the square keeps %.0f%% of its light", 100*kept)
	}
	return ""
}

// corner looks into the crease between a floor and a wall, which runs across the middle of the picture.
func corner(s *world.Scene) {
	grey := world.NewMaterial(world.Grey(0.2))
	s.Objects = []*world.Object{
		placed(world.Plane(8, 4, 1), grey, linear.Translate(vec{0, 0, 2})),
		placed(world.Plane(8, 4, 1), grey, linear.Translate(vec{0, 2, 0}).Mul(linear.Rotate(90, vec{1, 0, 0}))),
	}
	s.Width, s.Height, s.Camera, s.Lights, s.Output.Encoding = 64, 64, world.NewCamera(vec{0, 3, 3}, vec{}), nil, world.Linear
	s.Lighting.Ambient, s.Lighting.AmbientOcclusion, s.Lighting.OcclusionRadius = world.Grey(4), 1, 0.7
}

func darkensTheCorner(sum, drawn *image.NRGBA) string {
	for _, open := range []image.Rectangle{image.Rect(0, 0, 64, 8), image.Rect(0, 56, 64, 64)} {
		if off := meanOf(drawn, open) - meanOf(sum, open); math.Abs(off) > usualTolerance {
			return fmt.Sprintf("an open plane changes by %.1f/255", off)
		}
	}
	// A wall hides at most half of the light.
	crease := image.Rect(0, 30, 64, 34)
	if kept := meanOf(drawn, crease) / meanOf(sum, crease); kept > 0.9 || kept < 0.5 {
		return fmt.Sprintf("the corner keeps %.0f%% of its light, and not between 50%% and 90%%", 100*kept)
	}
	return ""
}

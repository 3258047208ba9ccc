package check

import (
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func outputCases() []Case {
	return []Case{
		{Name: "encoding-srgb", Feature: "the sRGB curve, from black to white", Build: ramp},
		{Name: "encoding-linear", Feature: "a picture with no encoding", Build: func(s *world.Scene) { s.Output.Encoding = world.Linear }},
		{Name: "tonemap-clamp", Feature: "exposure, and cutting at white", Build: func(s *world.Scene) { s.Output.Exposure = 2.5 }},
		{Name: "tonemap-neutral", Feature: "the neutral tone map", Build: overexposed(world.Neutral)},
		{Name: "tonemap-aces", Feature: "the ACES tone map", Build: overexposed(world.ACES)},
		{Name: "tonemap-agx", Feature: "the AgX tone map", Build: overexposed(world.AgX)},
		{Name: "transparent", Feature: "a picture with an alpha channel", Build: func(s *world.Scene) {
			glass(s)
			s.Objects, s.Output.Transparent = s.Objects[ball:], true
		}},
		{Name: "antialias-ssaa", Feature: "four samples a pixel", Samples: 2, Slack: usualSlack / 2, Build: edges(world.Supersample)},
		// FXAA only estimates how much of a pixel is covered. With no antialiasing a pixel is off by up to 127.
		{Name: "antialias-fxaa", Feature: "FXAA, against the share of a pixel that is covered", Samples: 6, Tolerance: 68, Build: edges(world.FXAA)},
		// The samples lie one in each row and each column, so along edges that are all but level or upright they act as a grid.
		{Name: "antialias-samples", Feature: "samples that are averaged as light", Samples: 4, Slack: usualSlack / 2, Build: func(s *world.Scene) {
			facing(s, linear.Rotate(2, vec{0, 0, 1}).Mul(linear.Scale(vec{0.98, 0.98, 1}))).Material.Diffuse = world.Color{2, 1, 0.5}
			s.Width, s.Height, s.Output.Samples = 48, 48, 4
		}},
		{Name: "regions-across", Feature: "a picture too wide to draw at once", Build: strip(4400, 4)},
		{Name: "regions-down", Feature: "a picture too tall to draw at once", Build: strip(4, 2600)},
	}
}

func overexposed(toneMap world.ToneMap) func(*world.Scene) {
	return func(s *world.Scene) { s.Output.Exposure, s.Output.ToneMap = 2.5, toneMap }
}

// facing leaves one unlit square in front of an orthographic camera, which sees from −1 to 1.
func facing(s *world.Scene, transform linear.DMat4) *world.Object {
	square := placed(world.Plane(2, 2, 1), world.NewMaterial(world.Grey(1)), transform.Mul(linear.Rotate(90, vec{1, 0, 0})))
	square.Material.Model = world.Unlit
	s.Objects, s.Background, s.Camera = []*world.Object{square}, world.Color{}, world.NewCamera(vec{0, 0, 2}, vec{})
	s.Camera.Projection, s.Camera.Window = world.Orthographic, [4]float64{-1, 1, -1, 1}
	return square
}

// ramp runs from black to white in red, and through the darker tones in green and blue.
func ramp(s *world.Scene) {
	s.Width, s.Height = 256, 4
	mesh := facing(s, linear.Identity()).Mesh
	for _, p := range mesh.Positions {
		level := (p[0] + 1) / 2
		mesh.Colors = append(mesh.Colors, linear.Vec4{level, level / 8, level / 64, 1})
	}
}

// edges shows the four sloping edges of a white square, and no corner. Unencoded pixels can be averaged as they are.
func edges(antialias world.Antialias) func(*world.Scene) {
	return func(s *world.Scene) {
		facing(s, linear.Rotate(13, vec{0, 0, 1}).Mul(linear.Scale(vec{0.9, 0.9, 1})))
		s.Width, s.Height, s.Output.Antialias, s.Output.Encoding = 48, 48, antialias, world.Linear
	}
}

// strip shows a narrow band through the ball, in square pixels. The regions meet on the floor.
func strip(width, height int) func(*world.Scene) {
	return func(s *world.Scene) {
		scatter(s, 12, 3, 0.5)
		half := 1.5 / float64(max(width, height))
		x, y := half*float64(width), half*float64(height)
		s.Width, s.Height, s.Camera.Target = width, height, vec{-1, 0.9, 0}
		s.Camera.Projection, s.Camera.Window = world.Orthographic, [4]float64{-x, x, -y, y}
	}
}

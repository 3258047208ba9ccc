package check

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

// Case tests one feature.
type Case struct {
	Name, Feature string
	// Build adds the feature to the scene of stillLife.
	Build func(*world.Scene)
	Frame passes.Frame
	// Equivalent, when set, turns the built scene into one that must look the same and that the sum can work out.
	Equivalent func(*world.Scene)
	// Samples, when set, makes an expected pixel the mean of Samples × Samples points.
	Samples int
	// Tolerance, in levels of 255, and Slack, in pixels, replace the usual ones when set.
	Tolerance int
	Slack     float64
	// Property, when set, takes the place of the comparison of pixels. It says what the drawn picture fails in, or nothing.
	Property func(sum, drawn *image.NRGBA) string

	// sum, when set, is the expected picture. Tests that judge a case many times work it out once.
	sum *image.NRGBA
	// hasty stops judging once more than twice the allowed pixels are wrong. Tests that draw a fault on purpose need no more.
	hasty bool
}

func (c Case) scene() *world.Scene {
	scene := stillLife()
	c.Build(scene)
	return scene
}

// Cases lists every case. The plainest come first, since the others rest on them.
func Cases() []Case {
	return slices.Concat(
		geometryCases(), lightCases(), materialCases(), textureCases(), extensionCases(), glassCases(), environmentCases(),
		shadowCases(), rayCases(), outputCases(), propertyCases(), bounceCases(),
	)
}

// Select returns the cases whose names start with any of prefixes, or all of them if there is none.
func Select(prefixes []string) ([]Case, error) {
	cases := Cases()
	for _, prefix := range prefixes {
		if !slices.ContainsFunc(cases, func(c Case) bool { return strings.HasPrefix(c.Name, prefix) }) {
			return nil, fmt.Errorf("no case's name starts with %q", prefix)
		}
	}
	return slices.DeleteFunc(cases, func(c Case) bool {
		return len(prefixes) > 0 && !slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(c.Name, prefix) })
	}), nil
}

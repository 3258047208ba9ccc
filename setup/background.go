// Package setup prepares a scene for a picture, as the command's flags do: its background, its lights and a floor.
package setup

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/vkrender/vkrender/internal/srgb"
	"github.com/vkrender/vkrender/internal/tonemap"
	"github.com/vkrender/vkrender/world"
)

// Background is a colour as the picture is to show it, from 0 to 1, or none.
type Background struct {
	Shown       world.Color
	Transparent bool
}

var colorNames = map[string]string{
	"black": "#000000", "white": "#ffffff", "grey": "#808080", "gray": "#808080", "silver": "#c0c0c0",
	"red": "#ff0000", "green": "#008000", "blue": "#0000ff", "navy": "#000080",
}

// ParseBackground reads #rrggbb, #rgb, r,g,b (up to 255, or up to 1 if none is above 1), a name, or transparent.
func ParseBackground(text string) (Background, error) {
	errForm := errors.New("use '#rrggbb', R,G,B from 0 to 255, a name such as white, black or grey, or transparent")
	text = strings.ToLower(strings.TrimSpace(text))
	if text == "transparent" || text == "none" {
		return Background{Transparent: true}, nil
	}
	var color world.Color
	if parts := strings.Split(text, ","); len(parts) == len(color) {
		for i, part := range parts {
			value, err := strconv.ParseFloat(strings.TrimSpace(part), 32)
			if err != nil || math.IsNaN(value) || value < 0 || value > 255 {
				return Background{}, errForm
			}
			color[i] = float32(value)
		}
		if slices.Max(color[:]) > 1 {
			color = color.Scale(1.0 / 255)
		}
		return Background{Shown: color}, nil
	}
	if len(text) == len("rrggbb") && colorNames[text] == "" && text[0] != '#' {
		text = "#" + text
	}
	color, ok := srgb.ParseHex(cmp.Or(colorNames[text], text))
	if !ok {
		return Background{}, errForm
	}
	return Background{Shown: color}, nil
}

// Apply hides any environment, and gives the scene the light that its exposure, tone map and encoding turn into the colour.
// The neutral tone map pales the brightest colours, so for those it gives way to clamping, unless it must be kept.
func (b Background) Apply(scene *world.Scene, keepToneMap bool) {
	if scene.Environment != nil {
		scene.Environment.Hidden = true
	}
	if scene.Output.Transparent = b.Transparent; b.Transparent {
		return
	}
	color := b.Shown
	if scene.Output.Encoding == world.SRGB {
		for i, value := range color {
			color[i] = float32(srgb.Decode(float64(value)))
		}
	}
	if scene.Output.ToneMap == world.Neutral && slices.Max(color[:]) > tonemap.NeutralKnee && !keepToneMap {
		scene.Output.ToneMap = world.Clamp
	}
	scene.Background = tonemap.Invert(scene.Output.ToneMap, color.Double()).Single().Scale(1 / scene.Output.Exposure)
}

package scenefile

import (
	"fmt"
	"math"
	"slices"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/internal/srgb"
	"github.com/vkrender/vkrender/world"
)

// color is written as linear [r, g, b], or as "#rrggbb" or "#rgb" in sRGB.
type color world.Color

const hexPattern = "^#([0-9a-fA-F]{3}){1,2}$"

// UnmarshalString implements [jsonc.ListOrString].
func (c *color) UnmarshalString(text string) error {
	encoded, ok := srgb.ParseHex(text)
	if !ok {
		return fmt.Errorf(`%q is not a colour; write "#rrggbb" in sRGB, or linear [r, g, b] where 1 is full`, jsonc.Excerpt(text))
	}
	for i, value := range encoded {
		c[i] = float32(srgb.Decode(float64(value)))
	}
	return nil
}

// MarshalString implements [jsonc.Shortened]. Round numbers say more than their code would.
func (c *color) MarshalString() (string, bool) {
	var code [3]byte
	for i, value := range c {
		if code[i] = byte(255*srgb.Encode(float64(min(max(value, 0), 1))) + 0.5); float32(srgb.Decode(float64(float32(code[i])/255))) != value {
			return "", false
		}
	}
	return fmt.Sprintf("#%x", code), slices.ContainsFunc(c[:], func(value float32) bool { return value != 0 && value != 1 })
}

// or returns the colour of a key, or fallback where it is absent.
func (c *color) or(fallback world.Color) world.Color {
	return world.Color(or(c, color(fallback)))
}

// The levels from which a colour of whole numbers up to 255 is taken for one of 8 bits.
const (
	// brightSurface is for what reflects light or fills the picture, where little above 1 is of use.
	brightSurface = 3
	// brightLight is for a light that does not fade.
	brightLight = 64
	// brightLamp is for what is small or fades with distance, and may well be meant to be bright.
	brightLamp = 255
)

// warnOf8Bits tells of the first colour that seems to count to 255. One that scale or the exposure brings down is meant.
func (r *reader) warnOf8Bits(c *color, scale, least float32, parent func() string, key string) {
	if c == nil || r.warnedOf8Bits {
		return
	}
	notByte := func(value float32) bool {
		return value < 0 || value > 255 || float64(value) != math.Trunc(float64(value))
	}
	level := slices.Max(c[:]) * min(scale, 1)
	if level < least || slices.ContainsFunc(c[:], notByte) {
		return
	}
	if r.exposure == 0 && jsonc.DecodeAt(r.text, "output.exposure", &r.exposure) != nil || r.exposure <= 0 {
		r.exposure = 1
	}
	if level*min(r.exposure, 1) < least {
		return
	}
	r.warnedOf8Bits = true
	r.warn(jsonc.Join(parent(), key), `[%v, %v, %v] is far too bright, since 1 is full and not 255; write "#%02x%02x%02x", and likewise for other colours`,
		c[0], c[1], c[2], int(c[0]), int(c[1]), int(c[2]))
}

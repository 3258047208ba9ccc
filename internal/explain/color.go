package explain

import (
	"math"

	"github.com/vkrender/vkrender/internal/srgb"
	"github.com/vkrender/vkrender/internal/tonemap"
	"github.com/vkrender/vkrender/world"
)

var white = vec{1, 1, 1}

// valueOf takes exposed light that is multiplied by its alpha.
func valueOf(light vec, alpha float64, output *world.Output) Value {
	var c vec
	if alpha > 0 {
		c = light.Scale(1 / alpha).Max(vec{})
	}
	if c = tonemap.Apply(output.ToneMap, c); output.Encoding == world.SRGB {
		c = c.Map(srgb.Encode)
	}
	level := func(v float64) uint8 { return uint8(math.Round(255 * v)) }
	return Value{[4]float64{light[0], light[1], light[2], alpha}, [4]uint8{level(c[0]), level(c[1]), level(c[2]), level(alpha)}}
}

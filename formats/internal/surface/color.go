package surface

import (
	"github.com/vkrender/vkrender/internal/srgb"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// PlainGrey is the colour of a face that has been given none.
var PlainGrey = world.Grey(0.8)

// DecodeColors makes vertex colours linear. Exporters write sRGB, from 0 to 1 or from 0 to 255.
func DecodeColors(colors []linear.Vec4) {
	scale := 1.0
	for _, c := range colors {
		if max(c[0], c[1], c[2]) >= 2 {
			scale = 1.0 / 255
		}
	}
	// Most values are one of 256, and a power for each would take longer than reading a scan.
	var known [256]struct{ encoded, decoded float32 }
	for i := range colors {
		for channel, value := range colors[i][:3] {
			share := min(max(float64(value)*scale, 0), 2)
			last := &known[int(255*share+0.5)&255]
			if last.encoded != value {
				last.encoded, last.decoded = value, float32(srgb.Decode(share))
			}
			colors[i][channel] = last.decoded
		}
	}
}

// FillColors gives plain to the vertices whose alpha of 0 says that they have no colour, or drops the list if none has one.
func FillColors(mesh *world.Mesh, plain world.Color) {
	colored := false
	for i, c := range mesh.Colors {
		if c[3] == 0 {
			mesh.Colors[i] = linear.Vec4{plain[0], plain[1], plain[2], 1}
		} else {
			colored = true
		}
	}
	if !colored {
		mesh.Colors = nil
	}
}

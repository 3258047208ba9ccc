package exr

import (
	"encoding/binary"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/x448/float16"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/world"
)

const maxChannels = 1024

// The types of a channel's samples.
const (
	uintType = iota
	halfType
	floatType
)

type channel struct {
	name string
	kind int
	// size is that of a sample, and offset that of one from each earlier channel, in bytes.
	size, offset int
}

func (h *header) readChannels(name string, list *cursor) error {
	for label := list.name(); label != ""; label = list.name() {
		c := channel{name: label, kind: list.int32(), size: 4, offset: h.pixelSize}
		list.bytes(4) // a hint for lossy compression
		xSampling, ySampling := list.int32(), list.int32()
		switch {
		case list.short || c.kind < uintType || c.kind > floatType || min(xSampling, ySampling) < 1:
			return damaged(name, "the channel %.40q has no valid type and sampling", label)
		case xSampling > 1 || ySampling > 1 || label == "RY" || label == "BY":
			return source.Unsupported(name, 0, "the channel %.40q is chroma or is subsampled; save the picture with full R, G and B channels", label)
		case len(h.channels) == maxChannels:
			return source.TooLarge(name, 0, "it has more than %d channels; save only R, G and B", maxChannels)
		case c.kind == halfType:
			c.size = 2
		}
		h.channels, h.pixelSize = append(h.channels, c), h.pixelSize+c.size
	}
	if len(h.channels) == 0 {
		return damaged(name, "it has no channels")
	}
	var ok bool
	if h.colors, ok = chooseColors(h.channels); !ok {
		names := make([]string, len(h.channels))
		for i, c := range h.channels {
			names[i] = c.name
		}
		return source.Unsupported(name, 0, "its channels %.80q hold no colour; save it with R, G and B, or with Y", strings.Join(names, ", "))
	}
	return nil
}

// chooseColors prefers the channels outside any layer, then a renderer's finished picture, then the first layer with colour.
func chooseColors(channels []channel) (colors [3]int, ok bool) {
	numbers, layers := map[string]int{}, []string{""}
	for i, c := range channels {
		name := strings.ToLower(c.name)
		numbers[name] = i
		layer := name[:strings.LastIndexByte(name, '.')+1]
		if strings.HasSuffix(layer, "combined.") || layer == "rgba." || layer == "beauty." {
			layers = append(layers, layer)
		}
	}
	for _, c := range channels {
		layers = append(layers, strings.ToLower(c.name[:strings.LastIndexByte(c.name, '.')+1]))
	}
	for _, layer := range slices.Compact(layers) {
		_, isVector := numbers[layer+"x"]
		for _, names := range [][3]string{{"r", "g", "b"}, {"red", "green", "blue"}, {"y", "y", "y"}} {
			ok = names[0] != "y" || !isVector
			for i, name := range names {
				number, found := numbers[layer+name]
				colors[i], ok = number, ok && found
			}
			if ok {
				return colors, true
			}
		}
	}
	return [3]int{}, len(channels) == 1
}

var halves = sync.OnceValue(func() *[1 << 16]float32 {
	var table [1 << 16]float32
	for bits := range table {
		table[bits] = float16.Frombits(uint16(bits)).Float32()
	}
	return &table
})

// convert sets one component of a row of pixels from the channel's part of a scanline.
func (c *channel) convert(pixels []world.Color, component int, scanline []byte) {
	samples := scanline[c.offset*len(pixels):][:c.size*len(pixels)]
	switch c.kind {
	case halfType:
		table := halves()
		for x := range pixels {
			pixels[x][component] = table[binary.LittleEndian.Uint16(samples[2*x:])]
		}
	case floatType:
		for x := range pixels {
			pixels[x][component] = math.Float32frombits(binary.LittleEndian.Uint32(samples[4*x:]))
		}
	default:
		for x := range pixels {
			pixels[x][component] = float32(binary.LittleEndian.Uint32(samples[4*x:]))
		}
	}
}

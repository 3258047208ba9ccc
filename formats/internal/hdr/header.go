package hdr

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/vkrender/vkrender/formats/internal/panorama"
	"github.com/vkrender/vkrender/formats/internal/source"
)

const maxHeaderSize = 64 << 10

type header struct {
	xyz           bool
	width, height int
	// rows is the axis along which scanlines follow each other, and pixels the one along a scanline.
	rows, pixels axis
	// size is in bytes.
	size int
}

// An axis is half of the resolution line, such as "-Y 512".
type axis struct {
	vertical bool
	// reversed runs leftwards or upwards.
	reversed bool
	count    int
}

// readHeader ignores EXPOSURE, COLORCORR and PRIMARIES, as OpenImageIO and three.js do.
func readHeader(name string, data []byte) (*header, error) {
	data = data[:min(len(data), maxHeaderSize)]
	h := &header{}
	for number, afterBlank := 1, false; ; number++ {
		text, _, whole := bytes.Cut(data[h.size:], []byte("\n"))
		if !whole {
			return nil, source.Malformed(name, 0, `the header has no line with the size, such as "-Y 512 +X 1024"; copy or export the file again`)
		}
		h.size += len(text) + 1
		line := strings.TrimSpace(string(text))
		if format, ok := strings.CutPrefix(line, "FORMAT="); ok {
			format = strings.TrimSpace(format)
			if h.xyz = format == "32-bit_rle_xyze"; !h.xyz && format != "32-bit_rle_rgbe" {
				return nil, source.Unsupported(name, number, "the format %.40q is not known; save it as 32-bit_rle_rgbe", format)
			}
		} else if afterBlank && line != "" {
			return h, h.readResolution(name, number, line)
		}
		afterBlank = line == ""
	}
}

func (h *header) readResolution(name string, number int, line string) error {
	var first, second bool
	if words := strings.Fields(line); len(words) == 4 {
		h.rows, first = readAxis(words[0], words[1])
		h.pixels, second = readAxis(words[2], words[3])
	}
	if !first || !second || h.rows.vertical == h.pixels.vertical {
		return source.Malformed(name, number, `%.40q is not a size, such as "-Y 512 +X 1024"; export the file again`, line)
	}
	if h.width, h.height = h.pixels.count, h.rows.count; h.pixels.vertical {
		h.width, h.height = h.height, h.width
	}
	return panorama.CheckSize(name, h.width, h.height)
}

func readAxis(way, count string) (a axis, ok bool) {
	n, err := strconv.Atoi(count)
	a = axis{vertical: way == "-Y" || way == "+Y", reversed: way == "-X" || way == "+Y", count: n}
	return a, err == nil && (a.vertical || way == "-X" || way == "+X")
}

// walk returns where the axis starts among the pixels of an image, and its step.
func (a axis) walk(width int) (start, step int) {
	if step = 1; a.vertical {
		step = width
	}
	if a.reversed {
		return (a.count - 1) * step, -step
	}
	return 0, step
}

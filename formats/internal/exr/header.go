package exr

import (
	"errors"
	"math"

	"github.com/vkrender/vkrender/formats/internal/panorama"
	"github.com/vkrender/vkrender/formats/internal/source"
)

// The flags of the version field.
const (
	tiledFlag     = 1 << 9
	deepFlag      = 1 << 11
	multiPartFlag = 1 << 12
)

// maxBlockSize is in bytes, with all channels. Each core holds a few blocks.
const maxBlockSize = 256 << 20

var errShortHeader = errors.New("the file ends inside its header")

// header describes the first part of a file.
type header struct {
	multiPart, tiled        bool
	top, width, height      int
	blockWidth, blockHeight int
	compression             *compression
	channels                []channel
	// colors are the channels that give red, green and blue.
	colors [3]int
	// pixelSize is in bytes, with all channels.
	pixelSize   int
	otherColors bool
	// size is that of all headers, which the offset table follows.
	size int
}

// attributes holds the values of those that matter.
type attributes map[string]*cursor

func readAttributes(c *cursor) attributes {
	found := attributes{}
	for name := c.name(); name != ""; name = c.name() {
		c.name() // the type, which the name implies
		value := c.bytes(c.int32())
		switch name {
		case "channels", "chromaticities", "compression", "dataWindow", "tiles", "type":
			found[name] = &cursor{rest: value}
		}
	}
	return found
}

func damaged(name, format string, args ...any) error {
	return source.Malformed(name, 0, format+"; copy or export the file again", args...)
}

func readHeader(name string, data []byte) (*header, error) {
	c := &cursor{rest: data}
	c.bytes(len(Magic))
	version := c.int32()
	if !c.short && version&0xff != 2 {
		return nil, source.Unsupported(name, 0, "version %d of OpenEXR's layout is not known; save it as version 2", version&0xff)
	}
	h := &header{multiPart: version&multiPartFlag != 0, tiled: version&tiledFlag != 0}
	found := readAttributes(c)
	for h.multiPart && len(readAttributes(c)) > 0 { // an empty header ends the list
	}
	if c.short {
		return nil, damaged(name, "%w", errShortHeader)
	}
	h.size = len(data) - len(c.rest)
	deep := version&deepFlag != 0
	if kind := found["type"]; kind != nil && h.multiPart {
		h.tiled = string(kind.rest) == "tiledimage"
		deep = !h.tiled && string(kind.rest) != "scanlineimage"
	}
	if deep {
		return nil, source.Unsupported(name, 0, "it is a deep image, with many samples a pixel; flatten it, as with oiiotool IN --flatten -o OUT.exr")
	}
	if err := h.readLayout(name, found); err != nil {
		return nil, err
	}
	if err := h.readChannels(name, found["channels"]); err != nil {
		return nil, err
	}
	if h.blockWidth*h.blockHeight > maxBlockSize/h.pixelSize {
		return nil, source.TooLarge(name, 0, "a block of %dx%d pixels with %d channels is past the limit of %d MiB; save only R, G and B, in scanlines",
			h.blockWidth, h.blockHeight, len(h.channels), maxBlockSize>>20)
	}
	h.otherColors = found["chromaticities"] != nil && !isRec709(found["chromaticities"])
	return h, nil
}

func (h *header) readLayout(name string, found attributes) (err error) {
	need := func(key string, size int) *cursor {
		if value := found[key]; value != nil && len(value.rest) >= size {
			return value
		}
		err = damaged(name, "the header lacks the attribute %q", key)
		return &cursor{}
	}
	need("channels", 1)
	method, window := need("compression", 1).uint8(), need("dataWindow", 16)
	if h.tiled {
		tiles := need("tiles", 9)
		h.blockWidth, h.blockHeight = tiles.int32(), tiles.int32()
	}
	if err != nil {
		return err
	}
	left, top, right, bottom := window.int32(), window.int32(), window.int32(), window.int32()
	h.top, h.width, h.height = top, right-left+1, bottom-top+1
	if err := panorama.CheckSize(name, h.width, h.height); err != nil {
		return err
	}
	if h.compression, err = compressionOf(name, method); err != nil {
		return err
	}
	if !h.tiled {
		h.blockWidth, h.blockHeight = h.width, h.compression.scanlines
	} else if min(h.blockWidth, h.blockHeight) < 1 {
		return damaged(name, "its tiles are %dx%d", h.blockWidth, h.blockHeight)
	}
	h.blockWidth, h.blockHeight = min(h.blockWidth, h.width), min(h.blockHeight, h.height)
	return nil
}

// isRec709 allows for primaries that were adapted to D50, as those from an ICC profile are, and for unset ones.
func isRec709(chromaticities *cursor) bool {
	near, unset := true, true
	for _, want := range [6]float64{0.64, 0.33, 0.30, 0.60, 0.15, 0.06} {
		got := float64(math.Float32frombits(uint32(chromaticities.int32())))
		near, unset = near && math.Abs(got-want) < 0.03, unset && got == 0
	}
	return near || unset
}

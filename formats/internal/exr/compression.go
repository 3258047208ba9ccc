package exr

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/world"
)

type compression struct {
	name string
	// scanlines is how many a block holds.
	scanlines int
	// maxRatio bounds what a byte can unpack to.
	maxRatio int
	// unpack fills raw with the block's scanlines, in each of which one channel follows another.
	unpack func(u *unpacker, raw []byte, b block) error
}

// compressions is by the number in the header. Those that cannot be read have only a name.
var compressions = []compression{
	{"NONE", 1, 1, nil},
	{"RLE", 1, 64, (*unpacker).rle},
	{"ZIPS", 1, maxDeflateRatio, (*unpacker).zip},
	{"ZIP", 16, maxDeflateRatio, (*unpacker).zip},
	{"PIZ", 32, 512, (*unpacker).piz},
	{"PXR24", 16, maxDeflateRatio * 4 / 3, (*unpacker).pxr24},
	{name: "B44"}, {name: "B44A"}, {name: "DWAA"}, {name: "DWAB"}, {name: "HTJ2K256"}, {name: "HTJ2K32"},
}

var errSize = errors.New("it does not unpack to the size of its pixels")

func compressionOf(name string, number int) (*compression, error) {
	label := fmt.Sprint("number ", number)
	if number < len(compressions) {
		if compressions[number].scanlines > 0 {
			return &compressions[number], nil
		}
		label = compressions[number].name
	}
	return nil, source.Unsupported(name, 0, "its compression, %s, cannot be read; save it with ZIP or PIZ, as with oiiotool IN --compression zip -o OUT.exr", label)
}

// An unpacker keeps one goroutine's buffers from block to block.
type unpacker struct {
	*header
	raw, scratch []byte
	packed       bytes.Reader
	inflater     io.Reader
	words        []uint16
	values       *[1 << 16]uint16
	huffman      huffman
}

// draw puts a block in its place. One that would not have shrunk is stored as it is.
func (u *unpacker) draw(image *world.Panorama, b block) error {
	raw, stride := b.packed, b.width*u.pixelSize
	if len(raw) < b.height*stride {
		raw = resize(&u.raw, b.height*stride)
		if err := u.compression.unpack(u, raw, b); err != nil {
			return fmt.Errorf("its %s data is damaged: %w", u.compression.name, err)
		}
	}
	for y := range b.height {
		for component, number := range u.colors {
			u.channels[number].convert(image.Pix[(b.y+y)*image.Width+b.x:][:b.width], component, raw[y*stride:])
		}
	}
	return nil
}

// resize leaves the contents undefined.
func resize[T any](buffer *[]T, length int) []T {
	if cap(*buffer) < length {
		*buffer = make([]T, length)
	}
	return (*buffer)[:length]
}

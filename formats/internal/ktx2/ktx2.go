// Package ktx2 decodes the first image of a KTX 2.0 file, at its largest level: ETC1S, UASTC, or plain bytes.
package ktx2

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"slices"
	"strings"

	"github.com/klauspost/compress/zstd"
)

// Magic starts every file.
const Magic = "\xabKTX 20\xbb\r\n\x1a\n"

var errDamaged = errors.New("it is damaged or cut short")

// The supercompression schemes.
const (
	uncompressed = iota
	basisLZ
	zstandard
	deflated
)

// The colour models of a data format descriptor.
const (
	modelETC1S = 163
	modelUASTC = 166
)

// The places in a descriptor of its model, and of the channels of its first two samples.
const modelAt, firstChannelAt, secondChannelAt = 12, 31, 47

// maxWindow bounds the memory of a Zstandard stream. It is what the highest level of compression takes.
const maxWindow = 128 << 20

// plainFormats gives the channels of the VkFormats that have a byte for each, UNORM and SRGB.
var plainFormats = map[uint32]string{
	9: "r", 15: "r", 16: "rg", 22: "rg", 23: "rgb", 29: "rgb", 30: "bgr", 36: "bgr", 37: "rgba", 43: "rgba", 44: "bgra", 50: "bgra",
}

// header is the start of a file, up to the index of its largest level.
type header struct {
	Magic                                            [len(Magic)]byte
	Format, TypeSize, Width, Height, Depth           uint32
	Layers, Faces, Levels, Supercompression          uint32
	DescriptorAt, DescriptorSize, KeysAt, KeysSize   uint32
	GlobalAt, GlobalSize, LevelAt, LevelSize, Unused uint64
}

func readHeader(r io.Reader) (h header, err error) {
	if binary.Read(r, binary.LittleEndian, &h) != nil || string(h.Magic[:]) != Magic {
		return h, errDamaged
	}
	h.Height = max(h.Height, 1) // a 1D texture has 0
	return h, nil
}

// DecodeConfig returns the size from the header.
func DecodeConfig(r io.Reader) (image.Config, error) {
	h, err := readHeader(r)
	return image.Config{ColorModel: color.NRGBAModel, Width: int(h.Width), Height: int(h.Height)}, err
}

// part returns nil for bytes that are not all in data.
func part[T uint32 | uint64](data []byte, at, size T) []byte {
	if uint64(at) > uint64(len(data)) || uint64(size) > uint64(len(data))-uint64(at) {
		return nil
	}
	return data[at:][:size]
}

// Decode allocates the image that [DecodeConfig] describes, whose size the caller must have checked.
func Decode(data []byte) (image.Image, error) {
	h, err := readHeader(bytes.NewReader(data))
	descriptor, level := part(data, h.DescriptorAt, h.DescriptorSize), part(data, h.LevelAt, h.LevelSize)
	if err != nil || len(descriptor) <= firstChannelAt || level == nil {
		return nil, errDamaged
	}
	model, channels := descriptor[modelAt], plainFormats[h.Format]
	if channels == "" && model != modelETC1S && model != modelUASTC || (model == modelETC1S) != (h.Supercompression == basisLZ) {
		return nil, fmt.Errorf("it has the VkFormat %d and the colour model %d, where only ETC1S, UASTC and 8 bits a channel are read", h.Format, model)
	}
	im := image.NewNRGBA(image.Rect(0, 0, int(h.Width), int(h.Height)))
	switch model {
	case modelETC1S:
		err = decodeETC1S(im, part(data, h.GlobalAt, h.GlobalSize), level)
	case modelUASTC:
		err = inflate(h.Supercompression, level, func(r io.Reader) error { return decodeUASTC(im, r) })
	default:
		err = inflate(h.Supercompression, level, func(r io.Reader) error { return decodePlain(im, r, channels) })
	}
	if err != nil {
		return nil, err
	}
	arrangeChannels(im, descriptor, part(data, h.KeysAt, h.KeysSize))
	return im, nil
}

// inflate gives read a level as a stream, so that no more of it is unpacked than the image needs.
func inflate(scheme uint32, level []byte, read func(io.Reader) error) error {
	var r io.Reader = bytes.NewReader(level)
	var err error
	switch scheme {
	case uncompressed:
	case zstandard:
		var decoder *zstd.Decoder
		if decoder, err = zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxMemory(maxWindow)); err == nil {
			defer decoder.Close()
		}
		r = decoder
	case deflated:
		r, err = zlib.NewReader(r)
	default:
		return fmt.Errorf("supercompression scheme %d is not read", scheme)
	}
	if err != nil || read(r) != nil {
		return errDamaged
	}
	return nil
}

func decodePlain(im *image.NRGBA, r io.Reader, channels string) error {
	row := make([]byte, im.Rect.Dx()*len(channels))
	for out := range slices.Chunk(im.Pix, im.Stride) {
		if _, err := io.ReadFull(r, row); err != nil {
			return err
		}
		for k, name := range []byte("rgba") {
			from := strings.IndexByte(channels, name)
			for x := range im.Rect.Dx() {
				if from >= 0 {
					out[4*x+k] = row[x*len(channels)+from]
				} else if name == 'a' {
					out[4*x+k] = 255
				}
			}
		}
	}
	return nil
}

func blockCounts(im *image.NRGBA) (columns, rows int) {
	return (im.Rect.Dx() + 3) / 4, (im.Rect.Dy() + 3) / 4
}

// pixelsOf returns the part of a block's row y that lies within the image.
func pixelsOf(im *image.NRGBA, column, row, y int) []byte {
	if 4*row+y >= im.Rect.Dy() {
		return nil
	}
	return im.Pix[im.PixOffset(4*column, 4*row+y):][:4*min(4, im.Rect.Dx()-4*column)]
}

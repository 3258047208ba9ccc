package picture

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"io"
	"math"
	"runtime"
	"slices"

	"github.com/klauspost/compress/zlib"
	"golang.org/x/sync/errgroup"

	"github.com/vkrender/vkrender/linear"
)

// exrBlockRows is fixed by the ZIP compression of the format.
const exrBlockRows = 16

// EncodeEXR writes red, green, blue and alpha, row by row from the top, as an OpenEXR file of 32-bit floats.
func EncodeEXR(w io.Writer, size image.Point, pixels []linear.Vec4) error {
	if size.X < 1 || size.Y < 1 || len(pixels) != size.X*size.Y {
		return fmt.Errorf("an EXR of %d×%d cannot hold %d pixels", size.X, size.Y, len(pixels))
	}
	blocks := make([][]byte, (size.Y+exrBlockRows-1)/exrBlockRows)
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range blocks {
		group.Go(func() error {
			top := i * exrBlockRows
			data, err := exrBlock(pixels[top*size.X:min(top+exrBlockRows, size.Y)*size.X], size.X)
			blocks[i] = append(words(uint32(top), uint32(len(data))), data...)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	header := exrHeader(size)
	offset := len(header) + 8*len(blocks)
	for _, block := range blocks {
		header = binary.LittleEndian.AppendUint64(header, uint64(offset))
		offset += len(block)
	}
	for _, part := range slices.Insert(blocks, 0, header) {
		if _, err := w.Write(part); err != nil {
			return err
		}
	}
	return nil
}

func exrHeader(size image.Point) []byte {
	const magic, version, float, zip, topDown = 20000630, 2, 2, 3, 0
	header := words(magic, version)
	attribute := func(name, kind string, value []byte) {
		header = slices.Concat(header, []byte(name+"\x00"+kind+"\x00"), words(uint32(len(value))), value)
	}
	var channels []byte
	for _, name := range []byte("ABGR") { // the format wants them sorted
		channels = slices.Concat(channels, []byte{name, 0}, words(float, 0, 1, 1))
	}
	window, one := words(0, 0, uint32(size.X-1), uint32(size.Y-1)), words(math.Float32bits(1))
	attribute("channels", "chlist", append(channels, 0))
	attribute("compression", "compression", []byte{zip})
	attribute("dataWindow", "box2i", window)
	attribute("displayWindow", "box2i", window)
	attribute("lineOrder", "lineOrder", []byte{topDown})
	attribute("pixelAspectRatio", "float", one)
	attribute("screenWindowCenter", "v2f", words(0, 0))
	attribute("screenWindowWidth", "float", one)
	return append(header, 0)
}

// exrBlock stores rows channel by channel. Even and odd bytes are parted, differenced and deflated, if that saves room.
func exrBlock(pixels []linear.Vec4, width int) ([]byte, error) {
	raw := make([]byte, 0, 16*len(pixels))
	for row := range slices.Chunk(pixels, width) {
		for channel := 3; channel >= 0; channel-- {
			for i := range row {
				raw = binary.LittleEndian.AppendUint32(raw, math.Float32bits(row[i][channel]))
			}
		}
	}
	parted := make([]byte, len(raw))
	for i, value := range raw {
		parted[i/2+i%2*len(raw)/2] = value
	}
	for i := len(parted) - 1; i > 0; i-- {
		parted[i] += 128 - parted[i-1]
	}
	var packed bytes.Buffer
	compressor := zlib.NewWriter(&packed)
	if _, err := compressor.Write(parted); err != nil {
		return nil, err
	}
	if err := compressor.Close(); err != nil || packed.Len() >= len(raw) {
		return raw, err
	}
	return packed.Bytes(), nil
}

func words(values ...uint32) (data []byte) {
	for _, value := range values {
		data = binary.LittleEndian.AppendUint32(data, value)
	}
	return data
}

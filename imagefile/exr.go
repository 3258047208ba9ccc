package imagefile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"io"
	"math"
	"runtime"
	"slices"
	"strings"

	"github.com/klauspost/compress/zlib"
	"golang.org/x/sync/errgroup"

	"github.com/vkrender/vkrender/internal/atomicfile"
	"github.com/vkrender/vkrender/passes"
)

// exrBlockRows is fixed by the ZIP compression of the format.
const exrBlockRows = 16

// exrChannel is one number of each pixel.
type exrChannel struct {
	name   string
	pixels int
	at     func(pixel int) float32
}

// SaveEXR is [EncodeEXR] to a file, which is replaced whole or not at all.
func SaveEXR(path string, color *passes.FloatImage, layers *passes.Layers) error {
	return atomicfile.Write(path, func(w io.Writer) error { return EncodeEXR(w, color, layers) })
}

// EncodeEXR writes an OpenEXR file of 32-bit floats. The colour becomes the channels R, G, B and A. The layers become Z,
// normals.X, .Y and .Z, albedo.R, .G and .B, and id. Either argument may be nil, and so may any of the layers.
func EncodeEXR(w io.Writer, color *passes.FloatImage, layers *passes.Layers) error {
	var size image.Point
	var channels []exrChannel
	add := func(pixels int, at func(pixel, k int) float32, names ...string) {
		for k := 0; k < len(names) && pixels > 0; k++ {
			channels = append(channels, exrChannel{names[k], pixels, func(pixel int) float32 { return at(pixel, k) }})
		}
	}
	if l := layers; l != nil {
		size = image.Pt(l.Width, l.Height)
		add(len(l.Depth), func(i, _ int) float32 { return l.Depth[i] }, "Z")
		add(len(l.Normals), func(i, k int) float32 { return l.Normals[i][k] }, "normals.X", "normals.Y", "normals.Z")
		add(len(l.Albedo), func(i, k int) float32 { return l.Albedo[i][k] }, "albedo.R", "albedo.G", "albedo.B")
		add(len(l.IDs), func(i, _ int) float32 { return float32(l.IDs[i]) }, "id") // exact, and more widely read than a whole number
	}
	if color != nil {
		size = image.Pt(color.Width, color.Height)
		add(len(color.Pix), func(i, k int) float32 { return color.Pix[i][k] }, "R", "G", "B", "A")
	}
	if size.X < 1 || len(channels) == 0 || slices.ContainsFunc(channels, func(c exrChannel) bool { return c.pixels != size.X*size.Y }) {
		return fmt.Errorf("an EXR of %d×%d needs at least one layer, and that many pixels in each", size.X, size.Y)
	}
	slices.SortFunc(channels, func(a, b exrChannel) int { return strings.Compare(a.name, b.name) }) // as the format wants them
	return encodeChannels(w, size, channels)
}

func encodeChannels(w io.Writer, size image.Point, channels []exrChannel) error {
	blocks := make([][]byte, (size.Y+exrBlockRows-1)/exrBlockRows)
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range blocks {
		group.Go(func() error {
			top := i * exrBlockRows
			data, err := exrBlock(channels, image.Rect(0, top, size.X, min(top+exrBlockRows, size.Y)))
			blocks[i] = append(words(uint32(top), uint32(len(data))), data...)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	header := exrHeader(size, channels)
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

func exrHeader(size image.Point, channels []exrChannel) []byte {
	const magic, version, float, zip, topDown = 20000630, 2, 2, 3, 0
	header := words(magic, version)
	attribute := func(name, kind string, value []byte) {
		header = slices.Concat(header, []byte(name+"\x00"+kind+"\x00"), words(uint32(len(value))), value)
	}
	var list []byte
	for _, channel := range channels {
		list = slices.Concat(list, []byte(channel.name+"\x00"), words(float, 0, 1, 1))
	}
	window, one := words(0, 0, uint32(size.X-1), uint32(size.Y-1)), words(math.Float32bits(1))
	attribute("channels", "chlist", append(list, 0))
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
func exrBlock(channels []exrChannel, rows image.Rectangle) ([]byte, error) {
	raw := make([]byte, 0, 4*len(channels)*rows.Dx()*rows.Dy())
	for y := rows.Min.Y; y < rows.Max.Y; y++ {
		for _, channel := range channels {
			for x := range rows.Dx() {
				raw = binary.LittleEndian.AppendUint32(raw, math.Float32bits(channel.at(y*rows.Dx()+x)))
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

package imagefile

import (
	"bytes"
	"cmp"
	"compress/lzw"
	"encoding/binary"
	"fmt"
	"image"
	"io"
	"math"
	"slices"
)

// FastestGIF is in frames a second. Browsers slow a delay under 2/100 s to 10/100 s.
const FastestGIF = 50

// clearIndex is the entry of a GIF's palette that draws nothing.
const clearIndex = mostColors

// GIFOptions describe an animation, which loops for ever.
type GIFOptions struct {
	Size image.Point
	// Rate is in frames a second.
	Rate float64
	// Transparent leaves out the pixels whose alpha is under a half.
	Transparent bool
}

// GIFWriter writes each frame as it comes, with a palette of its own, and keeps only the one before.
// Pixels that have not changed are not drawn again, so what stands still does not flicker and takes no room.
type GIFWriter struct {
	w       io.Writer
	options GIFOptions
	frames  int
	// before is the last frame's pixels, and colors the ones to draw now. Both use noColor.
	before, colors []rgb
	ditherer       ditherer
}

// NewGIFWriter writes the header of an animation.
func NewGIFWriter(w io.Writer, options GIFOptions) (*GIFWriter, error) {
	size := options.Size
	if err := GIF.CheckSize(size); err != nil {
		return nil, err
	}
	const eightBitsNoPalette, loopForEver = "\x70\x00\x00", "\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"
	_, err := w.Write(slices.Concat([]byte("GIF89a"), shorts(size.X, size.Y), []byte(eightBitsNoPalette+loopForEver)))
	g := &GIFWriter{w: w, options: options, before: slices.Repeat([]rgb{noColor}, size.X*size.Y), colors: make([]rgb, size.X*size.Y)}
	return g, err
}

// WriteFrame adds a frame.
func (g *GIFWriter) WriteFrame(frame *image.NRGBA) error {
	if frame.Rect.Size() != g.options.Size {
		return fmt.Errorf("a frame of %v does not fit a GIF of %v", frame.Rect.Size(), g.options.Size)
	}
	area := g.findChanges(frame)
	palette := choosePalette(g.colors)
	g.ditherer.reset(palette)

	var packed bytes.Buffer
	compressor, indices := lzw.NewWriter(&packed, lzw.LSB, 8), make([]byte, area.Dx())
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for i, color := range g.colors[y*g.options.Size.X+area.Min.X:][:area.Dx()] {
			if indices[i] = clearIndex; color != noColor {
				indices[i] = g.ditherer.index(color, area.Min.X+i, y)
			}
		}
		if _, err := compressor.Write(indices); err != nil {
			return err
		}
	}
	if err := compressor.Close(); err != nil {
		return err
	}
	data := g.frameHeader(area, palette)
	for block := range slices.Chunk(packed.Bytes(), 255) {
		data = append(append(data, byte(len(block))), block...)
	}
	g.frames++
	_, err := g.w.Write(append(data, 0))
	return err
}

// Close ends the file. It does not close the underlying writer.
func (g *GIFWriter) Close() error {
	_, err := io.WriteString(g.w, ";")
	return err
}

// findChanges fills colors, and returns the rectangle to draw, which is never empty.
func (g *GIFWriter) findChanges(frame *image.NRGBA) image.Rectangle {
	size := g.options.Size
	low, high := size, image.Point{}
	for y := range size.Y {
		for x := range size.X {
			p, i := (*[4]byte)(frame.Pix[y*frame.Stride+4*x:]), y*size.X+x
			color := rgb(p[0])<<16 | rgb(p[1])<<8 | rgb(p[2])
			if g.options.Transparent && p[3] < 128 || !g.options.Transparent && color == g.before[i] {
				g.colors[i] = noColor
				continue
			}
			g.colors[i], g.before[i] = color, color
			low, high = image.Pt(min(low.X, x), min(low.Y, y)), image.Pt(max(high.X, x+1), y+1)
		}
	}
	switch {
	case g.options.Transparent: // some viewers fill what no frame covers
		return image.Rectangle{Max: size}
	case high.Y == 0:
		return image.Rect(0, 0, 1, 1)
	}
	return image.Rectangle{low, high}
}

func (g *GIFWriter) frameHeader(area image.Rectangle, palette []channels) []byte {
	const keep, erase, hasClearIndex, ownPaletteOf256, codeBits = 1 << 2, 2 << 2, 1, 0x87, 8
	disposal := byte(keep)
	if g.options.Transparent {
		disposal = erase
	}
	// Delays are whole hundredths of a second. Rounding the moments, and not the delays, keeps the pace exact.
	moment := func(frame int) int { return int(math.Round(100 * float64(frame) / g.options.Rate)) }
	table := make([]byte, 3*256)
	for i, color := range palette {
		table[3*i], table[3*i+1], table[3*i+2] = byte(color[0]), byte(color[1]), byte(color[2])
	}
	return slices.Concat([]byte{0x21, 0xf9, 4, disposal | hasClearIndex}, shorts(moment(g.frames+1)-moment(g.frames)), []byte{clearIndex, 0},
		[]byte{0x2c}, shorts(area.Min.X, area.Min.Y, area.Dx(), area.Dy()), []byte{ownPaletteOf256}, table, []byte{codeBits})
}

func encodeGIF(w io.Writer, picture *image.NRGBA) error {
	writer, err := NewGIFWriter(w, GIFOptions{Size: picture.Rect.Size(), Rate: 1, Transparent: !picture.Opaque()})
	if err != nil {
		return err
	}
	return cmp.Or(writer.WriteFrame(picture), writer.Close())
}

func shorts(values ...int) (data []byte) {
	for _, value := range values {
		data = binary.LittleEndian.AppendUint16(data, uint16(value))
	}
	return data
}

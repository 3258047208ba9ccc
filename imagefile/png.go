package imagefile

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"io"
	"runtime"
	"slices"
)

// stripBytes is about how much one goroutine compresses at a time. Strips share no history,
// so smaller ones would compress worse, and larger ones would leave cores idle.
const stripBytes = 256 << 10

// encodePNG writes picture as an 8-bit PNG, with no alpha channel if it is opaque.
func encodePNG(w io.Writer, picture *image.NRGBA) error {
	writer, err := NewPNGWriter(w, picture.Rect.Size(), picture.Opaque())
	if err != nil {
		return err
	}
	if err := writer.WriteRows(picture); err != nil {
		return err
	}
	return writer.Close()
}

// PNGWriter takes a picture band by band, compresses on every core, and holds only a few strips at once.
// Its bytes depend on the pixels alone: not on the bands, nor on the number of cores.
type PNGWriter struct {
	w           io.Writer
	size        image.Point
	channels    int
	rowsWritten int
	// rows is the row above the strip being gathered, then that strip's rows.
	rows []byte
	// pending has the strips being compressed, topmost first.
	pending  []chan strip
	checksum uint32
}

// NewPNGWriter writes the header of a picture. An opaque one drops the alpha of its rows.
func NewPNGWriter(w io.Writer, size image.Point, opaque bool) (*PNGWriter, error) {
	if size.X < 1 || size.Y < 1 {
		return nil, fmt.Errorf("a PNG cannot be %d×%d", size.X, size.Y)
	}
	const signature, bitDepth, rgb, rgba = "\x89PNG\r\n\x1a\n", 8, 2, 6
	p, colorType := &PNGWriter{w: w, size: size, channels: 4, checksum: 1}, byte(rgba)
	if opaque {
		p.channels, colorType = 3, rgb
	}
	p.beginStrip(make([]byte, p.rowBytes()))
	if _, err := io.WriteString(w, signature); err != nil {
		return nil, err
	}
	header := binary.BigEndian.AppendUint32(nil, uint32(size.X))
	header = binary.BigEndian.AppendUint32(header, uint32(size.Y))
	return p, p.writeChunk("IHDR", append(header, bitDepth, colorType, 0, 0, 0))
}

// WriteRows adds band below the rows so far. The band may be reused as soon as it returns.
func (p *PNGWriter) WriteRows(band *image.NRGBA) error {
	if band.Rect.Dx() != p.size.X || p.rowsWritten+band.Rect.Dy() > p.size.Y {
		return fmt.Errorf("a band of %v does not fit at row %d of a PNG of %v", band.Rect.Size(), p.rowsWritten, p.size)
	}
	for y := range band.Rect.Dy() {
		p.gather(row(band, y))
		p.rowsWritten++
		if len(p.rows) < cap(p.rows) && p.rowsWritten < p.size.Y {
			continue
		}
		p.startCompressing()
		if err := p.drainTo(runtime.GOMAXPROCS(0)); err != nil {
			return err
		}
	}
	return nil
}

// Close ends the file. It does not close the underlying writer.
func (p *PNGWriter) Close() error {
	if p.rowsWritten != p.size.Y {
		return fmt.Errorf("the PNG has %d of its %d rows", p.rowsWritten, p.size.Y)
	}
	if err := p.drainTo(0); err != nil {
		return err
	}
	if err := p.writeChunk("IDAT", binary.BigEndian.AppendUint32(nil, p.checksum)); err != nil {
		return err
	}
	return p.writeChunk("IEND", nil)
}

func (p *PNGWriter) rowBytes() int { return p.size.X * p.channels }

func (p *PNGWriter) beginStrip(above []byte) {
	height := min(max(stripBytes/len(above), 1), p.size.Y-p.rowsWritten)
	p.rows = append(make([]byte, 0, (1+height)*len(above)), above...)
}

func (p *PNGWriter) gather(pixels []byte) {
	if p.channels == 4 {
		p.rows = append(p.rows, pixels...)
		return
	}
	start := len(p.rows)
	p.rows = p.rows[:start+p.rowBytes()]
	for to := p.rows[start:]; len(to) >= 3 && len(pixels) >= 4; to, pixels = to[3:], pixels[4:] {
		to[0], to[1], to[2] = pixels[0], pixels[1], pixels[2]
	}
}

func (p *PNGWriter) startCompressing() {
	rows, done := p.rows, make(chan strip, 1)
	first, last := p.rowsWritten == len(rows)/p.rowBytes()-1, p.rowsWritten == p.size.Y
	go func() { done <- compress(filter(rows, p.rowBytes(), p.channels), first, last) }()
	p.pending = append(p.pending, done)
	p.beginStrip(rows[len(rows)-p.rowBytes():])
}

// drainTo writes finished strips, in order, until only keep are pending.
func (p *PNGWriter) drainTo(keep int) error {
	for len(p.pending) > keep {
		next := <-p.pending[0]
		p.pending = slices.Delete(p.pending, 0, 1)
		if next.err != nil {
			return next.err
		}
		p.checksum = joinAdler(p.checksum, next.checksum, next.length)
		if err := p.writeChunk("IDAT", next.deflated); err != nil {
			return err
		}
	}
	return nil
}

func (p *PNGWriter) writeChunk(kind string, data []byte) error {
	chunk := binary.BigEndian.AppendUint32(make([]byte, 0, len(data)+12), uint32(len(data)))
	chunk = append(append(chunk, kind...), data...)
	_, err := p.w.Write(binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:])))
	return err
}

// row returns the bytes of row y, counted from the top of picture.
func row(picture *image.NRGBA, y int) []byte {
	return picture.Pix[y*picture.Stride:][:4*picture.Rect.Dx()]
}

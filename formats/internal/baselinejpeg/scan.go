package baselinejpeg

import (
	"bytes"
	"encoding/binary"
	"image"
)

// padding follows the coded bytes, and is more than a block can read.
const padding = 64*4 + 8

// scan reads the coded bits, one restart interval at a time.
type scan struct {
	rest []byte
	// coded is the interval without its stuffed bytes, and marker is what ended it.
	coded  []byte
	marker byte
	bit    uint
	block  block
}

func (s *scan) nextInterval() {
	s.coded, s.bit, s.marker = s.coded[:0], 0, 0
	for s.marker == 0 {
		at := bytes.IndexByte(s.rest, 0xff)
		if at < 0 || at+1 == len(s.rest) {
			break
		}
		s.coded, s.marker, s.rest = append(s.coded, s.rest[:at+1]...), s.rest[at+1], s.rest[at+2:]
	}
	s.coded = append(s.coded, make([]byte, padding)...)
}

func (d *decoder) decodeScan(data []byte) *image.NRGBA {
	luma := &d.components[0]
	across, unitHeight := (d.width+8*luma.across-1)/(8*luma.across), 8*luma.down
	if across*(d.height/unitHeight) > 4*len(data) { // a block takes at least two bits
		return nil
	}
	for i := range d.components {
		c := &d.components[i]
		c.stride = 8 * c.across * across
		c.samples = make([]byte, 8*c.down*c.stride)
	}
	out, s := image.NewNRGBA(image.Rect(0, 0, d.width, d.height)), &scan{rest: data, coded: make([]byte, 0, len(data)+padding)}
	s.nextInterval()
	for top, unit := 0, 0; top < d.height; top += unitHeight {
		for column := range across {
			if unit > 0 && d.restart > 0 && unit%d.restart == 0 && !d.restartAt(s, unit/d.restart-1) || !d.decodeUnit(s, column) {
				return nil
			}
			unit++
		}
		for y := range min(unitHeight, d.height-top) {
			d.convertRow(out.Pix[(top+y)*out.Stride:][:4*d.width], y)
		}
	}
	if s.marker != eoi {
		return nil
	}
	return out
}

func (d *decoder) restartAt(s *scan, number int) bool {
	if s.marker != rst0+byte(number%8) {
		return false
	}
	s.nextInterval()
	for i := range d.components {
		d.components[i].predicted = 0
	}
	return true
}

func (d *decoder) decodeUnit(s *scan, column int) bool {
	for i := range d.components {
		c := &d.components[i]
		for y := range c.down {
			for x := range c.across {
				if !s.decodeBlock(c, c.samples[8*(y*c.stride+column*c.across+x):]) {
					return false
				}
			}
		}
	}
	return true
}

// decodeBlock follows F.2.2.
func (s *scan) decodeBlock(c *component, samples []byte) bool {
	coded, bit, table, quantizer := s.coded, s.bit, c.ac, c.quantizer
	first := binary.BigEndian.Uint64(coded[bit/8:]) << (bit % 8)
	entry := c.dc.quick[first>>(64-quickBits)]
	if entry == 0 {
		entry = c.dc.slow(first)
	}
	if entry == 0 || entry&0xf000 != 0 {
		return false
	}
	bit, c.predicted = bit+uint(entry&0xff), c.predicted+entry>>16
	var columns uint
	for k := int32(1); k < 64; k++ {
		bits := binary.BigEndian.Uint64(coded[bit/8:]) << (bit % 8)
		if entry = table.quick[bits>>(64-quickBits)]; entry == 0 {
			if entry = table.slow(bits); entry == 0 {
				return false
			}
		}
		if bit += uint(entry & 0xff); entry&0xff00 == 0 { // the end of the block
			break
		}
		if k += entry >> 12 & 15; k > 63 {
			return false
		}
		place := uint(zigzag[k&63])
		s.block[place>>1&3][place>>3&7] += int64(entry>>16*quantizer[k&63]) << (place & 1 * 32)
		columns |= 1 << (place >> 1 & 3)
	}
	if s.bit = bit; columns == 0 {
		drawFlat(samples, c.stride, c.predicted*quantizer[0])
	} else {
		s.block[0][0] += int64(c.predicted * quantizer[0])
		s.block.draw(samples, c.stride, columns|1)
	}
	return bit <= 8*uint(len(coded)-padding)
}

// Package baselinejpeg decodes the usual kind of JPEG straight to RGBA, about twice as fast as package image/jpeg with
// package image/draw. It follows ITU-T T.81, and leaves to those every other kind, and saying what is wrong with a file.
package baselinejpeg

import (
	"bytes"
	"encoding/binary"
	"image"
)

// The markers of table B.1.
const (
	sof0, sof1, dht = 0xc0, 0xc1, 0xc4
	rst0, eoi, sos  = 0xd0, 0xd9, 0xda
	dqt, dri        = 0xdb, 0xdd
	app0, app14     = 0xe0, 0xee
	app15, com      = 0xef, 0xfe
)

type component struct {
	id byte
	// across and down count its blocks in a minimum coded unit.
	across, down int
	quantizer    *[64]int32
	dc, ac       *huffman
	predicted    int32
	// samples holds a row of units.
	samples []byte
	stride  int
}

type decoder struct {
	width, height, restart int
	components             []component
	quantizers             [4][64]int32
	tables                 [2][4]huffman
}

// Decode returns nil unless data is a sound, sequential image of 8 bits in one scan, in grey or in YCbCr.
// The caller must have checked its size.
func Decode(data []byte) *image.NRGBA {
	d := new(decoder)
	for rest, ok := bytes.CutPrefix(data, []byte{0xff, 0xd8}); ok && len(rest) >= 4 && rest[0] == 0xff; {
		marker, end := rest[1], 2+int(binary.BigEndian.Uint16(rest[2:]))
		if end < 4 || end > len(rest) {
			break
		}
		if marker == sos && d.readScanHeader(rest[4:end]) {
			return d.decodeScan(rest[end:])
		}
		ok, rest = d.readSegment(marker, rest[4:end]), rest[end:]
	}
	return nil
}

func (d *decoder) readSegment(marker byte, segment []byte) bool {
	switch marker {
	case sof0, sof1:
		return d.components == nil && d.readFrame(segment)
	case dqt:
		return d.readQuantizers(segment)
	case dht:
		return d.readTables(segment)
	case dri:
		if len(segment) == 2 {
			d.restart = int(binary.BigEndian.Uint16(segment))
		}
		return len(segment) == 2
	case app14: // Adobe's, whose last byte is 0 for RGB
		return len(segment) < 12 || segment[11] != 0
	}
	return marker >= app0 && marker <= app15 || marker == com
}

func (d *decoder) readFrame(segment []byte) bool {
	if len(segment) != 6+3 && len(segment) != 6+9 || segment[0] != 8 || len(segment) != 6+3*int(segment[5]) {
		return false
	}
	d.height, d.width = int(binary.BigEndian.Uint16(segment[1:])), int(binary.BigEndian.Uint16(segment[3:]))
	for i := 6; i < len(segment); i += 3 {
		c := component{id: segment[i], across: int(segment[i+1] >> 4), down: int(segment[i+1] & 15), quantizer: &d.quantizers[segment[i+2]&3]}
		if most := max(c.across, c.down); min(c.across, c.down) < 1 || most > 2 || most > 1 && (i > 6 || len(segment) == 6+3) || segment[i+2] > 3 || c.id == 'R' {
			return false
		}
		d.components = append(d.components, c)
	}
	return d.width > 0 && d.height > 0
}

func (d *decoder) readQuantizers(segment []byte) bool {
	for ; len(segment) > 64 && segment[0] < 4; segment = segment[65:] {
		for i, step := range segment[1:65] {
			d.quantizers[segment[0]][i] = int32(step)
		}
	}
	return len(segment) == 0
}

func (d *decoder) readTables(segment []byte) bool {
	for len(segment) > 16 && segment[0]&^0x13 == 0 {
		used := d.tables[segment[0]>>4][segment[0]&3].read(segment[1:17], segment[17:])
		if used < 0 {
			return false
		}
		segment = segment[17+used:]
	}
	return len(segment) == 0
}

func (d *decoder) readScanHeader(segment []byte) bool {
	if d.components == nil || len(segment) != 4+2*len(d.components) || int(segment[0]) != len(d.components) {
		return false
	}
	for i := range d.components {
		c, id, tables := &d.components[i], segment[1+2*i], segment[2+2*i]
		if c.dc, c.ac = &d.tables[0][tables>>4&3], &d.tables[1][tables&3]; id != c.id || tables&^0x33 != 0 {
			return false
		}
	}
	return true
}

package exr

import (
	"encoding/binary"
	"errors"
	"io"

	"github.com/klauspost/compress/zlib"
)

// maxDeflateRatio is 258 bytes from two bits.
const maxDeflateRatio = 1032

func (u *unpacker) inflate(packed []byte, size int) (plain []byte, err error) {
	u.packed.Reset(packed)
	if resetter, ok := u.inflater.(zlib.Resetter); ok {
		err = resetter.Reset(&u.packed, nil)
	} else {
		u.inflater, err = zlib.NewReader(&u.packed)
	}
	if err != nil {
		return nil, err
	}
	plain = resize(&u.scratch, size+1)
	if _, err := io.ReadFull(u.inflater, plain[:size]); err != nil {
		return nil, err
	}
	switch extra, err := u.inflater.Read(plain[size:]); { // the end of the stream has the checksum
	case extra > 0 || err == nil:
		return nil, errSize
	case !errors.Is(err, io.EOF):
		return nil, err
	}
	return plain[:size], nil
}

func (u *unpacker) zip(raw []byte, b block) error {
	differences, err := u.inflate(b.packed, len(raw))
	if err == nil {
		reconstruct(raw, differences)
	}
	return err
}

func (u *unpacker) rle(raw []byte, b block) error {
	differences := resize(&u.scratch, len(raw))
	rest, c := differences, cursor{rest: b.packed}
	for len(c.rest) > 0 {
		count := int(int8(c.uint8()))
		switch {
		case max(-count, count+1) > len(rest):
			return errSize
		case count < 0:
			rest = rest[copy(rest, c.bytes(-count)):]
		default:
			value := byte(c.uint8())
			for i := range rest[:count+1] {
				rest[i] = value
			}
			rest = rest[count+1:]
		}
	}
	if c.short || len(rest) > 0 {
		return errSize
	}
	reconstruct(raw, differences)
	return nil
}

// reconstruct undoes what RLE and ZIP do first: the even bytes go before the odd ones, and each is stored as its
// difference from the one before, plus 128.
func reconstruct(raw, differences []byte) {
	value, half := byte(128), len(raw)/2
	for parity := range 2 {
		for i, difference := range differences[parity*half:][:half] {
			value += difference - 128
			raw[2*i+parity] = value
		}
	}
}

// pxr24 stores each channel of a scanline as differences, in a plane for each byte from the highest. A float lacks its lowest.
func (u *unpacker) pxr24(raw []byte, b block) error {
	planeCounts, size := [...]int{uintType: 4, halfType: 2, floatType: 3}, 0
	for _, c := range u.channels {
		size += planeCounts[c.kind] * b.width * b.height
	}
	planes, err := u.inflate(b.packed, size)
	if err != nil {
		return err
	}
	for range b.height {
		for _, c := range u.channels {
			count, value := planeCounts[c.kind], uint32(0)
			for x := range b.width {
				var difference uint32
				for plane := range count {
					difference = difference<<8 | uint32(planes[plane*b.width+x])
				}
				if value += difference; c.kind == halfType {
					binary.LittleEndian.PutUint16(raw[2*x:], uint16(value))
				} else {
					binary.LittleEndian.PutUint32(raw[4*x:], value<<(8*(4-count)))
				}
			}
			planes, raw = planes[count*b.width:], raw[c.size*b.width:]
		}
	}
	return nil
}

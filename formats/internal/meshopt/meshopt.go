// Package meshopt decodes the buffer views of KHR_meshopt_compression, after that extension's appendices.
// Those of EXT_meshopt_compression are a subset.
package meshopt

import (
	"errors"
	"fmt"
)

var errDamaged = errors.New("the stream is damaged or cut short")

// Layout has the keys of the extension that say what a stream holds.
type Layout struct {
	Count, ByteStride int
	Mode, Filter      string
}

// maxRatio is the most that a stream can unpack to: one control byte stands for 256 elements of 4 bytes.
const maxRatio = 1024

// Check refuses a layout that breaks the extension's rules, or that a stream of a size cannot fill.
func (l Layout) Check(size int) error {
	stride, filter := l.ByteStride, filters[l.Filter]
	switch {
	case l.Mode != "ATTRIBUTES" && l.Mode != "TRIANGLES" && l.Mode != "INDICES":
		return errors.New("the mode is not ATTRIBUTES, TRIANGLES or INDICES")
	case l.Mode == "ATTRIBUTES" && (stride < 4 || stride > 256 || stride%4 != 0), l.Mode != "ATTRIBUTES" && stride != 2 && stride != 4:
		return fmt.Errorf("a byteStride of %d does not suit the mode %s", stride, l.Mode)
	case l.Count < 1 || l.Count > maxRatio*size/stride, l.Mode == "TRIANGLES" && l.Count%3 != 0:
		return fmt.Errorf("a count of %d does not suit %d bytes in the mode %s", l.Count, size, l.Mode)
	case l.Filter == "" || l.Filter == "NONE":
	case filter.apply == nil:
		return errors.New("the filter is not NONE, OCTAHEDRAL, QUATERNION, EXPONENTIAL or COLOR")
	case l.Mode != "ATTRIBUTES" || stride < filter.minStride || stride > filter.maxStride:
		return fmt.Errorf("the filter %s does not suit a byteStride of %d in the mode %s", l.Filter, stride, l.Mode)
	}
	return nil
}

// Decode returns Count times ByteStride bytes. The layout must pass [Layout.Check].
func (l Layout) Decode(data []byte) ([]byte, error) {
	decode := decodeAttributes
	switch l.Mode {
	case "TRIANGLES":
		decode = decodeTriangles
	case "INDICES":
		decode = decodeIndices
	}
	out := make([]byte, l.Count*l.ByteStride)
	if !decode(out, l.ByteStride, data) {
		return nil, errDamaged
	}
	if filter := filters[l.Filter].apply; filter != nil {
		for at := 0; at < len(out); at += l.ByteStride {
			filter(out[at:][:l.ByteStride])
		}
	}
	return out, nil
}

// stream gives zeros past its end.
type stream struct {
	data []byte
	at   int
}

func (s *stream) byte() byte {
	if s.at++; s.at > len(s.data) {
		return 0
	}
	return s.data[s.at-1]
}

func (s *stream) fill(out []byte) {
	copy(out, s.data[min(s.at, len(s.data)):])
	s.at += len(out)
}

func (s *stream) varint() (value uint32) {
	for shift := 0; shift < 35; shift += 7 {
		b := s.byte()
		if value |= uint32(b&127) << shift; b < 128 {
			break
		}
	}
	return value
}

// finished reports whether every byte has been read, and no more.
func (s *stream) finished() bool { return s.at == len(s.data) }

func unzigzag[T uint8 | uint16 | uint32](value T) T { return value>>1 ^ -(value & 1) }

// put writes the low bytes of a value.
func put(out []byte, value uint32) {
	for k := range out {
		out[k] = byte(value >> (8 * k))
	}
}

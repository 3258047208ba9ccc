package draco

import (
	"encoding/binary"
	"math"
)

// stream is the bytes that are left.
type stream []byte

func (s *stream) bytes(count int) []byte {
	require(count <= len(*s))
	taken := (*s)[:count:count]
	*s = (*s)[count:]
	return taken
}

func (s *stream) byte() int { return int(s.bytes(1)[0]) }

// little reads an integer of up to four bytes.
func (s *stream) little(size int) (value uint32) {
	for i, b := range s.bytes(size) {
		value |= uint32(b) << (8 * i)
	}
	return value
}

func (s *stream) float() float32 { return math.Float32frombits(s.little(4)) }

func (s *stream) varint() uint64 {
	value, size := binary.Uvarint(*s)
	require(size > 0)
	s.bytes(size)
	return value
}

func (s *stream) count() int {
	value := s.varint()
	require(value <= maxCount)
	return int(value)
}

func unzigzag(value uint32) int32 { return int32(value>>1) ^ -int32(value&1) }

// bitReader reads each byte from its lowest bit.
type bitReader struct {
	data []byte
	at   int
}

func (b *bitReader) bits(count int) (value uint32) {
	for got := 0; got < count; {
		take := min(8-b.at&7, count-got)
		value |= uint32(b.data[b.at>>3]>>(b.at&7)) & (1<<take - 1) << got
		got, b.at = got+take, b.at+take
	}
	return value
}

func (b *bitReader) bytesRead() int { return (b.at + 7) / 8 }

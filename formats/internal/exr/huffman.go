package exr

import (
	"encoding/binary"
	"errors"
)

const (
	// maxCodeLength is how many bits of a window are sure to be there. No block has words enough for a longer code.
	maxCodeLength = 57
	// quickBits is the longest code that one look at a table decodes.
	quickBits = 14
	// In the list of lengths, these and those between stand for runs of unused symbols.
	shortZeroRun, longZeroRun = 59, 63
)

var errCode = errors.New("its Huffman code is not valid")

// huffman is PIZ's canonical code, in which longer codes have the lower values.
type huffman struct {
	// used holds symbol<<8 | length for each symbol with a code, and sorted the same by length.
	used, sorted []uint32
	// quick holds the same by a code's first bits, or 0 for a longer code.
	quick   []uint32
	lengths [maxCodeLength + 1]struct {
		firstCode    uint64
		start, count int // in sorted
	}
}

// window returns the bits of data from a place on, with the first highest. Past the end they are zero.
func window(data []byte, bit uint) uint64 {
	if at := bit / 8; at+8 <= uint(len(data)) {
		return binary.BigEndian.Uint64(data[at:]) << (bit % 8)
	}
	var last [8]byte
	copy(last[:], data[min(bit/8, uint(len(data))):])
	return binary.BigEndian.Uint64(last[:]) << (bit % 8)
}

// decode fills words. The last symbol is no word: the byte after it says how often to repeat the word before.
func (h *huffman) decode(words []uint16, data []byte) error {
	c := cursor{rest: data}
	first, last, _, bitCount, _ := c.int32(), c.int32(), c.int32(), uint(uint32(c.int32())), c.int32()
	if c.short || first < 0 || last > 1<<16 {
		return errCode
	}
	size, ok := h.readLengths(c.rest, first, last)
	if c.bytes(size); !ok || c.short || !h.assignCodes() {
		return errCode
	}
	coded, quick, repeat := c.rest, (*[1 << quickBits]uint32)(h.quick), uint32(last)
	var bit uint
	for at := 0; at < len(words); at++ {
		next := window(coded, bit)
		entry := quick[next>>(64-quickBits)]
		if entry == 0 {
			if entry = h.longCode(next); entry == 0 {
				return errCode
			}
		}
		bit += uint(entry & 0xff)
		if entry>>8 != repeat {
			words[at] = uint16(entry >> 8)
			continue
		}
		count := int(window(coded, bit) >> 56)
		if bit += 8; at == 0 || count == 0 || at+count > len(words) {
			return errSize
		}
		for i := range count {
			words[at+i] = words[at-1]
		}
		at += count - 1
	}
	if bit != bitCount || bit > 8*uint(len(coded)) {
		return errSize
	}
	return nil
}

func (h *huffman) longCode(next uint64) uint32 {
	for length := quickBits + 1; length <= maxCodeLength; length++ {
		l := &h.lengths[length]
		if number := next>>(64-length) - l.firstCode; number < uint64(l.count) {
			return h.sorted[l.start+int(number)]
		}
	}
	return 0
}

// readLengths reads six bits for each symbol's length, and returns how many bytes they took.
func (h *huffman) readLengths(data []byte, first, last int) (size int, ok bool) {
	h.used = h.used[:0]
	clear(h.lengths[:])
	var bit uint
	for symbol := first; symbol <= last; symbol++ {
		next := window(data, bit)
		bit += 6
		switch length := int(next >> 58); {
		case length == longZeroRun:
			symbol, bit = symbol+int(next>>50&0xff)+longZeroRun-shortZeroRun+1, bit+8
		case length >= shortZeroRun:
			symbol += length - shortZeroRun + 1
		case length > maxCodeLength:
			return 0, false
		case length > 0:
			h.used = append(h.used, uint32(symbol<<8|length))
			h.lengths[length].count++
		}
	}
	return int(bit+7) / 8, true
}

// assignCodes reports whether the lengths leave a code for every symbol.
func (h *huffman) assignCodes() bool {
	var code uint64
	var ends [maxCodeLength + 1]int
	for length, start := maxCodeLength, 0; length > 0; length-- {
		l := &h.lengths[length]
		l.firstCode, l.start, ends[length] = code, start, start
		if code += uint64(l.count); code > 1<<length {
			return false
		}
		code, start = code/2, start+l.count
	}
	h.sorted, h.quick = resize(&h.sorted, len(h.used)), resize(&h.quick, 1<<quickBits)
	clear(h.quick)
	for _, entry := range h.used {
		length := entry & 0xff
		if l := &h.lengths[length]; length <= quickBits {
			spare := quickBits - length
			entries := h.quick[(l.firstCode+uint64(ends[length]-l.start))<<spare:][:1<<spare]
			for i := range entries {
				entries[i] = entry
			}
		}
		h.sorted[ends[length]] = entry
		ends[length]++
	}
	return true
}

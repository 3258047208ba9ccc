package baselinejpeg

// quickBits is the most bits that one look at a table decodes.
const quickBits = 10

// huffman is a code of annex C. A symbol is a run of zeros, and the size in bits of the value that follows its code.
type huffman struct {
	// quick holds, by the next bits, value<<16 | symbol<<8 | length, where the length counts the value's bits too.
	// It is 0 if they are not enough.
	quick [1 << quickBits]int32
	// For each length, end is the first code of 16 bits that is longer, and offset leads from a code to its symbol.
	end, offset [17]int
	symbols     []byte
}

// read returns the number of symbols, or -1.
func (h *huffman) read(counts, symbols []byte) (used int) {
	*h = huffman{symbols: symbols}
	for length, code := 1, 0; length <= 16; length, code = length+1, 2*code {
		h.offset[length], used = used-code, used+int(counts[length-1])
		if code += int(counts[length-1]); code > 1<<length || used > len(symbols) {
			return -1
		}
		h.end[length] = code << (16 - length)
	}
	for bits := range h.quick {
		if entry := h.slow(uint64(bits) << (64 - quickBits)); entry&0xff <= quickBits {
			h.quick[bits] = entry
		}
	}
	return used
}

// slow returns what quick would for the highest of some bits, or 0 if they are no code.
func (h *huffman) slow(bits uint64) int32 {
	for length := 1; length <= 16; length++ {
		if int(bits>>48) >= h.end[length] {
			continue
		}
		symbol := int32(h.symbols[int(bits>>(64-length))+h.offset[length]])
		size := symbol & 15
		value := int32(bits << length >> 1 >> (63 - size))
		if value < 1<<size>>1 { // EXTEND, of figure F.12
			value -= 1<<size - 1
		}
		return value<<16 | symbol<<8 | (int32(length) + size)
	}
	return 0
}

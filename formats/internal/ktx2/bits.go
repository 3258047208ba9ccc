package ktx2

// bitReader reads each byte from its lowest bit. Past the end, or after a code that is in no table, it is bad.
type bitReader struct {
	data   []byte
	buffer uint64
	held   int
	bad    bool
}

func (b *bitReader) bits(count int) int {
	for ; b.held < count; b.held += 8 {
		if len(b.data) == 0 {
			b.bad = true
			return 0
		}
		b.buffer, b.data = b.buffer|uint64(b.data[0])<<b.held, b.data[1:]
	}
	value := b.buffer & (1<<count - 1)
	b.buffer, b.held = b.buffer>>count, b.held-count
	return int(value)
}

// chunked reads a number in chunks of some bits, each followed by one that says whether more come.
func (b *bitReader) chunked(size int) (value int) {
	for shift := 0; shift < 32; shift += size {
		if value |= b.bits(size) << shift; b.bits(1) == 0 {
			break
		}
	}
	return value
}

const maxCodeLength = 16

// huffman is a canonical code, as in RFC 1951: for each length, its symbols in order.
type huffman [maxCodeLength + 1][]uint16

func newHuffman(lengths []byte) *huffman {
	var h huffman
	for symbol, length := range lengths {
		if length > 0 {
			h[length] = append(h[length], uint16(symbol))
		}
	}
	return &h
}

func (b *bitReader) symbol(h *huffman) int {
	code := 0 // counted from the first code of each length
	for _, symbols := range h[1:] {
		if code = code<<1 | b.bits(1); code < len(symbols) {
			return int(symbols[code])
		}
		code -= len(symbols)
	}
	b.bad = true
	return 0
}

var (
	lengthCodeOrder = [...]int{17, 18, 19, 20, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15, 16}
	// lengthRuns follow the 17 lengths: two for zeros, and two that repeat the last length.
	lengthRuns = [...]struct{ bits, least int }{{3, 3}, {7, 11}, {2, 3}, {7, 7}}
)

func (b *bitReader) huffman() *huffman {
	count := b.bits(14)
	if count == 0 {
		return new(huffman)
	}
	var codeLengths [len(lengthCodeOrder)]byte
	for _, code := range lengthCodeOrder[:min(b.bits(5), len(lengthCodeOrder))] {
		codeLengths[code] = byte(b.bits(3))
	}
	lengthCode := newHuffman(codeLengths[:])
	var lengths []byte
	for len(lengths) < count && !b.bad {
		code := b.symbol(lengthCode)
		length, repeats := byte(code), 1
		if run := code - maxCodeLength - 1; run >= 0 {
			if length, repeats = 0, b.bits(lengthRuns[run].bits)+lengthRuns[run].least; run >= 2 && len(lengths) > 0 {
				length = lengths[len(lengths)-1]
			}
		}
		for range repeats {
			lengths = append(lengths, length)
		}
	}
	b.bad = b.bad || len(lengths) != count
	return newHuffman(lengths)
}

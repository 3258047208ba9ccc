package ktx2

import (
	"image"
	"io"
	"math/bits"
	"strings"
)

// UASTC follows the chapter of that name in the Khronos Data Format Specification 1.4.

type uastcMode struct {
	code, codeBits int
	// hintBits help to transcode to other formats, and are skipped.
	hintBits int
	// components is 2 for luminance and alpha.
	components, planes int
	// An endpoint is some bits and a digit in base 3 or 5, or in base 1 for none.
	endpointBits, base, weightBits int
	// patterns give each texel its subset. They are nil for one subset.
	patterns []string
}

const solidMode = 8

var uastcModes = [...]uastcMode{
	{0x01, 4, 15, 3, 1, 6, 3, 4, nil},
	{0x35, 6, 15, 3, 1, 8, 1, 2, nil},
	{0x1d, 5, 15, 3, 1, 4, 1, 3, twoSubsets},
	{0x03, 5, 15, 3, 1, 2, 3, 2, threeSubsets},
	{0x13, 5, 15, 3, 1, 3, 5, 2, twoSubsets},
	{0x0b, 5, 15, 3, 1, 8, 1, 3, nil},
	{0x1b, 5, 15, 3, 2, 5, 5, 2, nil},
	{0x07, 5, 15, 3, 1, 3, 5, 2, mode7Subsets},
	solidMode: {code: 0x17, codeBits: 5},
	{0x0f, 5, 23, 4, 1, 4, 1, 2, twoSubsets},
	{0x02, 3, 17, 4, 1, 4, 3, 4, nil},
	{0x00, 2, 17, 4, 2, 4, 3, 2, nil},
	{0x06, 3, 17, 4, 1, 6, 3, 3, nil},
	{0x1f, 5, 23, 4, 2, 8, 1, 1, nil},
	{0x0d, 5, 23, 4, 1, 8, 1, 2, nil},
	{0x05, 7, 23, 2, 1, 8, 1, 4, nil},
	{0x15, 6, 23, 2, 1, 8, 1, 2, twoSubsets},
	{0x25, 6, 23, 2, 2, 8, 1, 2, nil},
	{0x09, 4, 15, 3, 1, 5, 1, 5, nil},
}

var (
	twoSubsets = strings.Fields(`
		0011001100110011 0001000100010001 1000100010001000 0001001100110111 1111111011101100 0011011101111111
		1110110010000000 1111111011001000 0000000000010011 1100100000000000 0000000101111111 1111111111101000
		1110100000000000 1111111100000000 0000111111111111 1111111111110000 1000111011111111 1111111101110001
		0111001100010000 0011000100000000 0000100011001110 1111111101110011 1000110011001110 0011000100010000
		1111011101110011 0110011001100110 1111000000001111 1010101010101010 1111000011110000 1001001101101100`)
	threeSubsets = strings.Fields(`
		0000000011221122 1111111100002222 1111000000002222 1111222200000000 1120112011201120 0112011201120112
		0211021102110211 2000200021112111 2012201220122012 1111000022221111 0022001100110022`)
	mode7Subsets = strings.Fields(`
		0000111100000000 0010001000100010 1100110010000000 0000000100110011 1111111100001111 0100010001000100
		0001001111111111 0111001100110011 1100000000111100 0111011100000000 0000000011101110 1100000000001100
		0111001100000000 0000000111111111 1111111111110110 1100110011001000 1111111110001000 0011011011001000
		1111011100000000`)
)

// block is 4×4 texels in raster order.
type block [16 * 4]byte

func decodeUASTC(im *image.NRGBA, r io.Reader) error {
	const blockSize = 16
	columns, rows := blockCounts(im)
	data := make([]byte, blockSize*columns)
	var texels block
	for row := range rows {
		if _, err := io.ReadFull(r, data); err != nil {
			return err
		}
		for column := range columns {
			if !texels.decode(data[column*blockSize:][:blockSize]) {
				return errDamaged
			}
			for y := range 4 {
				copy(pixelsOf(im, column, row, y), texels[16*y:])
			}
		}
	}
	return nil
}

func (out *block) decode(data []byte) bool {
	index := 0
	for int(data[0])&(1<<uastcModes[index].codeBits-1) != uastcModes[index].code {
		if index++; index == len(uastcModes) {
			return false
		}
	}
	m, b := &uastcModes[index], bitReader{data: data}
	b.bits(m.codeBits + m.hintBits)
	if index == solidMode {
		for i := range out {
			if i < 4 {
				out[i] = byte(b.bits(8))
			} else {
				out[i] = out[i-4]
			}
		}
		return true
	}
	pattern, subsets, secondPlane := "0000000000000000", 1, -1
	if m.patterns != nil {
		choice := b.bits(bits.Len(uint(len(m.patterns))))
		if choice >= len(m.patterns) {
			return false
		}
		if pattern, subsets = m.patterns[choice], 2; strings.Contains(pattern, "2") {
			subsets = 3
		}
	} else if m.planes == 2 {
		if secondPlane = 3; m.components > 2 {
			secondPlane = b.bits(2)
		}
	}
	endpoints := m.readEndpoints(&b, subsets)
	var seen [3]bool
	for i := range 16 {
		subset, size := pattern[i]-'0', m.weightBits
		if !seen[subset] { // the first weight of a subset is in the lower half
			seen[subset], size = true, size-1
		}
		var weights [2]int
		for plane := range m.planes {
			weight := replicate(b.bits(size), m.weightBits, 6)
			weights[plane] = weight + weight/33
		}
		for k, ends := range &endpoints[subset] {
			weight := weights[0]
			if k == secondPlane {
				weight = weights[1]
			}
			out[4*i+k] = byte((ends[0]*(64-weight) + ends[1]*weight + 32) >> 14)
		}
	}
	return true
}

// readEndpoints returns the low and the high end of each channel of each subset, in 16 bits.
func (m *uastcMode) readEndpoints(b *bitReader, subsets int) (endpoints [3][4][2]int) {
	count := 2 * m.components * subsets
	var digits [18]int
	for i := 0; i < count && m.base > 1; { // five trits or three quints are packed in one number
		end, combinations := min(i+8-m.base, count), 1
		for range end - i {
			combinations *= m.base
		}
		for packed := b.bits(bits.Len(uint(combinations))); i < end; i++ {
			digits[i], packed = packed%m.base, packed/m.base
		}
	}
	for i := range count {
		endpoints[i/2/m.components][i/2%m.components][i%2] = 0x101 * m.unquantize(digits[i], b.bits(m.endpointBits))
	}
	for i, e := range endpoints[:subsets] {
		switch m.components {
		case 2:
			endpoints[i] = [4][2]int{e[0], e[0], e[0], e[1]}
		case 3:
			endpoints[i][3] = [2]int{0xffff, 0xffff}
		}
	}
	return endpoints
}

// unquantize is ASTC's endpoint unquantization, for the ranges that UASTC uses.
func (m *uastcMode) unquantize(digit, low int) int {
	var spread, step int
	switch high := low >> 1; m.base << m.endpointBits {
	case 12:
		spread, step = high*0b100010110, 93
	case 40:
		spread, step = high<<7|high<<1|high>>1, 26
	case 48:
		spread, step = high<<6|high, 22
	case 160:
		spread, step = high<<5|high>>3, 6
	case 192:
		spread, step = high<<4|high>>4, 5
	default:
		return replicate(low, m.endpointBits, 8)
	}
	mirror := low & 1 * 0x1ff
	return mirror&0x80 | (digit*step+spread^mirror)>>2
}

// replicate widens a value by repeating its bits.
func replicate(value, from, to int) (wide int) {
	for value <<= to - from; value > 0; value >>= from {
		wide |= value
	}
	return wide
}

package baselinejpeg

import "encoding/binary"

// block holds coefficients in pairs, so that one multiplication serves two columns: block[x/2][y] has that of an even x
// plus 2³² times that of the next.
type block [4][8]int64

// zigzag gives 8y + x by the order of figure A.6.
var zigzag = func() (order [64]uint8) {
	next := 0
	for sum := range 15 {
		for i := max(sum-7, 0); i <= min(sum, 7); i, next = i+1, next+1 {
			if order[next] = uint8(8*i + sum - i); sum%2 == 0 {
				order[next] = uint8(8*(sum-i) + i)
			}
		}
	}
	return order
}()

// saturate cuts to a byte the numbers from -384 up, modulo its length.
var saturate = func() (table [1024]uint8) {
	for value := -384; value < 640; value++ {
		table[value&1023] = uint8(min(max(value, 0), 255))
	}
	return table
}()

// The factors have fractionBits, and the first pass hands extraBits on to the second.
const fractionBits, extraBits, both = 13, 2, 1 | 1<<32

// inverseDCT transforms eight numbers in place, times √8·2¹³, and adds an offset: Loeffler, Ligtenberg and Moschytz,
// "Practical Fast 1-D DCT Algorithms with 11 Multiplications", 1989. It shifts nothing, so pairs stay apart.
func inverseDCT(v *[8]int64, offset int64) {
	turn := (v[2] + v[6]) * 4433
	wide, narrow := turn+v[2]*6270, turn-v[6]*15137
	sum, difference := (v[0]+v[4])<<fractionBits+offset, (v[0]-v[4])<<fractionBits+offset
	even0, even1, even2, even3 := sum+wide, difference+narrow, difference-narrow, sum-wide

	turn = (v[1] + v[3] + v[5] + v[7]) * 9633
	outer, inner, with3, with1 := (v[1]+v[7])*7373, (v[3]+v[5])*20995, turn-(v[3]+v[7])*16069, turn-(v[1]+v[5])*3196
	odd0, odd1, odd2, odd3 := v[1]*12299-outer+with1, v[3]*25172-inner+with3, v[5]*16819-inner+with1, v[7]*2446-outer+with3
	v[0], v[7], v[1], v[6] = even0+odd0, even0-odd0, even1+odd1, even1-odd1
	v[2], v[5], v[3], v[4] = even2+odd2, even2-odd2, even3+odd3, even3-odd3
}

// draw writes a block's samples, and leaves it all zeros. Columns has a bit for each pair that holds any coefficient.
func (b *block) draw(samples []byte, stride int, columns uint) {
	// A bias keeps the lower of a pair from borrowing from the upper.
	const firstShift, lastShift, bias = fractionBits - extraBits, fractionBits + extraBits + 3, 1 << 31
	var rows block
	for pair := range b {
		if columns>>pair&1 == 0 {
			continue
		}
		column := &b[pair]
		inverseDCT(column, bias+(1<<firstShift>>1)*both)
		for y := range rows {
			upper, lower := column[2*y], column[2*y+1]
			rows[y][2*pair] = int64(uint32(upper)>>firstShift) + int64(uint32(lower)>>firstShift)<<32 - (bias>>firstShift)*both
			rows[y][2*pair+1] = upper>>(32+firstShift) + lower>>(32+firstShift)<<32
		}
		*column = [8]int64{}
	}
	for y := range rows {
		row := &rows[y]
		inverseDCT(row, bias+(128<<lastShift+1<<lastShift>>1)*both)
		upper, lower := (*[8]byte)(samples[2*y*stride:]), (*[8]byte)(samples[(2*y+1)*stride:])
		for x, pair := range row {
			upper[x], lower[x] = saturate[pair>>lastShift&1023], saturate[pair>>(32+lastShift)&1023]
		}
	}
}

// drawFlat is draw for a block with only its first coefficient.
func drawFlat(samples []byte, stride int, dc int32) {
	row := uint64(saturate[((dc+4)>>3+128)&1023]) * 0x0101010101010101
	for y := range 8 {
		binary.LittleEndian.PutUint64(samples[y*stride:], row)
	}
}

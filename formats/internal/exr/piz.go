package exr

import (
	"encoding/binary"
	"errors"
	"math/bits"
	"slices"
)

// piz numbers the 16-bit words that occur, applies a wavelet to each channel's numbers, and gives those a Huffman code.
// Only the channels that are drawn are filled in.
func (u *unpacker) piz(raw []byte, b block) error {
	c := cursor{rest: b.packed}
	first, last := c.uint16(), c.uint16()
	bitmap := c.bytes(max(last-first+1, 0))
	coded := c.bytes(c.int32())
	if c.short || last >= 1<<16/8 {
		return errors.New("its parts do not fit it")
	}
	count := u.listValues(bitmap, first)
	words := resize(&u.words, len(raw)/2)
	if err := u.huffman.decode(words, coded); err != nil {
		return err
	}
	for number, channel := range u.channels {
		if !slices.Contains(u.colors[:], number) {
			continue
		}
		step := channel.size / 2
		stride := step * b.width
		plane := words[channel.offset/2*b.width*b.height:][:stride*b.height]
		for word := range step {
			inverseWavelet(plane[word:], b.width, b.height, step, count <= 1<<14)
		}
		for y := range b.height {
			samples, values := raw[(y*u.pixelSize+channel.offset)*b.width:], u.values
			for x, word := range plane[y*stride:][:stride] {
				binary.LittleEndian.PutUint16(samples[2*x:], values[word])
			}
		}
	}
	return nil
}

// listValues lists zero and the words whose bits are set, in a bitmap that lacks its first bytes.
func (u *unpacker) listValues(bitmap []byte, first int) (count int) {
	if u.values == nil {
		u.values = new([1 << 16]uint16)
	}
	count = 1
	for i, set := range bitmap {
		for ; set != 0; set &= set - 1 {
			if value := 8*(first+i) + bits.TrailingZeros8(set); value != 0 {
				u.values[count] = uint16(value)
				count++
			}
		}
	}
	clear(u.values[count:])
	return count
}

// inverseWavelet undoes a Haar transform in place, from the coarsest level. Neighbours in a row are step apart.
func inverseWavelet(plane []uint16, width, height, step int, narrow bool) {
	for gap := 1 << bits.Len(uint(min(width, height))) >> 2; gap >= 1; gap /= 2 {
		right, below := gap*step, gap*step*width
		squares := width / (2 * gap)
		y := 0
		for ; y+2*gap <= height; y += 2 * gap {
			at := y * step * width
			for range squares {
				a, c := unlift(plane[at], plane[at+below], narrow)
				b, d := unlift(plane[at+right], plane[at+below+right], narrow)
				plane[at], plane[at+right] = unlift(a, b, narrow)
				plane[at+below], plane[at+below+right] = unlift(c, d, narrow)
				at += 2 * right
			}
			if width&gap != 0 {
				plane[at], plane[at+below] = unlift(plane[at], plane[at+below], narrow)
			}
		}
		if height&gap != 0 {
			for i := range squares {
				at := y*step*width + 2*i*right
				plane[at], plane[at+right] = unlift(plane[at], plane[at+right], narrow)
			}
		}
	}
}

// unlift returns the pair that has a mean and a difference. Narrow numbers have 14 bits; others are taken modulo 2¹⁶.
func unlift(mean, difference uint16, narrow bool) (a, b uint16) {
	if narrow {
		b = mean - uint16(int16(difference)>>1)
		return b + difference, b
	}
	b = mean - difference>>1
	return b + difference - 1<<15, b
}

package lightset

import (
	"math/bits"
	"sync"
)

// curveBits is the resolution of the curve on each axis.
const curveBits = 9

// hilbertTable takes a state of the curve and three bits of each axis to nine bits of the key and the next state.
// Unlike Morton's, Hilbert's curve never jumps, so any run of it is compact and has a small sphere round it.
type hilbertTable [24][512]uint16

var hilbert = sync.OnceValue(func() *hilbertTable {
	table := new(hilbertTable)
	for state := range table {
		for cell := range table[state] {
			entry, axis, key := state%8, state/8, 0
			for bit := 2; bit >= 0; bit-- {
				var step int
				step, entry, axis = hilbertStep(cell>>(6+bit)&1<<2|cell>>(3+bit)&1<<1|cell>>bit&1, entry, axis)
				key = key<<3 | step
			}
			table[state][cell] = uint16((axis*8+entry)<<9 | key)
		}
	}
	return table
})

// hilbertStep gives an octant's place on a curve that enters its cube at a corner and leaves it along an axis.
func hilbertStep(octant, entry, axis int) (step, nextEntry, nextAxis int) {
	rotate := func(v, by int) int { return (v<<by | v>>(3-by)) & 7 }
	gray := rotate(octant^entry, 2-axis)
	step = gray ^ gray>>1 ^ gray>>2
	corner, turn := 0, 0
	if step > 0 {
		even := (step - 1) &^ 1
		corner, turn = even^even>>1, bits.TrailingZeros(^uint((step-1)|1))
	}
	return step, entry ^ rotate(corner, (axis+1)%3), (axis + turn + 1) % 3
}

func (t *hilbertTable) key(x, y, z uint32) uint32 {
	var state, key uint32
	for shift := curveBits - 3; shift >= 0; shift -= 3 {
		next := uint32(t[state][x>>shift&7<<6|y>>shift&7<<3|z>>shift&7])
		state, key = next>>9, key<<9|next&511
	}
	return key
}

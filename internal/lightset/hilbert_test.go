package lightset

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTheCurveNeverJumps(t *testing.T) {
	const side = 32
	cells := make([][3]int, side*side*side)
	for i := range cells {
		cell := [3]int{i % side, i / side % side, i / side / side}
		cells[hilbert().key(uint32(cell[0])<<4, uint32(cell[1])<<4, uint32(cell[2])<<4)>>12] = cell
	}
	for i := 1; i < len(cells); i++ {
		steps := 0
		for axis := range 3 {
			steps += max(cells[i][axis]-cells[i-1][axis], cells[i-1][axis]-cells[i][axis])
		}
		if steps != 1 {
			t.Fatalf("key %d goes from %v to %v", i, cells[i-1], cells[i])
		}
	}
}

func TestRadixSortIsStable(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	entries := make([]uint64, 5000)
	for i := range entries {
		entries[i] = uint64(random.Uint32()&0xc0380c03)<<32 | uint64(random.Uint32())
	}
	want := slices.Clone(entries)
	slices.SortStableFunc(want, func(a, b uint64) int { return cmp.Compare(a>>32, b>>32) })
	if got, _ := sortByKey(entries, make([]uint64, len(entries))); !slices.Equal(got, want) {
		t.Error("the order differs from a stable sort's")
	}
}

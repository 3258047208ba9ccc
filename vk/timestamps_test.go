package vk

import (
	"testing"
	"time"
)

func TestTicksHonourThePeriodTheValidBitsAndWrapping(t *testing.T) {
	for _, test := range []struct {
		from, to uint64
		bits     int
		period   float64
		want     time.Duration
	}{
		{100, 350, 64, 1, 250},
		{100, 350, 64, 52.083, 13020},
		{1<<36 - 10, 5, 36, 10, 150},
		{0xff<<48 | 7, 0xab<<48 | 9, 48, 1, 2},
		{1<<64 - 1, 4, 64, 1, 5},
		{9, 8, 64, 1, 0},
	} {
		if got := elapsed(test.from, test.to, test.bits, test.period); got != test.want {
			t.Errorf("%+v: got %d", test, got)
		}
	}
}

package passes

import (
	"bytes"
	"os"
	"runtime/debug"
	"strconv"
	"testing"

	"github.com/vkrender/vkrender/scenes"
)

func residentMiB(b *testing.B) float64 {
	debug.FreeOSMemory()
	status, err := os.ReadFile("/proc/self/statm")
	if err != nil {
		b.Fatal(err)
	}
	pages, err := strconv.Atoi(string(bytes.Fields(status)[1]))
	if err != nil {
		b.Fatal(err)
	}
	return float64(pages*os.Getpagesize()) / (1 << 20)
}

// reportGrowth runs some steps, and reports the resident memory after a tenth, a half and all of them.
func reportGrowth(b *testing.B, steps int, step func(number int)) {
	reuseDevices(b, false)
	for b.Loop() {
		for number := 1; number <= steps; number++ {
			if step(number); number == steps/10 || number == steps/2 || number == steps {
				b.ReportMetric(residentMiB(b), "MiB@"+strconv.Itoa(number))
			}
		}
	}
}

func BenchmarkMemoryOverFrames(b *testing.B) {
	r, err := New(Options{})
	if err != nil {
		b.Fatal(err)
	}
	defer func() { _ = r.Close() }()
	scene := forest(12)
	scene.Width, scene.Height, scene.LightFields[0].Drift, scene.LightFields[0].DriftSpeed = 32, 32, 1, 30
	reportGrowth(b, 10_000, func(number int) { draw(b, r, scene, Frame{Time: float64(number) / 60}) })
}

func BenchmarkMemoryOverRenderers(b *testing.B) {
	scene, err := scenes.Open("pawns")
	if err != nil {
		b.Fatal(err)
	}
	scene.Width, scene.Height = 64, 36
	reportGrowth(b, 200, func(int) {
		r, err := New(Options{})
		if err != nil {
			b.Fatal(err)
		}
		if draw(b, r, scene, Frame{}); r.Close() != nil {
			b.Fatal("closing failed")
		}
	})
}

// Package panorama holds what the readers of environment images share: their limits, and their work on all cores.
package panorama

import (
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/world"
)

// MaxPixels is 16384×8192, which take 1.5 GiB.
const MaxPixels = 1 << 27

// CheckSize refuses an image that is empty or past a limit.
func CheckSize(name string, width, height int) error {
	switch {
	case min(width, height) < 1:
		return source.Malformed(name, 0, "its size is %dx%d, which has no pixels; export it again", width, height)
	case max(width, height) > world.MaxSize || width*height > MaxPixels:
		return source.TooLarge(name, 0, "%dx%d is past the limit of %d pixels (16384x8192) or %d a side; use a smaller version",
			width, height, MaxPixels, world.MaxSize)
	}
	return nil
}

// New returns a black image, of a size that has passed [CheckSize].
func New(width, height int) *world.Panorama {
	return &world.Panorama{Width: width, Height: height, Pix: make([]world.Color, width*height)}
}

// InParallel does the jobs from 0 to count - 1 on all cores, until one fails or src stops.
// Each goroutine gets its own worker, which may keep buffers between jobs.
func InParallel(src *source.Source, count int, newWorker func() func(job int) error) error {
	var group errgroup.Group
	var next atomic.Int64
	for range min(runtime.GOMAXPROCS(0), count) {
		group.Go(func() (err error) {
			defer next.Store(int64(count))
			work := newWorker()
			for job := int(next.Add(1) - 1); job < count && err == nil; job = int(next.Add(1) - 1) {
				if err = src.Stopped(); err == nil {
					err = work(job)
				}
			}
			return err
		})
	}
	return group.Wait()
}

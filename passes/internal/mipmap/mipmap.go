// Package mipmap makes a texture's smaller levels, averaging light and not its encoding.
package mipmap

import (
	"image"
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/workers"
)

// Source is an image with the meaning of its channels.
type Source struct {
	Image   *image.NRGBA
	SRGB    bool
	Content Content
	// Cutoff, unless it is 0, is the least alpha that a mask keeps. Alpha in the smaller levels then tells the share that
	// is kept, on a scale whose middle is the cutoff.
	Cutoff uint8
}

// Content says what an image holds.
type Content uint8

// The values of Content.
const (
	// Channels are averaged each by itself.
	Channels Content = iota
	// Normals get in alpha the deviation of those that were averaged.
	Normals
	// A Cutout has no colour where it is clear, and takes that of its neighbours there.
	Cutout
	// Opacity is red times alpha. It becomes a white Cutout.
	Opacity
)

// Chain is a source's levels, down to one pixel.
type Chain struct {
	Width, Height, Levels, Bytes int
	source                       Source
	// Skipped counts the levels that are larger than the device allows.
	Skipped int
}

// New measures the levels of a source whose sides are at most largest.
func New(source Source, largest int) Chain {
	c := Chain{Width: source.Image.Rect.Dx(), Height: source.Image.Rect.Dy(), source: source}
	for ; max(c.Width, c.Height) > largest; c.Skipped++ {
		c.Width, c.Height = half(c.Width), half(c.Height)
	}
	c.Levels = bits.Len(uint(max(c.Width, c.Height)))
	c.Bytes = c.bytesFrom(0)
	return c
}

func half(side int) int { return max(side/2, 1) }

// scratches hold the smaller levels of one image after another, since fresh memory costs as much as halving does.
var scratches = sync.Pool{New: func() any { return new([]byte) }}

// Write lays the levels in a buffer of Bytes, largest first. It never reads the buffer, which may be uncached.
// It returns the last of them at which a mask's cutoff keeps its coverage.
func (c *Chain) Write(buffer []byte, pool *workers.Pool) (lastSharp int) {
	levels := []*image.NRGBA{c.source.Image}
	if c.source.Content == Opacity {
		levels[0] = whiteCutout(levels[0])
	}
	job := halving{colors: linearTable(), source: &c.source}
	if c.source.SRGB {
		job.colors = srgbTable()
	}
	scratch := scratches.Get().(*[]byte)
	defer scratches.Put(scratch)
	whole := New(c.source, math.MaxInt)
	*scratch = slices.Grow((*scratch)[:0], whole.bytesFrom(1))
	room := (*scratch)[:cap(*scratch)]
	for len(levels) < c.Skipped+c.Levels {
		job.from, job.first = levels[len(levels)-1], len(levels) == 1
		width, height := half(job.from.Rect.Dx()), half(job.from.Rect.Dy())
		job.to, room = &image.NRGBA{Pix: room[:4*width*height], Stride: 4 * width, Rect: image.Rect(0, 0, width, height)}, room[4*width*height:]
		pool.Run(&job, abi.Groups(job.to.Rect.Dy(), bandRows))
		levels = append(levels, job.to)
	}
	row := make([]byte, 4*c.Width)
	for index := len(levels) - 1; index >= c.Skipped; index-- {
		level, width := levels[index], 4*levels[index].Rect.Dx()
		start := c.Bytes - c.bytesFrom(index-c.Skipped)
		for y := range level.Rect.Dy() {
			copy(buffer[start+y*width:], c.source.finish(levels, index, y, row[:width]))
		}
	}
	return max(c.source.lastSharp(levels)-c.Skipped, 0)
}

// bytesFrom counts those of a level and of all that follow it.
func (c *Chain) bytesFrom(level int) (bytes int) {
	for ; level < c.Levels; level++ {
		bytes += 4 * max(c.Width>>level, 1) * max(c.Height>>level, 1)
	}
	return bytes
}

// finish returns a row of a level as the device is to hold it, in spare if it differs. The smaller levels come first.
func (s *Source) finish(levels []*image.NRGBA, index, y int, spare []byte) []byte {
	row := levels[index].Pix[y*levels[index].Stride:][:len(spare)]
	if s.Content == Channels || s.Content == Normals && index > 0 {
		return row
	}
	copy(spare, row)
	if s.Content == Normals {
		for pixels := spare; len(pixels) >= 4; pixels = pixels[4:] {
			pixels[3] = 0
		}
		return spare
	}
	if index+1 < len(levels) {
		fillClear(spare, y, levels[index].Rect.Dy(), levels[index+1])
	}
	if index > 0 {
		copy(row, spare) // for the next larger level to fill from
		s.scaleCoverage(spare)
	}
	return spare
}

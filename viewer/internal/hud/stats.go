package hud

import (
	"fmt"
	"image"
	"slices"
	"strconv"
	"time"

	"github.com/vkrender/vkrender/passes"
)

const (
	graphFrames = 72
	// Lengths are in points.
	headlineHeight, graphHeight, sectionGap = 28, 26, 7
)

// Frames shows what recent frames took, as a figure and a graph, unless the window is too low to spare the room.
func (p *Panel) Frames() {
	if p.area.Dy() < p.px(float64(roomy.Y)) {
		return
	}
	p.drawHeadline(&p.canvas, p.row(headlineHeight))
	p.drawGraph(&p.canvas, p.row(graphHeight))
	p.row(sectionGap)
}

// Passes shows the device's time in each.
func (p *Panel) Passes(times []passes.PassTime) {
	var total time.Duration
	for _, pass := range times {
		total += pass.GPU
	}
	for _, pass := range times {
		p.drawPass(&p.canvas, p.row(lineHeight), pass, total)
	}
}

func (h *HUD) drawHeadline(c *canvas, row image.Rectangle) {
	took := h.recentMean()
	if took == 0 {
		c.write(h.large, row, grey, "–")
		return
	}
	row.Min.X = c.write(h.large, row, white, figure(took.Seconds()*1000))
	row = row.Add(image.Pt(0, (h.large.capital-h.regular.capital)/2)) // onto the same baseline
	c.write(h.regular, row, grey, " ms")
	c.writeRight(h.bold, row, blue, figure(1/took.Seconds())+" fps")
}

// recentMean averages about the last quarter of a second, so that the figure is steady enough to read.
func (h *HUD) recentMean() time.Duration {
	var sum, count time.Duration
	for i := len(h.frames) - 1; i >= 0 && sum < time.Second/4; i-- {
		sum, count = sum+h.frames[i], count+1
	}
	return sum / max(count, 1)
}

// drawGraph draws a bar a frame, the newest on the right. Frames that took twice the median stand out in amber.
func (h *HUD) drawGraph(c *canvas, area image.Rectangle) {
	c.fill(area, groove)
	if len(h.frames) == 0 {
		return
	}
	var room [graphFrames]time.Duration
	sorted := append(room[:0], h.frames...)
	slices.Sort(sorted)
	// One long stall, such as the first frame's, must not flatten the rest.
	median := sorted[len(sorted)/2]
	top := max(min(sorted[len(sorted)-1], 4*median), 3*median/2, 1)
	for i, took := range h.frames {
		slot, ink := graphFrames-len(h.frames)+i, blue
		if took > 2*median {
			ink = amber
		}
		left, right := area.Min.X+slot*area.Dx()/graphFrames, area.Min.X+(slot+1)*area.Dx()/graphFrames
		height := max(portion(area.Dy(), took, top), 1)
		c.fill(box(left, area.Max.Y-height, right-left, height), fade(ink, 90))
		c.fill(box(left, area.Max.Y-height, right-left, min(h.px(1.4), height)), ink)
	}
}

func (h *HUD) drawPass(c *canvas, row image.Rectangle, pass passes.PassTime, total time.Duration) {
	names := row.Dx() / 2
	bar := box(row.Min.X+names, row.Min.Y+h.px(6), row.Dx()/4, h.px(5))
	c.write(h.regular, row, grey, h.regular.shorten(pass.Name, names-h.px(3)))
	c.fill(bar, groove)
	bar.Max.X = bar.Min.X + max(portion(bar.Dx(), pass.GPU, total), 1)
	c.fill(bar, blue)
	c.writeRight(h.regular, row, white, figure(pass.GPU.Seconds()*1000)+" ms")
}

// portion returns the pixels of a length that a part of a whole takes up.
func portion(length int, part, whole time.Duration) int {
	return int(float64(length)*min(float64(part)/float64(max(whole, 1)), 1) + 0.5)
}

// figure writes a number with about three digits.
func figure(value float64) string {
	decimals := 0
	if value < 9.995 {
		decimals = 2
	} else if value < 99.95 {
		decimals = 1
	}
	return strconv.FormatFloat(value, 'f', decimals, 64)
}

// Grouped writes a count with commas between its thousands.
func Grouped(count int) string {
	if count < 1000 {
		return strconv.Itoa(count)
	}
	return fmt.Sprintf("%s,%03d", Grouped(count/1000), count%1000)
}

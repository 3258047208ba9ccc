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
	statsWidth, headlineHeight, graphHeight, sectionGap = 3*graphFrames + 2*padding, 28, 32, 7
)

func (s *State) passTimes() []passes.PassTime {
	if s.Timing == nil {
		return nil
	}
	return s.Timing.Passes
}

func (s *State) reduced() bool { return s.Resolution > 0 && s.Resolution < 1 }

// statsPanel returns the place of the statistics, in the top left of an area.
func (h *HUD) statsPanel(area image.Rectangle, s *State) image.Rectangle {
	const lines = 5 // title, lights, triangles, device, hint
	height := 2*h.px(sectionGap) + h.px(headlineHeight) + h.px(graphHeight) + h.px(sectionGap) + lines*h.px(lineHeight)
	if count := len(s.passTimes()); count > 0 {
		height += count*h.px(lineHeight) + h.px(sectionGap)
	}
	return box(area.Min.X, area.Min.Y, h.px(statsWidth), height)
}

func (h *HUD) drawStats(panel image.Rectangle, s *State) {
	c, width, y := h.open(panel, slate), panel.Dx()-2*h.px(padding), panel.Min.Y
	next := func(points float64) image.Rectangle {
		row := box(panel.Min.X+h.px(padding), y, width, h.px(points))
		y = row.Max.Y
		return row
	}
	next(sectionGap)
	// The resolution shares the title's row, so that the panel keeps its height while the camera moves.
	row, room := next(lineHeight), width
	if s.reduced() {
		text := fmt.Sprintf("%.0f%% resolution", min(100*s.Resolution, 99))
		c.writeRight(h.regular, row, amber, text)
		room -= h.regular.width(text) + h.px(sectionGap)
	}
	c.write(h.bold, row, white, h.bold.shorten(s.Title, room))
	h.drawHeadline(c, next(headlineHeight))
	h.drawGraph(c, next(graphHeight))
	next(sectionGap)

	var total time.Duration
	for _, pass := range s.passTimes() {
		total += pass.GPU
	}
	for _, pass := range s.passTimes() {
		h.drawPass(c, next(lineHeight), pass, total)
	}
	if len(s.passTimes()) > 0 {
		next(sectionGap)
	}
	for _, fact := range [...][2]string{{"Lights", grouped(s.Lights)}, {"Triangles", grouped(s.Triangles)}} {
		row = next(lineHeight)
		c.write(h.regular, row, grey, fact[0])
		c.writeRight(h.regular, row, white, fact[1])
	}
	c.write(h.regular, next(lineHeight), grey, h.regular.shorten(s.Device, width))
	row = next(lineHeight)
	row.Min.X = c.write(h.bold, row, blue, "H")
	c.write(h.regular, row, grey, " lists the keys")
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
	names := h.px(112)
	bar := box(row.Min.X+names, row.Min.Y+h.px(6), h.px(48), h.px(5))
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

// grouped writes a count with commas between its thousands.
func grouped(count int) string {
	if count < 1000 {
		return strconv.Itoa(count)
	}
	return fmt.Sprintf("%s,%03d", grouped(count/1000), count%1000)
}

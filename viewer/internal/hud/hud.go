// Package hud draws the viewer's overlay on the CPU, as a few small panels.
package hud

import (
	"image"
	"image/color"
	"math"
	"time"

	"github.com/vkrender/vkrender/passes"
)

// State is what the overlay shows.
type State struct {
	// Width and Height are the window's, in pixels.
	Width, Height int
	// Scale is the pixels to a point on a HiDPI screen. Zero means 1.
	Scale float64
	// Stats shows the panel of the fields from Title to Timing.
	Stats             bool
	Title, Device     string
	Lights, Triangles int
	// Resolution is the share of the window's size that is drawn. It is shown when below 1.
	Resolution float64
	Timing     *passes.Timing
	// Modes are the settings that differ from the scene's.
	Modes []string
	// Help pairs keys with their meanings. Nil hides it.
	Help          [][2]string
	Notice, Error string
}

// Colours are premultiplied sRGB.
var (
	slate  = fade(color.RGBA{17, 20, 27, 255}, 228)
	red    = fade(color.RGBA{140, 26, 32, 255}, 244)
	white  = color.RGBA{240, 243, 248, 255}
	grey   = color.RGBA{166, 175, 190, 255}
	blue   = color.RGBA{104, 190, 255, 255}
	amber  = color.RGBA{255, 200, 100, 255}
	groove = fade(white, 20)
)

// Lengths are in points.
const margin, padding, lineHeight, cornerRadius, textSize = 10, 11, 17, 7, 12.5

// HUD keeps the recent frame times, the glyphs and the panels' pixels.
type HUD struct {
	// frames has the newest last.
	frames []time.Duration

	scale float64
	lettering
	large         *typeface
	helpLettering [len(helpSizes)]lettering
	window        image.Rectangle
	canvases      []*canvas
	panels        []*image.RGBA
}

// New returns an overlay that has seen no frame.
func New() *HUD { return &HUD{frames: make([]time.Duration, 0, graphFrames)} }

// AddFrame records how long a frame took.
func (h *HUD) AddFrame(took time.Duration) {
	if len(h.frames) == graphFrames {
		h.frames = append(h.frames[:0], h.frames[1:]...)
	}
	h.frames = append(h.frames, max(took, 0))
}

// Draw returns premultiplied panels to lay over the picture in order. Each Rect is a place within the window, and
// rows are packed tightly. The next call reuses them.
func (h *HUD) Draw(state State) []*image.RGBA {
	h.window, h.panels = box(0, 0, state.Width, state.Height), h.panels[:0]
	h.setScale(state.Scale)
	edge := h.px(margin)
	free := box(edge, edge, state.Width-2*edge, state.Height-2*edge)
	if state.Error != "" {
		free.Max.Y = h.drawMessage(free, state.Error, red) - edge
	}
	errors := len(h.panels)
	help := h.layOutHelp(free, state.Help)
	beside := free
	if state.Stats {
		stats, room := h.statsPanel(free, &state), box(0, 0, state.Width, free.Max.Y)
		if !stats.In(room) {
			state.Timing = nil // a small window goes without the passes, and a tiny one without the panel
			stats = h.statsPanel(free, &state)
		}
		// Text that shows through other text is hard to read, so the keys move aside or take the place.
		if shift := stats.Max.X + edge - help.panel.Min.X; stats.Overlaps(help.panel) && help.panel.Max.X+shift <= free.Max.X {
			help.panel = help.panel.Add(image.Pt(shift, 0))
		}
		if stats.In(room) && !stats.Overlaps(help.panel) {
			h.drawStats(stats, &state)
			beside.Min.X = stats.Max.X + edge
		}
	}
	h.drawModes(beside, help.panel, state.Modes)
	h.drawHelp(help, state.Help)
	if state.Notice != "" {
		h.drawMessage(free, state.Notice, slate)
	}
	// The error took its room first, and goes on top.
	h.panels = append(h.panels, h.panels[:errors]...)
	return h.panels[errors:]
}

func (h *HUD) setScale(scale float64) {
	if !(scale > 0) {
		scale = 1
	}
	if scale = min(max(scale, 0.5), 8); scale != h.scale {
		h.scale = scale
		h.lettering = newLettering(textSize * scale)
		h.helpLettering = [len(helpSizes)]lettering{h.lettering}
		h.large = newTypeface(boldFont(), 21*scale)
	}
}

// px converts points to pixels.
func (h *HUD) px(points float64) int { return int(math.Round(points * h.scale)) }

// open starts a panel. One outside the window can be drawn on, but is not handed out.
func (h *HUD) open(panel image.Rectangle, ground color.RGBA) *canvas {
	if len(h.canvases) == len(h.panels) {
		h.canvases = append(h.canvases, new(canvas))
	}
	c := h.canvases[len(h.panels)]
	if c.reset(panel, h.window, h.px(cornerRadius), ground); !c.Rect.Empty() {
		h.panels = append(h.panels, &c.RGBA)
	}
	return c
}

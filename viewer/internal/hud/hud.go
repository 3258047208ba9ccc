// Package hud draws the viewer's overlay and its side panel on the CPU, as small images to lay over the window.
package hud

import (
	"image"
	"image/color"
	"math"
	"time"
)

// State is what the overlay shows.
type State struct {
	// Width and Height are the picture's, in pixels.
	Width, Height int
	// Scale is the pixels to a point on a HiDPI screen. Zero means 1.
	Scale float64
	// Status shows the frame time and the next three fields.
	Status            bool
	Lights, Triangles int
	// Resolution is the share of the picture's size that is drawn. It is shown when below 1.
	Resolution float64
	Sketch     Sketch
	// Panel is nil while it is folded away.
	Panel *Panel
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
	black  = color.RGBA{0, 0, 0, 255}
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
	// PanelButton is where a click folds or unfolds the panel.
	PanelButton image.Rectangle

	// frames has the newest last.
	frames []time.Duration

	scale float64
	lettering
	large         *typeface
	helpLettering [len(helpSizes)]lettering
	window        image.Rectangle
	canvases      []*canvas
	panels        []*image.RGBA
	tiles         map[image.Point]*canvas
}

// New returns an overlay that has seen no frame.
func New() *HUD {
	return &HUD{frames: make([]time.Duration, 0, graphFrames), tiles: map[image.Point]*canvas{}}
}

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
	h.panels, h.PanelButton = h.panels[:0], image.Rectangle{}
	h.setScale(state.Scale)
	whole := box(0, 0, state.Width, state.Height)
	if p := state.Panel; p != nil {
		h.window, whole = p.area, whole.Union(p.area)
		p.run(*h.open(p.area, 0, opaque))
	}
	h.window = box(0, 0, state.Width, state.Height)
	edge := h.px(margin)
	free := box(edge, edge, state.Width-2*edge, state.Height-2*edge)
	if h.drawSketch(&state.Sketch); state.Status {
		h.drawStatus(&state)
		free.Max.Y = min(free.Max.Y, h.PanelButton.Min.Y-h.px(gap))
	}
	h.window = whole
	help := h.layOutHelp(whole.Inset(edge), state.Help)
	h.drawModes(free, help.panel, state.Modes)
	h.drawHelp(help, state.Help)
	if state.Error == "" || free.Dy() >= h.px(8*lineHeight) { // where there is room for only one, that is the error
		free.Max.Y = h.drawMessage(free, state.Notice, slate) - h.px(gap)
	}
	h.drawMessage(free, state.Error, red)
	return h.panels
}

func usableScale(scale float64) float64 {
	if !(scale > 0) {
		return 1
	}
	return min(max(scale, 0.5), 8)
}

func (h *HUD) setScale(scale float64) {
	if scale = usableScale(scale); scale != h.scale {
		h.scale = scale
		h.lettering = newLettering(textSize * scale)
		h.helpLettering = [len(helpSizes)]lettering{h.lettering}
		h.large = newTypeface(boldFont(), 21*scale)
	}
}

// px converts points to pixels.
func (h *HUD) px(points float64) int { return int(math.Round(points * h.scale)) }

// open starts a panel. One outside the window can be drawn on, but is not handed out.
func (h *HUD) open(panel image.Rectangle, radius float64, ground color.RGBA) *canvas {
	if len(h.canvases) == len(h.panels) {
		h.canvases = append(h.canvases, new(canvas))
	}
	c := h.canvases[len(h.panels)]
	if c.reset(panel, h.window, h.px(radius), ground); !c.Rect.Empty() {
		h.panels = append(h.panels, &c.RGBA)
	}
	return c
}

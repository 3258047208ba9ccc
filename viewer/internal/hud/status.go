package hud

import (
	"fmt"
	"image"
	"image/color"
)

// A picture of at least roomy points has a margin below a framed model that the whole status line fits in.
var roomy = image.Pt(640, 440)

// drawStatus writes the cost in the picture's bottom left corner, and the keys that lead further in its bottom right one.
func (h *HUD) drawStatus(s *State) {
	type span struct {
		text string
		ink  color.RGBA
	}
	pad, height := h.px(7), h.px(lineHeight+3)
	corner := func(right bool, spans ...span) image.Rectangle {
		area := box(0, h.window.Max.Y-height, 2*pad, height)
		for _, span := range spans {
			area.Max.X += h.regular.width(span.text)
		}
		if right {
			area = area.Add(image.Pt(h.window.Max.X-area.Dx(), 0))
		}
		c, row := h.open(area, 0, slate), area.Add(image.Pt(pad, 0))
		for _, span := range spans {
			row.Min.X = c.write(h.regular, row, span.ink, span.text)
		}
		return area
	}
	cost, keys := []span{{"–", white}}, []span{{"Tab", blue}}
	if took := h.recentMean(); took > 0 {
		cost[0].text = figure(took.Seconds()*1000) + " ms"
	}
	if h.window.Dx() >= h.px(float64(roomy.X)) && h.window.Dy() >= h.px(float64(roomy.Y)) {
		cost = append(cost, span{fmt.Sprintf("    %s    %s", counted(s.Lights, "light"), counted(s.Triangles, "triangle")), grey})
		if s.Resolution > 0 && s.Resolution < 1 {
			cost = append(cost, span{fmt.Sprintf("    %.0f%% resolution", min(100*s.Resolution, 99)), amber})
		}
		keys = []span{{"H", blue}, {" keys    ", grey}, {"Tab", blue}, {" panel", grey}}
	}
	corner(false, cost...)
	h.PanelButton = corner(true, keys...)
}

func counted(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return Grouped(count) + " " + noun
}

package hud

import (
	"image"
	"image/draw"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

var (
	regularFont = sync.OnceValue(func() *opentype.Font { return must(opentype.Parse(goregular.TTF)) })
	boldFont    = sync.OnceValue(func() *opentype.Font { return must(opentype.Parse(gobold.TTF)) })
)

// must serves calls that can fail only if the embedded fonts are broken.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// phases is how many places within a pixel a glyph is drawn for. Whole pixels alone would space small text unevenly.
const phases = 4

type glyph struct {
	// masks are placed relative to the pen on the baseline.
	masks   [phases]*image.Alpha
	advance fixed.Int26_6
}

// typeface is a font at one size, with the glyphs it has drawn.
type typeface struct {
	face   font.Face
	glyphs map[rune]*glyph
	// capital is the height of a capital letter.
	capital int
}

// lettering is both weights at one size.
type lettering struct{ regular, bold *typeface }

func newLettering(pixels float64) lettering {
	return lettering{newTypeface(regularFont(), pixels), newTypeface(boldFont(), pixels)}
}

func newTypeface(from *opentype.Font, pixels float64) *typeface {
	face := must(opentype.NewFace(from, &opentype.FaceOptions{Size: pixels, DPI: 72}))
	return &typeface{face: face, glyphs: map[rune]*glyph{}, capital: int(0.72*pixels + 0.5)}
}

func (t *typeface) glyph(r rune) *glyph {
	if g := t.glyphs[r]; g != nil {
		return g
	}
	g, shown := new(glyph), r
	if unicode.IsControl(r) {
		shown = ' '
	}
	for phase := range g.masks {
		bounds, mask, from, advance, _ := t.face.Glyph(fixed.Point26_6{X: fixed.Int26_6(phase * 64 / phases)}, shown)
		g.masks[phase], g.advance = image.NewAlpha(bounds), advance
		if mask != nil {
			draw.Draw(g.masks[phase], bounds, mask, from, draw.Src)
		}
	}
	t.glyphs[r] = g
	return g
}

func (t *typeface) width(text string) int {
	var pen fixed.Int26_6
	for _, r := range text {
		pen += t.glyph(r).advance
	}
	return pen.Ceil()
}

// fitting returns how many bytes of a text fit in a width. It takes one letter even if that does not.
func (t *typeface) fitting(text string, width int) int {
	var pen fixed.Int26_6
	for i, r := range text {
		if pen += t.glyph(r).advance; i > 0 && pen.Ceil() > width {
			return i
		}
	}
	return len(text)
}

// shorten ends a text with an ellipsis if it is wider than a width.
func (t *typeface) shorten(text string, width int) string {
	if t.fitting(text, width) == len(text) {
		return text
	}
	return text[:t.fitting(text, width-t.width("…"))] + "…"
}

// wrap breaks a text into at most some lines: at spaces, or within a word that is longer than a line.
func (t *typeface) wrap(text string, width, most int) (lines []string) {
	for text = strings.TrimSpace(text); text != ""; {
		if len(lines) >= most-1 {
			return append(lines, t.shorten(text, width))
		}
		end := t.fitting(text, width)
		seen := text[:min(end+1, len(text))]
		if newline := strings.IndexByte(seen, '\n'); newline >= 0 {
			end = newline
		} else if space := strings.LastIndexByte(seen, ' '); space > 0 && end < len(text) {
			end = space
		}
		lines, text = append(lines, text[:end]), strings.TrimSpace(text[end:])
	}
	return lines
}

package hud

import (
	"image"
	"image/color"
	"math"
	"strconv"
	"strings"

	"github.com/vkrender/vkrender/internal/srgb"
	"github.com/vkrender/vkrender/linear"
)

// Range says which values a number may take, and how fast a drag changes it.
type Range struct {
	Min, Max float64
	// Step is the change for each point that the pointer moves. With Relative, it is at least a hundredth of the value.
	Step            float64
	Relative, Whole bool
}

// Between is a range that a drag of the panel's width crosses.
func Between(least, most float64) Range {
	return Range{Min: least, Max: most, Step: (most - least) / 200}
}

// Any is a range with no bounds.
func Any(step float64) Range { return Range{Min: -math.MaxFloat32, Max: math.MaxFloat32, Step: step} }

// Positive is a range from 0 up, for a quantity of any magnitude.
func Positive(step float64) Range { return Range{Max: math.MaxFloat32, Step: step, Relative: true} }

// Count is a range of whole numbers.
func Count(least, most int) Range {
	return Range{Min: float64(least), Max: float64(most), Step: 0.1, Relative: true, Whole: true}
}

func (r Range) limit(value float64) float64 {
	if r.Whole {
		value = math.Round(value)
	}
	return min(max(value, r.Min), r.Max)
}

// dragged rounds to the step, so that a saved file has short numbers.
func (r Range) dragged(start, points float64) float64 {
	step := r.Step
	if r.Relative {
		step = max(step, math.Abs(start)/100)
	}
	decimals := max(int(math.Ceil(-math.Log10(step))), 0)
	value, _ := strconv.ParseFloat(strconv.FormatFloat(start+points*step, 'f', decimals, 64), 64) // it was just written
	return r.limit(value)
}

// Numbers is a row of boxes. A drag changes one, and a click lets the user type in it.
func Numbers[T float32 | float64 | int](p *Panel, label string, r Range, values ...*T) bool {
	return numbersIn(p, label, p.labelled(label), r, values)
}

// Vector is Numbers for the three of a vector.
func Vector[T float32 | float64](p *Panel, label string, r Range, v *linear.Vector[T]) bool {
	return Numbers(p, label, r, &v[0], &v[1], &v[2])
}

func numbersIn[T float32 | float64 | int](p *Panel, label string, row image.Rectangle, r Range, values []*T) (changed bool) {
	for i, value := range values {
		cell, span := row, row.Dx()+p.px(gap)
		cell.Min.X, cell.Max.X = row.Min.X+i*span/len(values), row.Min.X+(i+1)*span/len(values)-p.px(gap)
		if now, set := p.number(widget{p.section, label, i}, cell, r, float64(*value)); set && T(now) != *value {
			*value, changed = T(now), true
		}
	}
	return changed
}

func (p *Panel) number(id widget, cell image.Rectangle, r Range, value float64) (_ float64, set bool) {
	if p.held(id, cell, value) && p.grab.dragged {
		value, set = r.dragged(p.grab.start, float64(p.pointer.X-p.grab.from.X)/p.scale), true
	}
	if span := r.Max - r.Min; !r.Relative && span < math.MaxFloat32 {
		p.canvas.fill(box(cell.Min.X, cell.Min.Y, int(float64(cell.Dx())*(r.limit(value)-r.Min)/span), cell.Dy()), fade(blue, 50))
	}
	whole := strconv.FormatFloat(value, 'g', 7, 64)
	if text, typed := p.textBox(id, cell, Brief(value), whole); typed {
		if number, err := strconv.ParseFloat(strings.ReplaceAll(strings.TrimSpace(text), ",", "."), 64); err == nil && !math.IsNaN(number) {
			return r.limit(number), true
		}
	}
	return value, set
}

// Brief writes a number in few letters.
func Brief(value float64) string {
	if math.Abs(value) >= 999.5 && math.Abs(value) < 1e7 {
		return strconv.FormatFloat(value, 'f', 0, 64)
	}
	return strconv.FormatFloat(value+0, 'g', 3, 64)
}

// Swatch returns how a linear colour shows. One that is too bright keeps its hue.
func Swatch(c linear.DVec3) color.RGBA {
	c = c.Scale(1 / max(c[0], c[1], c[2], 1)).Map(func(v float64) float64 { return 255*srgb.Encode(max(v, 0)) + 0.5 })
	return color.RGBA{uint8(c[0]), uint8(c[1]), uint8(c[2]), 255}
}

// Color is a swatch and three linear numbers. A click on the swatch unfolds sliders for hue and saturation.
func (p *Panel) Color(label string, r Range, c *linear.Vec3) bool {
	row, id := p.labelled(label), widget{p.section, label, -1}
	swatch := box(row.Min.X, row.Min.Y, row.Dy(), row.Dy())
	if p.clicked(id, swatch) {
		p.toggled[id] = !p.toggled[id]
	}
	p.canvas.fill(swatch, Swatch(c.Double()))
	row.Min.X = swatch.Max.X + p.px(gap)
	changed := numbersIn(p, label, row, r, []*float32{&c[0], &c[1], &c[2]})
	if !p.toggled[id] {
		return changed
	}
	defer func(section string) { p.section = section }(p.section)
	p.section += label
	hue, saturation, value := toHSV(c.Double())
	if p.Slider("   hue", &hue, func(hue float64) color.RGBA { return Swatch(fromHSV(hue, 1, 1)) }) {
		changed, saturation = true, max(saturation, 0.1) // grey has no hue to keep
		*c = fromHSV(hue, saturation, value).Single()
	}
	if p.Slider("   saturation", &saturation, func(s float64) color.RGBA { return Swatch(fromHSV(hue, s, 1)) }) {
		changed, *c = true, fromHSV(hue, saturation, value).Single()
	}
	return changed
}

// toHSV and fromHSV are Smith's hexcone (1978), with hue from 0 to 1. Black becomes white, so that it can be given a hue.
func toHSV(c linear.DVec3) (hue, saturation, value float64) {
	value = max(c[0], c[1], c[2])
	chroma := value - min(c[0], c[1], c[2])
	if value <= 0 {
		return 0, 0, 1
	}
	for i := range 3 {
		if c[i] == value && chroma > 0 {
			hue = math.Mod((float64(2*i)+(c[(i+1)%3]-c[(i+2)%3])/chroma)/6+1, 1)
		}
	}
	return hue, min(chroma/value, 1), value
}

func fromHSV(hue, saturation, value float64) linear.DVec3 {
	return linear.DVec3{5, 3, 1}.Map(func(offset float64) float64 {
		k := math.Mod(offset+6*min(hue, 0.999), 6)
		return value * (1 - saturation*max(min(k, 4-k, 1), 0))
	})
}

package bench

import (
	"cmp"
	"fmt"
	"html"
	"io"
	"math"
	"slices"
	"strings"
)

// bars plots the median frames of a sweep in text.
func (p *page) bars(r Results) {
	const longest = 48
	var most float64
	for _, run := range r.Runs {
		most = max(most, run.Frame.Median)
	}
	for _, run := range r.Runs {
		eighths := max(int(math.Round(8*longest*run.Frame.Median/most)), 1)
		bar := strings.Repeat("█", eighths/8) + []string{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"}[eighths%8]
		p.line("%-*s │%s %.3f ms", r.nameWidth(), run.Label, bar, run.Frame.Median)
	}
}

// The plot's area within its picture of 800×460.
const plotLeft, plotRight, plotTop, plotBottom = 70.0, 610.0, 80.0, 400.0

// plot places the runs of a sweep: across by the logarithm of what varies, and up by milliseconds.
type plot struct {
	page
	runs   []*Report
	across []float64
	top    float64
	curves int
}

// WriteSVG plots a sweep: the frame's median and 95th percentile, and the medians of the CPU and each pass.
func (r Results) WriteSVG(w io.Writer) error {
	axis, amount := "lights", func(run *Report) float64 { return math.Log1p(float64(run.Lights)) }
	if r.Kind == SizeSweep {
		axis, amount = "pixels", func(run *Report) float64 { return math.Log(float64(run.Size[0] * run.Size[1])) }
	}
	p := plot{runs: slices.SortedStableFunc(slices.Values(r.Runs), func(a, b *Report) int { return cmp.Compare(amount(a), amount(b)) })}
	low, high := amount(p.runs[0]), amount(p.runs[len(p.runs)-1])
	var passes []string
	for _, run := range p.runs {
		share := 0.5
		if high > low {
			share = (amount(run) - low) / (high - low)
		}
		p.across, p.top = append(p.across, plotLeft+share*(plotRight-plotLeft)), max(p.top, run.Frame.P95)
		for _, pass := range run.Passes {
			if !slices.Contains(passes, pass.Name) {
				passes = append(passes, pass.Name)
			}
		}
	}
	p.line(`<svg xmlns="http://www.w3.org/2000/svg" width="800" height="460" viewBox="0 0 800 460" font-family="sans-serif" font-size="12">`)
	p.line(`<rect width="800" height="460" fill="#fff"/><g font-size="17">`)
	p.text(plotLeft, 30, "start", fmt.Sprintf("%s: milliseconds a frame, by %s", r.Runs[0].Scene, axis))
	p.line(`</g>`)
	p.text(plotLeft, 52, "start", r.Runs[0].Device+"; "+r.Runs[0].Driver)
	p.axes(axis)
	p.curve("frame", `stroke="#111" stroke-width="3"`, func(run *Report) float64 { return run.Frame.Median })
	p.curve("frame, p95", `stroke="#888" stroke-dasharray="4 4"`, func(run *Report) float64 { return run.Frame.P95 })
	p.curve("CPU", `stroke="#555" stroke-width="2"`, func(run *Report) float64 { return run.CPU.Median })
	colours, dashes := []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"}, []string{"none", "7 3", "2 2"}
	for i, name := range passes {
		style := fmt.Sprintf(`stroke="%s" stroke-width="2" stroke-dasharray="%s"`, colours[i%len(colours)], dashes[i/len(colours)%len(dashes)])
		p.curve(name, style, func(run *Report) float64 {
			pass, _ := run.pass(name)
			return pass.GPU.Median
		})
	}
	p.line(`</svg>`)
	return p.writeTo(w)
}

func (p *plot) up(milliseconds float64) float64 {
	return plotBottom - milliseconds/p.top*(plotBottom-plotTop)
}

func (p *plot) text(x, y float64, anchor, text string) {
	p.line(`<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>`, x, y, anchor, html.EscapeString(text))
}

// axes also raises the top to a round number.
func (p *plot) axes(name string) {
	step := math.Pow(10, math.Floor(math.Log10(p.top)))
	if p.top < 2*step {
		step /= 5
	} else if p.top < 5*step {
		step /= 2
	}
	steps := math.Ceil(p.top / step)
	p.top = steps * step
	for i := range int(steps) + 1 {
		y := p.up(float64(i) * step)
		p.line(`<path d="M%g %.1fH%g" stroke="#e2e2e2"/>`, plotLeft, y, plotRight)
		p.text(plotLeft-10, y+4, "end", fmt.Sprintf("%.6g", float64(i)*step))
	}
	for i, run := range p.runs {
		_, value, _ := strings.Cut(run.Label, "=")
		p.text(p.across[i], plotBottom+20, "middle", value)
	}
	p.text((plotLeft+plotRight)/2, plotBottom+44, "middle", name+" (logarithmic)")
}

func (p *plot) curve(name, style string, milliseconds func(*Report) float64) {
	var points []string
	p.line(`<g fill="none" %s>`, style)
	for i, run := range p.runs {
		x, y := p.across[i], p.up(milliseconds(run))
		points = append(points, fmt.Sprintf("%.1f,%.1f", x, y))
		p.line(`<circle cx="%.1f" cy="%.1f" r="2"/>`, x, y)
	}
	legend := plotTop + 20*float64(p.curves)
	p.line(`<polyline points="%s"/><path d="M%g %gh22"/></g>`, strings.Join(points, " "), plotRight+30, legend)
	p.text(plotRight+58, legend+4, "start", name)
	p.curves++
}

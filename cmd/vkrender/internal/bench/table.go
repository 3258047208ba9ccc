package bench

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// page gathers lines of text.
type page struct{ strings.Builder }

// line adds one line, which names from users and drivers can neither break nor use to steer a terminal.
func (p *page) line(format string, args ...any) {
	p.WriteString(strings.TrimRight(printable(fmt.Sprintf(format, args...)), " ") + "\n")
}

func (p *page) writeTo(w io.Writer) error {
	_, err := io.WriteString(w, p.String())
	return err
}

func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, text)
}

// WriteTable writes the results for people.
func (r Results) WriteTable(w io.Writer) error {
	var p page
	first := r.Runs[0]
	if r.Kind == Single {
		p.run(first)
	} else {
		p.series(r)
	}
	for _, missing := range first.Missing {
		p.line("not measured: %s", missing)
	}
	p.changes(r)
	return p.writeTo(w)
}

func (p *page) run(r *Report) {
	p.line("scene   %s: %s, %d triangles, %d lights", r.Scene, r.sizeText(), r.Triangles, r.Lights)
	p.flags(r.Flags)
	p.line("device  %s; %s", r.Device, r.Driver)
	p.line("frames  %d, after %d to warm up", r.Frames, r.Warmup)
	p.line("")
	p.line("%-24s %9s %9s %9s %9s %9s", "milliseconds", "median", "p95", "p99", "min", "max")
	p.times("frame", r.Frame, "")
	p.times("  CPU", r.CPU, "")
	for _, pass := range r.Passes {
		var notes []string
		if pass.Frames < r.Frames {
			notes = append(notes, fmt.Sprintf("in %d of %d frames", pass.Frames, r.Frames))
		}
		if r.BRDF != nil && slices.Contains(r.BRDF.Passes, pass.Name) {
			notes = append(notes, "with "+r.BRDF.File)
		}
		p.times("  GPU "+pass.Name, pass.GPU, strings.Join(notes, ", "))
	}
	p.line("")
	if r.Traffic != nil {
		p.line("%-24s %9s", "traffic of a frame", "median")
		for _, count := range r.Traffic.Counts() {
			p.line("  %-22s %9s", count.Name, count.Value)
		}
		p.line("")
	}
	p.memory(r.Memory)
	p.line("")
	if lights := r.LightsPerPixel; lights != nil {
		p.line("%.2f lights evaluated and %.2f reaching a pixel", lights.Evaluated, lights.Reaching)
	}
	p.line("%.1f frames a second, %.3g Go allocations a frame", 1000/r.Frame.Median, r.AllocationsPerFrame)
}

func (p *page) flags(flags Flags) {
	if len(flags) > 0 {
		p.line("flags   %s", flags)
	}
}

func (p *page) times(name string, s Summary, note string) {
	p.line("%-24s %9.3f %9.3f %9.3f %9.3f %9.3f  %s", name, s.Median, s.P95, s.P99, s.Min, s.Max, note)
}

func (p *page) memory(m Memory) {
	const listed = 6
	row := func(name string, bytes int) { p.line("%-34s %9.2f", name, mebibytes(bytes)) }
	p.line("%-34s %9s", "memory", "MiB")
	row("device", m.Device)
	rest := m.Device
	for _, resource := range m.Resources[:min(listed, len(m.Resources))] {
		row("  "+resource.Name, resource.Bytes)
		rest -= resource.Bytes
	}
	if rest > 0 {
		row("  the rest", rest)
	}
	row("Go heap", m.GoHeap)
	if m.PeakResident > 0 {
		row("peak resident", m.PeakResident)
	}
}

func (p *page) series(r Results) {
	if scenes := r.scenes(); len(scenes) == 1 {
		p.line("scene   %s", scenes[0])
	}
	p.flags(r.sharedFlags())
	for _, device := range r.devices() {
		p.line("device  %s", device)
	}
	p.line("")
	width := r.nameWidth()
	p.line("%-*s %10s %8s %6s %10s %9s %8s %9s %8s %10s", width,
		"run", "size", "lights", "frames", "median ms", "p95 ms", "CPU ms", "evaluated", "reaching", "device MiB")
	for _, run := range r.Runs {
		evaluated, reaching := run.lightsText("%.2f")
		p.line("%-*s %10s %8d %6d %10.3f %9.3f %8.3f %9s %8s %10.1f", width, run.Label, run.sizeText(), run.Lights,
			run.Frames, run.Frame.Median, run.Frame.P95, run.CPU.Median, evaluated, reaching, mebibytes(run.Memory.Device))
	}
	p.line("")
	p.seriesTraffic(r)
	p.line("")
	if r.Kind == Suite {
		p.line("score %.1f (the geometric mean of frames a second; higher is better)", r.Score())
	} else {
		p.bars(r)
	}
}

func (p *page) seriesTraffic(r Results) {
	const heading = "traffic"
	width := max(r.nameWidth(), len(heading))
	row := func(label string, traffic *Traffic, text func(Count) string) {
		cells := ""
		for _, count := range r.countsOf(traffic) {
			cells += fmt.Sprintf(" %*s", max(len(count.Name)+1, 8), text(count))
		}
		p.line("%-*s%s", width, label, cells)
	}
	row(heading, nil, func(c Count) string { return c.Name })
	for _, run := range r.Runs {
		row(run.Label, run.Traffic, func(c Count) string { return c.Value })
	}
}

func (p *page) changes(r Results) {
	const row = "%-*s %11s %10s %9s  %-22s %s"
	width, headed := max(r.nameWidth(), 24), false
	for _, run := range r.Runs {
		c := run.Change
		if c == nil {
			continue
		}
		if !headed {
			p.line("")
			p.line(row, width, "median", "baseline ms", "now ms", "change", "noise (95% interval)", "verdict")
			headed = true
		}
		compare := func(name string, old, now float64, interval string, verdict Verdict) {
			change := ""
			if old > 0 {
				change = fmt.Sprintf("%+.1f%%", 100*(now/old-1))
			}
			p.line(row, width, name, fmt.Sprintf("%.3f", old), fmt.Sprintf("%.3f", now), change, interval, verdict)
		}
		interval := "unknown"
		if c.Verdict != TooFew {
			interval = fmt.Sprintf("%+.1f%% to %+.1f%%", c.Low, c.High)
		}
		compare(run.name(), c.Median, run.Frame.Median, interval, c.Verdict)
		for _, reason := range c.Reasons {
			p.line("  %s", reason)
		}
		if r.Kind == Single {
			compare("  CPU", c.before.CPU.Median, run.CPU.Median, "", "")
			for _, pass := range run.Passes {
				old, _ := c.before.pass(pass.Name)
				compare("  GPU "+pass.Name, old.GPU.Median, pass.GPU.Median, "", "")
			}
		}
	}
}

func (r Results) nameWidth() (width int) {
	for _, run := range r.Runs {
		width = max(width, utf8.RuneCountInString(run.name()))
	}
	return width
}

func (r *Report) sizeText() string { return fmt.Sprintf("%d×%d", r.Size[0], r.Size[1]) }

// lightsText is empty if the lights were not counted.
func (r *Report) lightsText(format string) (evaluated, reaching string) {
	if r.LightsPerPixel == nil {
		return "", ""
	}
	return fmt.Sprintf(format, r.LightsPerPixel.Evaluated), fmt.Sprintf(format, r.LightsPerPixel.Reaching)
}

func mebibytes(bytes int) float64 { return float64(bytes) / (1 << 20) }

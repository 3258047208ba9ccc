package bench

import (
	"encoding/csv"
	"fmt"
	"io"
	"regexp"
	"runtime"
	"strconv"
	"strings"
)

// WriteCSV writes a row for the frame, the CPU and each pass of each run. The columns are the same for every scene,
// but for two that rays add, and each sweep adds one at the end.
func (r Results) WriteCSV(w io.Writer) error {
	rows := [][]string{strings.Fields(`scene label device driver width height triangles lights frames part
		median_ms p95_ms p99_ms min_ms max_ms lights_evaluated lights_reaching allocs_per_frame device_bytes go_heap_bytes peak_rss_bytes`)}
	for _, count := range r.countsOf(nil) {
		rows[0] = append(rows[0], count.column)
	}
	rows[0] = append(rows[0], "flags")
	for _, step := range r.Runs[0].Steps {
		rows[0] = append(rows[0], "sweep_"+step.Flag)
	}
	number := func(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
	for _, run := range r.Runs {
		evaluated, reaching := run.lightsText("%.4f")
		var rest []string
		for _, count := range r.countsOf(run.Traffic) {
			rest = append(rest, count.Value)
		}
		rest = append(rest, cell(run.Flags.join("")))
		for _, step := range run.Steps {
			rest = append(rest, cell(step.Value))
		}
		add := func(part string, s Summary) {
			rows = append(rows, append([]string{
				cell(run.Scene), cell(run.Label), cell(run.Device), cell(run.Driver),
				fmt.Sprint(run.Size[0]), fmt.Sprint(run.Size[1]), fmt.Sprint(run.Triangles), fmt.Sprint(run.Lights), fmt.Sprint(run.Frames),
				part, number(s.Median), number(s.P95), number(s.P99), number(s.Min), number(s.Max),
				evaluated, reaching, number(run.AllocationsPerFrame),
				fmt.Sprint(run.Memory.Device), fmt.Sprint(run.Memory.GoHeap), fmt.Sprint(run.Memory.PeakResident),
			}, rest...))
		}
		add("frame", run.Frame)
		add("cpu", run.CPU)
		for _, pass := range run.Passes {
			add("gpu "+pass.Name, pass.GPU)
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

var negative = regexp.MustCompile(`^-[0-9]+(\.[0-9]+)?$`)

// cell keeps a spreadsheet from running text as a formula. A negative number is none.
func cell(text string) string {
	text = printable(text)
	if strings.IndexAny(strings.TrimSpace(text), "=+-@") == 0 && !negative.MatchString(text) {
		return "'" + text
	}
	return text
}

// WriteBenchstat writes Go's benchmark format. A line is a batch of frames, since benchstat takes lines to be independent.
func (r Results) WriteBenchstat(w io.Writer) error {
	var p page
	p.line("goos: %s", runtime.GOOS)
	p.line("goarch: %s", runtime.GOARCH)
	p.line("flags: %s", r.sharedFlags()) // even when empty, to end those of results earlier in the same file
	for index, run := range r.Runs {
		if previous := r.Runs[max(index-1, 0)]; index == 0 || run.Device != previous.Device || run.Driver != previous.Driver {
			p.line("device: %s", run.Device)
			p.line("driver: %s", run.Driver)
		}
		name := "scene=" + word(run.Scene)
		if r.Kind == Suite {
			name = "scene=" + word(run.Label)
		}
		for _, step := range run.Steps {
			name += "/" + word(step.Flag) + "=" + word(strings.ReplaceAll(step.Value, "-", "−")) // so that a sign survives
		}
		frames, counts := batchMedians(run.FrameSamples)
		cpu, _ := batchMedians(run.CPUSamples)
		passes := make([]string, len(frames))
		for _, pass := range run.Passes {
			medians, _ := batchMedians(pass.Samples)
			for i, middle := range medians {
				passes[i] += fmt.Sprintf(" %.0f %s-ns/op", middle*1e6, word(pass.Name))
			}
		}
		traffic := ""
		for _, count := range run.Traffic.Counts() {
			if count.Value != "" {
				traffic += " " + count.Value + " " + count.unit
			}
		}
		for i := range frames {
			p.line("BenchmarkFrame/%s %d %.0f ns/op %.0f cpu-ns/op%s %g allocs/op%s",
				name, counts[i], frames[i]*1e6, cpu[i]*1e6, passes[i], run.AllocationsPerFrame, traffic)
		}
	}
	return p.writeTo(w)
}

// word makes text one part of a benchmark's name. A hyphen goes too: benchstat reads "-8" at the end as GOMAXPROCS.
func word(text string) string {
	return strings.Join(strings.Fields(strings.NewReplacer("/", " ", "-", " ").Replace(printable(text))), "_")
}

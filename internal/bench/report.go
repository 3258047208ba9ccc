package bench

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
)

// reportVersion rises when a key of the JSON goes or changes its meaning, not when one is added.
const reportVersion = 1

// Report is the result of a run. Scripts rely on its JSON keys.
type Report struct {
	Version int `json:"version"`
	// Scene is the caller's name for what was drawn.
	Scene     string `json:"scene"`
	Device    string `json:"device"`
	Driver    string `json:"driver"`
	Size      [2]int `json:"size"`
	Triangles int    `json:"triangles"`
	Lights    int    `json:"lights"`
	Frames    int    `json:"frames"`
	Warmup    int    `json:"warmup"`
	// Frame runs until the device has finished. CPU is the part spent preparing the frame.
	Frame Summary `json:"frame_ms"`
	CPU   Summary `json:"cpu_ms"`
	// Passes is empty on a device without timestamps.
	Passes              []Pass  `json:"passes"`
	AllocationsPerFrame float64 `json:"allocs_per_frame"`
}

// Pass is the device's time for one pass of the frame.
type Pass struct {
	Name string  `json:"name"`
	GPU  Summary `json:"gpu_ms"`
}

// WriteJSON writes the report for scripts.
func (r *Report) WriteJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(r)
}

// WriteTable writes the report for people.
func (r *Report) WriteTable(w io.Writer) error {
	lines := []string{
		fmt.Sprintf("scene   %s: %d×%d, %d triangles, %d lights", r.Scene, r.Size[0], r.Size[1], r.Triangles, r.Lights),
		fmt.Sprintf("device  %s; %s", r.Device, r.Driver),
		fmt.Sprintf("frames  %d, after %d to warm up", r.Frames, r.Warmup),
		"",
		fmt.Sprintf("%-24s %9s %9s %9s %9s %9s", "milliseconds", "median", "p95", "p99", "min", "max"),
		r.Frame.row("frame"),
		r.CPU.row("  CPU"),
	}
	for _, pass := range r.Passes {
		lines = append(lines, pass.GPU.row("  GPU "+pass.Name))
	}
	if len(r.Passes) == 0 {
		lines = append(lines, "  The device has no timestamps, so the passes are not timed.")
	}
	lines = append(lines, "",
		fmt.Sprintf("%.1f frames a second, %.1f Go allocations a frame\n", 1000/r.Frame.Median, r.AllocationsPerFrame))
	_, err := io.WriteString(w, strings.Join(lines, "\n"))
	return err
}

func (s Summary) row(name string) string {
	return fmt.Sprintf("%-24s %9.3f %9.3f %9.3f %9.3f %9.3f", name, s.Median, s.P95, s.P99, s.Min, s.Max)
}

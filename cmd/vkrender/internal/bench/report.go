package bench

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/vkrender/vkrender/passes"
)

// reportVersion rises when a key of the JSON goes or changes its meaning, not when one is added.
const reportVersion = 1

// Report is the result of a run. Scripts rely on its JSON keys.
type Report struct {
	Version int `json:"version"`
	// Scene is the caller's name for what was drawn. Label tells a run from the others of its sweep or suite.
	Scene     string `json:"scene"`
	Label     string `json:"label,omitempty"`
	Device    string `json:"device"`
	Driver    string `json:"driver"`
	Size      [2]int `json:"size"`
	Triangles int    `json:"triangles"`
	Lights    int    `json:"lights"`
	Frames    int    `json:"frames"`
	Warmup    int    `json:"warmup"`
	// Flags are the drawing flags that were given. They are nil in a file from before they were recorded.
	Flags Flags `json:"flags,omitzero"`
	// Settings are values in force, whether from a flag, the scene or a default.
	Settings Flags `json:"settings,omitzero"`
	// Steps has an entry for each sweep.
	Steps []Step `json:"sweep,omitempty"`
	// BRDF is nil for the materials' own.
	BRDF *BRDF `json:"brdf,omitempty"`
	// Frame runs until the device has finished. CPU is the part spent preparing the frame.
	Frame Summary `json:"frame_ms"`
	CPU   Summary `json:"cpu_ms"`
	// Passes is empty on a device without timestamps.
	Passes              []Pass          `json:"passes"`
	LightsPerPixel      *LightsPerPixel `json:"lights_per_pixel"`
	AllocationsPerFrame float64         `json:"allocs_per_frame"`
	Memory              Memory          `json:"memory"`
	// Traffic is nil in a file from before it was recorded.
	Traffic *Traffic `json:"traffic,omitempty"`
	// Missing says what could not be measured, and why.
	Missing      []string  `json:"missing"`
	FrameSamples []float64 `json:"frame_samples_ms"`
	CPUSamples   []float64 `json:"cpu_samples_ms"`
	// Change is set by [Results.Compare].
	Change *Change `json:"baseline,omitempty"`
}

// BRDF is the file of --brdf, and the passes whose times include it.
type BRDF struct {
	File   string   `json:"file"`
	SHA256 string   `json:"sha256"`
	Passes []string `json:"passes"`
}

// noteBRDF also makes it a setting, so that a file which has been edited since a baseline is another BRDF.
func (r *Report) noteBRDF(brdf *passes.BRDF, holders []string) {
	r.BRDF = &BRDF{brdf.Path(), brdf.Digest(), append([]string{}, holders...)}
	r.Settings["brdf"] = fmt.Sprintf("%s (SHA-256 %.12s)", filepath.Base(brdf.Path()), brdf.Digest())
}

// Pass is the device's time for one pass of the frame. It counts as 0 in a frame that does without the pass.
type Pass struct {
	Name string  `json:"name"`
	GPU  Summary `json:"gpu_ms"`
	// Frames counts those in which the pass ran.
	Frames  int       `json:"frames"`
	Samples []float64 `json:"samples_ms"`
}

func (r *Report) noteMissing(device passes.Abilities) {
	if !device.Timestamps {
		r.Missing = append(r.Missing, "times of passes: the device has no timestamps")
	}
	if !device.Statistics {
		r.Missing = append(r.Missing, "pipeline statistics: the device has none; no time here depends on them")
	}
	if r.Memory.PeakResident == 0 {
		r.Missing = append(r.Missing, "peak resident memory: it is read only on Linux")
	}
}

// name is the run's label, or its scene if it stands alone.
func (r *Report) name() string {
	if r.Label != "" {
		return r.Label
	}
	return r.Scene
}

func (r *Report) pass(name string) (Pass, bool) {
	index := slices.IndexFunc(r.Passes, func(p Pass) bool { return p.Name == name })
	if index < 0 {
		return Pass{}, false
	}
	return r.Passes[index], true
}

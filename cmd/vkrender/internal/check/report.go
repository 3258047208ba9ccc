package check

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/vk"
)

// Report is all that a bug report needs. Scripts rely on its JSON keys.
type Report struct {
	Version int `json:"version"`
	// Program is for the caller to set.
	Program   string   `json:"program"`
	System    string   `json:"system"`
	Device    string   `json:"device"`
	Kind      string   `json:"kind"`
	Driver    string   `json:"driver"`
	Vulkan    string   `json:"vulkan"`
	Limits    Limits   `json:"limits"`
	Validated bool     `json:"validated"`
	Passed    bool     `json:"passed"`
	Cases     []Result `json:"cases"`
}

// Limits are those of the device that decide which ways the renderer takes.
type Limits struct {
	ImageSize     int  `json:"image_size"`
	StorageBytes  int  `json:"storage_buffer_bytes"`
	TexelElements int  `json:"texel_buffer_elements"`
	Software      bool `json:"software"`
	CappedLoops   bool `json:"capped_loops"`
	Timestamps    bool `json:"timestamps"`
	Statistics    bool `json:"pipeline_statistics"`
}

// Status is how a case ended.
type Status string

// The values of Status.
const (
	Right  Status = "ok"
	Wrong  Status = "wrong"
	Failed Status = "error"
)

// Result is what came of one case.
type Result struct {
	Name    string `json:"name"`
	Feature string `json:"feature"`
	Status  Status `json:"status"`
	Error   string `json:"error,omitempty"`
	// Broken says how the picture lacks the property that its case asks for.
	Broken string `json:"broken_property,omitempty"`
	Figures
	// Pictures are kept of a wrong case.
	Pictures *Pictures `json:"pictures,omitempty"`
}

// Figures compare a picture with the sum. Differences are in levels of 255, in a pixel's worst channel.
type Figures struct {
	Pixels int `json:"pixels"`
	// Wrong pixels are more than Tolerance outside all that the sum gives within Slack pixels of them.
	Wrong     int     `json:"wrong_pixels"`
	Allowed   int     `json:"allowed_pixels"`
	Tolerance int     `json:"tolerance"`
	Slack     float64 `json:"slack_pixels"`
	// AtEdges counts the pixels that only the slack excuses.
	AtEdges int `json:"edge_pixels"`
	// Largest leaves out what the slack excuses, and Mean does not.
	Largest int     `json:"largest_difference"`
	Mean    float64 `json:"mean_difference"`
}

// Pictures are PNG files.
type Pictures struct {
	Expected   []byte `json:"expected"`
	Drawn      []byte `json:"drawn"`
	Difference []byte `json:"difference"`
}

func newReport(options passes.Options) (*Report, error) {
	d, err := vk.Open(vk.Options{Device: options.Device, Validate: options.Validate})
	if err != nil {
		return nil, err
	}
	l := d.Limits
	report := &Report{
		Version: 1, System: system(), Validated: options.Validate, Passed: true,
		Device: d.Adapter.Name, Kind: d.Adapter.Kind, Driver: d.Adapter.Driver, Vulkan: d.Adapter.APIVersion,
		Limits: Limits{l.ImageSize, l.StorageBytes, l.TexelElements, l.Software, l.CappedLoops, l.Timestamps, l.Statistics},
	}
	return report, d.Close()
}

func (r *Report) add(result Result) {
	r.Cases, r.Passed = append(r.Cases, result), r.Passed && result.Status == Right
}

// Summary is a sentence that names the cases which did not pass.
func (r *Report) Summary() string {
	if r.Passed {
		return fmt.Sprintf("%s draws %d of %[2]d cases rightly", r.Device, len(r.Cases))
	}
	var names []string
	for _, result := range r.Faults() {
		names = append(names, result.Name)
	}
	return fmt.Sprintf("%s fails %d of %d cases: %s", r.Device, len(names), len(r.Cases), strings.Join(names, ", "))
}

// Faults returns the cases that did not pass.
func (r *Report) Faults() (faults []Result) {
	for _, result := range r.Cases {
		if result.Status != Right {
			faults = append(faults, result)
		}
	}
	return faults
}

// Fault says on one line what went wrong, or is empty.
func (r Result) Fault() string {
	if r.Broken != "" {
		return r.Broken
	}
	if r.Status == Wrong {
		return fmt.Sprintf("%d of %d pixels are off, by up to %d/255", r.Wrong, r.Pixels, r.Largest)
	}
	return strings.Join(strings.Fields(r.Error), " ")
}

// WriteJSON writes the report for scripts, with its pictures in base64.
func (r *Report) WriteJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(r)
}

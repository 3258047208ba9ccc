package bench

import (
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/vkrender/vkrender/passes"
)

// Traffic has the median of each count of [passes.Traffic] over the timed frames.
type Traffic struct {
	UploadedBytes float64 `json:"uploaded_bytes"`
	Draws         float64 `json:"draws"`
	Dispatches    float64 `json:"dispatches"`
	Barriers      float64 `json:"barriers"`
	Submissions   float64 `json:"submissions"`
	Waits         float64 `json:"waits"`
	Rays          float64 `json:"rays,omitempty"`
	// RayRate is the median of each frame's millions of rays over its whole time.
	RayRate float64 `json:"million_rays_per_second,omitempty"`
}

// medianTraffic takes at least one frame, and the time of each.
func medianTraffic(frames []passes.Traffic, times []time.Duration) *Traffic {
	of := func(count func(passes.Traffic) int) float64 {
		values := make([]float64, len(frames))
		for i, frame := range frames {
			values[i] = float64(count(frame))
		}
		return median(values)
	}
	rates := make([]float64, len(frames))
	for i, frame := range frames {
		rates[i] = float64(frame.Rays) / 1e6 / max(times[i], 1).Seconds()
	}
	return &Traffic{
		UploadedBytes: of(func(t passes.Traffic) int { return t.UploadedBytes }),
		Draws:         of(func(t passes.Traffic) int { return t.Draws }),
		Dispatches:    of(func(t passes.Traffic) int { return t.Dispatches }),
		Barriers:      of(func(t passes.Traffic) int { return t.Barriers }),
		Submissions:   of(func(t passes.Traffic) int { return t.Submissions }),
		Waits:         of(func(t passes.Traffic) int { return t.Waits }),
		Rays:          of(func(t passes.Traffic) int { return t.Rays }),
		RayRate:       median(rates),
	}
}

// Count is one figure of Traffic, as text.
type Count struct {
	// Name is for people, column for CSV and unit for benchstat.
	Name, column, unit string
	Value              string
}

func (t *Traffic) traced() bool { return t != nil && t.Rays > 0 }

// Counts lists the figures, with those of rays if there were any. If t is nil, their values are empty.
func (t *Traffic) Counts() []Count { return t.counts(t.traced()) }

// countsOf gives every run the same figures.
func (r Results) countsOf(t *Traffic) []Count {
	return t.counts(slices.ContainsFunc(r.Runs, func(run *Report) bool { return run.Traffic.traced() }))
}

func (t *Traffic) counts(withRays bool) []Count {
	counts := []Count{
		{Name: "bytes uploaded", column: "uploaded_bytes", unit: "uploaded-B/op"},
		{Name: "draws", column: "draws", unit: "draws/op"},
		{Name: "dispatches", column: "dispatches", unit: "dispatches/op"},
		{Name: "barriers", column: "barriers", unit: "barriers/op"},
		{Name: "submissions", column: "submissions", unit: "submissions/op"},
		{Name: "waits", column: "waits", unit: "waits/op"},
		{Name: "rays", column: "rays", unit: "rays/op"},
		{Name: "million rays a second", column: "million_rays_per_second", unit: "Mrays/s"},
	}
	if t != nil {
		for i, value := range []float64{t.UploadedBytes, t.Draws, t.Dispatches, t.Barriers, t.Submissions, t.Waits, t.Rays, math.Round(1000*t.RayRate) / 1000} {
			counts[i].Value = strconv.FormatFloat(value, 'f', -1, 64)
		}
	}
	if !withRays {
		return counts[:len(counts)-2]
	}
	return counts
}

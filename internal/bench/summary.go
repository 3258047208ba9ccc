package bench

import (
	"slices"
	"time"
)

// Summary describes a set of times, in milliseconds.
type Summary struct {
	Median float64 `json:"median"`
	P95    float64 `json:"p95"`
	P99    float64 `json:"p99"`
	Min    float64 `json:"min"`
	Max    float64 `json:"max"`
}

// summarize takes at least one time. Percentiles are interpolated between the two nearest ranks.
func summarize(times []time.Duration) Summary {
	sorted := slices.Sorted(slices.Values(times))
	percentile := func(percent int) float64 {
		rank := percent * (len(sorted) - 1)
		low, high := sorted[rank/100], sorted[(rank+99)/100]
		return float64(low+(high-low)*time.Duration(rank%100)/100) / float64(time.Millisecond)
	}
	return Summary{Median: percentile(50), P95: percentile(95), P99: percentile(99), Min: percentile(0), Max: percentile(100)}
}

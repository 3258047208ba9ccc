package radiosity

import (
	"cmp"
	"slices"
)

// source is a side or a patch that gives light.
type source struct {
	index          int32
	center, normal vec
	area           float32
	power          float64
}

// cluster holds its sources in order along the axis that they spread most on. Those from half on lie beyond its middle.
type cluster struct {
	sources []source
	// cdf is the running sum of their power.
	cdf    []float64
	half   int
	area   float32
	spread float64
}

func (c *cluster) power() float64 { return c.cdf[len(c.sources)] }

// clustersOf parts groups of sources by place and by normal, the most powerful and widest first.
func clustersOf(most int, groups ...[]source) (clusters []cluster) {
	for _, group := range groups {
		if len(group) > 0 {
			clusters = append(clusters, newCluster(group))
		}
	}
	for len(clusters) > 0 && len(clusters) < most {
		widest := 0
		for i, c := range clusters {
			if c.spread*c.power() > clusters[widest].spread*clusters[widest].power() {
				widest = i
			}
		}
		c := clusters[widest]
		if c.spread == 0 {
			break
		}
		clusters[widest] = newCluster(c.sources[:c.half])
		clusters = append(clusters, newCluster(c.sources[c.half:]))
	}
	return clusters
}

func newCluster(sources []source) cluster {
	c := cluster{sources: sources, cdf: make([]float64, 1, len(sources)+1)}
	for _, s := range sources {
		c.area += s.area
	}
	coordinate := func(s source, axis int) float32 {
		if axis >= 3 {
			return s.normal[axis-3] * sqrt(c.area) / 4
		}
		return s.center[axis]
	}
	var widest int
	var middle float32
	for axis := range 6 {
		low, high := float32(far), float32(-far)
		for _, s := range sources {
			low, high = min(low, coordinate(s, axis)), max(high, coordinate(s, axis))
		}
		if spread := float64(high - low); spread > c.spread {
			widest, middle, c.spread = axis, (low+high)/2, spread
		}
	}
	slices.SortStableFunc(sources, func(a, b source) int { return cmp.Compare(coordinate(a, widest), coordinate(b, widest)) })
	c.half = max(slices.IndexFunc(sources, func(s source) bool { return coordinate(s, widest) > middle }), 1)
	for i, s := range sources {
		c.cdf = append(c.cdf, c.cdf[i]+s.power)
	}
	return c
}

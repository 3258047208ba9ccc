package passes

import "github.com/vkrender/vkrender/vk"

const (
	pacedTriangles = 32 << 10
	mostPaces      = 256
)

// pacing makes lavapipe start on the triangles that it has been given. Left alone, it sets up a whole pass on one thread
// before the others rasterize any of it, and holds it all in memory. Writing a timestamp hands over what it has.
type pacing struct {
	// marks is nil on other drivers. Its times are never read.
	marks           *vk.Timestamps
	used, triangles int
}

func (p *pacing) open(device *vk.Device) (err error) {
	if device.Limits.CappedLoops && device.Limits.Timestamps {
		p.marks, err = device.NewTimestamps("pacing", mostPaces)
	}
	return err
}

func (p *pacing) start(c *vk.Commands) {
	if p.used, p.triangles = 1, 0; p.marks != nil {
		p.marks.Start(c)
	}
}

// drawTriangles draws instances of a run of the bound mesh.
func (s *slot) drawTriangles(first, count, firstInstance, instances int) {
	s.commands.DrawTriangles(first, count, firstInstance, instances)
	p := &s.pacing
	if p.triangles += count * instances; p.triangles >= pacedTriangles && p.marks != nil && p.used < mostPaces {
		p.marks.Mark(s.commands)
		p.used, p.triangles = p.used+1, 0
	}
}

package pose

import (
	"math"

	"github.com/vkrender/vkrender/linear"
)

// Plane holds the points p with Normal·p + Offset = 0.
type Plane struct {
	Normal linear.DVec3
	Offset float64
}

// Height is positive on the side that the normal points to.
func (p *Plane) Height(x, y, z float64) float64 {
	return p.Normal[0]*x + p.Normal[1]*y + p.Normal[2]*z + p.Offset
}

// Volume is what lies above six planes: left, right, bottom, top, near and far.
type Volume [6]Plane

// TouchesSphere is false only for a sphere wholly outside. The normals must have length 1.
func (v *Volume) TouchesSphere(x, y, z, radius float64) bool {
	for i := range v {
		if v[i].Height(x, y, z) < -radius {
			return false
		}
	}
	return true
}

// TouchesBox is false only for a box wholly outside.
func (v *Volume) TouchesBox(box *linear.Box) bool {
	x, y, z := (box.Min[0]+box.Max[0])/2, (box.Min[1]+box.Max[1])/2, (box.Min[2]+box.Max[2])/2
	for i := range v {
		n := &v[i].Normal
		reach := math.Abs(n[0])*(box.Max[0]-x) + math.Abs(n[1])*(box.Max[1]-y) + math.Abs(n[2])*(box.Max[2]-z)
		if v[i].Height(x, y, z) < -reach {
			return false
		}
	}
	return true
}

// In returns the volume in the space that a matrix maps to the volume's own. Its normals lose their length.
func (v *Volume) In(volumeFromOther *linear.DMat4) (other Volume) {
	for i, plane := range v {
		for axis := range 3 {
			other[i].Normal[axis] = plane.Normal.Dot(volumeFromOther.Column(axis))
		}
		other[i].Offset = plane.Normal.Dot(volumeFromOther.Column(3)) + plane.Offset
	}
	return other
}

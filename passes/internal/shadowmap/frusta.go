package shadowmap

import (
	"math"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
)

// allFaces has a bit for each face of a cube.
const allFaces = 1<<6 - 1

// frusta is what the faces of a map see of the world.
type frusta struct {
	*projection
	// volume is that of a map with one face.
	volume pose.Volume
}

func (l *projection) frusta() (f frusta) {
	if f.projection = l; l.kind == cube {
		return f
	}
	clip := l.clipFromLight(0)
	w := linear.DVec3{clip[3], clip[7], clip[11]}
	for side := range 4 {
		row, sign := side/2, float64(1-side%2*2)
		f.volume[side] = pose.Plane{Normal: w.Add(linear.DVec3{clip[row], clip[4+row], clip[8+row]}.Scale(sign)), Offset: clip[15] + sign*clip[12+row]}
	}
	f.volume[4].Normal = w
	lightFromWorld := l.rotation().Mul(linear.Translate(l.origin.Scale(-1)))
	f.volume = f.volume.In(&lightFromWorld)
	return f
}

// touched has a bit for each face that may see some of a box. Whole is set if the box is within the light's range,
// and touches one face, which no part of it would then miss.
func (f *frusta) touched(box *linear.Box) (faces uint8, whole bool) {
	var low, high, gap linear.DVec3
	var gap2, reach2 float64
	for axis := range 3 {
		low[axis], high[axis] = box.Min[axis]-f.origin[axis], box.Max[axis]-f.origin[axis]
		if low[axis] > 0 {
			gap[axis] = low[axis]
		} else if high[axis] < 0 {
			gap[axis] = -high[axis]
		}
		reach := math.Abs(low[axis]+high[axis])/2 + (high[axis]-low[axis])/2
		gap2, reach2 = gap2+gap[axis]*gap[axis], reach2+reach*reach
	}
	switch whole = reach2 <= f.far*f.far; {
	case gap2 > f.far*f.far, f.kind != cube && !f.volume.TouchesBox(box):
		return 0, false
	case f.kind != cube:
		return 1, whole && holds(&f.volume, box)
	}
	scale := inset(f.size)
	for axis := range 3 {
		u, v := scale*gap[(axis+1)%3], scale*gap[(axis+2)%3]
		if high[axis] >= u && high[axis] >= v {
			faces |= 1 << (2 * axis)
		}
		if -low[axis] >= u && -low[axis] >= v {
			faces |= 2 << (2 * axis)
		}
	}
	return faces, whole && faces&(faces-1) == 0
}

func holds(volume *pose.Volume, box *linear.Box) bool {
	center, half := box.Center(), box.Size().Scale(0.5)
	for i := range volume {
		n := &volume[i].Normal
		if volume[i].Height(center[0], center[1], center[2]) < math.Abs(n[0])*half[0]+math.Abs(n[1])*half[1]+math.Abs(n[2])*half[2] {
			return false
		}
	}
	return true
}

// facesIn has a bit for each face of a cube that may have points within its range in a volume of the world.
func (l *projection) facesIn(volume *pose.Volume) uint8 {
	faces := uint8(allFaces)
	for i := range volume {
		n, height := &volume[i].Normal, volume[i].Height(l.origin[0], l.origin[1], l.origin[2])
		for face := 0; face < 6 && height < 0; face++ {
			axis := face / 2
			rise := float64(1-face%2*2)*n[axis] + 1.01*(math.Abs(n[(axis+1)%3])+math.Abs(n[(axis+2)%3]))
			if rise <= 0 || height+min(rise, 1)*l.far < 0 {
				faces &^= 1 << face
			}
		}
	}
	return faces
}

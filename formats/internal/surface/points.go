package surface

import (
	"runtime/debug"
	"slices"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// maxEnds bounds the points of a file and the ends of its lines. Each may take a byte or two there, and 44 in memory.
const maxEnds = 1 << 26

// CheckEnds returns an error if a file has too many points and ends of lines.
func CheckEnds(name string, count int) error {
	if count > maxEnds {
		return source.TooLarge(name, 0, "%d points and ends of lines are past the limit of %d; thin or split the file", count, maxEnds)
	}
	return nil
}

// Reclaim returns garbage to the system, if it is left from reading very many vertices. The collector would let the heap
// double first, and knows nothing of what a software driver is about to take.
func Reclaim(vertices int) {
	if vertices >= 1<<21 {
		debug.FreeOSMemory()
	}
}

// MakePoints makes a point of each vertex of a mesh that has a finite position. Those without a colour take plain.
func MakePoints(mesh *world.Mesh, plain world.Color) {
	mesh.Points = make([]uint32, 0, len(mesh.Positions))
	for i, position := range mesh.Positions {
		if position.Finite() {
			mesh.Points = append(mesh.Points, uint32(i))
		}
	}
	tidy(mesh, plain)
}

// MakeLines is [MakePoints] for a mesh whose vertices are the ends of lines, in pairs.
func MakeLines(mesh *world.Mesh, plain world.Color) {
	mesh.Lines = make([][2]uint32, 0, len(mesh.Positions)/2)
	for i := uint32(1); int(i) < len(mesh.Positions); i += 2 {
		if mesh.Positions[i-1].Finite() && mesh.Positions[i].Finite() {
			mesh.Lines = append(mesh.Lines, [2]uint32{i - 1, i})
		}
	}
	tidy(mesh, plain)
}

func tidy(mesh *world.Mesh, plain world.Color) {
	for i, position := range mesh.Positions {
		if !position.Finite() {
			mesh.Positions[i] = linear.Vec3{} // nothing uses it
		}
	}
	if !slices.ContainsFunc(mesh.Normals, func(n linear.Vec3) bool { return n != linear.Vec3{} }) {
		mesh.Normals = nil // exporters write zeros for none
	}
	FillColors(mesh, plain)
}

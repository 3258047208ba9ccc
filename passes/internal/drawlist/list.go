package drawlist

import (
	"sort"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

const (
	// TriangleWork is what a triangle counts as toward a submission.
	TriangleWork = 16
	// mostDraws is what every device takes in one command.
	mostDraws = 1<<16 - 1
)

// State is what draws must share to go in one command.
type State struct {
	Pipeline *graph.Pipeline
	Faces    vk.Faces
	Mirrored bool
	// Provoking draws a mesh's provoking indices.
	Provoking bool
	// VertexWork is what lighting a vertex counts as, if the pipeline does.
	VertexWork int
}

// triangleWork allows for vertices that the cache does not keep.
func (s *State) triangleWork() int { return TriangleWork + 2*s.VertexWork }

type group struct {
	State
	end int
}

// List holds a pass's draws, which the device takes from a buffer.
type List struct {
	Draws []abi.Draw
	Table *graph.Table[abi.Draw]

	scene  *gpuscene.Scene
	groups []group
	paced  int
}

// New declares a list of a pass, under a name.
func New(p *graph.Pass, scene *gpuscene.Scene, name string) *List {
	l := &List{scene: scene, paced: p.Profile.PacedTriangles}
	l.Table = graph.NewTable[abi.Draw](p.Graph, name, vk.BufferInfo{Name: "draws", Usage: vk.IndirectUsage | vk.StorageUsage})
	p.DrawsFrom(vk.IndirectRead, l.Table.Buffer)
	scene.DrawnBy(p)
	return l
}

// Reset empties the list.
func (l *List) Reset() { l.Draws, l.groups = l.Draws[:0], l.groups[:0] }

// Add appends the draws of a run: one, unless that would be too much for a submission.
func (l *List) Add(state State, run *Run) {
	first := run.Batch.Mesh.FirstTriangle + run.FirstTriangle
	if state.Provoking {
		first = run.Batch.Mesh.FirstProvoking + run.FirstTriangle
	}
	most := max(graph.SubmissionWork/state.triangleWork(), 1)
	for i, instances := 0, max(most/run.Triangles, 1); i < run.Instances; i += instances {
		for t := 0; t < run.Triangles; t += most {
			l.AddDraw(state, abi.Draw{
				FirstIndex: uint32(3 * (first + t)), IndexCount: uint32(3 * min(most, run.Triangles-t)),
				FirstInstance: uint32(run.FirstInstance + i), InstanceCount: uint32(min(instances, run.Instances-i)),
			})
		}
	}
}

// AddDraw appends one draw.
func (l *List) AddDraw(state State, draw abi.Draw) {
	l.Draws = append(l.Draws, draw)
	if len(l.groups) == 0 || l.groups[len(l.groups)-1].State != state {
		l.groups = append(l.groups, group{State: state})
	}
	l.groups[len(l.groups)-1].end = len(l.Draws)
}

// Upload ends the list.
func (l *List) Upload() { l.Table.Set(l.Draws...) }

// Triangles counts those of a draw.
func (l *List) Triangles(draw int) int {
	return int(l.Draws[draw].IndexCount/3) * int(l.Draws[draw].InstanceCount)
}

// Record makes the draws from first up to end. SetUp, unless it is nil, sets their viewport and their push constants.
func (l *List) Record(e *graph.Encoder, first, end int, setUp func()) {
	l.RecordFrom(e, l.Table.Buffer, first, end, setUp)
}

// RecordFrom is Record for a copy of the draws, from which the device has taken some.
func (l *List) RecordFrom(e *graph.Encoder, draws *graph.Buffer, first, end int, setUp func()) {
	var bound *vk.Commands
	for g := sort.Search(len(l.groups), func(g int) bool { return l.groups[g].end > first }); first < end; {
		state, count, triangles := &l.groups[g].State, 1, l.Triangles(first)
		for ; first+count < min(end, l.groups[g].end) && count < mostDraws && (l.paced == 0 || triangles < l.paced); count++ {
			if (triangles+l.Triangles(first+count))*state.triangleWork() > graph.SubmissionWork {
				break
			}
			triangles += l.Triangles(first + count)
		}
		if !e.Spend(triangles * state.triangleWork()) {
			return
		}
		if e.Bind(state.Pipeline); bound != e.Commands {
			bound = e.Commands
			l.scene.BindStreams(e)
		}
		if e.SetFaces(state.Faces, state.Mirrored); setUp != nil {
			setUp()
		}
		e.DrawIndirect(draws.Vulkan(), first, count)
		e.Pace(triangles)
		if first += count; first == l.groups[g].end {
			g++
		}
	}
}

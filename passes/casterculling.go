package passes

import (
	"image"
	"math"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/drawlist"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/passes/internal/shadowmap"
	"github.com/vkrender/vkrender/vk"
)

const (
	// mostCulled bounds the triangles of a batch of maps, whose indices then take 48 MiB. Further ones are drawn as they are.
	mostCulled = 1 << 22
	// mostCasterTriangles keeps the loop of a workgroup short.
	mostCasterTriangles = 1 << 14
	// mostCulledRuns keeps a frame's tables within what every device binds.
	mostCulledRuns = 1 << 20
)

// culledFace is a face of a map, as the shaders read it.
type culledFace struct {
	// Rows has the x, y and w of ClipFromWorld, followed by the face's width, its height and the tangent of a texel.
	Rows [3]linear.Vec4
	// Lamp is measured from the eye, and has the range. Tiles has a corner and a size, which is 0 if receivers may be anywhere.
	Lamp, Tiles linear.Vec4
}

// culledCaster is some runs of an instance in a face, which become one draw.
type culledCaster struct {
	// Rows has the x, y and w of the clip coordinates of a vertex.
	Rows                   [3]linear.Vec4
	FirstRun, EndRun, Face uint32
	// Range bounds the length of the clip coordinates of a point that the lamp reaches.
	Range                         float32
	Draw, FirstIndex, Instance, _ uint32
}

// casterCulling takes from the maps of a crowd of moving lamps the triangles that cover no texel, or shadow nothing in the
// G-buffer, which are all of them for a lamp that is hidden. It never changes a picture, but such a map serves only one frame.
type casterCulling struct {
	spans, masks, indices, draws *graph.Buffer
	faceTable                    *graph.Table[culledFace]
	casterTable                  *graph.Table[culledCaster]
	runTable                     *graph.Table[[2]uint32]
	programs                     [3]*graph.Program
	spanning, masking, listing   *graph.Pipeline

	// transparent holds, in the world, the surfaces in view that the G-buffer lacks.
	transparent linear.Box
	faces       []culledFace
	casters     []culledCaster
	// runs has the first triangle and the count of each.
	runs [][2]uint32
	// triangles counts those of the present batch, and most those of the largest.
	triangles, most, tiles int
}

func newCasterCulling(p *graph.Pass) casterCulling {
	info := func(usage vk.BufferUsage, texels vk.Format) vk.BufferInfo {
		return vk.BufferInfo{Name: "caster culling", Usage: vk.StorageUsage | usage, Texels: texels}
	}
	c := casterCulling{
		spans: p.NewBuffer("tileSpans", info(vk.StorageTexelUsage, vk.RGBA32Float)), masks: p.NewBuffer("receiverMasks", info(0, 0)),
		indices: p.NewBuffer("neededIndices", info(vk.IndexUsage, 0)), draws: p.NewBuffer("neededDraws", info(vk.IndirectUsage, 0)),
		faceTable:   graph.NewTable[culledFace](p.Graph, "culledFaces", info(0, vk.RGBA32Float)),
		casterTable: graph.NewTable[culledCaster](p.Graph, "culledCasters", info(0, vk.RGBA32Uint)),
		runTable:    graph.NewTable[[2]uint32](p.Graph, "casterRuns", info(0, vk.RG32Uint)),
		programs: [...]*graph.Program{
			p.NewProgram(graph.ProgramInfo{Name: "tile spans", Compute: "tilespans.comp"}),
			p.NewProgram(graph.ProgramInfo{Name: "receiver masks", Compute: "receivermask.comp", Push: uint32(0)}),
			p.NewProgram(graph.ProgramInfo{Name: "caster culling", Compute: "casterculling.comp", Push: uint32(0)}),
		},
	}
	p.DrawsFrom(vk.IndirectRead, c.draws)
	p.DrawsFrom(vk.VertexRead, c.indices)
	return c
}

func (c *casterCulling) reset(f *frameData) {
	c.faces, c.casters, c.runs, c.triangles, c.most, c.tiles = c.faces[:0], c.casters[:0], c.runs[:0], 0, 0, 0
	c.transparent = linear.EmptyBox()
	for i := range f.visible.Transparent {
		c.transparent = c.transparent.Union(f.visible.Transparent[i].Box)
	}
	c.transparent = c.transparent.Transformed(f.view.ViewFromWorld.InverseAffine())
}

// split moves to taken the runs that there is room for, and returns the rest. Instances that share a draw keep it.
func (c *casterCulling) split(runs []drawlist.Run, taken *[]drawlist.Run) (rest []drawlist.Run) {
	rest, room := runs[:0], mostCulled-c.triangles
	for _, run := range runs {
		if run.Instances == 1 && run.Triangles <= room && len(c.runs)+len(*taken) < mostCulledRuns {
			*taken, room = append(*taken, run), room-run.Triangles
		} else {
			rest = append(rest, run)
		}
	}
	return rest
}

// addFace comes before the face's runs.
func (c *casterCulling) addFace(f *frameData, m *shadowmap.Map, face *shadowmap.Face) {
	area := f.area()
	if m.Touches(&c.transparent) {
		area = image.Rectangle{}
	} else if !math.IsInf(face.Range, 1) {
		box := face.Bounds.Transformed(f.view.ViewFromWorld)
		area, _ = drawlist.Project(&box, &f.view, f.samples)
	}
	tiles := inTiles(area, abi.SpanTileSize)
	record := culledFace{
		Rows:  rowsOf(&face.ClipFromWorld),
		Lamp:  abi.Extend(face.Origin.Sub(f.snapshot.Camera.Eye).Single(), float32(min(1.001*face.Range, 1e30))),
		Tiles: linear.Vec4{float32(tiles.Min.X), float32(tiles.Min.Y), float32(tiles.Dx()), float32(tiles.Dy())},
	}
	record.Rows[0][3], record.Rows[1][3], record.Rows[2][3] = float32(face.Place.Dx()), float32(face.Place.Dy()), float32(face.Texel)
	c.faces, c.tiles = append(c.faces, record), c.tiles+tiles.Dx()*tiles.Dy()
}

func rowsOf(clip *linear.DMat4) (rows [3]linear.Vec4) {
	for i, row := range [3]int{0, 1, 3} {
		rows[i] = linear.Vec4{float32(clip[row]), float32(clip[4+row]), float32(clip[8+row]), float32(clip[12+row])}
	}
	return rows
}

// addRun gives a run room in a draw of the list, which counts as many triangles as there may be.
func (c *casterCulling) addRun(f *frameData, list *drawlist.List, state drawlist.State, face *shadowmap.Face, run *drawlist.Run) {
	for done := 0; done < run.Triangles; done += mostCasterTriangles {
		count, last := min(run.Triangles-done, mostCasterTriangles), len(c.casters)-1
		if last < 0 || int(c.casters[last].Face) != len(c.faces)-1 || int(c.casters[last].Instance) != run.FirstInstance ||
			list.Triangles(len(list.Draws)-1)+count > mostCasterTriangles {
			in := &f.gpu.Instances[run.FirstInstance]
			clip := face.ClipFromWorld.Mul(linear.Translate(face.Origin.Scale(-1)).Mul(in.WorldFromModel).Mul(linear.Translate(in.Shape.Origin)))
			c.casters, last = append(c.casters, culledCaster{
				Rows: rowsOf(&clip), FirstRun: uint32(len(c.runs)), Face: uint32(len(c.faces) - 1), Range: float32(min(face.ClipRange, 1e18)),
				Draw: uint32(len(list.Draws)), FirstIndex: uint32(3 * c.triangles), Instance: uint32(run.FirstInstance),
			}), last+1
			list.AddDraw(state, abi.Draw{InstanceCount: 1})
		}
		c.runs = append(c.runs, [2]uint32{uint32(run.Batch.Mesh.FirstTriangle + run.FirstTriangle + done), uint32(count)})
		c.casters[last].EndRun, c.triangles = uint32(len(c.runs)), c.triangles+count
		list.Draws[len(list.Draws)-1].IndexCount += uint32(3 * count)
	}
	c.most = max(c.most, c.triangles)
}

func spanTiles(f *frameData) int {
	tiles := inTiles(f.area(), abi.SpanTileSize)
	return tiles.Dx() * tiles.Dy()
}

func (c *casterCulling) prepare(f *frameData, list *drawlist.List) {
	if len(c.casters) == 0 {
		return
	}
	c.faceTable.Set(c.faces...)
	c.casterTable.Set(c.casters...)
	c.runTable.Set(c.runs...)
	c.spans.Reserve(16 * spanTiles(f))
	c.masks.Reserve(16 * len(c.faces))
	c.indices.Reserve(12 * c.most)
	c.draws.Reserve(list.Table.Info.Size)
	c.spanning, c.masking, c.listing = c.programs[0].Pipeline(f.constants, 0), c.programs[1].Pipeline(f.constants, 0), c.programs[2].Pipeline(f.constants, 0)
}

// markReceivers comes before all batches.
func (c *casterCulling) markReceivers(e *graph.Encoder, f *frameData) {
	if len(c.casters) > 0 && e.Spend(c.tiles) {
		e.Bind(c.spanning)
		e.DispatchFor(spanTiles(f))
		dispatchEach(e, c.masking, 0, len(c.faces))
	}
}

// dispatchEach runs a workgroup for each number from first up to end. The shader adds its push constant to the workgroup's x.
func dispatchEach(e *graph.Encoder, pipeline *graph.Pipeline, first, end int) {
	for ; first < end; first += abi.GroupRow {
		e.Bind(pipeline)
		graph.Push(e, uint32(first))
		e.Dispatch(min(end-first, abi.GroupRow), 1)
	}
}

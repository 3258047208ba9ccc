package bvh

import (
	"cmp"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/recent"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
)

const (
	// mostRefits follow each other before a deformed mesh is built afresh, since the driver does not say how its tree has fared.
	mostRefits = 32
	// sharedScratch bounds the scratch memory of the builds that run side by side.
	sharedScratch = 32 << 20
	// buildWork is that of an element, in the units of graph.SubmissionWork.
	buildWork = 128
)

// queryLevels holds the driver's acceleration structures in one buffer. The top level starts it.
type queryLevels struct {
	graph      *graph.Graph
	structures *graph.Structures
	scratch    *graph.Buffer
	table      *graph.Table[vk.StructureInstance]
	// used counts bytes. The top level has room for topCount instances.
	used, topCount int
	topSizes       vk.StructureSizes

	bottoms recent.Cache[*gpuscene.Mesh, *structure]
	// live holds the scene's bottom levels, and placed all that are in the buffer.
	live, placed []*structure
	updates      int

	records []vk.StructureInstance
	// builds are left for record. The top level is the last.
	builds []vk.StructureBuild
}

// structure is a bottom level.
type structure struct {
	// Structure is nil until it has a place.
	*vk.Structure
	input vk.StructureInput
	sizes vk.StructureSizes
	// version is that of the shape when it was last built or refitted, and seen the last update that used it.
	version, refits, seen int
}

func newQueryLevels(g *graph.Graph) *queryLevels {
	return &queryLevels{
		graph: g, structures: g.NewStructures("bvh", "BVH"),
		scratch: g.NewBuffer("bvhScratch", vk.BufferInfo{Name: "BVH scratch", Usage: vk.ScratchUsage}),
		table:   graph.NewTable[vk.StructureInstance](g, "bvhInstances", vk.BufferInfo{Name: "BVH", Usage: vk.BuildInputUsage}),
	}
}

func (q *queryLevels) single() bool { return false }

func (q *queryLevels) release() {
	q.empty()
	q.table.Free()
	*q = queryLevels{graph: q.graph, structures: q.structures, scratch: q.scratch, table: q.table}
}

// empty destroys every structure, and their buffer.
func (q *queryLevels) empty() {
	q.graph.AwaitIdle()
	for _, b := range q.placed {
		b.Destroy()
		b.Structure = nil
	}
	clear(q.placed)
	q.structures.Top.Destroy()
	q.structures.Top, q.placed = nil, q.placed[:0]
	q.structures.Free()
}

func (q *queryLevels) update(s *Scene, changed bool) {
	if q.builds = q.builds[:0]; !changed && q.structures.Capacity() > 0 {
		return
	}
	q.findBottoms(s.scene)
	if q.graph.Fail(nil) || q.graph.Fail(q.place(len(s.instances))) {
		return
	}
	for i := range s.scene.Batches {
		batch := &s.scene.Batches[i]
		if b, _ := q.bottoms.Get(batch.Mesh); b.version != batch.Shape.Version {
			// A mesh with no normals of its own gets other indices as it bends.
			refit := b.version >= 0 && b.refits < mostRefits && len(batch.Shape.Mesh.Normals) > 0
			b.version, b.refits = batch.Shape.Version, int(abi.If(refit, uint32(b.refits+1)))
			q.builds = append(q.builds, vk.StructureBuild{StructureInput: b.input, Structure: b.Structure, Scratch: b.sizes.Scratch, Refit: refit})
		}
	}
	q.writeInstances(s)
	q.bottoms.EndFrame(func(*structure) {})
	top := vk.StructureInput{Elements: q.table.Vulkan(), Count: len(s.instances)}
	q.builds = append(q.builds, vk.StructureBuild{StructureInput: top, Structure: q.structures.Top, Scratch: q.topSizes.Scratch})
	var largest, all int
	for i := range q.builds {
		largest, all = max(largest, q.builds[i].Scratch), all+q.builds[i].Scratch
	}
	q.scratch.Reserve(max(largest, min(all, sharedScratch)))
}

func (q *queryLevels) findBottoms(scene *gpuscene.Scene) {
	clear(q.live)
	q.live, q.updates = q.live[:0], q.updates+1
	for i := 0; i < len(scene.Batches) && !q.graph.Fail(nil); i++ {
		mesh := scene.Batches[i].Mesh
		b, found := q.bottoms.Get(mesh)
		if !found {
			b = new(structure)
			q.bottoms.Put(mesh, b)
		}
		if input := scene.StructureInput(mesh); input != b.input {
			b.input, b.sizes, b.version = input, q.graph.Device.MeasureStructure(input), -1
			if b.Structure != nil { // the scene has laid its meshes out anew
				q.empty()
			}
		}
		if b.seen != q.updates {
			b.seen, q.live = q.updates, append(q.live, b)
		}
	}
}

// place gives each structure its bytes. What is no longer used stays until there is no room.
func (q *queryLevels) place(instances int) (err error) {
	var live, fresh int
	for _, b := range q.live {
		if live += b.sizes.Bytes; b.Structure == nil {
			fresh += b.sizes.Bytes
		}
	}
	if instances > q.topCount || q.used+fresh > q.structures.Capacity() || !q.structures.Serves(q.topSizes.Bytes+live) {
		q.empty()
		q.topCount = instances + instances/4
		q.topSizes = q.graph.Device.MeasureStructure(vk.StructureInput{Count: q.topCount})
		if q.used = q.topSizes.Bytes; q.structures.Reserve(q.used + live) {
			q.structures.Top, err = q.structures.Vulkan().NewStructure(0, q.used, true)
		}
	}
	for _, b := range q.live {
		if b.Structure == nil && !q.graph.Fail(err) {
			b.Structure, err = q.structures.Vulkan().NewStructure(q.used, b.sizes.Bytes, false)
			q.placed, q.used, b.version = append(q.placed, b), q.used+b.sizes.Bytes, -1
		}
	}
	return err
}

// writeInstances keeps the scene's numbers. See shaders/glsl/rayquery.glsl for what the shaders read of each.
func (q *queryLevels) writeInstances(s *Scene) {
	q.records = resized(q.records, len(s.instances))
	clear(q.records)
	for i := range s.instances {
		in, record := &s.instances[i], &q.records[i]
		if in.size == 0 {
			continue
		}
		b, _ := q.bottoms.Get(in.mesh)
		for row := range record.Rows {
			record.Rows[row] = [4]float32{float32(in.place[row]), float32(in.place[4+row]), float32(in.place[8+row]), float32(in.place[12+row] - s.anchor[row])}
		}
		record.Bottom = b.Address
		record.CustomAndMask = uint32(in.firstTriangle)&0xffffff | (0x80|abi.InstanceShadowless&^in.flags)<<24
		record.OffsetAndFlags = uint32(in.firstTriangle)>>24*abi.InstanceKinds + in.flags |
			abi.If(in.flags&abi.InstanceCulled == 0, vk.InstanceNotCulled) | abi.If(in.flags&(abi.InstanceMasked|abi.InstanceBlended) != 0, vk.InstanceNotOpaque)
	}
	q.table.Set(q.records...)
}

func (q *queryLevels) record(e *graph.Encoder) {
	scratch := q.scratch.Vulkan()
	for builds := q.builds; len(builds) > 0; {
		count, bytes, elements := 1, builds[0].Scratch, builds[0].Count
		for ; count < len(builds)-1 && bytes+builds[count].Scratch <= scratch.Size; count++ {
			bytes, elements = bytes+builds[count].Scratch, elements+builds[count].Count
		}
		e.Spend(buildWork * elements) // even a frame that is given up builds, so that no ray reads what is not there
		vertices := cmp.Or(builds[0].Vertices, builds[0].Elements)
		e.Use(vertices.For(vk.BuildRead), builds[0].Elements.For(vk.BuildRead), scratch.For(vk.BuildWrite), q.structures.Vulkan().For(vk.BuildWrite))
		e.BuildStructures(scratch, builds[:count])
		builds = builds[count:]
	}
	q.builds = q.builds[:0]
}

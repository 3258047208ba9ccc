package bvh

import (
	"fmt"
	"math"
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/recent"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/passes/internal/workers"
	"github.com/vkrender/vkrender/vk"
)

// computeLevels holds the trees that shaders walk in one table, so that every step of a walk loads alike.
// The top level starts it.
type computeLevels struct {
	graph *graph.Graph
	pool  *workers.Pool
	table *graph.Buffer
	// topRoom and used count records. Layout counts the times that the table was laid out.
	topRoom, used, layout int

	bottoms recent.Cache[*gpuscene.Mesh, *bottom]
	// live holds the scene's bottom levels, and small those of them that one worker each brings up to date.
	live, small []*bottom
	updates     int

	top      Tree
	leaves   []leaf
	builder  builder
	encoding encoding
}

// leaf is an item of the top level.
type leaf struct {
	bottom   *bottom
	instance int
}

func newComputeLevels(g *graph.Graph, pool *workers.Pool) *computeLevels {
	return &computeLevels{graph: g, pool: pool, table: g.NewBuffer("bvh", vk.BufferInfo{Name: "BVH", Usage: vk.StorageUsage, Texels: vk.RGBA32Uint}).Kept()}
}

func (c *computeLevels) record(*graph.Encoder) {}

func (c *computeLevels) release() {
	c.table.Free()
	*c = computeLevels{graph: c.graph, pool: c.pool, table: c.table}
}

func (c *computeLevels) update(s *Scene, changed bool) {
	// The scene may have laid its triangles out anew.
	if !changed && c.table.Capacity() > 0 && !slices.ContainsFunc(c.live, (*bottom).stale) {
		return
	}
	c.fitBottoms(s.scene)
	c.fitTop(s)
	if c.place(); c.graph.Fail(nil) {
		return
	}
	for _, b := range c.live {
		if b.stale() {
			c.write(encoding{tree: &b.Tree, base: b.first, bottom: b})
			b.written, b.firstTriangle = b.fitted, b.mesh.FirstTriangle
		}
	}
	if c.write(encoding{tree: &c.top, scene: s, leaves: c.leaves}); len(c.leaves) == 0 {
		clear(graph.Write[record](c.table, 0, 1)) // a node with no children
	}
}

func (c *computeLevels) fitBottoms(scene *gpuscene.Scene) {
	clear(c.live)
	c.live, c.updates = c.live[:0], c.updates+1
	for i := range scene.Batches {
		batch := &scene.Batches[i]
		b, found := c.bottoms.Get(batch.Mesh)
		if !found {
			b = &bottom{mesh: batch.Mesh, shape: batch.Shape, fitted: -1, layout: -1}
			c.bottoms.Put(batch.Mesh, b)
		}
		if b.seen == c.updates {
			continue
		}
		if b.seen, c.live = c.updates, append(c.live, b); b.mesh.Triangles >= 8*sharedItems {
			b.fit(c.pool)
		} else if b.fitted != b.shape.Version {
			c.small = append(c.small, b)
		}
	}
	c.pool.Run(c, len(c.small))
	clear(c.small)
	c.small = c.small[:0]
}

// Do fits one of the small bottom levels.
func (c *computeLevels) Do(part int) { c.small[part].fit(nil) }

func (c *computeLevels) fitTop(s *Scene) {
	before := len(c.leaves)
	clear(c.leaves)
	c.leaves = c.leaves[:0]
	for i := range s.instances {
		if in := &s.instances[i]; in.size > 0 {
			b, _ := c.bottoms.Get(in.mesh)
			c.leaves = append(c.leaves, leaf{b, i})
		}
	}
	c.bottoms.EndFrame(func(*bottom) {})
	boxOf := func(item int) Box {
		l := &c.leaves[item]
		return s.instances[l.instance].boxOf(&l.bottom.nodes[0].Box, s.anchor)
	}
	if len(c.leaves) != before || !c.top.refit(boxOf) {
		c.builder.build(&c.top, len(c.leaves), boxOf, topLevels, c.pool)
	}
}

// boxOf places a box of the model's, with room for the rounding of a ray that is taken there.
func (in *instance) boxOf(box *Box, anchor linear.DVec3) Box {
	placed := linear.Box{Min: box.Low.Double(), Max: box.High.Double()}.Transformed(in.place)
	low, high := placed.Min.Sub(anchor), placed.Max.Sub(anchor)
	slack := linear.DVec3{1, 1, 1}.Scale(0x1p-21 * (in.place.Column(3).Sub(anchor).Len() + math.Sqrt(max(low.Dot(low), high.Dot(high)))))
	return Box{low.Sub(slack).Single(), high.Add(slack).Single()}
}

// place gives each tree its records. What is no longer used stays until there is no room.
func (c *computeLevels) place() {
	top := max(2*len(c.leaves), 1)
	live, fresh := top, 0
	for _, b := range c.live {
		if live += b.room(); b.layout != c.layout {
			fresh += b.room()
		}
	}
	if top > c.topRoom || (c.used+fresh)*recordBytes > c.table.Capacity() {
		c.table.Free()
	}
	if most := math.MaxUint32 / abi.GroupFirst; live+live/4 > most {
		c.graph.Fail(fmt.Errorf("%w: the BVH takes %d MiB, and rays can reach %d MiB; make the scene smaller", graph.ErrLimit, live*recordBytes>>20, most*recordBytes/5*4>>20))
		return
	}
	if c.table.Reserve(live * recordBytes) {
		c.layout, c.topRoom = c.layout+1, min(top+top/4, top+c.table.Capacity()/recordBytes-live)
		c.used = c.topRoom
	}
	for _, b := range c.live {
		if b.layout != c.layout {
			b.layout, b.first, b.written, c.used = c.layout, c.used, -1, c.used+b.room()
		}
	}
}

// encoding is the job of writing the records of a bottom level, or of the top level with its leaves.
type encoding struct {
	tree    *Tree
	base    int
	records []record
	bottom  *bottom
	scene   *Scene
	leaves  []leaf
}

const encodedTogether = 4096

func (c *computeLevels) write(job encoding) {
	c.encoding = job
	c.encoding.records = graph.Write[record](c.table, job.base, len(job.tree.nodes))
	c.pool.Run(&c.encoding, abi.Groups(len(c.encoding.records), encodedTogether))
	c.encoding = encoding{}
}

// Do writes a run of records.
func (e *encoding) Do(part int) {
	for i := part * encodedTogether; i < min((part+1)*encodedTogether, len(e.records)); i++ {
		switch n := &e.tree.nodes[i]; {
		case n.children > 0:
			e.records[i] = e.tree.nodeRecord(n, e.base, abi.If(e.bottom != nil, abi.RecordBottomNode))
		case e.bottom != nil:
			e.records[i] = quadRecord(e.bottom.quads[n.first], e.bottom.shape, e.bottom.mesh.FirstTriangle)
		default:
			l := &e.leaves[n.first]
			e.records[i] = instanceRecord(&e.scene.instances[l.instance], l.instance, l.bottom.first, e.scene.anchor)
		}
	}
}

// bottom is the tree of a mesh.
type bottom struct {
	Tree
	mesh  *gpuscene.Mesh
	shape *pose.Shape
	quads []quad
	// builder is kept only for a deformed mesh.
	builder *builder
	// fitted is the version of the shape that the tree is for, and written that of its records, which start at first.
	fitted, written, first, firstTriangle int
	// layout is that of the table when it was placed, and seen the last update that used it.
	layout, seen int
}

func (b *bottom) stale() bool {
	return b.written != b.shape.Version || b.firstTriangle != b.mesh.FirstTriangle
}

// room is the most records that the tree can come to have.
func (b *bottom) room() int {
	if b.builder != nil {
		return 2 * len(b.quads)
	}
	return len(b.nodes)
}

func (b *bottom) fit(pool *workers.Pool) {
	if b.fitted == b.shape.Version {
		return
	}
	fresh := b.quads == nil
	if b.fitted = b.shape.Version; fresh {
		b.quads, b.builder = quadsOf(b.shape), new(builder)
	}
	boxOf := func(item int) Box { return b.quads[item].box(b.shape) }
	if fresh || !b.refit(boxOf) {
		b.builder.build(&b.Tree, len(b.quads), boxOf, bottomLevels, pool)
	}
	if b.shape.Version == 0 {
		b.nodes, b.builder = slices.Clone(b.nodes), nil
	}
}

package bvh

import (
	"cmp"
	"fmt"
	"math"

	"github.com/vkrender/vkrender/internal/abi"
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

	parts recent.Cache[*gpuscene.Mesh, *part]
	// met holds the parts of the scene, each once.
	met []*part
	// live holds the scene's bottom levels, and small those of them that one worker each brings up to date.
	live, small []*bottom
	updates     int

	top      Tree
	leaves   []leaf
	anchor   linear.DVec3
	builder  builder
	encoding encoding
}

// leaf is an item of the top level. It is made afresh only when its instance has changed, or the anchor.
type leaf struct {
	bottom   *bottom
	instance int
	box      Box
	// record lacks the address of the root.
	record record
}

func newComputeLevels(g *graph.Graph, pool *workers.Pool) *computeLevels {
	return &computeLevels{graph: g, pool: pool, table: g.NewBuffer("bvh", vk.BufferInfo{Name: "BVH", Usage: vk.StorageUsage, Texels: vk.RGBA32Uint}).Kept()}
}

func (c *computeLevels) record(*graph.Encoder) {}

func (c *computeLevels) release() {
	c.table.Free()
	*c = computeLevels{graph: c.graph, pool: c.pool, table: c.table}
}

func (c *computeLevels) single() bool { return len(c.leaves) == 1 }

func (c *computeLevels) update(s *Scene, changed bool) {
	if !changed && c.table.Capacity() > 0 {
		return
	}
	c.findParts(s)
	c.findBottoms(s)
	c.fitBottoms()
	c.fitTop(s)
	if c.place(); c.graph.Fail(nil) {
		return
	}
	for _, b := range c.live {
		if b.mark(s.instances) {
			c.write(encoding{tree: &b.Tree, base: b.first, bottom: b})
		}
	}
	if c.write(encoding{tree: &c.top, leaves: c.leaves}); len(c.leaves) == 0 {
		clear(graph.Write[record](c.table, 0, 1)) // a node with no children
	}
}

func (c *computeLevels) findParts(s *Scene) {
	clear(c.met)
	c.met, c.updates = c.met[:0], c.updates+1
	for i := range s.instances {
		in := &s.instances[i]
		if in.size == 0 {
			continue
		}
		p, found := c.parts.Get(in.mesh)
		if !found {
			p = &part{mesh: in.mesh, shape: s.scene.Instances[i].Shape}
			c.parts.Put(in.mesh, p)
		}
		if p.seen != c.updates {
			p.seen, p.instances, c.met = c.updates, 0, append(c.met, p)
		}
		p.instances, p.instance = p.instances+1, i
	}
}

// mostMerges keeps parts that come apart again and again from being built again and again.
const mostMerges = 3

func (c *computeLevels) findBottoms(s *Scene) {
	clear(c.live)
	c.live = c.live[:0]
	var places map[linear.DMat4]*bottom
	for _, p := range c.met {
		if b := p.bottom; b != nil && b.seen != c.updates && !b.together(s.instances, c.updates) {
			for _, other := range b.parts {
				other.bottom = nil
			}
		}
		if p.bottom == nil {
			p.bottom = newBottom()
			if place := &s.instances[p.instance].place; p.instances == 1 && p.shape.Version == 0 && p.merges < mostMerges {
				if places == nil {
					places = map[linear.DMat4]*bottom{}
				}
				p.bottom = cmp.Or(places[*place], p.bottom)
				places[*place] = p.bottom
			}
			p.merges, p.bottom.parts = p.merges+1, append(p.bottom.parts, p)
		}
		if p.bottom.seen != c.updates {
			p.bottom.seen, c.live = c.updates, append(c.live, p.bottom)
		}
	}
}

func (c *computeLevels) fitBottoms() {
	for _, b := range c.live {
		switch {
		case b.fitted == b.version():
		case b.triangles() >= 4*sharedItems:
			b.fit(c.pool)
		default:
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
	before := c.leaves
	c.leaves = c.leaves[:0]
	for i := range s.instances {
		in := &s.instances[i]
		if in.size == 0 {
			continue
		}
		p, _ := c.parts.Get(in.mesh)
		switch at := len(c.leaves); {
		case p != p.bottom.parts[0]:
		case at < len(before) && !in.changed && c.anchor == s.anchor && before[at].bottom == p.bottom && before[at].instance == i:
			c.leaves = before[:at+1]
		default:
			c.leaves = append(c.leaves, leaf{p.bottom, i, in.boxOf(&p.bottom.nodes[0].Box, s.anchor), instanceRecord(in, i, p.bottom.merged(), s.anchor)})
		}
	}
	clear(before[min(len(c.leaves), len(before)):]) // or the spare room would keep an old scene alive
	c.parts.EndFrame(func(*part) {})
	c.anchor = s.anchor
	boxOf := func(item int) Box { return c.leaves[item].box }
	if len(c.leaves) != len(before) || !c.top.refit(boxOf) {
		c.builder.build(&c.top, len(c.leaves), boxOf, topLevels, c.pool)
	}
}

// boxOf places a box of the model's, with room for the rounding of a ray that is taken there.
func (in *instance) boxOf(box *Box, anchor linear.DVec3) (placed Box) {
	low, high, shift := box.Low.Double(), box.High.Double(), in.place.Column(3).Sub(anchor)
	center, half := in.place.Direction(low.Add(high).Scale(0.5)).Add(shift), high.Sub(low).Scale(0.5)
	var reach linear.DVec3
	for i := range 9 {
		reach[i%3] += math.Abs(in.place[i/3*4+i%3]) * half[i/3]
	}
	slack := (shift.Len() + center.Len() + reach.Len()) / (1 << 21)
	reach = reach.Add(linear.DVec3{slack, slack, slack})
	return Box{center.Sub(reach).Single(), center.Add(reach).Single()}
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
			q := e.bottom.quads[n.first]
			e.records[i] = quadRecord(q, e.bottom.parts[q.part])
		default:
			r := e.leaves[n.first].record
			r[0].w = group(e.leaves[n.first].bottom.first, 1)
			e.records[i] = r
		}
	}
}

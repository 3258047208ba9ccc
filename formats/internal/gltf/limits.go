package gltf

import (
	"fmt"
	"maps"
	"slices"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/world"
)

// census sums what the scene will come to from the counts in the JSON, so that a model past a limit is refused before
// any of it is unpacked. It counts no more than reading will, and passes over faults, which reading reports.
type census struct {
	*reader
	instances, deformed int
	// bytes is what reading will spend, and size is that of the file and its buffers.
	bytes, size int64
	sized       bool

	nodes, accessors map[int]bool
	meshes           map[int]meshCensus
	shapes           map[string]bool
}

// meshCensus counts the primitives that are drawn, and the vertices of those that have joints or morph targets.
type meshCensus struct{ parts, jointed, morphing int }

func (r *reader) checkLimits(roots []int) {
	c := &census{
		reader: r, bytes: r.unpacked, size: r.present,
		nodes: map[int]bool{}, accessors: map[int]bool{}, meshes: map[int]meshCensus{}, shapes: map[string]bool{},
	}
	for _, root := range roots {
		c.node(root, 1)
	}
	if r.playing != source.NotChosen {
		chosen := &r.Animations[r.playing]
		for _, channel := range chosen.Channels {
			if target := channel.Target; c.nodes[or(target.Node, -1)] && trackWidths[target.Path] > 0 && within(chosen.Samplers, channel.Sampler) {
				c.unpack(chosen.Samplers[channel.Sampler].Input)
				c.unpack(chosen.Samplers[channel.Sampler].Output)
			}
		}
	}
}

func within[T any](list []T, index int) bool { return index >= 0 && index < len(list) }

func (c *census) node(index, depth int) {
	if !within(c.Nodes, index) || c.nodes[index] || c.err != nil {
		return
	}
	c.nodes[index] = true
	n, objects := &c.Nodes[index], 1
	if n.Mesh != nil && within(c.Meshes, *n.Mesh) {
		mesh, instancing, copies := c.mesh(*n.Mesh), n.Extensions.Instancing.Attributes, 0
		for _, name := range []string{"TRANSLATION", "ROTATION", "SCALE"} {
			if accessor, present := instancing[name]; present {
				copies = max(copies, min(c.count(accessor), world.MaxInstances))
			}
		}
		if mesh.parts != 1 || n.Skin != nil || len(instancing) > 0 {
			objects += mesh.parts + copies
			c.instances += max(copies-1, 0) * mesh.parts
		}
		if n.Skin != nil {
			c.deformed += max(copies, 1) * min(mesh.jointed, world.MaxDeformedVertices+1)
		} else if len(n.Weights)+len(c.Meshes[*n.Mesh].Weights) > 0 {
			c.deformed += mesh.morphing
		}
	}
	switch c.instances += objects; {
	case depth > maxDepth:
		c.tooLarge(index, "nodes are nested more than %d deep; flatten them", maxDepth)
	case c.instances > world.MaxInstances:
		c.tooLarge(index, "the model has more than %d instances; use fewer, or merge small meshes", world.MaxInstances)
	case c.deformed > world.MaxDeformedVertices:
		c.keep(source.Malformed(c.name, 0, "%w", &world.InvalidError{
			Path: at("nodes", index), Problem: fmt.Sprintf("more than %d vertices are skinned or morphed; place fewer copies", world.MaxDeformedVertices),
		}))
	}
	c.add("nodes", index, objects*objectSize)
	for _, child := range n.Children {
		c.node(child, depth+1)
	}
}

func (c *census) tooLarge(node int, format string, limit int) {
	c.keep(source.TooLarge(c.name, 0, "%s: "+format, at("nodes", node), limit))
}

func (c *census) mesh(index int) meshCensus {
	sum, done := c.meshes[index]
	if done {
		return sum
	}
	for i := range c.Meshes[index].Primitives {
		p := &c.Meshes[index].Primitives[i]
		positions, placed := p.Attributes["POSITION"]
		corners := c.count(or(p.Indices, positions))
		count, each := p.count(corners)
		if !placed || count == 0 {
			continue
		}
		vertices := c.count(positions)
		if each*count < vertices { // only those in use are kept, which may be as few as one
			vertices = 1
		}
		sum.parts++
		if _, jointed := p.Attributes["JOINTS_0"]; jointed {
			sum.jointed += vertices
		}
		if len(p.Targets) > 0 {
			sum.morphing += vertices
		}
		if key := p.key(); !c.shapes[key] {
			c.shapes[key] = true
			c.shape(index, p, vertices, each*count)
		}
	}
	c.meshes[index] = sum
	return sum
}

func (c *census) shape(mesh int, p *primitive, vertices, indices int) {
	for _, set := range slices.Concat([]map[string]int{p.Attributes}, p.Targets) {
		for _, name := range []string{"POSITION", "NORMAL", "TANGENT", "COLOR_0", "JOINTS_0", "WEIGHTS_0"} {
			if accessor, present := set[name]; present {
				c.unpack(accessor)
			}
		}
	}
	if _, smooth := p.Attributes["NORMAL"]; !smooth && or(p.Mode, triangleMode) >= triangleMode {
		vertices += indices
	}
	if p.Indices != nil {
		c.add("meshes", mesh, 4*c.count(*p.Indices))
	}
	c.add("meshes", mesh, 4*indices+plainVertexSize*vertices)
}

// count returns the elements of an accessor, or 0 if they cannot lie in its buffer view.
func (c *census) count(index int) int {
	if !within(c.Accessors, index) {
		return 0
	}
	a := &c.Accessors[index]
	if view := a.BufferView; view != nil && (!within(c.BufferViews, *view) || a.Count > c.BufferViews[*view].ByteLength) {
		return 0
	}
	return min(max(a.Count, 0), maxUnpacked) // so that no sum overflows
}

// unpack counts an accessor that is decoded once, however many use it.
func (c *census) unpack(index int) {
	if count := c.count(index); count > 0 && !c.accessors[index] {
		c.accessors[index] = true
		for width, name := range typeNames {
			if name == c.Accessors[index].Type {
				c.add("accessors", index, 4*width*count)
			}
		}
	}
}

func (c *census) add(list string, index, bytes int) {
	if c.bytes += int64(bytes); c.bytes > c.allowance(c.size) && !c.sized {
		c.sized = true
		c.addBufferFiles()
	}
	if c.bytes > c.allowance(c.size) && c.err == nil {
		c.failUnpacked(at(list, index), c.size)
	}
}

// addBufferFiles adds the sizes of the files that hold buffers. One that is missing is the likelier fault.
func (c *census) addBufferFiles() {
	paths := map[string]string{}
	for i, buffer := range c.Buffers {
		unread := buffer.Extensions.Meshopt.Fallback || buffer.Extensions.OlderMeshopt.Fallback
		if path := at("buffers", i) + ".uri"; buffer.URI != "" && !isData(buffer.URI) && !unread {
			name, err := c.fileOf(path, buffer.URI)
			c.keep(err)
			paths[name] = path
		}
	}
	for _, name := range slices.Sorted(maps.Keys(paths)) {
		size, err := c.src.Size(name)
		if c.size += size; err != nil {
			c.keep(fmt.Errorf("%s: %s: %w", c.name, paths[name], err))
		}
	}
}

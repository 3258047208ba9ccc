package graph

import (
	"errors"

	"github.com/vkrender/vkrender/internal/spirv"
	"github.com/vkrender/vkrender/vk"
)

// Structures is a kept buffer of acceleration structures, of which shaders name the top level. Whoever fills it destroys them.
type Structures struct {
	*Buffer
	Top *vk.Structure
}

// NewStructures declares such a buffer.
func (g *Graph) NewStructures(name, label string) *Structures {
	s := &Structures{Buffer: &Buffer{lifetime: lifetime{graph: g, kept: true}, Info: vk.BufferInfo{Name: label, Usage: vk.StructureUsage}}}
	g.declare(name, s)
	g.buffers = append(g.buffers, s.Buffer)
	return s
}

func (s *Structures) use(vk.Access) vk.Use { return s.buffer.For(vk.StructureRead) }

func (s *Structures) bind(set *vk.Set, binding int, _ spirv.Kind) {
	if s.Top == nil {
		s.graph.Fail(errors.New("a pass traces rays in a frame that has no BVH"))
		return
	}
	set.BindStructure(binding, s.Top)
}

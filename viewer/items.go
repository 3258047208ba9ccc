package viewer

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// item addresses something that can be selected or edited, in a way that outlasts a reading of the file.
type item struct {
	kind itemKind
	// index is that of a light, a field or a node. A material has that of a node that uses it.
	index int
	// name must be the node's, so that no other object is taken for it once the file has changed.
	name string
}

type itemKind int

const (
	noItem itemKind = iota
	objectItem
	materialItem
	lightItem
	fieldItem
	environmentItem
	settingsItem
	switchesItem
)

func (it item) String() string {
	switch it.kind {
	case objectItem:
		return it.name
	case materialItem:
		return "the material of " + it.name
	case lightItem:
		return fmt.Sprintf("lights[%d]", it.index)
	case fieldItem:
		return fmt.Sprintf("light_fields[%d]", it.index)
	case environmentItem:
		return "the environment"
	}
	return "the settings"
}

// find returns a pointer to an item's struct, or nil.
func (s *state) find(it item) any {
	switch scene := s.document.scene; it.kind {
	case objectItem, materialItem:
		if nodes := s.document.tree(); it.index < len(nodes) && nodes[it.index].name() == it.name {
			if it.kind == materialItem {
				return nodes[it.index].Material
			}
			return nodes[it.index].Object
		}
	case lightItem:
		return element(scene.Lights, it.index)
	case fieldItem:
		return element(scene.LightFields, it.index)
	case environmentItem:
		return scene.Environment
	case settingsItem:
		return scene
	case switchesItem:
		return &s.switches
	}
	return nil
}

// lookUp is find for an item that should be a T.
func lookUp[T any](s *state, it item) *T {
	found, _ := s.find(it).(*T)
	return found
}

func element[T any](list []T, index int) *T {
	if index >= len(list) {
		return nil
	}
	return &list[index]
}

// node is an object under one of its parents. A tree lists them with each before its children.
type node struct {
	*world.Object
	// parent is −1 at the top, and end is the first node after this one's descendants.
	parent, end, depth int
	// ids are the first and the last of [world.Scene.Legend] within it. The last is the lesser if it has no mesh.
	ids  [2]uint32
	only bool // it has no siblings
}

type tree []node

func (n *node) name() string {
	switch {
	case n.Name != "" || n.Mesh == nil:
		return cmp.Or(n.Name, "group")
	case n.Material != nil:
		return cmp.Or(n.Mesh.Name, n.Material.Name, "mesh")
	}
	return cmp.Or(n.Mesh.Name, "mesh")
}

// tree is made when it is first needed, since a scene may have millions of objects.
func (d *document) tree() tree {
	var id uint32
	var add func(objects []*world.Object, parent, depth int)
	add = func(objects []*world.Object, parent, depth int) {
		for _, object := range objects {
			index := len(d.nodes)
			if d.nodes = append(d.nodes, node{Object: object, parent: parent, depth: depth, ids: [2]uint32{id + 1}, only: len(objects) == 1}); object.Mesh != nil {
				id++
			}
			add(object.Children, index, depth+1)
			d.nodes[index].end, d.nodes[index].ids[1] = len(d.nodes), id
		}
	}
	if d.nodes == nil {
		add(d.scene.Objects, -1, 0)
	}
	return d.nodes
}

func (t tree) item(kind itemKind, index int) item { return item{kind, index, t[index].name()} }

// withID returns the node of an id.
func (t tree) withID(id uint32) int {
	return slices.IndexFunc(t, func(n node) bool { return n.Mesh != nil && n.ids[0] == id })
}

// outer returns the outermost node round a leaf that lies deeper than a depth, and is not all that its parent holds.
func (t tree) outer(leaf, depth int) int {
	found := leaf
	for i := leaf; i >= 0 && t[i].depth > depth; i = t[i].parent {
		if !t[i].only {
			found = i
		}
	}
	return found
}

// mover returns the nearest node whose transform moves a node, or −1. An animation takes the place of a transform,
// and a skin follows its joints, wherever they are.
func (t tree) mover(index int) int {
	joints := map[*world.Object]bool{}
	for _, n := range t[index:t[index].end] {
		for i := 0; n.Skin != nil && i < len(n.Skin.Joints); i++ {
			joints[n.Skin.Joints[i]] = true
		}
	}
	holdsJoints := func(index int) bool {
		missing := maps.Clone(joints)
		for _, n := range t[index:t[index].end] {
			delete(missing, n.Object)
		}
		return len(missing) == 0
	}
	if !holdsJoints(index) {
		index = slices.IndexFunc(t, func(n node) bool { return joints[n.Object] })
	}
	for index >= 0 && (t[index].Animation != nil || !holdsJoints(index)) {
		index = t[index].parent
	}
	return index
}

// worldFrom returns where a node is at a time. The world itself is −1.
func (t tree) worldFrom(index int, time float64) linear.DMat4 {
	if index < 0 {
		return linear.Identity()
	}
	return t.worldFrom(t[index].parent, time).Mul(pose.Transform(t[index].Object, time))
}

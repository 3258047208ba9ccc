package bvh

import (
	"slices"

	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/passes/internal/gpuscene"
	"github.com/vkrender/vkrender/passes/internal/workers"
)

// part is a mesh in a bottom level.
type part struct {
	mesh   *gpuscene.Mesh
	shape  *pose.Shape
	bottom *bottom
	// seen is the last update that used it. It then had so many instances, of which the last was instance.
	seen, instances, instance int
	// merges counts the bottom levels that it has been put in.
	merges  int
	written marks
}

// marks is what a part's records say besides its corners. Instance and flags are 0 unless it shares its bottom level.
type marks struct {
	firstTriangle   int
	instance, flags uint32
}

// bottom is the tree of one mesh, or of several that have one instance each, all in one place. A building comes as
// hundreds of such meshes, whose boxes overlap so much that a ray would enter many.
type bottom struct {
	Tree
	parts []*part
	quads []quad
	// builder is kept only for a deformed mesh.
	builder *builder
	// fitted is the version of the shape that the tree is for, and written that of its records, which start at first.
	fitted, written, first int
	// layout is that of the table when it was placed, and seen the last update that used it.
	layout, seen int
}

func newBottom() *bottom { return &bottom{fitted: -1, layout: -1} }

func (b *bottom) merged() bool { return len(b.parts) > 1 }

// version is 0 for one that is merged.
func (b *bottom) version() int { return b.parts[0].shape.Version }

func (b *bottom) triangles() (count int) {
	for _, p := range b.parts {
		count += p.mesh.Triangles
	}
	return count
}

// together reports whether the parts, in some update, can still share a tree.
func (b *bottom) together(instances []instance, update int) bool {
	return !b.merged() || !slices.ContainsFunc(b.parts, func(p *part) bool {
		return p.seen != update || p.instances != 1 || instances[p.instance].place != instances[b.parts[0].instance].place
	})
}

// mark brings the parts' marks up to date, and reports whether the records must be written.
func (b *bottom) mark(instances []instance) (stale bool) {
	stale, b.written = b.written != b.version(), b.version()
	for _, p := range b.parts {
		now := marks{firstTriangle: p.mesh.FirstTriangle}
		if b.merged() {
			now.instance, now.flags = uint32(p.instance), instances[p.instance].flags
		}
		stale, p.written = stale || now != p.written, now
	}
	return stale
}

// room is the most records that the tree can come to have.
func (b *bottom) room() int {
	if b.builder != nil {
		return 2 * len(b.quads)
	}
	return len(b.nodes)
}

func (b *bottom) boxOf(item int) Box {
	q := b.quads[item]
	return q.box(b.parts[q.part].shape)
}

func (b *bottom) fit(pool *workers.Pool) {
	switch b.fitted = b.version(); {
	case b.fitted == 0:
		b.quads = quadsOf(b.parts, pool)
		boxes := b.presplit()
		new(builder).build(&b.Tree, len(boxes), func(item int) Box { return boxes[item] }, bottomLevels, pool)
		b.nodes = slices.Clone(b.nodes)
	case b.builder == nil:
		b.quads, b.builder = quadsOf(b.parts, pool), new(builder)
		b.builder.build(&b.Tree, len(b.quads), b.boxOf, bottomLevels, pool)
	case !b.refit(b.boxOf):
		b.builder.build(&b.Tree, len(b.quads), b.boxOf, bottomLevels, pool)
	}
}

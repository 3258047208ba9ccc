package radiosity

import (
	"math"
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
)

// patchMesh parts each side of a face into convex patches, by a tree of lines. A vertex that one patch puts on an edge
// becomes a corner of its neighbour too, so what is interpolated over them shows no edges.
type patchMesh struct {
	faces []face
	// patches holds the parted ones too. Tree runs beside it, with no Link for a leaf.
	patches  []patch
	tree     []abi.Patch
	leaves   int
	vertices []vertex
	// splits holds the vertex that lies on each edge that has been parted.
	splits map[[2]int32]edgeSplit
}

type patch struct {
	// ring holds the corners of a leaf. A parted patch has none.
	ring []corner
	side int32
}

type corner struct {
	uv vec
	// node is -1 until it has one.
	vertex, node int32
	// cut is set if something stands on the edge to the next corner.
	cut bool
}

type vertex struct {
	// node is the one that its corners share, or -1. If it lies on a cut, each has its own.
	node         int32
	onCut, split bool
}

// edgeSplit lies a share of the way from the edge's lower vertex.
type edgeSplit struct {
	vertex int32
	share  float32
}

// newPatchMesh makes a patch of each side, and welds the corners that have one place and about one normal.
func newPatchMesh(faces []face) *patchMesh {
	type weld struct {
		position vec
		normal   [4]int8
	}
	m := &patchMesh{faces: faces, patches: make([]patch, 2*len(faces)), tree: make([]abi.Patch, 2*len(faces)), splits: map[[2]int32]edgeSplit{}}
	welded := make(map[weld]int32, len(faces))
	for i := range faces {
		for side := int32(2 * i); side < int32(2*i)+faces[i].sides; side++ {
			ring := []corner{{uv: vec{1, 0, 1}}, {uv: vec{0, 1, 1}}, {uv: vec{0, 0, 1}}}
			for k := range ring {
				n := facing(faces[i].normals[k], side).Scale(32.5)
				key := weld{faces[i].corners[k], [4]int8{int8(n[0]), int8(n[1]), int8(n[2])}}
				number, found := welded[key]
				if !found {
					number = m.addVertex()
					welded[key] = number
				}
				ring[k].vertex, ring[k].node = number, -1
			}
			m.patches[side] = patch{ring: ring, side: side}
			m.leaves++
		}
	}
	return m
}

func (m *patchMesh) addVertex() int32 {
	m.vertices = append(m.vertices, vertex{node: -1})
	return int32(len(m.vertices) - 1)
}

func (m *patchMesh) faceOf(p *patch) *face { return &m.faces[p.side/2] }

// eachLeaf does not visit the leaves that visit itself makes.
func (m *patchMesh) eachLeaf(visit func(index int32, p *patch)) {
	for i := range len(m.patches) {
		if m.patches[i].ring != nil {
			visit(int32(i), &m.patches[i])
		}
	}
}

// find writes the leaf that each ray has met, or -1, as shaders/glsl/patch.glsl finds it.
// All descend together, so that none waits for memory alone.
func (m *patchMesh) find(leaves []int32, found []abi.Finding) {
	for i := range found {
		leaves[i] = found[i].Side
	}
	for moved := true; moved; {
		moved = false
		for i, at := range leaves {
			if p := &m.tree[max(at, 0)]; at >= 0 && p.Link != 0 {
				behind := math.Float32bits(p.Line[0]*found[i].U+p.Line[1]*found[i].V+p.Line[2]) >> 31
				leaves[i], moved = int32(p.Link/abi.PatchCorners+behind), true
			}
		}
	}
}

// conform gives a patch the vertices that others have put on its edges.
func (m *patchMesh) conform(p *patch) {
	for i := 0; i < len(p.ring); i++ {
		a, b := p.ring[i], p.ring[(i+1)%len(p.ring)]
		if !m.vertices[a.vertex].split || !m.vertices[b.vertex].split {
			continue
		}
		cut := a.cut
		if a.vertex > b.vertex {
			a, b = b, a
		}
		if on, found := m.splits[[2]int32{a.vertex, b.vertex}]; found {
			m.vertices[on.vertex].onCut = m.vertices[on.vertex].onCut || cut
			p.ring = slices.Insert(p.ring, i+1, corner{a.uv.Mix(b.uv, on.share), on.vertex, -1, cut})
			i--
		}
	}
}

// lineThrough returns the line through two points of a face, scaled so that it gives the distance in the world.
func (f *face) lineThrough(a, b vec) vec {
	line := linear.DVec3{float64(a[0]), float64(a[1]), 1}.Cross(linear.DVec3{float64(b[0]), float64(b[1]), 1})
	across := f.corners[1].Sub(f.corners[2]).Double().Scale(line[0]).Sub(f.corners[0].Sub(f.corners[2]).Double().Scale(line[1]))
	return line.Scale(2 * float64(f.area) / max(across.Len(), 1e-300)).Single()
}

// distance is 0 for a point that rounding may have put on either side of a line.
func (f *face) distance(line, uv vec) float32 {
	if d := line[0]*uv[0] + line[1]*uv[1] + line[2]; abs(d) > f.offset {
		return d
	}
	return 0
}

// split parts a patch along a line, and reports whether that crossed it. Light does not spread across a cut, even one
// that only runs along the patch's edge.
func (m *patchMesh) split(index int32, line vec, cut bool) bool {
	p := &m.patches[index]
	m.conform(p)
	f, low, high := m.faceOf(p), float32(0), float32(0)
	ring, distances := make([]corner, 0, len(p.ring)+2), make([]float32, 0, len(p.ring)+2)
	for i, a := range p.ring {
		b := p.ring[(i+1)%len(p.ring)]
		here, next := f.distance(line, a.uv), f.distance(line, b.uv)
		a.cut = a.cut || cut && here == 0 && next == 0
		ring, distances, low, high = append(ring, a), append(distances, here), min(low, here), max(high, here)
		if min(here, next) < 0 && max(here, next) > 0 {
			ring, distances = append(ring, m.splitEdge(a, b, here/(here-next))), append(distances, 0)
		}
	}
	for i, c := range ring {
		m.vertices[c.vertex].onCut = m.vertices[c.vertex].onCut || cut && distances[i] == 0
	}
	if low == 0 || high == 0 {
		p.ring = ring
		return false
	}
	side := p.side
	p.ring, m.tree[index] = nil, abi.Patch{Line: line, Link: uint32(len(m.patches)) * abi.PatchCorners}
	for _, sign := range [...]float32{1, -1} {
		half := make([]corner, 0, 4)
		for i, c := range ring {
			if sign*distances[(i+1)%len(ring)] < 0 {
				c.cut = cut
			}
			if sign*distances[i] >= 0 {
				half = append(half, c)
			}
		}
		m.patches, m.tree = append(m.patches, patch{ring: half, side: side}), append(m.tree, abi.Patch{})
	}
	m.leaves++
	return true
}

func (m *patchMesh) splitEdge(a, b corner, share float32) corner {
	made := corner{a.uv.Mix(b.uv, share), m.addVertex(), -1, a.cut}
	if a.vertex > b.vertex {
		a, b, share = b, a, 1-share
	}
	m.splits[[2]int32{a.vertex, b.vertex}] = edgeSplit{made.vertex, share}
	m.vertices[a.vertex].split, m.vertices[b.vertex].split, m.vertices[made.vertex].onCut = true, true, made.cut
	return made
}

// extent returns the world's axis that a patch is longest on, with its middle and its length there.
func (m *patchMesh) extent(p *patch) (axis int, middle, length float32) {
	low, high := vec{1e30, 1e30, 1e30}, vec{-1e30, -1e30, -1e30}
	for _, c := range p.ring {
		at := m.faceOf(p).at(c.uv)
		low, high = low.Min(at), high.Max(at)
	}
	for other, side := range high.Sub(low) {
		if side > length {
			axis, middle, length = other, (low[other]+high[other])/2, side
		}
	}
	return axis, middle, length
}

// halve parts a patch across its length, through its own corners where they are near.
func (m *patchMesh) halve(index int32) bool {
	p := &m.patches[index]
	m.conform(p)
	f := m.faceOf(p)
	axis, middle, length := m.extent(p)
	var exact, snapped []vec
	for i, a := range p.ring {
		b := p.ring[(i+1)%len(p.ring)]
		here, next := f.at(a.uv)[axis]-middle, f.at(b.uv)[axis]-middle
		if here < 0 == (next < 0) {
			continue
		}
		exact = append(exact, a.uv.Mix(b.uv, here/(here-next)))
		if abs(next) < abs(here) {
			a, here = b, next
		}
		if snapped = append(snapped, a.uv); abs(here) > length/6 {
			snapped[len(snapped)-1] = exact[len(exact)-1]
		}
	}
	return len(exact) >= 2 && (m.split(index, f.lineThrough(snapped[0], snapped[1]), false) || m.split(index, f.lineThrough(exact[0], exact[1]), false))
}

// center returns the coordinates of a point well inside a patch.
func (p *patch) center() (uv vec) {
	for _, c := range p.ring {
		uv = uv.Add(c.uv)
	}
	return uv.Scale(1 / float32(len(p.ring)))
}

// sample maps the unit square evenly to a patch, as a fan of triangles.
func (p *patch) sample(u, v float32) (uv vec) {
	apex := p.ring[0].uv
	area := func(i int) float32 { return abs(p.ring[i].uv.Sub(apex).Cross(p.ring[i+1].uv.Sub(apex))[2]) }
	var whole float32
	for i := 1; i+1 < len(p.ring); i++ {
		whole += area(i)
	}
	i := 1
	for u *= whole; i+2 < len(p.ring) && u > area(i); i++ {
		u -= area(i)
	}
	return apex.Mix(p.ring[i].uv.Mix(p.ring[i+1].uv, min(u/(area(i)+1e-30), 1)), sqrt(v))
}

// eachShare shares the area of a patch among its corners.
func (m *patchMesh) eachShare(p *patch, visit func(node int32, area float32)) {
	center := p.center()
	for i, c := range p.ring {
		way, along := c.uv.Sub(center), p.ring[(i+1)%len(p.ring)].uv.Sub(p.ring[(i+len(p.ring)-1)%len(p.ring)].uv)
		visit(c.node, abs(way[0]*along[1]-way[1]*along[0])*m.faceOf(p).area/2)
	}
}

package gpuscene

import (
	"slices"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/recent"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/passes/internal/graph"
	"github.com/vkrender/vkrender/vk"
	"github.com/vkrender/vkrender/world"
)

const (
	vertexBytes, triangleBytes = 16, 12
	// leastChunk triangles outweigh the cost of a draw, and mostChunks bounds the draws of one mesh.
	leastChunk, mostChunks = 512, 2048
)

// Mesh is where a shape lies among the vertices and the indices. Its indices count from the first vertex of all meshes.
type Mesh struct {
	// FirstTriangle is where its Triangles start. If it is named in the G-buffer, as many follow them from FirstProvoking.
	// The indices of lines or points start there too, and such a mesh has no Triangles.
	FirstTriangle, FirstProvoking, Triangles int
	// Chunks has a box for each run of ChunkTriangles, so that a mesh that is a whole building can be culled and sorted.
	// Files list neighbouring triangles together, so they are taken in the order given. A small mesh has none.
	Chunks         []linear.Box
	ChunkTriangles int

	shape *pose.Shape
	// withNormals is held from when the mesh is measured until it is uploaded.
	withNormals *world.Mesh
	// room is for so many vertices, and is followed by their details. The device holds count.
	firstVertex, room, count int
	// layout is that of the arenas when the mesh was placed, seen the last frame that used it, and version that on the device.
	layout, seen, version     int
	named, tested, watertight bool
}

func hasUVs(mesh *world.Mesh) bool { return len(mesh.UVs[0])+len(mesh.UVs[1]) > 0 }

func hasDetails(mesh *world.Mesh) bool {
	return hasUVs(mesh) || len(mesh.Colors)+len(mesh.Tangents) > 0
}

func newMesh(shape *pose.Shape) *Mesh {
	m := &Mesh{shape: shape, Triangles: len(shape.Mesh.Triangles), withNormals: pose.WithNormals(shape.Mesh)}
	if m.room = len(m.withNormals.Positions); shape.Version != 0 && m.withNormals != shape.Mesh {
		m.room += 3 * m.Triangles // its creases, and so its vertices, change as it bends
	}
	if m.ChunkTriangles = max(leastChunk, m.Triangles/mostChunks); m.Triangles >= 4*m.ChunkTriangles && shape.Version == 0 {
		for triangles := range slices.Chunk(shape.Mesh.Triangles, m.ChunkTriangles) {
			m.Chunks = append(m.Chunks, (&world.Mesh{Positions: shape.Mesh.Positions, Triangles: triangles}).Bounds())
		}
	}
	return m
}

// size counts the mesh's elements in the two arenas. A detail takes the room of two vertices.
func (m *Mesh) size() (vertices, triangles int) {
	if vertices, triangles = m.room, abi.Groups(len(m.shape.Mesh.Indices()), 3); hasDetails(m.shape.Mesh) {
		vertices *= 3
	}
	if m.named {
		triangles *= 2
	}
	return vertices, triangles
}

// Vertices returns where the mesh's vertices lie, once it has been uploaded.
func (m *Mesh) Vertices() (first, count int) { return m.firstVertex, m.count }

// details is abi.Instance.Details.
func (m *Mesh) details() uint32 { return uint32(m.room - m.firstVertex) }

// StructureInput describes a mesh to the builder of acceleration structures.
func (s *Scene) StructureInput(m *Mesh) vk.StructureInput {
	return vk.StructureInput{
		Vertices: s.meshes.vertices.Vulkan(), Stride: vertexBytes, LastVertex: m.firstVertex + m.room - 1,
		Elements: s.meshes.indices.Vulkan(), Offset: m.FirstTriangle * triangleBytes, Count: m.Triangles, Deformed: m.shape.Version != 0,
	}
}

// meshes keeps all meshes in two buffers of the device's own memory, deformed ones too.
type meshes struct {
	vertices, indices arena
	cache             recent.Cache[*pose.Shape, *Mesh]
	layout, frame     int
	// live holds the frame's meshes, each once.
	live []*Mesh
}

func (t *meshes) declare(g *graph.Graph) {
	var traced vk.BufferUsage
	if g.Profile.RayQueries {
		traced = vk.BuildInputUsage
	}
	t.vertices.Buffer = g.NewBuffer("vertices", tableOf("meshes", vk.RGBA32Uint, vk.VertexUsage|traced)).Kept()
	t.indices.Buffer = g.NewBuffer("indices", tableOf("meshes", vk.RGBA32Uint, vk.IndexUsage|traced)).Kept()
	t.layout = 1
}

// place gives each batch its mesh, and each mesh its place. With rays the G-buffer names the triangles of all.
func (t *meshes) place(batches []Batch, rays bool) {
	clear(t.live)
	t.live, t.frame = t.live[:0], t.frame+1
	var vertices, triangles, freshVertices, freshTriangles int
	for i := range batches {
		m, found := t.cache.Get(batches[i].Shape)
		if !found {
			m = newMesh(batches[i].Shape)
			t.cache.Put(m.shape, m)
		}
		if batches[i].Mesh = m; m.seen == t.frame {
			continue
		}
		if !m.named && m.Triangles > 0 && (rays || hasUVs(m.shape.Mesh)) {
			m.named, m.layout = true, 0
		}
		v, n := m.size()
		m.seen, t.live, vertices, triangles = t.frame, append(t.live, m), vertices+v, triangles+n
		if m.layout != t.layout {
			freshVertices, freshTriangles = freshVertices+v, freshTriangles+n
		}
	}
	t.cache.EndFrame(func(*Mesh) {})
	if a, b := t.vertices.overflows(vertices*vertexBytes, freshVertices*vertexBytes), t.indices.overflows(triangles*triangleBytes, freshTriangles*triangleBytes); a || b {
		t.layout, t.vertices.used, t.indices.used = t.layout+1, 0, 0
	}
	for _, m := range t.live {
		if m.layout != t.layout {
			v, n := m.size()
			m.layout, m.version, m.firstVertex, m.FirstTriangle = t.layout, -1, t.vertices.take(v, vertexBytes), t.indices.take(n, triangleBytes)
			m.FirstProvoking = m.FirstTriangle + m.Triangles
		}
	}
}

func (t *meshes) stale() bool {
	return slices.ContainsFunc(t.live, func(m *Mesh) bool { return m.version != m.shape.Version })
}

func (t *meshes) upload() {
	for _, m := range t.live {
		if m.version == m.shape.Version {
			continue
		}
		mesh := m.withNormals
		if mesh == nil {
			mesh = pose.WithNormals(m.shape.Mesh)
		}
		// Bending a mesh that has its own normals moves only its vertices and its tangents.
		whole := m.version < 0 || mesh != m.shape.Mesh
		packVertices(graph.Write[abi.Vertex](t.vertices.Buffer, m.firstVertex, len(mesh.Positions)), mesh, m.shape.Origin.Single())
		if hasDetails(mesh) && (whole || len(mesh.Tangents) > 0) {
			packDetails(graph.Cast[abi.Detail](graph.Write[abi.Vertex](t.vertices.Buffer, m.firstVertex+m.room, 2*len(mesh.Positions))), mesh)
		}
		if whole && m.Triangles > 0 {
			packTriangles(graph.Write[[3]uint32](t.indices.Buffer, m.FirstTriangle, m.Triangles), mesh, uint32(m.firstVertex))
		} else if whole {
			packIndices(graph.Write[uint32](t.indices.Buffer, 3*m.FirstTriangle, len(mesh.Indices())), mesh.Indices(), uint32(m.firstVertex))
		}
		if whole && m.named {
			provokingIndices(graph.Write[[3]uint32](t.indices.Buffer, m.FirstProvoking, m.Triangles), mesh, uint32(3*m.FirstTriangle))
		}
		m.version, m.withNormals, m.count = m.shape.Version, nil, len(mesh.Positions)
	}
}

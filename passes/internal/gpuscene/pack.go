package gpuscene

import (
	"math"

	"github.com/x448/float16"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func packVertices(vertices []abi.Vertex, mesh *world.Mesh, origin linear.Vec3) {
	for i := range vertices {
		normal := uint32(abi.NoNormal)
		if len(mesh.Normals) > 0 {
			normal = packNormal(mesh.Normals[i])
		}
		vertices[i] = abi.Vertex{Position: mesh.Positions[i].Sub(origin), Normal: normal}
	}
}

func snorm16(value float64) int16 { return int16(math.RoundToEven(value * math.MaxInt16)) }

// packNormal is the function of that name in shaders/glsl/geometry.glsl.
func packNormal(normal linear.Vec3) uint32 {
	x, y, z := float64(normal[0]), float64(normal[1]), float64(normal[2])
	sum := math.Abs(x) + math.Abs(y) + math.Abs(z)
	if sum == 0 {
		return abi.NoNormal
	}
	if x, y = x/sum, y/sum; z < 0 {
		x, y = math.Copysign(1-math.Abs(y), x), math.Copysign(1-math.Abs(x), y)
	}
	return uint32(uint16(snorm16(x))) | uint32(uint16(snorm16(y)))<<16
}

// packDetails gives a mesh with no colours white, and one with no tangents zeros, so that one shader serves all meshes.
func packDetails(details []abi.Detail, mesh *world.Mesh) {
	const one = 0x3c00
	for i := range details {
		detail := abi.Detail{Color: [4]uint16{one, one, one, one}}
		for set, uvs := range &mesh.UVs {
			if len(uvs) > 0 {
				detail.UVs[set] = uvs[i]
			}
		}
		if len(mesh.Colors) > 0 {
			for channel, value := range mesh.Colors[i] {
				detail.Color[channel] = float16.Fromfloat32(value).Bits()
			}
		}
		if len(mesh.Tangents) > 0 {
			t := linear.Vec3(mesh.Tangents[i][:3]).Double().Unit()
			detail.Tangent = [4]int16{snorm16(t[0]), snorm16(t[1]), snorm16(t[2]), snorm16(math.Copysign(1, float64(mesh.Tangents[i][3])))}
		}
		details[i] = detail
	}
}

// asDrawn turns a triangle round: flat shading takes OpenGL's last vertex, and Vulkan gives a triangle the values of its first.
func asDrawn(t [3]uint32) [3]uint32 { return [3]uint32{t[2], t[0], t[1]} }

func packTriangles(triangles [][3]uint32, mesh *world.Mesh, firstVertex uint32) {
	for i := range triangles {
		t := asDrawn(mesh.Triangles[i])
		triangles[i] = [3]uint32{firstVertex + t[0], firstVertex + t[1], firstVertex + t[2]}
	}
}

func packIndices(packed, indices []uint32, firstVertex uint32) {
	for i := range packed {
		packed[i] = firstVertex + indices[i]
	}
}

// provokingIndices lists the triangles again, with each corner as an address among the mesh's indices, which start at first.
// A triangle's provoking corner has its own address, which so names the triangle. The other two take the latest address that
// holds their vertex, and so are mostly found in the vertex cache. After Hable, "Variable Rate Shading with Visibility
// Buffer Rendering", 2021.
func provokingIndices(triangles [][3]uint32, mesh *world.Mesh, first uint32) {
	latest := make([]uint32, len(mesh.Positions)) // plus 1
	for i := range triangles {
		var corners [3]uint32
		for k, vertex := range asDrawn(mesh.Triangles[i]) {
			if k == 0 || latest[vertex] == 0 {
				latest[vertex] = first + uint32(3*i+k) + 1
			}
			corners[k] = latest[vertex] - 1
		}
		triangles[i] = corners
	}
}

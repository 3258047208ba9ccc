// Package meshpack lays a mesh out as the device reads it.
package meshpack

import (
	"math"
	"unsafe"

	"github.com/x448/float16"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// Layout says where a mesh's streams lie in its buffer. The vertices come first.
type Layout struct {
	// Details is the offset of the second vertex stream, or 0 for none.
	Details, Indices, Bytes int
}

// Packer writes one mesh.
type Packer struct {
	Layout
	mesh   *world.Mesh
	origin linear.Vec3
}

// Detailed reports whether a mesh needs the second vertex stream.
func Detailed(mesh *world.Mesh) bool {
	return len(mesh.Colors)+len(mesh.UVs[0])+len(mesh.UVs[1])+len(mesh.Tangents) > 0
}

// WithNormals returns the mesh, or a copy with normals made where it has none.
func WithNormals(mesh *world.Mesh) *world.Mesh {
	if len(mesh.Normals) > 0 {
		return mesh
	}
	copied := *mesh
	copied.MakeNormals(world.DefaultCrease)
	return &copied
}

// New measures a mesh.
func New(shape *pose.Shape) Packer {
	p := Packer{mesh: WithNormals(shape.Mesh), origin: shape.Origin.Single()}
	vertices := len(p.mesh.Positions)
	p.Indices = vertices * int(unsafe.Sizeof(abi.Vertex{}))
	if Detailed(p.mesh) {
		p.Details = p.Indices
		p.Indices += vertices * int(unsafe.Sizeof(abi.Detail{}))
	}
	p.Bytes = p.Indices + 12*len(p.mesh.Triangles)
	return p
}

func view[T any](bytes []byte, length int) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(&bytes[0])), length)
}

// Write fills a buffer of Bytes.
func (p *Packer) Write(buffer []byte) {
	vertices := view[abi.Vertex](buffer, len(p.mesh.Positions))
	for i, position := range p.mesh.Positions {
		vertices[i] = abi.Vertex{Position: position.Sub(p.origin), Normal: packDirection(p.mesh.Normals[i])}
	}
	if p.Details != 0 {
		p.writeDetails(view[abi.Detail](buffer[p.Details:], len(vertices)))
	}
	// Flat shading takes OpenGL's last vertex, and Vulkan gives a triangle the values of its first.
	triangles := view[[3]uint32](buffer[p.Indices:], len(p.mesh.Triangles))
	for i, t := range p.mesh.Triangles {
		triangles[i] = [3]uint32{t[2], t[0], t[1]}
	}
}

func (p *Packer) writeDetails(details []abi.Detail) {
	m := p.mesh
	for i := range details {
		var detail abi.Detail
		for set, uvs := range &m.UVs {
			if len(uvs) > 0 {
				detail.UVs[set] = uvs[i]
			}
		}
		if len(m.Colors) > 0 {
			for channel, value := range m.Colors[i] {
				detail.Color[channel] = float16.Fromfloat32(value).Bits()
			}
		}
		if len(m.Tangents) > 0 {
			detail.Tangent = packDirection(linear.Vec3(m.Tangents[i][:3]))
			detail.Tangent[3] = int16(math.Copysign(math.MaxInt16, float64(m.Tangents[i][3])))
		}
		details[i] = detail
	}
}

func packDirection(v linear.Vec3) [4]int16 {
	x, y, z := float64(v[0]), float64(v[1]), float64(v[2])
	scale := math.MaxInt16 / math.Sqrt(x*x+y*y+z*z+1e-300)
	return [4]int16{int16(math.RoundToEven(x * scale)), int16(math.RoundToEven(y * scale)), int16(math.RoundToEven(z * scale))}
}

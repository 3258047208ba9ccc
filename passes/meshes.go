package passes

import (
	"github.com/vkrender/vkrender/internal/drawlist"
	"github.com/vkrender/vkrender/internal/meshpack"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/internal/recent"
	"github.com/vkrender/vkrender/vk"
)

// meshes keeps the scene's meshes on the device.
type meshes struct {
	cache recent.Cache[*pose.Shape, *mesh]
}

type mesh struct {
	meshpack.Layout
	buffer *vk.Buffer
}

// provideMeshes uploads the stage's new meshes, and frees those that are gone.
func (j *job) provideMeshes() error {
	for i := range j.stage.Instances {
		shape := j.stage.Instances[i].Shape
		if _, found := j.meshes.cache.Get(shape); found {
			continue
		}
		packer := meshpack.New(shape)
		info := vk.BufferInfo{Name: "meshes", Size: packer.Bytes, Usage: vk.VertexUsage | vk.IndexUsage}
		buffer, err := j.uploader.buffer(info, vk.VertexRead, packer.Write)
		if err != nil {
			return err
		}
		j.meshes.cache.Put(shape, &mesh{packer.Layout, buffer})
	}
	j.meshes.cache.EndFrame(func(m *mesh) {
		_ = j.device.WaitIdle() // a lost device is reported by the frame's submission
		m.buffer.Destroy()
	})
	return nil
}

func (m *meshes) close() { m.cache.Clear(func(m *mesh) { m.buffer.Destroy() }) }

// drawBatch draws the first instances of a batch with the bound pipeline.
func (j *job) drawBatch(batch *drawlist.Batch, instances int) {
	c := j.slot.commands
	m, _ := j.meshes.cache.Get(batch.Shape)
	c.BindVertices(0, j.buffers[instanceBuffer], 0)
	c.BindVertices(1, m.buffer, 0)
	if m.Details != 0 {
		c.BindVertices(2, m.buffer, m.Details)
	}
	c.BindIndices(m.buffer, m.Indices)
	c.DrawTriangles(0, len(batch.Shape.Mesh.Triangles), batch.First, instances)
}

// The vertex streams: abi.Instance, abi.Vertex and the details.
var meshStreams = []vk.Stream{
	{PerInstance: true, Attributes: []vk.Format{vk.RGBA32Float, vk.RGBA32Float, vk.RGBA32Float, vk.RGBA32Float, vk.RGBA32Float, vk.RGBA32Float}},
	{Attributes: []vk.Format{vk.RGB32Float, vk.RGBA16Snorm}},
	{Attributes: []vk.Format{vk.RGBA32Float}},
}

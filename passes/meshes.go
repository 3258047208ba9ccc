package passes

import (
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
	chunks meshpack.Chunks
	// A mesh that deforms has a second buffer, to be rewritten while the frame before reads the first.
	current, spare *vk.Buffer
	version        int
}

func (m *mesh) destroy() {
	m.current.Destroy()
	m.spare.Destroy()
}

// provideMeshes uploads the stage's new and changed meshes, and frees those that are gone.
func (j *job) provideMeshes() error {
	for i := range j.stage.Instances {
		shape := j.stage.Instances[i].Shape
		m, found := j.meshes.cache.Get(shape)
		if !found {
			m = new(mesh)
			j.meshes.cache.Put(shape, m)
		}
		if m.current == nil || m.version != shape.Version {
			if err := j.upload(m, shape); err != nil {
				return err
			}
		}
	}
	j.meshes.cache.EndFrame(func(m *mesh) {
		j.awaitIdle()
		m.destroy()
	})
	return nil
}

func (j *job) upload(m *mesh, shape *pose.Shape) (err error) {
	packer := meshpack.New(shape)
	info := vk.BufferInfo{Name: "meshes", Size: packer.Bytes, Usage: vk.VertexUsage | vk.IndexUsage}
	switch {
	case shape.Version == 0:
		m.chunks = packer.Chunks()
		m.spare, err = j.uploader.buffer(info, vk.VertexRead, packer.Write)
	case m.spare == nil || m.spare.Size < packer.Bytes:
		m.spare.Destroy()
		m.spare, err = j.uploader.filled(info, packer.Write)
	default:
		packer.Write(vk.Mapped[byte](m.spare))
		err = m.spare.Flush()
	}
	if err == nil {
		m.Layout, m.current, m.spare, m.version = packer.Layout, m.spare, m.current, shape.Version
	}
	return err
}

func (m *meshes) close() { m.cache.Clear((*mesh).destroy) }

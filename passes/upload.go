package passes

import (
	"unsafe"

	"github.com/vkrender/vkrender/internal/abi"
	"github.com/vkrender/vkrender/vk"
)

// uploadPass copies what the host wrote for this frame into the device's own memory.
var uploadPass = pass{
	name:   "upload",
	needed: func(j *job) bool { return !j.device.UnifiedMemory() },
	record: func(j *job) {
		c := j.slot.commands
		for i := range j.slot.streams {
			if s := &j.slot.streams[i]; s.bytes > 0 {
				c.Copy(s.host, s.device, s.bytes)
			}
		}
		uniforms := j.buffers[abi.BindFrame]
		c.Use(uniforms.For(vk.UniformRead), j.buffers[instanceBuffer].For(vk.VertexRead))
	},
}

// stream is a buffer that the host fills for each frame.
type stream struct {
	// device is nil where the device reads the host's memory at full speed.
	host, device *vk.Buffer
	bytes        int
}

const (
	uniformStream = iota
	lightStream
	materialStream
	instanceStream
	overlayStream
	cornerStream
	cornerNumberStream
	patchStream
	patchLightStream
)

var streamKinds = [...]struct {
	resource int
	info     vk.BufferInfo
}{
	uniformStream:      {abi.BindFrame, vk.BufferInfo{Name: "uniforms", Usage: vk.UniformUsage}},
	lightStream:        {abi.BindLights, vk.BufferInfo{Name: "lights", Usage: vk.StorageUsage, Texels: vk.RGBA32Float}},
	materialStream:     {abi.BindMaterials, vk.BufferInfo{Name: "materials", Usage: vk.StorageUsage, Texels: vk.RGBA32Float}},
	instanceStream:     {instanceBuffer, vk.BufferInfo{Name: "instances", Usage: vk.VertexUsage}},
	overlayStream:      {abi.BindOverlays, vk.BufferInfo{Name: "overlays", Usage: vk.StorageUsage}},
	cornerStream:       {cornerBuffer, vk.BufferInfo{Name: "radiosity faces", Usage: vk.VertexUsage}},
	cornerNumberStream: {cornerNumberBuffer, vk.BufferInfo{Name: "radiosity faces", Usage: vk.IndexUsage}},
	patchStream:        {abi.BindPatches, vk.BufferInfo{Name: "radiosity patches", Usage: vk.StorageUsage}},
	patchLightStream:   {abi.BindPatchLight, vk.BufferInfo{Name: "radiosity values", Usage: vk.StorageUsage}},
}

// openStream returns room for count elements, to be filled before flushStreams.
func openStream[T any](r *resources, kind, count int) ([]T, error) {
	var element T
	s, info := &r.slot.streams[kind], streamKinds[kind].info
	s.bytes = count * int(unsafe.Sizeof(element))
	info.Size = s.bytes
	read := &s.host
	if !r.device.UnifiedMemory() {
		if err := r.needBuffer(&s.device, info); err != nil {
			return nil, err
		}
		read, info = &s.device, vk.BufferInfo{Name: "staging", Size: s.bytes}
	}
	info.Memory = vk.HostWrites
	if err := r.needBuffer(&s.host, info); err != nil {
		return nil, err
	}
	r.buffers[streamKinds[kind].resource] = *read
	return vk.Mapped[T](s.host)[:count], nil
}

func fillStream[T any](r *resources, kind int, elements []T) error {
	room, err := openStream[T](r, kind, len(elements))
	copy(room, elements)
	return err
}

func (r *resources) flushStreams() error {
	for i := range r.slot.streams {
		if err := r.slot.streams[i].host.Flush(); err != nil {
			return err
		}
	}
	return nil
}

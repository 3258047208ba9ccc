package gltf

import (
	"encoding/binary"
	"errors"
	"maps"
	"slices"

	"github.com/vkrender/vkrender/formats/internal/draco"
	"github.com/vkrender/vkrender/formats/internal/jsonc"
	"github.com/vkrender/vkrender/formats/internal/meshopt"
	"github.com/vkrender/vkrender/formats/internal/source"
)

const dracoExtension = "KHR_draco_mesh_compression"

// meshoptView says where the compressed form of a buffer view is. The view's own buffer is a fallback, and is never read.
type meshoptView struct {
	Buffer, ByteOffset, ByteLength int
	meshopt.Layout
}

func (r *reader) decodeMeshopt(path string, view *meshoptView) []byte {
	data := r.bytes(path, view.Buffer, view.ByteOffset, view.ByteLength)
	err := view.Check(len(data))
	if err == nil && r.spend(path, view.Count, view.ByteStride) {
		data, err = view.Decode(data)
	}
	if err != nil {
		r.fail(path, "meshopt: %v", err)
	}
	if r.err != nil {
		return nil
	}
	return data
}

// dracoPrimitive gives the ids that attributes have in a Draco stream.
type dracoPrimitive struct {
	BufferView int
	Attributes map[string]int
}

// dracoAccessors are those that stand for a decoded stream.
type dracoAccessors struct {
	indices    *int // nil for a point cloud
	attributes map[int]int
}

var dracoTypes = map[draco.DataType]int{
	draco.Int8: signedByte, draco.Uint8: unsignedByte, draco.Int16: signedShort, draco.Uint16: unsignedShort,
	draco.Uint32: unsignedInt, draco.Float32: float,
}

// decompressed returns a primitive with no Draco left in it. That has accessors of its own, since the counts and types
// of the file's need not be the stream's.
func (r *reader) decompressed(path string, p *primitive) *primitive {
	compressed := p.Extensions.Draco
	if compressed == nil {
		return p
	}
	path += ".extensions." + dracoExtension
	decoded, plain := r.decodeDraco(path, compressed.BufferView), *p
	plain.Indices, plain.Attributes = decoded.indices, map[string]int{}
	if or(p.Mode, triangleMode) == pointMode || decoded.indices == nil {
		plain.Mode, plain.Indices = new(pointMode), nil
	} else {
		plain.Mode = new(triangleMode) // a strip is stored as triangles too
	}
	for _, name := range slices.Sorted(maps.Keys(p.Attributes)) {
		index := p.Attributes[name]
		if id, listed := compressed.Attributes[name]; listed && within(r.Accessors, index) {
			own, found := decoded.attributes[id]
			if !found {
				r.fail(path+".attributes", "the stream has no attribute %d for %q", id, jsonc.Excerpt(name))
				break
			}
			if declared := &r.Accessors[index]; declared.ComponentType != float {
				r.Accessors[own].Normalized = declared.Normalized
			}
			index = own
		}
		plain.Attributes[name] = index
	}
	return &plain
}

func (r *reader) decodeDraco(path string, view int) (decoded dracoAccessors) {
	data, _ := r.view(path+".bufferView", view)
	if known, done := r.dracoViews[view]; done || r.err != nil {
		return known
	}
	geometry, err := draco.Decode(data, r.allowance(r.present)-r.unpacked, r.src.Stopped)
	switch {
	case errors.Is(err, draco.ErrTooLarge):
		r.failUnpacked(path, r.present)
	case errors.Is(err, draco.ErrUnsupported):
		r.keep(source.Unsupported(r.name, 0, "%s: %v; compress the model again with Draco 1.3 or later", path, err))
	case err != nil:
		r.fail(path, "%v", err)
	}
	if r.err != nil {
		return decoded
	}
	add := func(a accessor, data []byte) int {
		r.spend(path, len(data), 1)
		a.BufferView = new(len(r.BufferViews))
		r.Accessors, r.BufferViews = append(r.Accessors, a), append(r.BufferViews, bufferView{decoded: data})
		return len(r.Accessors) - 1
	}
	if len(geometry.Indices) > 0 {
		indices, _ := binary.Append(nil, binary.LittleEndian, geometry.Indices) // which fails only for other types
		decoded.indices = new(add(accessor{ComponentType: unsignedInt, Count: len(geometry.Indices), Type: typeNames[1]}, indices))
	}
	decoded.attributes = map[int]int{}
	for _, id := range slices.Sorted(maps.Keys(geometry.Attributes)) {
		a := geometry.Attributes[id]
		decoded.attributes[id] = add(accessor{
			ComponentType: dracoTypes[a.Type], Count: geometry.Points, Normalized: a.Normalized, Type: typeNames[a.Components],
		}, a.Data)
	}
	r.dracoViews[view] = decoded
	return decoded
}

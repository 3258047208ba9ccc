// Package stl reads STL models, text and binary.
package stl

import (
	"bytes"
	"encoding/binary"
	"math"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/formats/internal/surface"
	"github.com/vkrender/vkrender/formats/internal/words"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const (
	headerSize = 84
	facetSize  = 50
)

// Read returns all the solids of the named file as one object.
// The file's normals are ignored: they are often zero, and would show every facet of a curve.
func Read(src *source.Source, name string) (*source.Model, error) {
	data, err := src.ReadFile(name)
	if err != nil {
		return nil, err
	}
	b := &builder{src: src, numbers: map[[3]uint32]uint32{}}
	if isText(name, data) {
		err = b.readText(name, data)
	} else {
		err = b.readBinary(name, data)
	}
	if err != nil {
		return nil, err
	}
	if len(b.mesh.Triangles) == 0 {
		return nil, source.Malformed(name, 0, "no facets; check that this is an STL file, and export it again")
	}
	mesh := b.mesh
	mesh.MakeNormals(world.DefaultCrease)
	return &source.Model{Objects: []*world.Object{world.NewObject(&mesh, nil)}}, nil
}

// isText cannot go by the first word, since many binary files begin with "solid" too.
func isText(name string, data []byte) bool {
	if len(data) < headerSize {
		return true
	}
	if facetCount(data)*facetSize == int64(len(data)-headerSize) {
		return false
	}
	start, err := source.DecodeText(name, data[:min(len(data), 512)])
	return err == nil && bytes.IndexByte(start, 0) < 0
}

func facetCount(data []byte) int64 { return int64(binary.LittleEndian.Uint32(data[headerSize-4:])) }

// A builder shares the vertices that STL repeats for each facet.
type builder struct {
	src     *source.Source
	mesh    world.Mesh
	numbers map[[3]uint32]uint32 // by their bits, which hash faster than floats
}

func (b *builder) vertex(p linear.Vec3) uint32 {
	key := [3]uint32{math.Float32bits(p[0]), math.Float32bits(p[1]), math.Float32bits(p[2])}
	number, known := b.numbers[key]
	if !known {
		number = uint32(len(b.mesh.Positions))
		b.numbers[key], b.mesh.Positions = number, append(b.mesh.Positions, p)
	}
	return number
}

func (b *builder) readBinary(name string, data []byte) error {
	count, room := facetCount(data), int64(len(data)-headerSize)/facetSize
	if count > room {
		return source.Malformed(name, 0, "the header promises %d facets and there is room for %d; copy or export the file again", count, room)
	}
	if count == 0 { // left so by exporters that write to a stream
		count = room
	}
	b.mesh.Triangles, b.numbers = make([][3]uint32, count), make(map[[3]uint32]uint32, count/2)
	for i := range b.mesh.Triangles {
		if err := b.src.StoppedAt(i); err != nil {
			return err
		}
		for corner := range 3 {
			var p linear.Vec3
			for axis := range p {
				p[axis] = math.Float32frombits(binary.LittleEndian.Uint32(data[headerSize+i*facetSize+12*(corner+1)+4*axis:]))
			}
			if !p.Finite() {
				return source.Malformed(name, 0, "facet %d has a coordinate that is not finite; export the model again", i+1)
			}
			b.mesh.Triangles[i][corner] = b.vertex(p)
		}
	}
	return nil
}

func (b *builder) readText(name string, data []byte) error {
	text, err := source.DecodeText(name, data)
	if err != nil {
		return err
	}
	var clipper surface.Clipper
	var loop []linear.Vec3
	number := 0
	for len(text) > 0 {
		var line []byte
		line, text = words.CutLine(text)
		number++
		if err := b.src.StoppedAt(number); err != nil {
			return err
		}
		for word, rest := words.Cut(line); len(word) > 0; word, rest = words.Cut(rest) {
			switch {
			case is(word, "solid"), is(word, "endsolid"):
				rest = nil // a name
			case is(word, "vertex"):
				var p linear.Vec3
				if n, _ := words.ReadNumbers(rest, p[:]); n < 3 {
					return source.Malformed(name, number, "a vertex lacks three finite numbers; write it as vertex x y z")
				}
				loop = append(loop, p)
			case is(word, "endloop"):
				if len(loop) < 3 {
					return source.Malformed(name, number, "a facet has %d of its 3 vertices; export the model again", len(loop))
				}
				for _, t := range clipper.Triangulate(loop) {
					b.mesh.Triangles = append(b.mesh.Triangles, [3]uint32{b.vertex(loop[t[0]]), b.vertex(loop[t[1]]), b.vertex(loop[t[2]])})
				}
				loop = loop[:0]
			}
		}
	}
	if len(loop) > 0 {
		return source.Malformed(name, number, "the file ends inside a facet; copy or export it again")
	}
	return nil
}

func is(word []byte, keyword string) bool {
	return len(word) == len(keyword) && bytes.EqualFold(word, []byte(keyword))
}

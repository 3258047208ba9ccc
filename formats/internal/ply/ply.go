// Package ply reads Stanford PLY models, as text and in both byte orders.
package ply

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/formats/internal/texture"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// contents is what the file's vertex and face elements hold.
type contents struct {
	vertexCount int // by the header, as faces may come first
	vertices    world.Mesh
	sides       []int32 // of each face
	corners     []uint32
	cornerUVs   []linear.Vec2 // empty, or one for each corner
	faceColors  []linear.Vec4 // empty, or one for each face
	faceImages  []int32       // likewise
}

// Read returns the model in the named file, as one object for each texture.
func Read(src *source.Source, name string) (*source.Model, error) {
	data, err := src.ReadFile(name)
	if err != nil {
		return nil, err
	}
	h, rest, err := parseHeader(name, bytes.TrimPrefix(data, []byte("\ufeff")))
	if h.order == nil {
		if data, err = source.DecodeText(name, data); err == nil {
			h, rest, err = parseHeader(name, data)
		}
	}
	if err != nil {
		return nil, err
	}
	c, b := &contents{vertexCount: h.vertexCount()}, &body{data: rest, last: rest, order: h.order}
	for _, e := range h.elements {
		if err := c.read(src, b, e); err != nil {
			return nil, source.Malformed(name, b.lineIn(data), "%v", err)
		}
	}
	if len(c.sides) == 0 {
		return nil, source.Unsupported(name, 0, "no faces, and point clouds are not drawn; make a surface of it first, in MeshLab for one")
	}
	loader := texture.NewLoader(src)
	materials := []*world.Material{nil}
	if len(c.cornerUVs)+len(c.vertices.UVs[0]) > 0 && len(h.textures) > 0 {
		materials = nil
		for _, path := range h.textures {
			m := world.NewMaterial(world.Grey(1))
			m.ColorMap = world.NewTexture(loader.LoadFile(name, path))
			materials = append(materials, m)
		}
	}
	meshes := c.meshes(len(materials))
	loader.Wait()
	model := &source.Model{}
	for i, mesh := range meshes {
		material := materials[i]
		if material == nil || loader.Missing(material.ColorMap.Image) {
			material = nil
		} else {
			mesh.Colors = nil // scanners write the same colours both ways
		}
		if len(mesh.Triangles) > 0 {
			model.Objects = append(model.Objects, world.NewObject(mesh, material))
		}
	}
	return model, nil
}

func (c *contents) read(src *source.Source, b *body, e *element) error {
	if !b.holds(e) {
		b.last = nil // the end of the file is at fault
		return fmt.Errorf("the header promises %d of %q, but %w", e.count, e.name, errShort)
	}
	take := func([][]float64) error { return nil }
	if e.name == "vertex" && c.vertices.Positions == nil {
		take = c.vertexReader(e)
	} else if e.name == "face" && c.sides == nil {
		take = c.faceReader(e)
	}
	row := make([][]float64, len(e.properties))
	for i := range e.count {
		if err := src.StoppedAt(i); err != nil {
			return err
		}
		if b.readRow(e, row); b.err == nil {
			b.err = take(row)
		}
		if b.err != nil {
			return fmt.Errorf("%q %d: %w", e.name, i, b.err)
		}
	}
	return nil
}

// finite gives 0 for the NaN that exporters write where they have no value.
func finite(value float64) float32 {
	if v := float32(value); v*0 == 0 {
		return v
	}
	return 0
}

func vector(row [][]float64, places []int) linear.Vec3 {
	return linear.Vec3{float32(row[places[0]][0]), float32(row[places[1]][0]), float32(row[places[2]][0])}
}

// colorReader returns a function that appends a row's colour, if the element has colours.
func colorReader(e *element, colors *[]linear.Vec4) func([][]float64) {
	places := e.findAll("red r diffuse_red", "green g diffuse_green", "blue b diffuse_blue")
	if places == nil {
		return func([][]float64) {}
	}
	scale := 1.0 / 255
	if kind := e.properties[places[0]].kind; kind.float {
		scale = 1
	} else if kind.size == 2 {
		scale = 1.0 / 65535
	}
	*colors = make([]linear.Vec4, 0, e.count)
	return func(row [][]float64) {
		channel := func(i int) float32 { return finite(row[places[i]][0] * scale) }
		*colors = append(*colors, linear.Vec4{channel(0), channel(1), channel(2), 1})
	}
}

func (c *contents) vertexReader(e *element) func([][]float64) error {
	m := &c.vertices
	m.Positions = make([]linear.Vec3, 0, e.count)
	position, normal := e.findAll("x", "y", "z"), e.findAll("nx", "ny", "nz")
	uv, color := e.findAll("s u texture_u texture_s", "t v texture_v texture_t"), colorReader(e, &m.Colors)
	return func(row [][]float64) error {
		if position == nil || !vector(row, position).Finite() {
			return errors.New("x, y and z are not three finite numbers; export the model again")
		}
		m.Positions = append(m.Positions, vector(row, position))
		if normal != nil {
			m.Normals = append(m.Normals, vector(row, normal))
		}
		if uv != nil {
			m.UVs[0] = append(m.UVs[0], linear.Vec2{finite(row[uv[0]][0]), 1 - finite(row[uv[1]][0])})
		}
		color(row)
		return nil
	}
}

func (c *contents) faceReader(e *element) func([][]float64) error {
	c.sides, c.corners = make([]int32, 0, e.count), make([]uint32, 0, 3*e.count)
	indices, uvs := e.find("vertex_indices", "vertex_index"), e.find("texcoord")
	image, color := e.findAll("texnumber"), colorReader(e, &c.faceColors)
	return func(row [][]float64) error {
		if indices < 0 {
			return errors.New("there is no vertex_indices list; export the model again")
		}
		if len(row[indices]) < 3 {
			return nil
		}
		for i, index := range row[indices] {
			if float64(uint32(index)) != index {
				return fmt.Errorf("%g is not an index; export the model again", index)
			}
			if index >= float64(c.vertexCount) {
				return fmt.Errorf("it names vertex %.0f of %d, counted from 0; export the model again", index, c.vertexCount)
			}
			c.corners = append(c.corners, uint32(index))
			if uvs >= 0 {
				var uv linear.Vec2
				if list := row[uvs]; 2*i+1 < len(list) {
					uv = linear.Vec2{finite(list[2*i]), 1 - finite(list[2*i+1])}
				}
				c.cornerUVs = append(c.cornerUVs, uv)
			}
		}
		c.sides = append(c.sides, int32(len(row[indices])))
		if image != nil {
			c.faceImages = append(c.faceImages, int32(row[image[0]][0]))
		}
		color(row)
		return nil
	}
}

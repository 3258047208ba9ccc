package ply

import (
	"errors"
	"fmt"
	"math"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/formats/internal/surface"
	"github.com/vkrender/vkrender/formats/internal/words"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// contents is what the file's vertex, face, strip and edge elements hold.
type contents struct {
	vertexCount int          // by the header, as faces may come first
	origin      linear.DVec3 // that positions count from
	vertices    world.Mesh   // a colour with alpha 0 is damaged
	sides       []int32      // of each face
	corners     []uint32
	cornerUVs   []linear.Vec2 // empty, or one for each corner
	faceColors  []linear.Vec4 // empty, or one for each face
	faceImages  []int32       // likewise
	strips      []uint32      // the corners of their triangles
	ends        []uint32      // of the edges, in pairs
	edgeColors  []linear.Vec4 // empty, or one for each edge

	row     int            // that is being read, counted through all elements
	damage  surface.Damage // by row
	leftOut int
}

// A rowReader takes the numbers of each property of one row.
type rowReader func(row [][]float64) error

func (c *contents) read(src *source.Source, b *body, e *element) error {
	if err := e.fit(int64(len(b.data)), b.order == nil); err != nil {
		b.last = nil // the end of the file is at fault
		return err
	}
	take := func([][]float64) error { return nil }
	switch {
	case e.name == "vertex" && c.vertices.Positions == nil:
		take = c.vertexReader(b, e)
	case e.name == "face" && c.sides == nil:
		take = c.faceReader(e)
	case e.name == "tristrips":
		take = c.stripReader(e)
	case e.name == "edge" && c.ends == nil:
		take = c.edgeReader(e)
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
		c.row++
	}
	return nil
}

func vector(row [][]float64, places []int) linear.DVec3 {
	return linear.DVec3{row[places[0]][0], row[places[1]][0], row[places[2]][0]}
}

// texCoord turns v down.
func (c *contents) texCoord(u, v float64) linear.Vec2 {
	if uv := (linear.Vec2{float32(u), 1 - float32(v)}); uv[0]*0+uv[1]*0 == 0 {
		return uv
	}
	c.damage.Note(surface.TexCoords, c.row)
	return linear.Vec2{0, 1}
}

// colorReader returns a function that appends a row's colour, if the element has colours.
func (c *contents) colorReader(e *element, colors *[]linear.Vec4) func([][]float64) {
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
		var color linear.Vec4
		if rgb := vector(row, places).Scale(scale).Single(); rgb.Finite() {
			color = linear.Vec4{rgb[0], rgb[1], rgb[2], 1}
		} else {
			c.damage.Note(surface.Colors, c.row)
		}
		*colors = append(*colors, color)
	}
}

func (c *contents) vertexReader(b *body, e *element) rowReader {
	m := &c.vertices
	m.Positions = make([]linear.Vec3, 0, e.count)
	position, normal := e.findAll("x", "y", "z"), e.findAll("nx", "ny", "nz")
	uv, color := e.findAll("s u texture_u texture_s", "t v texture_v texture_t"), c.colorReader(e, &m.Colors)
	if normal != nil {
		m.Normals = make([]linear.Vec3, 0, e.count)
	}
	return func(row [][]float64) error {
		if position == nil {
			return errors.New("there are no x, y and z; export the model again")
		}
		p := vector(row, position).Sub(c.origin).Single()
		if m.Positions = append(m.Positions, p); !p.Finite() {
			if b.typo != nil {
				return fmt.Errorf("x, y and z are not three numbers: found %s; export the model again", words.Quote(b.typo))
			}
			c.damage.Note(surface.Positions, c.row)
		}
		if normal != nil {
			n := vector(row, normal).Single()
			if !n.Finite() {
				n = linear.Vec3{}
				c.damage.Note(surface.Normals, c.row)
			}
			m.Normals = append(m.Normals, n)
		}
		if uv != nil {
			m.UVs[0] = append(m.UVs[0], c.texCoord(row[uv[0]][0], row[uv[1]][0]))
		}
		color(row)
		return nil
	}
}

var errNoIndices = errors.New("there is no vertex_indices list; export the model again")

func (c *contents) isIndex(index float64) bool {
	return float64(uint32(index)) == index && index < float64(c.vertexCount)
}

func (c *contents) badIndex(index float64) error {
	if index < 0 || index != math.Trunc(index) {
		return fmt.Errorf("%g is not an index; export the model again", index)
	}
	return fmt.Errorf("it names vertex %.0f of %d, counted from 0; export the model again", index, c.vertexCount)
}

func (c *contents) faceReader(e *element) rowReader {
	c.sides, c.corners = make([]int32, 0, e.count), make([]uint32, 0, 3*e.count)
	indices, uvs := e.find("vertex_indices", "vertex_index"), e.find("texcoord")
	image, color := e.findAll("texnumber"), c.colorReader(e, &c.faceColors)
	return func(row [][]float64) error {
		if indices < 0 {
			return errNoIndices
		}
		if len(row[indices]) < 3 {
			c.leftOut++
			return nil
		}
		for i, index := range row[indices] {
			if !c.isIndex(index) {
				return c.badIndex(index)
			}
			c.corners = append(c.corners, uint32(index))
			if uvs >= 0 {
				var uv linear.Vec2
				if list := row[uvs]; 2*i+1 < len(list) {
					uv = c.texCoord(list[2*i], list[2*i+1])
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

// edgeReader takes the two ends as numbers of their own, or as a list.
func (c *contents) edgeReader(e *element) rowReader {
	c.ends = make([]uint32, 0, 2*e.count)
	pair, list := e.findAll("vertex1 vertex_1 v1", "vertex2 vertex_2 v2"), e.find("vertex_indices", "vertex_index")
	color := c.colorReader(e, &c.edgeColors)
	return func(row [][]float64) error {
		var ends [2]float64
		switch {
		case pair != nil:
			ends = [2]float64{row[pair[0]][0], row[pair[1]][0]}
		case list >= 0 && len(row[list]) == 2:
			ends = [2]float64(row[list])
		default:
			c.leftOut++
			return nil
		}
		for _, index := range ends {
			if !c.isIndex(index) {
				return c.badIndex(index)
			}
			c.ends = append(c.ends, uint32(index))
		}
		color(row)
		return nil
	}
}

// stripReader reads triangle strips, in which an index of −1 starts a new strip.
func (c *contents) stripReader(e *element) rowReader {
	indices := e.find("vertex_indices", "vertex_index")
	return func(row [][]float64) error {
		if indices < 0 {
			return errNoIndices
		}
		list, start := row[indices], 0
		for i, index := range list {
			switch {
			case index == -1 || index == math.MaxUint32:
				start = i + 1
			case !c.isIndex(index):
				return c.badIndex(index)
			case i-start >= 2:
				odd := (i - start) % 2 // every other triangle is wound the other way
				// A repeated index only stitches two strips together.
				if a, b := list[i-2+odd], list[i-1-odd]; a != b && a != index && b != index {
					c.strips = append(c.strips, uint32(a), uint32(b), uint32(index))
				}
			}
		}
		return nil
	}
}

// stripsToFaces puts the strips' triangles after the faces, with blank values of any attribute that those have.
func (c *contents) stripsToFaces() {
	c.corners = append(c.corners, c.strips...)
	for range len(c.strips) / 3 {
		c.sides = append(c.sides, 3)
	}
	c.cornerUVs = padded(c.cornerUVs, len(c.corners))
	c.faceColors, c.faceImages = padded(c.faceColors, len(c.sides)), padded(c.faceImages, len(c.sides))
}

func padded[T any](list []T, length int) []T {
	if len(list) == 0 {
		return nil
	}
	return append(list, make([]T, length-len(list))...)
}

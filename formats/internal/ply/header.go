package ply

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/formats/internal/words"
)

// A scalar is a type of number. Its zero value is no type.
type scalar struct {
	size          int
	signed, float bool
}

var scalars = map[string]scalar{
	"char": {1, true, false}, "int8": {1, true, false}, "uchar": {size: 1}, "uint8": {size: 1},
	"short": {2, true, false}, "int16": {2, true, false}, "ushort": {size: 2}, "uint16": {size: 2},
	"int": {4, true, false}, "int32": {4, true, false}, "uint": {size: 4}, "uint32": {size: 4},
	"float": {4, true, true}, "float32": {4, true, true}, "double": {8, true, true}, "float64": {8, true, true},
}

var byteOrders = map[string]binary.ByteOrder{
	"ascii": nil, "binary_little_endian": binary.LittleEndian, "binary_big_endian": binary.BigEndian,
}

type property struct {
	name         string
	kind, length scalar // only a list has a length
}

type element struct {
	name       string
	count      int
	properties []property
}

// find returns the place of the first property with one of the names, or -1.
func (e *element) find(names ...string) int {
	return slices.IndexFunc(e.properties, func(p property) bool { return slices.Contains(names, p.name) })
}

// findAll returns the places of single numbers, each given as its names between blanks, or nil if one is missing.
func (e *element) findAll(spellings ...string) []int {
	places := make([]int, len(spellings))
	for i, names := range spellings {
		if places[i] = e.find(strings.Fields(names)...); places[i] < 0 || e.properties[places[i]].length.size > 0 {
			return nil
		}
	}
	return places
}

type header struct {
	order    binary.ByteOrder // nil for text
	elements []*element
	textures []string
}

func (h header) vertexCount() int {
	for _, e := range h.elements {
		if e.name == "vertex" {
			return e.count
		}
	}
	return 0
}

func parseHeader(name string, data []byte) (h header, body []byte, err error) {
	for number := 1; len(data) > 0; number++ {
		var line []byte
		line, data = words.CutLine(data)
		f := strings.Fields(strings.ToLower(string(line)))
		ok := true
		switch {
		case len(f) == 0:
		case f[0] == "end_header":
			return h, data, nil
		case f[0] == "format" && len(f) > 1:
			h.order, ok = byteOrders[f[1]]
		case f[0] == "comment" && len(f) > 2 && f[1] == "texturefile":
			_, rest := words.Cut(line)
			_, rest = words.Cut(rest)
			path, _ := source.DecodeText(name, words.TrimBlanks(rest))
			h.textures = append(h.textures, string(path))
		case f[0] == "element":
			count, err := strconv.ParseUint(f[len(f)-1], 10, 31)
			if ok = len(f) == 3 && err == nil; ok {
				h.elements = append(h.elements, &element{name: f[1], count: int(count)})
			}
		case f[0] == "property":
			ok = len(h.elements) > 0 && h.elements[len(h.elements)-1].add(f[1:])
		}
		if !ok {
			return h, nil, source.Malformed(name, number, "the header's %s line cannot be read; export the model again", f[0])
		}
	}
	return h, nil, source.Malformed(name, 0, "no end_header line; check that this is a whole PLY file")
}

func (e *element) add(f []string) bool {
	var p property
	if len(f) == 2 {
		p = property{name: f[1], kind: scalars[f[0]]}
	} else if len(f) == 4 && f[0] == "list" && scalars[f[1]].size > 0 {
		p = property{f[3], scalars[f[2]], scalars[f[1]]}
	}
	e.properties = append(e.properties, p)
	return p.kind.size > 0
}

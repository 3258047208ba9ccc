package ply

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/formats/internal/surface"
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
	"int64": {8, true, false}, "uint64": {size: 8},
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

// leastRow is the fewest bytes that a row can take.
func (e *element) leastRow(text bool) (size int) {
	for _, p := range e.properties {
		switch {
		case text:
			size += 2
		case p.length.size > 0:
			size += p.length.size
		default:
			size += p.kind.size
		}
	}
	return size
}

// fit returns an error unless size bytes could be all of the element's rows.
func (e *element) fit(size int64, text bool) error {
	if int64(e.count) > (size+1)/int64(max(e.leastRow(text), 1)) {
		return fmt.Errorf("the header promises %d of %q, but %w", e.count, e.name, errShort)
	}
	return nil
}

type header struct {
	order    binary.ByteOrder // nil for text
	elements []*element
	textures []string
}

// count returns the rows of the first element with a name.
func (h header) count(name string) int {
	for _, e := range h.elements {
		if e.name == name {
			return e.count
		}
	}
	return 0
}

// checkEnds refuses too many points or lines.
func (h header) checkEnds(name string) error {
	if h.count("face")+h.count("tristrips")+h.count("edge") == 0 {
		return surface.CheckEnds(name, h.count("vertex"))
	}
	return surface.CheckEnds(name, 2*h.count("edge"))
}

// rowName names a row that is counted through all the elements.
func (h header) rowName(row int) (name string) {
	for _, e := range h.elements {
		if name = fmt.Sprintf("%q %d", e.name, row); row < e.count {
			break
		}
		row -= e.count
	}
	return name
}

// singlePrecision reports whether positions are stored as binary floats of 32 bits.
func (h header) singlePrecision() bool {
	return h.order != nil && slices.ContainsFunc(h.elements, func(e *element) bool {
		return e.name == "vertex" && slices.Contains(e.properties, property{name: "x", kind: scalars["float"]})
	})
}

// splitFile returns the header and the body, and the file of which the body is the end. Text is made UTF-8.
func splitFile(name string, data []byte) (h header, body, file []byte, err error) {
	h, body, err = parseHeader(name, bytes.TrimPrefix(data, []byte("\ufeff")))
	if h.order == nil {
		if data, err = source.DecodeText(name, data); err == nil {
			h, body, err = parseHeader(name, data)
		}
	}
	return h, body, data, err
}

// checkHead refuses a long file whose header is wrong, or promises more than the file's size allows.
func checkHead(name string, head source.Head) (text bool, err error) {
	h, body, start, err := splitFile(name, head.Bytes)
	if !bytes.Contains(bytes.ToLower(start), []byte("end_header")) && bytes.HasPrefix(start, []byte("ply")) && source.IsText(head.Bytes) && !head.Hollow() {
		return h.order == nil, nil // the header is longer than the head
	} else if err != nil {
		return false, err
	}
	left := head.Size
	if text = h.order == nil; !text {
		left -= int64(len(start) - len(body))
	}
	for _, e := range h.elements {
		if err := e.fit(left, text); err != nil {
			return false, source.Malformed(name, 0, "%v", err)
		}
		left -= int64(e.count) * int64(e.leastRow(text))
	}
	if err := h.checkEnds(name); err != nil {
		return false, err
	} else if head.Hollow() {
		return false, source.Malformed(name, 0, "its body is nearly all zeros; copy or export the file again")
	}
	return text, nil
}

// lineCutter goes by the end of the first line, as a binary body may start with a line feed after a lone carriage return.
func lineCutter(data []byte) func([]byte) (line, rest []byte) {
	if first, _ := words.CutLine(data); !bytes.Contains(bytes.TrimRight(first, "\r"), []byte{'\r'}) {
		return words.CutLine
	}
	return func(data []byte) (line, rest []byte) {
		if i := bytes.IndexAny(data, "\r\n"); i >= 0 {
			return data[:i], data[i+1:]
		}
		return data, nil
	}
}

func parseHeader(name string, data []byte) (h header, body []byte, err error) {
	cutLine := lineCutter(data)
	for number := 1; len(data) > 0; number++ {
		var line []byte
		line, data = cutLine(data)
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
			h.textures = append(h.textures, strings.ReplaceAll(strings.Trim(string(path), `"`), "<this>", source.Stem(name))) // MeshLab's
		case f[0] == "element":
			count, err := strconv.ParseUint(f[len(f)-1], 10, 31)
			if ok = len(f) == 3 && err == nil; ok {
				h.elements = append(h.elements, &element{name: f[1], count: int(count)})
			}
		case f[0] == "property":
			ok = len(h.elements) > 0 && h.elements[len(h.elements)-1].add(f[1:])
		}
		if !ok {
			return h, nil, source.Malformed(name, number, "the header's line %.80q has a type, a count or a form that PLY lacks; export the model again",
				words.TrimBlanks(line))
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

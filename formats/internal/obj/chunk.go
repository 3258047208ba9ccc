package obj

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/vkrender/vkrender/formats/internal/surface"
	"github.com/vkrender/vkrender/formats/internal/words"
	"github.com/vkrender/vkrender/linear"
)

// absent is the index of an attribute that a corner lacks.
const absent = -1

// A corner holds the indices, from 0, of one corner of a face.
type corner struct{ position, texCoord, normal int32 }

// Smoothing is a group's number, or one of these.
const (
	unstated = -1 // the file has not said: edges sharper than the crease angle stay sharp
	faceted  = 0
)

// state is what usemtl and s statements set for the faces after them.
type state struct {
	material                    string
	smoothing                   int32
	setsMaterial, setsSmoothing bool
}

// after returns s with what its chunk has not set taken from earlier.
func (s state) after(earlier state) state {
	if !s.setsMaterial {
		s.material = earlier.material
	}
	if !s.setsSmoothing {
		s.smoothing = earlier.smoothing
	}
	return s
}

// A run is consecutive faces, lines and points with one state.
type run struct {
	state
	sides   []int32 // of each face
	corners []corner
	// ends are those of lines, in pairs.
	ends, points []corner
}

// faces yields the corners of each face.
func (r run) faces(yield func([]corner) bool) {
	corners := r.corners
	for _, n := range r.sides {
		if !yield(corners[:n]) {
			return
		}
		corners = corners[n:]
	}
}

// dropDamaged removes the faces that use a position that is not finite.
func (r *run) dropDamaged(positions []linear.Vec3) {
	sides, corners := r.sides[:0], r.corners[:0]
	for face := range r.faces {
		if !slices.ContainsFunc(face, func(c corner) bool { return !positions[c.position].Finite() }) {
			sides, corners = append(sides, int32(len(face))), append(corners, face...)
		}
	}
	r.sides, r.corners = sides, corners
}

// A chunk is whole lines of the file, and what they hold.
type chunk struct {
	text      []byte
	offset    int
	data      *vertexData
	seen      counts // in the file before the current line
	faceCount int

	run       // the one still open
	runs      []run
	libraries []string
	leftOut   int
	lineStart int // in the file
	damage    surface.Damage
	err       *syntaxError
}

func (c *chunk) count() {
	for text := c.text; len(text) > 0; {
		var line []byte
		line, text = words.CutLine(text)
		switch keyword, _ := words.Cut(line); string(keyword) {
		case "v":
			c.seen.positions++
		case "vt":
			c.seen.texCoords++
		case "vn":
			c.seen.normals++
		case "f":
			c.faceCount++
		}
	}
}

func (c *chunk) parse() {
	c.sides = make([]int32, 0, c.faceCount)
	c.corners = make([]corner, 0, 3*c.faceCount)
	for text := c.text; len(text) > 0; {
		line, rest := words.CutLine(text)
		c.lineStart = c.offset + len(c.text) - len(text)
		if err := c.statement(words.Cut(line)); err != nil {
			c.err = &syntaxError{c.lineStart, err.Error()}
			return
		}
		text = rest
	}
	c.endRun()
	c.text = nil // lets the file's bytes go before the meshes are built
}

// statement reads one line. Statements that do not change the picture (o, g, vp, …) are passed over.
func (c *chunk) statement(keyword, args []byte) error {
	switch string(keyword) {
	case "v":
		return c.position(args)
	case "vt":
		var uv linear.Vec2
		// v may be left out, and NaN is written for faces that were never unwrapped.
		if _, bad := words.ReadNumbers(args, uv[:]); bad != nil {
			c.damage.Note(surface.TexCoords, c.lineStart)
		}
		c.data.texCoords[c.seen.texCoords] = linear.Vec2{uv[0], 1 - uv[1]}
		c.seen.texCoords++
	case "vn":
		// Exporters write NaN for the normals of degenerate faces. Those stay zero and are made anew.
		var normal linear.Vec3
		if n, bad := words.ReadNumbers(args, normal[:]); n == 3 {
			c.data.normals[c.seen.normals] = normal
		} else if bad != nil {
			c.damage.Note(surface.Normals, c.lineStart)
		}
		c.seen.normals++
	case "f":
		return c.face(args)
	case "l":
		return c.polyline(args)
	case "p":
		var err error
		c.points, err = c.appendCorners(c.points, args)
		return err
	case "usemtl":
		c.endRun()
		c.material, c.setsMaterial = string(words.TrimBlanks(args)), true
	case "s":
		c.endRun()
		c.smoothing, c.setsSmoothing = smoothingGroup(args), true
	case "mtllib":
		c.libraries = append(c.libraries, string(words.TrimBlanks(args)))
	case "curv", "surf":
		c.leftOut++
	}
	return nil
}

func (c *chunk) endRun() {
	if len(c.sides)+len(c.ends)+len(c.points) > 0 {
		c.runs = append(c.runs, c.run)
		c.sides, c.corners = c.sides[len(c.sides):], c.corners[len(c.corners):]
		c.ends, c.points = nil, nil
	}
}

func smoothingGroup(args []byte) int32 {
	word, _ := words.Cut(args)
	if string(word) == "on" {
		return 1
	}
	group, err := strconv.ParseUint(string(word), 10, 32)
	if err != nil {
		return faceted
	}
	return int32(min(group, 1<<31-1)) // 3ds Max writes a mask of 32 bits
}

// position reads x y z, then a weight that only curves use, or a colour.
func (c *chunk) position(args []byte) error {
	var v [6]float64
	n, bad := words.ReadNumbers(args, v[:])
	switch {
	case bad == nil && n < 3:
		return fmt.Errorf("a vertex has %d of its 3 coordinates; write it as v x y z", n)
	case bad == nil:
	case n < 3 && !words.IsNonFinite(bad):
		return fmt.Errorf("coordinate %s is not a number; write a vertex as v x y z", words.Quote(bad))
	case n < 3:
		v[0] = math.NaN()
		c.damage.Note(surface.Positions, c.lineStart)
	case words.IsNonFinite(bad):
		c.damage.Note(surface.Colors, c.lineStart)
	}
	d := c.data
	d.positions[c.seen.positions] = linear.DVec3(v[:3]).Sub(d.origin).Single()
	if n == 6 {
		d.makeColors.Do(func() { d.colors = make([]linear.Vec4, len(d.positions)) })
		d.colors[c.seen.positions] = linear.Vec4{float32(v[3]), float32(v[4]), float32(v[5]), 1}
	}
	c.seen.positions++
	return nil
}

func (c *chunk) face(args []byte) (err error) {
	first := len(c.corners)
	c.corners, err = c.appendCorners(c.corners, args)
	if n := len(c.corners) - first; n >= 3 {
		c.sides = append(c.sides, int32(n))
	} else {
		c.corners = c.corners[:first]
		c.leftOut++
	}
	return err
}

func (c *chunk) polyline(args []byte) error {
	var room [8]corner
	corners, err := c.appendCorners(room[:0], args)
	for i := 1; i < len(corners); i++ {
		c.ends = append(c.ends, corners[i-1], corners[i])
	}
	if len(corners) < 2 {
		c.leftOut++
	}
	return err
}

func (c *chunk) appendCorners(corners []corner, args []byte) ([]corner, error) {
	total := &c.data.total
	for s := words.SkipBlanks(args); !words.AtEnd(s); {
		var texCoord, normal int64
		position, end := cutIndex(s, 0)
		if end < len(s) && s[end] == '/' {
			texCoord, end = cutIndex(s, end+1)
			if end < len(s) && s[end] == '/' {
				normal, end = cutIndex(s, end+1)
			}
		}
		if end < len(s) && !words.IsBlank(s[end]) && s[end] != '#' {
			return corners, fmt.Errorf("%s is not a face's corner; write v, v/vt, v//vn or v/vt/vn in whole numbers", words.Quote(s))
		}
		k := corner{
			resolve(position, c.seen.positions, total.positions),
			resolve(texCoord, c.seen.texCoords, total.texCoords),
			resolve(normal, c.seen.normals, total.normals),
		}
		// Exporters that were told to leave out a whole list may still write indices into it.
		switch {
		case k.position == absent:
			return corners, outOfRange(s, "v", total.positions)
		case k.texCoord == absent && texCoord != 0 && total.texCoords > 0:
			return corners, outOfRange(s, "vt", total.texCoords)
		case k.normal == absent && normal != 0 && total.normals > 0:
			return corners, outOfRange(s, "vn", total.normals)
		}
		corners = append(corners, k)
		s = words.SkipBlanks(s[end:])
	}
	return corners, nil
}

func outOfRange(corner []byte, keyword string, count int) error {
	return fmt.Errorf("corner %s names a %s line that does not exist (there are %d, counted from 1); export the model again",
		words.Quote(corner), keyword, count)
}

// cutIndex reads the index at s[start:], which is 0 if there is none.
func cutIndex(s []byte, start int) (index int64, end int) {
	sign := int64(1)
	if start < len(s) && s[start] == '-' {
		start, sign = start+1, -1
	}
	value, end := words.CutDigits(s, start, 0)
	if end-start > words.MaxDigits {
		value = 1 << 62
	}
	return sign * int64(value), end
}

// resolve turns an index that counts from 1, or back from the entries seen so far, into one from 0.
func resolve(index int64, seen, total int) int32 {
	if index < 0 {
		index += int64(seen) + 1
	}
	if index < 1 || index > int64(total) {
		return absent
	}
	return int32(index - 1)
}

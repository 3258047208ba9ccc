package stl

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/linear"
)

const one = "\x00\x00\x80\x3f"

var (
	text   = "solid a\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 1.0 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid\n"
	packed = "solid" + strings.Repeat(" ", 75) + "\x01" + zeros(27) + one + zeros(12) + one + zeros(6)
)

func zeros(n int) string { return string(make([]byte, n)) }

func read(data string) (*source.Model, error) {
	return Read(source.FS(fstest.MapFS{"m": {Data: []byte(data)}}, nil, nil), "m")
}

func TestSpellingsOfOneTriangle(t *testing.T) {
	for i, data := range []string{
		text, packed, "\ufeff" + text, strings.ToUpper(text), strings.ReplaceAll(text, "1.0", "1,0"),
		strings.ReplaceAll(text, "\n", "\r\n"), strings.ReplaceAll(text, "\n", "\r"),
		"\xff\xfe" + strings.Join(strings.Split(text, ""), "\x00") + "\x00",
	} {
		model, err := read(data)
		if err != nil {
			t.Fatalf("%d: %v", i, err)
		}
		m := model.Objects[0].Mesh
		if !slices.Equal(m.Positions, []linear.Vec3{{}, {1, 0, 0}, {0, 1, 0}}) || m.Normals[0] != (linear.Vec3{0, 0, 1}) {
			t.Errorf("%d: %v", i, m)
		}
	}
}

func TestCutShortIsAnError(t *testing.T) {
	for n := range len(packed) {
		if _, err := read(packed[:n]); err == nil {
			t.Errorf("%d bytes were read", n)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(text)
	f.Add(packed)
	f.Fuzz(func(t *testing.T, data string) {
		if model, err := read(data); err == nil {
			if err := model.Objects[0].Mesh.Check(); err != nil {
				t.Fatal(err)
			}
		}
	})
}

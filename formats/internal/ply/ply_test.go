package ply

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/linear"
)

const one = "\x00\x00\x80\x3f"

const (
	elements = " 1.0\nelement vertex 3\nproperty float x\nproperty char y\nproperty uchar z\n" +
		"element face 1\nproperty list uchar uchar vertex_indices\nend_header\n"
	text   = "ply\nformat ascii" + elements + "0 0 0\n1.0 0 0\n0 1 0\n3 0 1 2\n"
	packed = "ply\nformat binary_little_endian" + elements + "\x00\x00\x00\x00\x00\x00" + one + "\x00\x00\x00\x00\x00\x00\x01\x00\x03\x00\x01\x02"
)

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

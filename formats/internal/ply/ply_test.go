package ply

import (
	"encoding/binary"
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

func TestEveryTypeInBothByteOrders(t *testing.T) {
	for name, order := range map[string]binary.ByteOrder{"big": binary.BigEndian, "little": binary.LittleEndian} {
		data := []byte("ply\nformat binary_" + name + "_endian 1.0\nelement vertex 3\nproperty float x\nproperty double y\n" +
			"property short z\nelement face 1\nproperty list ushort int vertex_indices\nend_header\n")
		for _, value := range []any{
			float32(1.5), -2.25, int16(-300), float32(4), 0.0, int16(2), float32(0), 7.0, int16(0), uint16(3), []int32{0, 1, 2},
		} {
			data, _ = binary.Append(data, order, value)
		}
		model, err := read(string(data))
		if err != nil {
			t.Fatal(name, err)
		}
		if got := model.Objects[0].Mesh.Positions; !slices.Equal(got, []linear.Vec3{{1.5, -2.25, -300}, {4, 0, 2}, {0, 7, 0}}) {
			t.Errorf("%s: %v", name, got)
		}
	}
}

func TestFaultsInTextNameTheLine(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"1.0 0 0", "one 0 0", `m:11: "vertex" 1: x, y and z`},
		{"1.0 0 0", "\n\n1.0 0 nan", `m:13: "vertex" 1: x, y and z`},
		{"3 0 1 2", "3 0 1 3", `m:13: "face" 0: it names vertex 3 of 3`},
		{"3 0 1 2", "3 0 -1 2", `m:13: "face" 0: -1 is not an index`},
		{"3 0 1 2", "3 0 1", `m:13: "face" 0: the file ends`},
		{"vertex 3", "vertex 300", "m:13: the header promises 300"},
	} {
		for _, ending := range []string{"\n", "\r\n", "\r"} {
			_, err := read(strings.ReplaceAll(strings.Replace(text, c.old, c.new, 1), "\n", ending))
			if err == nil || !strings.HasPrefix(err.Error(), c.want) {
				t.Errorf("got %v, want %s", err, c.want)
			}
		}
	}
}

package ply

import (
	"encoding/binary"
	"slices"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/formats/internal/readertest"
	"github.com/vkrender/vkrender/linear"
)

const one = "\x00\x00\x80\x3f"

const (
	elements = " 1.0\nelement vertex 3\nproperty float x\nproperty char y\nproperty uchar z\n" +
		"element face 1\nproperty list uchar uchar vertex_indices\nend_header\n"
	text   = "ply\nformat ascii" + elements + "0 0 0\n1.0 0 0\n0 1 0\n3 0 1 2\n"
	packed = "ply\nformat binary_little_endian" + elements + "\x00\x00\x00\x00\x00\x00" + one + "\x00\x00\x00\x00\x00\x00\x01\x00\x03\x00\x01\x02"
)

var sample = readertest.Format{Reader: Read, Text: text, Binary: packed}

func TestSpellingsOfOneTriangle(t *testing.T) { sample.Spellings(t) }
func TestCutShortIsAnError(t *testing.T)      { sample.CutShort(t) }

func FuzzRead(f *testing.F) {
	const vertices = "ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nproperty float y\nproperty float z\n"
	const colors = "property uchar red\nproperty uchar green\nproperty uchar blue\nend_header\n"
	f.Add(vertices + "property float nx\nproperty float ny\nproperty float nz\n" + colors + "0 0 0 0 0 1 9 9 9\nnan 0 0 0 0 0 1 2 3\n")
	f.Add(vertices + "element edge 1\nproperty int vertex1\nproperty int vertex2\n" + colors + "0 0 0\n1 0 0\n0 1 9 9 9\n")
	f.Add(vertices + "element edge 1\nproperty list uchar int vertex_indices\nend_header\n0 0 0\n1 0 0\n2 0 1\n")
	sample.Fuzz(f)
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
		model, err := sample.Read(string(data))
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
		{"1.0 0 0", "\n\n1.0 0 none", `m:13: "vertex" 1: x, y and z`},
		{"1.0 0 0", "1.0 0", `m:11: "vertex" 1: the line has fewer values`},
		{"uchar z", "half z", `m:6: the header's line "property half z"`},
		{"3 0 1 2", "3 0 1 3", `m:13: "face" 0: it names vertex 3 of 3`},
		{"3 0 1 2", "3 0 -1 2", `m:13: "face" 0: -1 is not an index`},
		{"3 0 1 2", "3 0 1", `m:13: "face" 0: the file ends`},
		{"vertex 3", "vertex 300", "m:13: the header promises 300"},
	} {
		for _, ending := range []string{"\n", "\r\n", "\r"} {
			_, err := sample.Read(strings.ReplaceAll(strings.Replace(text, c.old, c.new, 1), "\n", ending))
			if err == nil || !strings.HasPrefix(err.Error(), c.want) {
				t.Errorf("got %v, want %s", err, c.want)
			}
		}
	}
}

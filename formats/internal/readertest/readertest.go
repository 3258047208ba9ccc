// Package readertest holds the tests that every reader of a format with a text and a binary form must pass.
package readertest

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/linear"
)

// Format is a reader, with the triangle (0, 0, 0), (1.0, 0, 0), (0, 1, 0) in both forms.
type Format struct {
	Reader       func(src *source.Source, name string) (*source.Model, error)
	Text, Binary string
}

// Read reads data as a file named m.
func (f Format) Read(data string) (*source.Model, error) {
	return f.Reader(source.FS(fstest.MapFS{"m": {Data: []byte(data)}}, nil, nil), "m")
}

// Spellings reads the triangle in each case, encoding and line ending.
func (f Format) Spellings(t *testing.T) {
	text := f.Text
	for i, data := range []string{
		text, f.Binary, "\ufeff" + text, strings.ToUpper(text), strings.ReplaceAll(text, "1.0", "1,0"),
		strings.ReplaceAll(text, "\n", "\r\n"), strings.ReplaceAll(text, "\n", "\r"),
		"\xff\xfe" + strings.Join(strings.Split(text, ""), "\x00") + "\x00",
	} {
		model, err := f.Read(data)
		if err != nil {
			t.Fatalf("%d: %v", i, err)
		}
		m := model.Objects[0].Mesh
		if !slices.Equal(m.Positions, []linear.Vec3{{}, {1, 0, 0}, {0, 1, 0}}) || m.Normals[0] != (linear.Vec3{0, 0, 1}) {
			t.Errorf("%d: %v", i, m)
		}
	}
}

// CutShort wants an error for every part of the binary form.
func (f Format) CutShort(t *testing.T) {
	for n := range len(f.Binary) {
		if _, err := f.Read(f.Binary[:n]); err == nil {
			t.Errorf("%d bytes were read", n)
		}
	}
}

// Fuzz wants an error or valid meshes.
func (f Format) Fuzz(fuzzer *testing.F) {
	fuzzer.Add(f.Text)
	fuzzer.Add(f.Binary)
	fuzzer.Fuzz(func(t *testing.T, data string) {
		if model, err := f.Read(data); err == nil {
			for _, object := range model.Objects {
				if err := object.Mesh.Check(); err != nil {
					t.Fatal(err)
				}
			}
		}
	})
}

package draco

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func never() error { return nil }

// streams returns the files that testdata/make.cjs wrote, by name.
func streams(t testing.TB) map[string][]byte {
	names, err := filepath.Glob("testdata/*.drc")
	if err != nil || len(names) == 0 {
		t.Fatal(names, err)
	}
	files := map[string][]byte{}
	for _, name := range names {
		if files[name], err = os.ReadFile(name); err != nil {
			t.Fatal(err)
		}
	}
	return files
}

func TestStreamsDecodeAsTheReferenceDoes(t *testing.T) {
	for name, data := range streams(t) {
		g, err := Decode(data, 1<<30, never)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		all, _ := binary.Append(nil, binary.LittleEndian, g.Indices)
		for id := range len(g.Attributes) {
			all = append(all, g.Attributes[id].Data...)
		}
		if sum := crc32.ChecksumIEEE(all); !strings.HasSuffix(name, fmt.Sprintf(".%d.drc", sum)) {
			t.Errorf("%s: the sum is %d", name, sum)
		}
	}
}

func TestRefusals(t *testing.T) {
	for name, data := range streams(t) {
		for size := 0; size < len(data); size += 1 + len(data)/20 {
			if _, err := Decode(data[:size], 1<<30, never); !errors.Is(err, errDamaged) {
				t.Errorf("%d bytes of %s: %v", size, name, err)
			}
		}
		if _, err := Decode(data, 1000, never); !errors.Is(err, ErrTooLarge) {
			t.Errorf("%s in 1000 bytes: %v", name, err)
		}
		if _, err := Decode(data, 1<<30, func() error { return context.Canceled }); !errors.Is(err, context.Canceled) {
			t.Errorf("%s, cancelled: %v", name, err)
		}
		data[5] = 1
		if _, err := Decode(data, 1<<30, never); !errors.Is(err, ErrUnsupported) {
			t.Errorf("%s as version 1: %v", name, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, data := range streams(f) {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		g, err := Decode(data, 8<<20, never)
		if err != nil {
			return
		}
		for _, index := range g.Indices {
			if index < 0 || int(index) >= g.Points {
				t.Fatalf("index %d of %d points", index, g.Points)
			}
		}
		for id, a := range g.Attributes {
			if len(a.Data) != g.Points*a.Components*typeSizes[a.Type] {
				t.Fatalf("attribute %d has %d bytes for %d points", id, len(a.Data), g.Points)
			}
		}
	})
}

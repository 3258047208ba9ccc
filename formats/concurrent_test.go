package formats_test

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/png"
	"io/fs"
	"reflect"
	"sync"
	"testing"

	"github.com/vkrender/vkrender/formats"
)

// everyFormat holds all.json, which names a model of each kind.
func everyFormat(t *testing.T) fs.FS {
	var picture bytes.Buffer
	if err := png.Encode(&picture, image.NewGray(image.Rect(0, 0, 4, 4))); err != nil {
		t.Fatal(err)
	}
	return files(
		"all.json", `{"meshes": {"a": {"file": "m.obj"}, "b": {"file": "m.stl"}, "c": {"file": "m.ply"}, "d": {"file": "m.gltf"}},
			"objects": [{"mesh": "a"}, {"mesh": "b"}, {"mesh": "c"}, {"mesh": "d"}]}`,
		"m.obj", "mtllib m.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n",
		"m.mtl", "newmtl m\nmap_Kd m.png\nmap_Ks lost.png\n", "m.png", picture.String(),
		"m.stl", "solid\nfacet\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid\n",
		"m.ply", "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"+
			"element face 1\nproperty list uchar int vertex_indices\nend_header\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n",
		"m.gltf", `{"asset": {"version": "2.0"}, "nodes": [{"mesh": 0}], "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
			"accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
			"bufferViews": [{"buffer": 0, "byteLength": 36}], "buffers": [{"uri": "m.bin", "byteLength": 36}]}`,
		"m.bin", string(make([]byte, 36)),
	)
}

func TestConcurrentOpensAgree(t *testing.T) {
	fsys := everyFormat(t)
	want, err := formats.OpenFS(fsys, "all.json", formats.Options{})
	if err != nil || want.TriangleCount() != 4 {
		t.Fatalf("%v, %v", want, err)
	}
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			calls := 0 // with no lock, since callbacks come one at a time
			count := func(string) { calls++ }
			scene, err := formats.OpenFS(fsys, "all.json", formats.Options{Warn: count, Reading: count})
			if err != nil || calls < 10 || !reflect.DeepEqual(scene, want) {
				t.Errorf("a different scene, after %d callbacks: %v", calls, err)
				return
			}
			scene.Objects[0].Transform[0]++ // each is the caller's own
		})
	}
	group.Wait()
}

// fuse is a context that ends after it has been asked a number of times.
type fuse struct {
	context.Context
	mutex sync.Mutex
	left  int
}

func (f *fuse) Err() error {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.left--; f.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellingAtAnyPointGivesOnlyTheContextsError(t *testing.T) {
	fsys := everyFormat(t)
	for _, name := range []string{"all.json", "m.obj", "m.stl", "m.ply", "m.gltf"} {
		for looks := 0; ; looks++ {
			ctx := &fuse{Context: t.Context(), left: looks}
			scene, err := formats.OpenFSContext(ctx, fsys, name, formats.Options{})
			if ctx.left >= 0 {
				if err != nil || looks < 3 {
					t.Errorf("%s ends after %d looks at the context: %v", name, looks, err)
				}
				break
			}
			if scene != nil || !errors.Is(err, context.Canceled) || errors.Is(err, formats.ErrMalformed) {
				t.Errorf("%s, cancelled at look %d: %v", name, looks, err)
			}
		}
	}
}

func TestNoFileIsReadAfterCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last string
	_, err := formats.OpenFSContext(ctx, everyFormat(t), "all.json", formats.Options{
		Warn: func(message string) { t.Error(message) },
		Reading: func(path string) {
			if last = path; path == "m.mtl" {
				cancel()
			}
		},
	})
	if !errors.Is(err, context.Canceled) || last != "m.mtl" {
		t.Errorf("read as far as %s: %v", last, err)
	}
}

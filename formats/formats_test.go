package formats_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"

func files(namesAndTexts ...string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for pair := range slices.Chunk(namesAndTexts, 2) {
		fsys[pair[0]] = &fstest.MapFile{Data: []byte(pair[1])}
	}
	return fsys
}

func TestBareModelIsStaged(t *testing.T) {
	path := filepath.Join(t.TempDir(), "Model.OBJ")
	if err := os.WriteFile(path, []byte(triangle), 0o600); err != nil {
		t.Fatal(err)
	}
	scene, err := formats.Open(path, formats.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if scene.Camera != nil || !scene.Lighting.TwoSided || scene.TriangleCount() != 1 || len(scene.Lights) != 3 || scene.Lights[2].Space != world.EyeSpace {
		t.Errorf("scene %+v", scene)
	}
}

func TestUpStandsAModelUp(t *testing.T) {
	const stl = "solid\nfacet normal 0 -1 0\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 0 5\nendloop\nendfacet\nendsolid\n"
	scene := func(up string) string {
		return `{"meshes": {"m": {"file": "a.stl"` + up + `}}, "objects": [{"mesh": "m", "scale": [1, 2, 1]}]}`
	}
	fsys := files("a.stl", stl, "lying.json", scene(""), "standing.json", scene(`, "up": "z"`))
	for _, c := range []struct {
		name string
		up   world.Axis
		want linear.DVec3
	}{
		{"a.stl", world.YUp, linear.DVec3{1, 0, 5}}, {"a.stl", world.ZUp, linear.DVec3{1, 5, 0}},
		{"lying.json", world.YUp, linear.DVec3{1, 0, 5}}, {"standing.json", world.YUp, linear.DVec3{1, 10, 0}},
	} {
		scene, err := formats.OpenFS(fsys, c.name, formats.Options{Up: c.up})
		if err != nil {
			t.Fatal(err)
		}
		if got := scene.Bounds().Max; got != c.want {
			t.Errorf("%s with %v up reaches %v, want %v", c.name, c.up, got, c.want)
		}
	}
}

func TestErrorsCanBeToldApart(t *testing.T) {
	fsys := files("a.max", "", "empty.json", "", "later.json", `{"version": 2}`, "dir.obj/a", "",
		"lost.json", `{"meshes": {"m": {"file": "no.obj"}}}`, "self.json", `{"meshes": {"m": {"file": "self.json"}}}`,
		"huge.json", `{"meshes": {"m": {"shape": "box", "segments": 4096}}}`, "wide.json", `{"size": [70000, 1]}`)
	kinds := []error{fs.ErrNotExist, formats.ErrMalformed, formats.ErrUnsupported, formats.ErrTooLarge}
	for name, want := range map[string]error{
		"no.json": fs.ErrNotExist, "no.obj": fs.ErrNotExist, "no": fs.ErrNotExist, "lost.json": fs.ErrNotExist,
		"a.max": formats.ErrUnsupported, "later.json": formats.ErrUnsupported, "dir.obj": formats.ErrUnsupported,
		"self.json": formats.ErrUnsupported, "huge.json": formats.ErrTooLarge,
		"empty.json": formats.ErrMalformed, "wide.json": formats.ErrMalformed,
	} {
		_, err := formats.OpenFS(fsys, name, formats.Options{})
		if err == nil || !strings.HasPrefix(err.Error(), name+":") || errors.Is(err, world.ErrInvalid) != (name == "wide.json") {
			t.Errorf("%s: %v", name, err)
		}
		for _, kind := range kinds {
			if errors.Is(err, kind) != errors.Is(want, kind) {
				t.Errorf("%v: want only %q", err, want)
			}
		}
	}
}

func TestReadingIsToldOfEveryFileTried(t *testing.T) {
	fsys := files("in/s.json", `{"meshes": {"a": {"file": "..\\m\\a.obj"}, "b": {"file": "../m/a.obj"}, "c": {"file": "no.obj"}}}`, "m/a.obj", triangle)
	var read []string
	_, err := formats.OpenFS(fsys, "in/s.json", formats.Options{Reading: func(path string) { read = append(read, path) }})
	if want := []string{"in/s.json", "m/a.obj", "in/no.obj"}; !errors.Is(err, fs.ErrNotExist) || !slices.Equal(read, want) {
		t.Errorf("read %v: %v", read, err)
	}
}

func TestCameraJSONReadsBack(t *testing.T) {
	plain := world.NewCamera(linear.DVec3{1e6 + 0.1, 1.0 / 3, -2e-9}, linear.DVec3{})
	ortho := *plain
	ortho.Projection, ortho.Window, ortho.Near, ortho.Far = world.Orthographic, [4]float64{-1, 2, -3, 4}, new(-1.0), new(7.5)
	ortho.Motion = &world.Motion{
		Orbit: world.Orbit{Center: linear.DVec3{1, 2, 3}, Axis: linear.DVec3{1, 0, 0}, Speed: 4},
		Spin:  world.Spin{Axis: linear.DVec3{0, 0, 1}, Speed: -5},
	}
	for _, camera := range []*world.Camera{plain, &ortho} {
		scene, err := formats.OpenFS(files("s.json", `{"camera": `+formats.CameraJSON(*camera)+`}`), "s.json", formats.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(camera, scene.Camera); diff != "" {
			t.Error(diff)
		}
	}
}

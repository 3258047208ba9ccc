package assimp

import (
	"bytes"
	"cmp"
	"errors"
	"image"
	"image/png"
	"os"
	"os/exec"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/world"
)

const square = "OFF\n4 1 0\n0 0 0\n2 0 0\n2 1 0\n0 1 0\n4 0 1 2 3\n"

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// inFolder moves to a new folder with some files, and wants no temporary file left at the end.
func inFolder(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		must(t, os.WriteFile(name, []byte(text), 0o700))
	}
	temporary := t.TempDir()
	t.Setenv("TMPDIR", temporary)
	t.Cleanup(func() {
		if left, _ := os.ReadDir(temporary); len(left) > 0 {
			t.Errorf("%v is left", left)
		}
	})
}

func materialOf(objects []*world.Object) *world.Material {
	for _, o := range objects {
		if m := cmp.Or(o.Material, materialOf(o.Children)); m != nil {
			return m
		}
	}
	return nil
}

func TestFormats(t *testing.T) {
	var picture bytes.Buffer
	must(t, png.Encode(&picture, image.NewNRGBA(image.Rect(0, 0, 3, 2))))
	inFolder(t, map[string]string{
		"-l $(a); b.off": square, "skin.png": picture.String(), "a.mtl": "newmtl a\nKd 1 1 1\nmap_Kd skin.png\n",
		"a.obj": "mtllib a.mtl\nusemtl a\nv 0 0 0\nv 2 0 0\nv 2 1 0\nv 0 1 0\nvt 0 0\nvt 1 1\nf 1/1 2/1 3/2 4/2\n",
	})
	for _, arguments := range []string{"a.fbx -ffbxa", "a.dae", "a.3ds", "a.3mf -tri", "a.assbin --embed-textures"} {
		must(t, exec.Command("assimp", strings.Fields("export a.obj "+arguments)...).Run())
	}
	warn := func(warning string) { t.Error(warning) }
	embedded, err := os.ReadFile("a.assbin")
	must(t, err)
	alone := source.FS(fstest.MapFS{"a.assbin": {Data: embedded}}, warn, nil)
	for name, textured := range map[string]bool{"-l $(a); b.off": false, "a.3mf": false, "a.fbx": true, "a.dae": true, "a.3ds": true, "a.assbin": true} {
		src := source.OS(warn, nil)
		if name == "a.assbin" {
			src = alone
		}
		model, err := Read(src, name, source.Choice{})
		must(t, err)
		scene, m := &world.Scene{Objects: model.Objects}, materialOf(model.Objects)
		if scene.TriangleCount() != 2 || scene.Bounds().Size()[0] != 2 || m.Cull == world.CullBack || m.IOR != 0 {
			t.Errorf("%s: %d triangles in %v, of %+v", name, scene.TriangleCount(), scene.Bounds(), m)
		}
		if textured && (m.ColorMap == nil || m.ColorMap.Image.Rect.Dx() != 3) {
			t.Errorf("%s lacks its texture", name)
		}
	}
}

func TestRefusals(t *testing.T) {
	inFolder(t, nil)
	src := source.FS(fstest.MapFS{"a.off": {Data: []byte(square)}, "a.fbx": {Data: []byte("text")}, "a.lws": {}}, nil, nil)
	refuses := func(name string, kind error, words string) {
		if _, err := Read(src, name, source.Choice{}); !errors.Is(err, kind) || !strings.HasPrefix(err.Error(), name) || !strings.Contains(err.Error(), words) {
			t.Errorf("%s: %v", name, err)
		}
	}
	refuses("a.fbx", source.ErrMalformed, `assimp cannot read it ("`)
	refuses("a.lws", source.ErrUnsupported, "outside the file system")
	refuses("lost.fbx", os.ErrNotExist, "check the path")
	t.Setenv("PATH", "")
	refuses("a.off", source.ErrUnsupported, "assimp-utils")
}

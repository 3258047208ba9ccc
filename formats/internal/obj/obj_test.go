package obj

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

const (
	threeCorners = "v 0 0 0\nv 1 0 0\nv 0 1 0\n"
	triangle     = threeCorners + "f 1 2 3\n"
)

// read reads text as m.obj, beside other files given as name, text, name, text.
func read(text string, others ...string) (model *source.Model, warnings []string, err error) {
	files := fstest.MapFS{"m.obj": {Data: []byte(text)}}
	for pair := range slices.Chunk(others, 2) {
		files[pair[0]] = &fstest.MapFile{Data: []byte(pair[1])}
	}
	model, err = Read(source.FS(files, func(w string) { warnings = append(warnings, w) }, nil), "m.obj")
	return model, warnings, err
}

func readClean(t *testing.T, text string, others ...string) []*world.Object {
	t.Helper()
	model, warnings, err := read(text, others...)
	if err != nil || warnings != nil {
		t.Fatalf("error %v, warnings %q", err, warnings)
	}
	return model.Objects
}

func TestSpellingsOfOneTriangle(t *testing.T) {
	want := readClean(t, triangle)[0].Mesh
	for name, text := range map[string]string{
		"CRLF":              strings.ReplaceAll(triangle, "\n", "\r\n"),
		"byte-order mark":   "\ufeff" + triangle,
		"UTF-16":            "\xff\xfe" + strings.Join(strings.Split(triangle, ""), "\x00") + "\x00",
		"CR":                strings.ReplaceAll(triangle, "\n", "\r"),
		"no last newline":   strings.TrimSpace(triangle),
		"blanks":            " \tv\t0  0 0 \n\nv 1 0 0\nv 0 1 0\n  f 1\t2 3 \n",
		"comments":          "# C:\\models\\\nv 0 0 0 # a\nv 1 0 0#b\nv 0 1 0\nf 1 2 3#c\n",
		"negative indices":  threeCorners + "f -3 -2 -1\nv 9 9 9\n",
		"faces first":       "f 1 2 3\n" + threeCorners,
		"continued":         "v 0 0 \\\r\n0\nv 1 0 0\nv 0 1 0\nf 1 \\\n2\\\n3\\",
		"numbers":           "v +0 0. .0\nv 10e-1 0 0 1\nv 0 1.00000000000000000000000 0\nf 1 2 3",
		"decimal commas":    "v 0,0 0,0 0,0\nv 1,0 0 0\nv 0 1,000 0\nf 1 2 3",
		"texture indices":   threeCorners + "vt 0 0\nf 1/1 2/-1 3/1/\n",
		"lists left out":    threeCorners + "f 1/1/1 2/2/2 3/3/3\n",
		"unusable normals":  threeCorners + "vn 0 0 0\nvn 0 1\nf 1//1 2//2 3//1\n",
		"unknown statement": "o a\ng\nvp 1\nusemtl\n" + triangle,
	} {
		t.Run(name, func(t *testing.T) {
			if diff := cmp.Diff(want, readClean(t, text)[0].Mesh); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestKeepsNormalsAndCornerOrder(t *testing.T) {
	mesh := readClean(t, threeCorners+"vn 1 0 0\nvn 0 1 0\nf 3//1 1//2 2//1\nf 1 2 3\n")[0].Mesh
	var got []linear.Vec3
	for _, i := range mesh.Triangles[0] {
		got = append(got, mesh.Positions[i], mesh.Normals[i])
	}
	got = append(got, mesh.Normals[mesh.Triangles[1][0]])
	want := []linear.Vec3{{0, 1, 0}, {1, 0, 0}, {0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 0, 0}, {0, 0, 1}}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSmoothingGroups(t *testing.T) {
	const fold = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n" // two faces at a right angle
	half := float32(math.Sqrt(0.5))
	for faces, want := range map[string]linear.Vec3{
		"f 1 2 3\nf 1 4 2":                    {0, 0, 1},
		"s off\nf 1 2 3\nf 1 4 2":             {0, 0, 1},
		"s 1\nf 1 2 3\ns 2\nf 1 4 2":          {0, 0, 1},
		"s 1\nf 1 2 3\nf 1 4 2":               {0, half, half},
		"s on\nf 1 2 3\nusemtl None\nf 1 4 2": {0, half, half},
	} {
		mesh := readClean(t, fold+faces)[0].Mesh
		if got := mesh.Normals[mesh.Triangles[0][0]]; got.Sub(want).Len() > 1e-6 {
			t.Errorf("%q: normal %v, want %v", faces, got, want)
		}
	}
}

func TestVertexColors(t *testing.T) {
	for _, color := range []string{"1 0.2 0", "255 51 0"} {
		got := readClean(t, "v 0 0 0 "+color+"\nv 1 0 0\nv 0 1 0\nf 1 2 3")[0].Mesh.Colors
		if linear.Vec3(got[0][:3]).Sub(linear.Vec3{1, 0.033105, 0}).Len() > 1e-5 || got[1] != (linear.Vec4{0.8, 0.8, 0.8, 1}) {
			t.Errorf("%s: colours %v", color, got)
		}
	}
}

func TestMaterials(t *testing.T) {
	grey := world.Grey(0.5)
	for statements, want := range map[string]world.Material{
		"Ka .5\nKd 1 0 0\nKs .5 .5 .5\nKe 1 0 0\nNs 9": {Ambient: grey, Diffuse: red, Specular: grey, Emission: red, Shininess: 9},
		"Ka 1 1 1\nkd 1 0 0":                           {Ambient: red, Diffuse: red, Shininess: 32},
		"Kd 1 0 0\nKs 1 1 1\nNs 0":                     {Ambient: red, Diffuse: red},
		"Kd 1 0 0\nKs 1 1 1\nillum 1":                  {Ambient: red, Diffuse: red, Shininess: 32},
		"Kd 1 0 0\nillum 0":                            {Emission: red, Shininess: 32, VertexColor: world.ReplaceEmission},
	} {
		got := readClean(t, "mtllib sub\\my file.mtl\nusemtl a b\n"+triangle, "sub/my file.mtl", "newmtl a b \n"+statements)[0].Material
		if got.Ambient != want.Ambient || got.Diffuse != want.Diffuse || got.Specular != want.Specular ||
			got.Emission != want.Emission || got.Shininess != want.Shininess || got.VertexColor != want.VertexColor {
			t.Errorf("%q: got %+v, want %+v", statements, *got, want)
		}
	}
}

func TestOneObjectAMaterial(t *testing.T) {
	objects := readClean(t, "mtllib a.mtl b.mtl\nusemtl b\n"+triangle+"usemtl a\nf 1 2 3\nusemtl b\nf 3 2 1\n",
		"a.mtl", "newmtl a", "b.mtl", "newmtl b")
	if len(objects) != 2 || objects[0].Material.Name != "b" || len(objects[0].Mesh.Triangles) != 2 || objects[1].Material.Name != "a" {
		t.Errorf("got %+v", objects)
	}
}

func TestOneWarning(t *testing.T) {
	for text, want := range map[string]string{
		"mtllib gone.mtl\nmtllib gone.mtl\nusemtl a\n": "gone.mtl",
		"usemtl a\n":                 `material "a"`,
		"curv 0 1 1 2\nl 1\nf 1 2\n": "3 curves, or faces",
		"mtllib bad.mtl\n":           "bad.mtl:2: Kd",
	} {
		_, warnings, err := read(text+triangle, "bad.mtl", "newmtl a\nKd spectral x.rfl\nNs nan")
		if err != nil || len(warnings) != 1 || !strings.Contains(warnings[0], want) {
			t.Errorf("%q: error %v, warnings %q; want one with %q", text, err, warnings, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                     "m.obj: no vertices",
		"v 1 2":                "m.obj:1: a vertex has 2",
		"v 1 \\\n2 3\nv 1 x 3": `m.obj:3: coordinate "x"`,
		"v 1 2 nan\nf 1 1 1":   "m.obj: every face has a position that is not finite",

		threeCorners + "f 1 2 4":                    `m.obj:4: corner "4" names a v line`,
		threeCorners + "f 0 1 2":                    `m.obj:4: corner "0"`,
		threeCorners + "f 1 2 -4":                   `m.obj:4: corner "-4"`,
		threeCorners + "f 1 2 18446744073709551619": `m.obj:4: corner "1844`,
		threeCorners + "f 1 2 3.5":                  `m.obj:4: "3.5" is not`,
		threeCorners + "vn 0 0 1\nf 1//2 2 3":       "names a vn line",
		threeCorners + "vt 0 0\nf 1/2 2 3":          "names a vt line",
	} {
		if _, _, err := read(text); !errors.Is(err, source.ErrMalformed) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
	if _, _, err := read(threeCorners + "curv 0 1 1 2\n"); !errors.Is(err, source.ErrUnsupported) {
		t.Errorf("a curve: got %v", err)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("mtllib m.mtl\nusemtl a\ns 1\n"+threeCorners+"v 1 1 0 1 0 0\nvn 0 0 1\nvt 0 0\nf 1/1/1 2//1 \\\n-1 3\n", "newmtl a\nKd 1 0 0\nNs 5")
	f.Add(threeCorners+"vn 0 0 1\nl 1//1 2 -1\np 1 2\n", "")
	f.Add("v 0 0 0 1 0 0\nvn 0 0 1\nv nan 0 0\nvn 0 1 0\n", "")
	f.Fuzz(func(t *testing.T, text, library string) {
		model, _, err := read(text, "m.mtl", library)
		if err != nil {
			return
		}
		for _, object := range model.Objects {
			mesh := object.Mesh
			if len(mesh.Triangles) == 0 {
				if err := mesh.Check(); err != nil {
					t.Fatal(err)
				}
			} else if len(mesh.Normals) != len(mesh.Positions) {
				t.Fatalf("%d normals for %d positions", len(mesh.Normals), len(mesh.Positions))
			}
			for _, corners := range mesh.Triangles {
				for _, i := range corners {
					if !mesh.Positions[i].Finite() || !mesh.Normals[i].Finite() {
						t.Fatalf("vertex %v, normal %v", mesh.Positions[i], mesh.Normals[i])
					}
				}
			}
		}
	})
}

package formats_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// A soup is triangles that share no vertices.
type soup [][3]linear.DVec3

func soupOf(mesh *world.Mesh, offset linear.DVec3) (s soup) {
	for _, t := range mesh.Triangles {
		at := func(k int) linear.DVec3 { return mesh.Positions[t[k]].Double().Add(offset) }
		s = append(s, [3]linear.DVec3{at(0), at(1), at(2)})
	}
	return s
}

func packed(values ...any) string {
	var data []byte
	for _, value := range values {
		data, _ = binary.Append(data, binary.LittleEndian, value) // all are of fixed size
	}
	return string(data)
}

func plyHeader(format, scalar string, vertices, faces int) string {
	return fmt.Sprintf("ply\nformat %s 1.0\nelement vertex %d\nproperty %[3]s x\nproperty %[3]s y\nproperty %[3]s z\n"+
		"element face %d\nproperty list uchar int vertex_indices\nend_header\n", format, vertices, scalar, faces)
}

func stlHeader(count int) string { return packed([80]byte{}, uint32(count)) }

// files writes the triangles in every polygon format. Those whose names start with "single" round to 32 bits.
func (s soup) files() map[string]string {
	parts := map[string][]string{}
	add := func(part string, texts ...string) { parts[part] = append(parts[part], texts...) }
	for i, t := range s {
		add("solid", "facet normal 0 0 0\nouter loop\n")
		add("facets", packed(linear.Vec3{}, t[0].Single(), t[1].Single(), t[2].Single(), uint16(0)))
		for _, p := range t {
			line := fmt.Sprintln(p[0], p[1], p[2])
			add("obj", "v ", line)
			add("points", line)
			add("solid", "vertex ", line)
			add("doubles", packed(p))
			add("singles", packed(p.Single()))
		}
		n := int32(3 * i)
		add("obj", "f -3 -2 -1\n")
		add("faces", fmt.Sprintln(3, n, n+1, n+2))
		add("indices", packed(byte(3), n, n+1, n+2))
		add("solid", "endloop\nendfacet\n")
	}
	all := func(part string) string { return strings.Join(parts[part], "") }
	return map[string]string{
		"text.obj":   all("obj"),
		"text.ply":   plyHeader("ascii", "float", 3*len(s), len(s)) + all("points") + all("faces"),
		"double.ply": plyHeader("binary_little_endian", "double", 3*len(s), len(s)) + all("doubles") + all("indices"),
		"single.ply": plyHeader("binary_little_endian", "float", 3*len(s), len(s)) + all("singles") + all("indices"),
		"text.stl":   "solid\n" + all("solid") + "endsolid\n",
		"single.stl": stlHeader(len(s)) + all("facets"),
	}
}

// openPolygons returns the one object of a model, and its warnings.
func openPolygons(t *testing.T, name, data string, others ...string) (object *world.Object, warnings []string) {
	t.Helper()
	scene, err := formats.OpenFS(files(append(others, name, data)...), name, formats.Options{Warn: func(w string) { warnings = append(warnings, w) }})
	if err != nil {
		t.Fatal(err)
	}
	return scene.Objects[0], warnings
}

func oneWarning(warnings []string, part string) bool {
	return len(warnings) == 1 && strings.Contains(warnings[0], part)
}

func TestSurveyCoordinatesKeepTheirPrecision(t *testing.T) {
	want := soupOf(world.Sphere(1, 12), linear.DVec3{500000.123, 5400000.456, 100})
	for name, data := range want.files() {
		object, warnings := openPolygons(t, name, data)
		if strings.HasPrefix(name, "single") {
			if !oneWarning(warnings, "single precision") {
				t.Errorf("%s: warnings %q", name, warnings)
			}
			continue
		}
		got := soupOf(object.Mesh, object.Transform.Point(linear.DVec3{}))
		if warnings != nil || !slices.EqualFunc(got, want, func(a, b [3]linear.DVec3) bool {
			return a[0].Sub(b[0]).Len()+a[1].Sub(b[1]).Len()+a[2].Sub(b[2]).Len() < 1e-6
		}) {
			t.Errorf("%s: warnings %q, first triangle %v, want %v", name, warnings, got[0], want[0])
		}
	}
}

func TestModelsNearTheOriginAreNotMoved(t *testing.T) {
	for name, data := range soupOf(world.Sphere(1, 12), linear.DVec3{30, 0, -20}).files() {
		if object, _ := openPolygons(t, name, data); object.Transform != linear.Identity() {
			t.Errorf("%s: %v", name, object.Transform)
		}
	}
}

func TestChamferedBlockHasFlatSidesInEveryFormat(t *testing.T) {
	var walls soup
	outline := []linear.DVec3{{10, -9}, {10, 9}, {9, 10}, {-9, 10}, {-10, 9}, {-10, -9}, {-9, -10}, {9, -10}}
	for i, a := range outline {
		b, up := outline[(i+1)%len(outline)], linear.DVec3{2: 20}
		walls = append(walls, [3]linear.DVec3{a, b, b.Add(up)}, [3]linear.DVec3{a, b.Add(up), a.Add(up)})
	}
	for name, data := range walls.files() {
		object, _ := openPolygons(t, name, data)
		for i, c := range walls {
			for _, index := range object.Mesh.Triangles[i] {
				if got, want := object.Mesh.Normals[index].Double(), c[1].Sub(c[0]).Cross(c[2].Sub(c[0])).Unit(); got.Sub(want).Len() > 1e-6 {
					t.Fatalf("%s: normal %v, want %v", name, got, want)
				}
			}
		}
	}
}

var twoTriangles = soup{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 0}, {1, 0, 0}, {1, 1, 0}}}

func TestFacesWithABadPositionAreLeftOut(t *testing.T) {
	for _, bad := range []float64{math.NaN(), math.Inf(-1), 1e300} {
		damaged := soup{twoTriangles[0], {{5, 5, 5}, {0, bad, 0}, {6, 6, 6}}, twoTriangles[1]}
		for name, data := range damaged.files() {
			object, warnings := openPolygons(t, name, data)
			if got := soupOf(object.Mesh, linear.DVec3{}); !slices.Equal(got, twoTriangles) || !oneWarning(warnings, "a position is not finite") {
				t.Errorf("%s with %v: %v, warnings %q", name, bad, got, warnings)
			}
		}
		for name, data := range damaged[1:2].files() {
			if _, err := formats.OpenFS(files(name, data), name, formats.Options{}); err == nil || !strings.Contains(err.Error(), "every face") {
				t.Errorf("%s with only %v: %v", name, bad, err)
			}
		}
	}
}

func TestBadValuesAreReplacedWithAWarning(t *testing.T) {
	ply := func(properties, good, bad string) string {
		header := strings.Replace(plyHeader("ascii", "float", 3, 1), "element face", "property float "+
			strings.ReplaceAll(properties, " ", "\nproperty float ")+"\nelement face", 1)
		return header + "0 0 0 " + good + "\n1 0 0 " + bad + "\n0 1 0 " + good + "\n3 0 1 2\n"
	}
	for _, c := range [][3]string{
		{"m.obj", triangle + "v -nan(ind) 0 0\nv 1.#INF 0 0\nv 0 0 -1.#QNAN0\n", "m.obj:5: a position and 2 more"},
		{"m.obj", "vn nan nan nan\n" + strings.Replace(triangle, "1 2 3", "1//1 2//1 3//1", 1), "m.obj:1: a normal"},
		{"m.obj", triangle + "vt 0 inf\n", "m.obj:5: a texture coordinate"},
		{"m.obj", strings.Replace(triangle, "v 1 0 0", "v 1 0 0 1 NaN 1", 1), "m.obj:2: a colour"},
		{"m.ply", plyHeader("ascii", "float", 4, 1) + "0 0 0\n1 0 0\n0 1 0\nnan nan nan\n3 0 1 2\n", `"vertex" 3: a position`},
		{"m.ply", ply("nx ny nz", "0 0 1", "nan 0 0"), `"vertex" 1: a normal`},
		{"m.ply", ply("s t", "0 0", "0 inf"), `"vertex" 1: a texture coordinate`},
		{"m.ply", ply("red green blue", "1 0 0", "nan 0 0"), `"vertex" 1: a colour`},
	} {
		object, warnings := openPolygons(t, c[0], c[1])
		m := object.Mesh
		if !oneWarning(warnings, c[2]) || !slices.Equal(soupOf(m, linear.DVec3{}), twoTriangles[:1]) || m.Normals[1] != (linear.Vec3{0, 0, 1}) ||
			m.Colors != nil && m.Colors[1] != (linear.Vec4{0.8, 0.8, 0.8, 1}) {
			t.Errorf("%s: warnings %q, mesh %v", c[2], warnings, m)
		}
	}
}

func TestSTLWithAWrongCount(t *testing.T) {
	facets := twoTriangles.files()["single.stl"][84:]
	for _, c := range []struct {
		count   int
		trailer string
	}{{0, ""}, {1, ""}, {1, "\r\n"}, {3, ""}, {1 << 30, ""}, {2, string(make([]byte, 100))}, {2, strings.Repeat("made by us", 5)}} {
		object, warnings := openPolygons(t, "m.stl", stlHeader(c.count)+facets+c.trailer)
		if !slices.Equal(soupOf(object.Mesh, linear.DVec3{}), twoTriangles) || oneWarning(warnings, "holds 2") != (c.count != 2) {
			t.Errorf("%+v: %v, warnings %q", c, object.Mesh, warnings)
		}
	}
}

func TestDialectsOfPLY(t *testing.T) {
	const corners = "0 0 0\n1 0 0\n0 1 0\n1 1 0\n"
	text, binaryHeader := plyHeader("ascii", "float", 4, 2), plyHeader("binary_little_endian", "uchar", 5, 2)
	strips := strings.NewReplacer("face 2", "tristrips 1", "list uchar", "list int").Replace(text) + corners
	points := "\n\x00\x00" + "\x00\x00\x00\x01\x00\x00\x00\x01\x00\x01\x01\x00" // an unused vertex starts with a line feed
	body := points + packed(byte(3), []int32{1, 2, 3}, byte(3), []int32{3, 2, 4})
	for name, c := range map[string]struct{ data, warning string }{
		"CR header":          {data: strings.ReplaceAll(binaryHeader, "\n", "\r") + body},
		"CRLF header":        {data: strings.ReplaceAll(binaryHeader, "\n", "\r\n") + body},
		"64-bit text":        {data: strings.Replace(text, " int ", " int64 ", 1) + corners + "3 0 1 2\n3 2 1 3\n"},
		"64-bit binary":      {data: strings.Replace(binaryHeader, "uchar int", "uint64 int64", 1) + points + packed([]int64{3, 1, 2, 3, 3, 3, 2, 4})},
		"strip":              {data: strips + "4 0 1 2 3\n"},
		"restarted strip":    {data: strips + "8 0 1 2 -1 2 1 3 -1\n"},
		"stitched strip":     {data: strips + "6 0 0 0 1 2 3\n"},
		"faces and strips":   {data: strings.Replace(text, "face 2", "tristrips 1\nproperty list int int vertex_indices\nelement face 1", 1) + corners + "3 2 1 3\n3 0 1 2\n"},
		"rows on one line":   {data: text + strings.ReplaceAll(corners, "\n", " ") + "3 0 1 2 3 2 1 3\n"},
		"rows across lines":  {data: text + strings.ReplaceAll(corners+"3 0 1 2 3 2 1 3", " ", "\n")},
		"comments":           {data: text + corners + "3 0 1 2 # first\n3 2 1 3\n"},
		"extra face values":  {text + corners + "3 0 1 2 255 0 0\n3 2 1 3 255 0 0\n", "on 2 of its lines"},
		"extra point values": {text + strings.ReplaceAll(corners, "\n", " 0.5\r\n") + "3 0 1 2\n3 2 1 3", "on 4 of its lines"},
	} {
		t.Run(name, func(t *testing.T) {
			object, warnings := openPolygons(t, "m.ply", c.data)
			if got := soupOf(object.Mesh, linear.DVec3{}); !slices.Equal(got, twoTriangles) || oneWarning(warnings, c.warning) != (c.warning != "") {
				t.Errorf("%v, warnings %q", got, warnings)
			}
		})
	}
}

func TestPLYTextureNamedAfterTheModel(t *testing.T) {
	const pixelTGA = "\x00\x00\x02\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01\x00\x01\x00\x18\x00\x00\x00\xff"
	header := strings.Replace(plyHeader("ascii", "float", 3, 1), "end_", "property list uchar float texcoord\ncomment TextureFile <this>_0.tga\nend_", 1)
	object, warnings := openPolygons(t, "scans/tile.v2.ply", header+"0 0 0\n1 0 0\n0 1 0\n3 0 1 2 6 0 0 1 0 0 1\n", "scans/tile.v2_0.tga", pixelTGA)
	if warnings != nil || string(object.Material.ColorMap.Image.Pix) != "\xff\x00\x00\xff" {
		t.Errorf("warnings %q, material %+v", warnings, object.Material)
	}
}

package formats_test

import (
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/world"
)

// primitivesOf lists the x of each vertex of each primitive, then an n if the mesh has normals, and its first colour.
func primitivesOf(objects []*world.Object) (all []string) {
	for _, object := range objects {
		if m := object.Mesh; m != nil {
			text := map[bool]string{len(m.Triangles) > 0: "triangles ", len(m.Lines) > 0: "lines ", len(m.Points) > 0: "points "}[true]
			for _, index := range m.Indices() {
				text += fmt.Sprint(m.Positions[index][0])
			}
			if len(m.Normals) > 0 {
				text += " n"
			}
			if len(m.Colors) > 0 {
				text += fmt.Sprint(" ", m.Colors[m.Indices()[0]])
			}
			all = append(all, text)
		}
		all = append(all, primitivesOf(object.Children)...)
	}
	return all
}

func gltfOfMode(mode int, more string) string {
	data, _ := binary.Append(nil, binary.LittleEndian, []float32{0, 0, 0, 1, 0, 0, 2, 1, 0, 3, 0, 1})
	return fmt.Sprintf(`{"asset":{"version":"2.0"},"scenes":[{"nodes":[0]}],"nodes":[{"mesh":0}],
		"meshes":[{"primitives":[{"mode":%d,"attributes":{"POSITION":0}%s}]}],
		"accessors":[{"bufferView":0,"componentType":5126,"count":4,"type":"VEC3"},{"bufferView":1,"componentType":5121,"count":3,"type":"SCALAR"}],
		"bufferViews":[{"buffer":0,"byteLength":48},{"buffer":0,"byteOffset":48,"byteLength":3}],
		"buffers":[{"byteLength":51,"uri":"data:application/octet-stream;base64,%s"}]}`, mode, more, base64.StdEncoding.EncodeToString(append(data, 3, 1, 2)))
}

func TestPointsAndLinesOfEachFormat(t *testing.T) {
	const (
		vertices = "v 0 0 0\nv 1 0 0\nv 2 1 0\n"
		ply      = "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
		normal   = "property float nx\nproperty float ny\nproperty float nz\n"
		color    = "property uchar red\nproperty uchar green\nproperty uchar blue\n"
		edge     = "element edge 1\nproperty int vertex1\nproperty int vertex2\n"
		face     = "element face 1\nproperty list uchar int vertex_indices\n"
		rows     = "end_header\n0 0 0\n1 0 0\n2 1 0\n"
	)
	for _, c := range []struct{ name, data, want string }{
		{"a.obj", vertices, "points 012"},
		{"a.obj", "v 0 0 0 1 0 0\nvn 0 0 1\nv nan 0 0\nvn 0 0 1\nv 2 0 0\nvn 0 0 1\n", "points 02 n [1 0 0 1]"},
		{"a.obj", vertices + "p 3 -3\n", "points 20"},
		{"a.obj", vertices + "vt 0 0\nl 1/1 2/1 3/1\nl 3 1\n", "lines 011220"},
		{"a.obj", vertices + "vn 0 0 1\nf 1 2 3\nl 1//1 3//1\np 2\n", "triangles 012 n,lines 02 n,points 1"},
		{"a.obj", vertices + "l 1 4\n", "a.obj:4: corner"},
		{"a.obj", vertices + "curv 0 1 1 2 3\n", "a.obj: only curves"},
		{"a.obj", "v nan 0 0\n", "a.obj: every face has a position that is not finite"},
		{"a.ply", ply + rows, "points 012"},
		{"a.ply", ply + normal + color + "end_header\n0 0 0 0 0 1 0 255 0\nnan 0 0 0 0 1 0 0 0\n2 0 0 0 0 1 0 0 0\n", "points 02 n [0 1 0 1]"},
		{"a.ply", ply + normal + "end_header\n0 0 0 0 0 0\n1 0 0 0 0 0\n2 0 0 0 0 0\n", "points 012"},
		{"a.ply", ply + edge + color + rows + "2 0 0 0 255\n", "lines 20 [0 0 1 1]"},
		{"a.ply", ply + face + edge + rows + "3 0 1 2\n1 2\n", "triangles 012 n,lines 12"},
		{"a.ply", ply + edge + rows + "0 3\n", `a.ply:14: "edge" 0: it names vertex 3 of 3`},
		{"a.ply", strings.Replace(ply, "vertex 3", "vertex 0", 1) + "end_header\n", "a.ply: no vertices"},
		{"a.gltf", gltfOfMode(0, ""), "points 0123"},
		{"a.gltf", gltfOfMode(1, ""), "lines 0123"},
		{"a.gltf", gltfOfMode(2, ""), "lines 01122330"},
		{"a.gltf", gltfOfMode(3, ""), "lines 011223"},
		{"a.gltf", gltfOfMode(0, `,"indices":1`), "points 312"},
		{"a.gltf", gltfOfMode(1, `,"indices":1`), "lines 31"},
		{"a.gltf", gltfOfMode(2, `,"indices":1,"targets":[{"POSITION":0}]`), "lines 311223"},
		{"a.json", `{"meshes":{"m":{"positions":[[0,0,0],[1,0,0]],"lines":[[1,0]]}},"objects":[{"mesh":"m"}]}`, "lines 10"},
	} {
		scene, err := formats.OpenFS(files(c.name, c.data), c.name, formats.Options{})
		if err != nil && !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("%q: %v, want %s", c.data, err, c.want)
		} else if err == nil && !reflect.DeepEqual(primitivesOf(scene.Objects), strings.Split(c.want, ",")) {
			t.Errorf("%q: %q, want %s", c.data, primitivesOf(scene.Objects), c.want)
		}
	}
}

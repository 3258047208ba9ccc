package gltf_test

import (
	"encoding/base64"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/linear"
)

// sample returns a test file of one of the decoders.
func sample(t testing.TB, pattern string) []byte {
	names, _ := filepath.Glob(pattern)
	data, err := os.ReadFile(strings.Join(names, ""))
	if err != nil {
		t.Fatal(pattern, err)
	}
	return data
}

// dracoModel has two tori and a KTX2 texture. Its accessors have the wrong counts, as those of some exporters do.
func dracoModel(t testing.TB, stream string, edits ...string) []byte {
	data, encode := sample(t, "../draco/testdata/"+stream+".*"), base64.StdEncoding.EncodeToString
	return []byte(strings.NewReplacer(edits...).Replace(fmt.Sprintf(`{"asset":{"version":"2.0"},"nodes":[{"mesh":0}],
"extensionsRequired":["KHR_draco_mesh_compression","KHR_texture_basisu"],
"meshes":[{"primitives":[{"mode":4,"material":0,"attributes":{"POSITION":0,"NORMAL":0,"TEXCOORD_0":1,"COLOR_0":2},
"extensions":{"KHR_draco_mesh_compression":{"bufferView":0,"attributes":{"POSITION":0,"NORMAL":1,"TEXCOORD_0":2,"COLOR_0":3}}}}]}],
"materials":[{"pbrMetallicRoughness":{"baseColorTexture":{"index":0}}}],
"textures":[{"extensions":{"KHR_texture_basisu":{"source":0}}}],"images":[{"uri":"data:;base64,%s"}],
"accessors":[{"componentType":5126,"count":3,"type":"VEC3"},{"componentType":5126,"count":3,"type":"VEC2"},
{"componentType":5121,"normalized":true,"count":3,"type":"VEC3"}],
"bufferViews":[{"buffer":0,"byteLength":%d}],"buffers":[{"uri":"data:;base64,%s"}]}`,
		encode(sample(t, "../ktx2/testdata/etc1s-grey.*")), len(data), encode(data))))
}

func TestDracoAndKTX2(t *testing.T) {
	scene, err := open(dracoModel(t, "sequential-small"))
	if err != nil {
		t.Fatal(err)
	}
	mesh, texture := scene.Objects[0].Mesh, scene.Objects[0].Material.ColorMap
	if len(mesh.Triangles) < 32 || scene.Bounds().Size().Sub(linear.DVec3{6, 6, 5}).Len() > 0.01 || mesh.Colors[0][2] != 200.0/255 ||
		mesh.Normals[0].Len() > 1.001 || texture.Image.Rect.Dx() != 30 {
		t.Errorf("%d triangles in %v, the colour %v and the texture %v", len(mesh.Triangles), scene.Bounds(), mesh.Colors[0], texture.Image.Rect)
	}
	cloud, err := open(dracoModel(t, "kd-tree-5", `"mode":4`, `"mode":0`))
	if err != nil || len(cloud.Objects[0].Mesh.Points) < 36 || cloud.Objects[0].Mesh.Colors[0][2] != 200.0/255 {
		t.Errorf("the point cloud: %v", err)
	}
	for want, edits := range map[string][]string{
		"compression.attributes: the stream has no attribute 9": {`"COLOR_0":3`, `"COLOR_0":9`},
		"compression: it is damaged":                            {`"buffer":0,`, `"buffer":1,`, `"}]}`, `"},{"uri":"data:,` + strings.Repeat("a", 9999) + `"}]}`},
	} {
		if _, err := open(dracoModel(t, "sequential-small", edits...)); !errors.Is(err, formats.ErrMalformed) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// meshoptIndices gives the square the indices 0, 1, 3 and 2 in a compressed view, whose fallback buffer has no data.
func meshoptIndices(extension string, count int) []string {
	return []string{
		`"mode":5`, `"mode":6,"indices":4`, `"VEC3","count":2}`, `"VEC3","count":2},{"bufferView":1,"componentType":5123,"type":"SCALAR","count":4}`,
		`:112}`, fmt.Sprintf(`:112},{"buffer":2,"byteLength":8,"extensions":{%q:{"buffer":1,"byteLength":9,"byteStride":2,"count":%d,"mode":"INDICES"}}}`, extension, count),
		`"}]}`, `"},{"uri":"data:,%d1%00%04%08%02%00%00%00%00"},{"byteLength":8}]}`,
	}
}

func TestMeshopt(t *testing.T) {
	for _, extension := range []string{"EXT_meshopt_compression", "KHR_meshopt_compression"} {
		scene, err := open(square(meshoptIndices(extension, 4)...))
		if err != nil {
			t.Fatal(err)
		}
		mesh := scene.Objects[0].Mesh
		if first := mesh.Triangles[0]; len(mesh.Triangles) != 2 || !slices.Equal(
			[]linear.Vec3{mesh.Positions[first[0]], mesh.Positions[first[1]]}, []linear.Vec3{{1, -1, 0}, {1, 1, 0}}) {
			t.Errorf("%s: %v of %v", extension, mesh.Triangles, mesh.Positions)
		}
		if _, err := open(square(meshoptIndices(extension, 1<<40)...)); err == nil || !strings.Contains(err.Error(), "bufferViews[1]: meshopt: a count of") {
			t.Error(err)
		}
	}
}

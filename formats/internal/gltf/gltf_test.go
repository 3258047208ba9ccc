package gltf_test

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/world"
)

// square is a white unlit strip that fills the camera's view, with a red and green texture to hand. Edits are pairs of old and new text.
func square(edits ...string) []byte {
	data, _ := binary.Append(nil, binary.LittleEndian, []float32{
		-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0, // positions
		0, 1, 1, 1, 0, 0, 1, 0, // coordinates
		0, 1, 0, 0, 0, 9, 0, 0, // times and translations
	})
	var picture bytes.Buffer
	_ = png.Encode(&picture, &image.NRGBA{Pix: []byte{255, 0, 0, 255, 0, 255, 0, 255}, Stride: 8, Rect: image.Rect(0, 0, 2, 1)})
	return []byte(strings.NewReplacer(edits...).Replace(fmt.Sprintf(`{"asset":{"version":"2.0"},
"nodes":[{"mesh":0},{"camera":0,"translation":[0,0,2]}],"cameras":[{"perspective":{"yfov":0.9}}],
"meshes":[{"primitives":[{"mode":5,"material":0,"attributes":{"POSITION":0,"TEXCOORD_0":1}}]}],
"materials":[{"pbrMetallicRoughness":{},"extensions":{"KHR_materials_unlit":{}}}],
"textures":[{"source":0,"sampler":0}],"samplers":[{"magFilter":9728}],"images":[{"uri":"data:;base64,%s"}],
"accessors":[{"bufferView":0,"componentType":5126,"count":4,"type":"VEC3"},
{"bufferView":0,"byteOffset":48,"componentType":5126,"type":"VEC2","count":4},
{"bufferView":0,"byteOffset":80,"componentType":5126,"type":"SCALAR","count":2},
{"bufferView":0,"byteOffset":88,"componentType":5126,"type":"VEC3","count":2}],
"bufferViews":[{"buffer":0,"byteLength":112}],"buffers":[{"uri":"data:;base64,%s"}]}`,
		base64.StdEncoding.EncodeToString(picture.Bytes()), base64.StdEncoding.EncodeToString(data))))
}

func open(data []byte) (*world.Scene, error) {
	return formats.OpenFS(fstest.MapFS{"a.gltf": {Data: data}}, "a.gltf", formats.Options{})
}

const (
	pbr    = `"pbrMetallicRoughness":{}`
	moving = `"animations":[{"channels":[{"target":{"node":0,"path":"translation"}}],"samplers":[{"input":2,"output":3}]}],"asset"`
	mapped = `"pbrMetallicRoughness":{"baseColorTexture":{"index":0}}`
)

// pictures holds the colour of a pixel on the left, at time 1, over blue.
var pictures = map[string]struct {
	edits []string
	want  [3]int
}{
	"whole decimals": {[]string{`"count":4`, `"count":4.0`, `:112`, `:1.12e2`, `"mode":5`, `"name":"\"1.0","mode":50E-1`}, white},
	"unlit":          {nil, [3]int{255, 255, 255}},
	"opaque":         {[]string{pbr, `"pbrMetallicRoughness":{"baseColorFactor":[1,0,0,0]}`}, [3]int{255, 0, 0}},
	"mask":           {[]string{pbr, `"alphaMode":"MASK","pbrMetallicRoughness":{"baseColorFactor":[1,0,0,0.4]}`}, [3]int{0, 0, 255}},
	"blend":          {[]string{pbr, `"alphaMode":"BLEND","pbrMetallicRoughness":{"baseColorFactor":[1,0,0,0.5]}`}, [3]int{188, 0, 188}},
	"texture":        {[]string{pbr, mapped}, [3]int{255, 0, 0}},
	"transform":      {[]string{pbr, `"pbrMetallicRoughness":{"baseColorTexture":{"index":0,"extensions":{"KHR_texture_transform":{"offset":[0.5,0]}}}}`}, [3]int{0, 255, 0}},
	"mirrored":       {[]string{pbr, mapped, `{"mesh":0}`, `{"mesh":0,"scale":[-1,1,1]}`}, [3]int{0, 255, 0}},
	"back face":      {[]string{`{"mesh":0}`, `{"mesh":0,"rotation":[0,1,0,0]}`}, [3]int{0, 0, 255}},
	"colours":        {[]string{`"TEXCOORD_0":1`, `"COLOR_0":0`}, [3]int{0, 0, 0}},
	"animation":      {[]string{`"asset"`, moving}, [3]int{0, 0, 255}},
	"morph":          {[]string{`"mode":5`, `"mode":5,"targets":[{"POSITION":0}]`, `{"mesh":0}`, `{"mesh":0,"weights":[-0.9]}`}, [3]int{0, 0, 255}},
	"emission":       {[]string{`"KHR_materials_unlit":{}}`, `"KHR_materials_emissive_strength":{"emissiveStrength":5}},"emissiveFactor":[0.1,0,0]`}, [3]int{188, 0, 0}},

	// The pixel is at x = -0.42 and y = -0.30, where u is 0.29.
	"repeat":         {wrapped(10497, 1), red},
	"repeat below 0": {wrapped(10497, -0.5), green},
	"clamp":          {wrapped(33071, 2), green},
	"clamp below 0":  {wrapped(33071, -1.5), red},
	"mirror":         {wrapped(33648, 1), green},
	"mirror twice":   {wrapped(33648, 2), red},
	"second coordinates": {with(
		[]string{pbr, `"pbrMetallicRoughness":{"baseColorTexture":{"index":0,"texCoord":1}}`, `"TEXCOORD_0":1`, `"TEXCOORD_0":1,"TEXCOORD_1":4`},
		array{"VEC2", repeated(0.75, 0)}), green},
	"both coordinates": {with([]string{
		pbr, mapped, `"KHR_materials_unlit":{}}`, `"other":{}},"emissiveFactor":[1,1,1],"emissiveTexture":{"index":0,"texCoord":1}`,
		`"TEXCOORD_0":1`, `"TEXCOORD_0":1,"TEXCOORD_1":4`,
	}, array{"VEC2", repeated(0.75, 0)}), green},
	"fan":             {with([]string{`"mode":5`, `"mode":6,"indices":4`}, array{"SCALAR", []uint8{0, 1, 3, 2}}), white}, // a strip would miss the pixel
	"instances":       {instanced(9, 0, 0, 0, 0, 0), green},
	"instances only":  {instanced(9, 0, 0, -9, 0, 0), blue},
	"skin":            {skinned(0), red},
	"skin weights":    {skinned(0.5), green},
	"skin moved away": {skinned(1), blue},
}

func TestPictures(t *testing.T) {
	probe := newProbe(t)
	for name, c := range pictures {
		probe(name, c.edits, c.want)
	}
}

func TestFaultsNameTheirPlace(t *testing.T) {
	for want, edits := range map[string][]string{
		"a.gltf:2:":                     {`{"mesh":0}`, `{"mesh":}`},
		"nodes[0].mesh: index 7":        {`"mesh":0`, `"mesh":7`},
		"a.gltf:2:31: glTF does not al": {`{"mesh":0}`, `{"mesh":0.0,"skin":0.5}`},
		"nodes[0].scale[1]: null":       {`{"mesh":0}`, `{"mesh":0,"scale":[1,null,1]}`},
		"cycle":                         {`{"mesh":0}`, `{"children":[0]}`, `"asset"`, `"scenes":[{"nodes":[0]}],"asset"`},
		"accessors[0]: 4000000000 el":   {`"count":4,`, `"count":4000000000,`},
		"accessors[0]: the model unpa":  {`"bufferView":0,"componentType":5126,"count":4,`, `"count":4000000000,`},
		"nothing is fetched":            {`"buffers":[`, `"buffers":[{"uri":"https://example.invalid/a.bin"},`},
		"EXT_unheard_of":                {`"asset"`, `"extensionsRequired":["EXT_unheard_of"],"asset"`},
	} {
		if _, err := open(square(edits...)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestModels(t *testing.T) {
	folder := os.Getenv("VKRENDER_MODELS")
	if folder == "" {
		t.Skip("VKRENDER_MODELS is not set")
	}
	table, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(table)) {
		if row := strings.Split(line, "\t"); strings.HasPrefix(line, "gltf/") {
			scene, err := formats.Open(filepath.Join(folder, row[0]), formats.Options{})
			if err != nil {
				t.Error(err)
				continue
			}
			box, wrong := scene.Bounds(), strconv.Itoa(scene.TriangleCount()) != row[1]
			for i, got := range append(box.Min[:], box.Max[:]...) {
				want, err := strconv.ParseFloat(row[2+i], 64)
				wrong = wrong || err == nil && max(got-want, want-got) > 1e-5*box.Size().Len()
			}
			if wrong {
				t.Errorf("%d triangles in %v, want %v", scene.TriangleCount(), box, row[:8])
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range pictures {
		f.Add(square(c.edits...))
	}
	f.Add(dracoModel(f, "sequential-small"))
	f.Add(square(meshoptIndices("KHR_meshopt_compression", 4)...))
	f.Add(square(driven(light+"color", numbers{1, 0, 0}, numbers{0, 1, 0}, lamp("spot")...)...))
	f.Add(square(driven(first+"alphaCutoff", numbers{0}, numbers{1}, pbr, mapped)...))
	f.Add(square(driven("/cameras/0/perspective/yfov", numbers{1}, numbers{2})...))
	f.Fuzz(func(t *testing.T, data []byte) {
		if _, err := open(data); err != nil && !strings.HasPrefix(err.Error(), "a.gltf") {
			t.Errorf("the error does not name the file: %v", err)
		}
	})
}

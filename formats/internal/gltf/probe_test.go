package gltf_test

import (
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"slices"
	"testing"

	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

var red, green, blue, white = [3]int{255, 0, 0}, [3]int{0, 255, 0}, [3]int{0, 0, 255}, [3]int{255, 255, 255}

// newProbe returns a check of pixel (4, 10) of an edited square, drawn 16 by 16 at time 1 by its own lights alone.
func newProbe(t *testing.T) func(name string, edits []string, want [3]int) {
	renderer, err := passes.New(passes.Options{Validate: true})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = renderer.Close() })
	return func(name string, edits []string, want [3]int) {
		scene, err := open(square(edits...))
		if err != nil {
			t.Fatal(name, err)
		}
		scene.Width, scene.Height, scene.Background = 16, 16, world.Color{0, 0, 1}
		scene.Lights = slices.DeleteFunc(scene.Lights, func(l world.Light) bool { return l.Space == world.EyeSpace })
		scene.Lighting.Ambient, scene.Output.ToneMap = world.Color{}, world.Clamp
		picture, err := renderer.Render(t.Context(), scene, passes.Frame{Time: 1})
		if err != nil {
			t.Fatal(name, err)
		}
		for k, got := range picture.Pix[picture.PixOffset(4, 10):][:3] {
			if d := int(got) - want[k]; d*d > 4 {
				t.Errorf("%s: channel %d is %d, want %v", name, k, got, want)
			}
		}
	}
}

// An array is an accessor's type, and its values as []float32 or []uint8.
type array struct {
	kind   string
	values any
}

// with adds to edits those that give the square more accessors, numbered from 4.
func with(edits []string, arrays ...array) []string {
	var accessors, views, buffers string
	for i, a := range arrays {
		data, _ := binary.Append(nil, binary.LittleEndian, a.values)
		component, size := 5126, 4
		if _, isBytes := a.values.([]uint8); isBytes {
			component, size = 5121, 1
		}
		size *= map[string]int{"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4, "MAT4": 16}[a.kind]
		accessors += fmt.Sprintf(`,{"bufferView":%d,"componentType":%d,"type":%q,"count":%d}`, i+1, component, a.kind, len(data)/size)
		views += fmt.Sprintf(`,{"buffer":%d,"byteLength":%d}`, i+1, len(data))
		buffers += fmt.Sprintf(`,{"uri":"data:;base64,%s"}`, base64.StdEncoding.EncodeToString(data))
	}
	return append(edits, `"VEC3","count":2}`, `"VEC3","count":2}`+accessors, `:112}`, `:112}`+views, `"}]}`, `"}`+buffers+`]}`)
}

// repeated gives each of the square's vertices the same value.
func repeated(value ...float32) []float32 { return slices.Repeat(value, 4) }

func wrapped(mode int, shift float64) []string {
	return []string{`"magFilter":9728`, fmt.Sprintf(`"magFilter":9728,"wrapS":%d`, mode), pbr, fmt.Sprintf(
		`"pbrMetallicRoughness":{"baseColorTexture":{"index":0,"extensions":{"KHR_texture_transform":{"offset":[%g,0]}}}}`, shift)}
}

// instanced makes two copies of the square, each turned half round so that its green side is on the left.
func instanced(translations ...float32) []string {
	return with([]string{pbr, mapped, `{"mesh":0}`,
		`{"mesh":0,"extensions":{"EXT_mesh_gpu_instancing":{"attributes":{"TRANSLATION":4,"ROTATION":5}}}}`,
	}, array{"VEC3", translations}, array{"VEC4", []float32{0, 0, 1, 0, 0, 0, 1, 0}})
}

// skinned shares the square between a joint at rest and one that has moved 2 to the left.
// The transform of the square's own node must count for nothing.
func skinned(moved float32) []string {
	shift := func(x float32) []float32 { return []float32{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1} }
	return with([]string{
		pbr, mapped, `"TEXCOORD_0":1`, `"TEXCOORD_0":1,"JOINTS_0":4,"WEIGHTS_0":5`,
		`{"mesh":0}`, `{"mesh":0,"skin":0,"translation":[0,50,0]},{"translation":[5,0,0],"children":[2]},{"translation":[1,0,0]}`,
		`"asset"`, `"skins":[{"joints":[1,2],"inverseBindMatrices":6}],"asset"`,
	}, array{"VEC4", slices.Repeat([]uint8{0, 1, 0, 0}, 4)}, array{"VEC4", repeated(1-moved, moved, 0, 0)},
		array{"MAT4", slices.Concat(shift(-5), shift(-8))})
}

package main

import (
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/image/draw"

	"github.com/vkrender/vkrender/formats"
)

// meanDifference is of 255, over the three colours of opaque pictures.
func meanDifference(a, b *image.NRGBA) float64 {
	sum := 0
	for i, value := range a.Pix {
		sum += int(max(value, b.Pix[i]) - min(value, b.Pix[i]))
	}
	return float64(sum) / float64(len(a.Pix)/4*3)
}

func compressedModels(t *testing.T) string {
	folder := os.Getenv("VKRENDER_MODELS")
	if folder == "" {
		t.Skip("VKRENDER_MODELS does not name a folder of models")
	}
	folder, err := filepath.Abs(filepath.Join(folder, "compressed"))
	if err != nil {
		t.Fatal(err)
	}
	return folder
}

func TestCompressedModelsDrawAsTheirTwins(t *testing.T) {
	w := newWorkspace(t)
	w.must(os.CopyFS(w.path("m"), os.DirFS(compressedModels(t))))
	// Without its extension, this one is read from its fallback buffer.
	cubes := "m/MeshoptCubeTest/MeshoptCubeTest"
	w.write(cubes+"Plain.gltf", strings.ReplaceAll(w.read(cubes+".gltf"), "KHR_meshopt_compression", "KHR_xmp"))
	for plain, twins := range map[string][]string{
		cubes + "Plain.gltf":                                  {cubes + ".gltf"},
		"m/Box/plain/Box.glb":                                 {"m/Box/draco/Box.gltf"},
		"m/CesiumMan/plain/CesiumMan.glb":                     {"m/CesiumMan/draco/CesiumMan.gltf", "m/CesiumMan/meshopt/CesiumMan.glb"},
		"m/CesiumMilkTruck/plain/CesiumMilkTruck.glb":         {"m/CesiumMilkTruck/draco/CesiumMilkTruck.gltf", "m/CesiumMilkTruck/meshopt/CesiumMilkTruck.glb"},
		"m/MorphPrimitivesTest/plain/MorphPrimitivesTest.glb": {"m/MorphPrimitivesTest/draco/MorphPrimitivesTest.gltf", "m/MorphPrimitivesTest/meshopt/MorphPrimitivesTest.glb"},
	} {
		const flags = " --size 160x120 --time 0.6 --camera auto"
		want := w.draw(plain + flags)
		for _, twin := range twins {
			if mean := meanDifference(w.draw(twin+flags), want); mean > 2 {
				t.Errorf("%s differs by %.2f", twin, mean)
			}
		}
	}
}

func TestKTX2TexturesMatchTheirTwins(t *testing.T) {
	folder := compressedModels(t)
	options := formats.Options{Warn: func(warning string) { t.Error(warning) }}
	read := func(extension string) *image.NRGBA {
		data, err := os.ReadFile(filepath.Join(folder, "etc1s", "StainedGlassLamp_hardware_basecolor"+extension))
		if err != nil {
			t.Fatal(err)
		}
		scene, err := formats.OpenFS(fstest.MapFS{
			"a.obj": {Data: []byte("mtllib a.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1")},
			"a.mtl": {Data: []byte("newmtl a\nmap_Kd texture")}, "texture": {Data: data},
		}, "a.obj", options)
		if err != nil {
			t.Fatal(err)
		}
		return scene.Objects[0].Material.ColorMap.Image
	}
	got, large := read(".ktx2"), read(".png")
	want := image.NewNRGBA(got.Rect)
	draw.CatmullRom.Scale(want, want.Rect, large, large.Rect, draw.Src, nil)
	if mean := meanDifference(got, want); mean > 2 {
		t.Errorf("ETC1S differs by %.2f", mean)
	}
	if _, err := formats.Open(filepath.Join(folder, "AnisotropyBarnLamp/ktx2/AnisotropyBarnLamp.gltf"), options); err != nil {
		t.Error(err)
	}
}

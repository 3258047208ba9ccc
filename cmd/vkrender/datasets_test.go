package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/framing"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// pairScene has a ball of radius 1 far from the origin, after a box that only the camera named "wide" sees.
const pairScene = `{
	"size": [160, 120], "meshes": {"ball": {"shape": "sphere", "segments": 128}, "box": {"shape": "box"}},
	"objects": [{"name": "a \"box\"", "mesh": "box", "translate": [1000, 0, 8]}, {"name": "ball", "mesh": "ball", "translate": [1000, 0, 0]}]
}`

const threeCameras = `[
	{"name": "left", "eye": [998, 1, 3], "target": [1000.2, 0, 0], "up": [0.3, 1, 0]},
	{"name": "calibrated", "size": [140, 130], "intrinsics": [170, 150, 60.25, 70.5],
	 "world_to_camera": [[1, 0, 0, -1000.1], [0, -1, 0, 0.2], [0, 0, -1, 3.5]]},
	{"name": "wide", "eye": [1020, 0, 4], "target": [1000, 0, 4], "ortho": [-8, 8, -6, 6]}
]`

func newPairWorkspace(t *testing.T) *workspace {
	w := newWorkspace(t)
	w.write("pair.json", pairScene)
	w.write("cameras.json", threeCameras)
	return w
}

func (w *workspace) decode(name string, into any) {
	w.Helper()
	w.must(json.Unmarshal([]byte(w.read(name)), into))
}

// idsIn lists the ids of a picture in order.
func (w *workspace) idsIn(name string) (ids []int) {
	for p := range slices.Chunk(w.picture(name).Pix, 4) {
		ids = append(ids, int(p[0])+256*int(p[1])+65536*int(p[2]))
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

func times(rows [4][4]float64, p linear.DVec3) (product linear.DVec3, w float64) {
	for i := range product {
		product[i] = linear.DVec3(rows[i][:3]).Dot(p) + rows[i][3]
	}
	return product, linear.DVec3(rows[3][:3]).Dot(p) + rows[3][3]
}

// depthMap knows only what the command wrote.
type depthMap struct {
	framing.Calibration
	depths *world.Panorama
}

func (w *workspace) depthMap(camera string) (m depthMap) {
	w.decode("out/"+camera+".json", &m.Calibration)
	read, err := formats.OpenEnvironment(w.Context(), w.path("out/"+camera+"-depth.exr"), formats.Options{})
	w.must(err)
	m.depths = read.Image
	return m
}

func (m *depthMap) point(x, y int) linear.DVec3 {
	z, k := float64(m.depths.Pix[y*m.Size[0]+x][0]), m.Intrinsics
	point, _ := times(m.CameraToWorld, linear.DVec3{(float64(x) - k[2]) / k[0] * z, (float64(y) - k[3]) / k[1] * z, z})
	return point
}

// seen returns the point that the map has where OpenGL's matrices project another.
func (m *depthMap) seen(point linear.DVec3) linear.DVec3 {
	inView, _ := times(m.View, point)
	clip, w := times(m.Projection, inView)
	x, across := math.Modf((1+clip[0]/w)/2*float64(m.Size[0]) - 0.5)
	y, down := math.Modf((1-clip[1]/w)/2*float64(m.Size[1]) - 0.5)
	row := func(y int) linear.DVec3 { return m.point(int(x), y).Mix(m.point(int(x)+1, y), across) }
	return row(int(y)).Mix(row(int(y)+1), down)
}

func TestTheDepthsOfTwoCamerasMeet(t *testing.T) {
	w := newPairWorkspace(t)
	w.succeed("render pair.json --validate --cameras cameras.json --layers all --antialias ssaa -o out/{camera}-{layer}.png " +
		"--save-camera out/{camera}.json --save-legend out/ids.json")
	a, b, middle := w.depthMap("left"), w.depthMap("calibrated"), linear.DVec3{1000, 0, 0}
	const size = 2
	met, worst := 0, 0.0
	for i, depth := range a.depths.Pix {
		point := a.point(i%a.Size[0], i/a.Size[0])
		if toB := (linear.DVec3{1000.1, 0.2, 3.5}).Sub(point).Unit(); depth[0] > 0 && point.Sub(middle).Dot(toB) > 0.5 {
			met, worst = met+1, max(worst, b.seen(point).Sub(point).Len(), math.Abs(point.Sub(middle).Len()-1))
		}
	}
	if t.Logf("%d points meet within %.2g of the size", met, worst/size); met < 1000 || !(worst < size/1000.0) {
		t.Fail()
	}

	var legend []world.LegendEntry
	if w.decode("out/ids.json", &legend); len(legend) != 2 || legend[0].Name != `a "box"` || legend[1].ID != 2 {
		t.Errorf("the legend is %+v", legend)
	}
	for camera, want := range map[string][]int{"left": {0, 2}, "calibrated": {0, 2}, "wide": {0, 1, 2}} {
		if got := w.idsIn("out/" + camera + "-ids.png"); !slices.Equal(got, want) {
			t.Errorf("%s sees the ids %v, want %v", camera, got, want)
		}
	}

	before := w.read("out/wide-normals.png")
	w.must(os.Remove(w.path("out/wide-normals.png")))
	_, said := w.expect(exitSuccess, w.command("render pair.json --cameras cameras.json --layers all -o out/{camera}-{layer}.png --skip-existing"))
	if w.contains(said, "1 frame", "skipped 2"); w.read("out/wide-normals.png") != before {
		t.Error("the frame that was drawn again differs")
	}
}

func TestSavedCamerasDrawTheSamePictures(t *testing.T) {
	w := newWorkspace(t)
	w.write("part.stl", tetrahedron)
	w.write("spin.json", `{"meshes": {"b": {"shape": "box"}}, "objects": [{"mesh": "b", "motion": {"spin": {"speed": 400}}}]}`)
	for _, c := range [][3]string{
		{"part.stl --floor", "--size 64x48 --azimuth 70 --zoom 1.3", ".png"},
		{"part.stl", "--size 64x48 --ortho --elevation 90", ".png"},
		{"spin.json", "--size 64x48 --turntable 3 --time 1", ".rgba"},
	} {
		w.succeed(fmt.Sprintf("render %s %s -o first%s --save-camera saved.json", c[0], c[1], c[2]))
		w.succeed(fmt.Sprintf("render %s --cameras saved.json -o second%s", c[0], c[2]))
		if w.read("first"+c[2]) != w.read("second"+c[2]) {
			t.Errorf("%v: the pictures differ", c)
		}
	}
}

func TestLayersShareAnEXRUnderPathTracing(t *testing.T) {
	w := newWorkspace(t)
	w.succeed("render ball.json --indirect path --samples 2 --layers ids,color,depth -o all.exr")
	w.succeed("render ball.json --indirect path --samples 2 --layers ids,color -o {layer}.exr")
	header, _, _ := strings.Cut(w.read("all.exr"), "compression")
	if w.contains(header, "\x00Z\x00", "\x00id\x00"); strings.Contains(header, "normals") {
		t.Error("a layer was not asked for")
	}
	middle := func(name string) world.Color {
		read, err := formats.OpenEnvironment(t.Context(), w.path(name), formats.Options{})
		w.must(err)
		return read.Image.Pix[24*64+32]
	}
	if all := middle("all.exr"); all[0] < 0.1 || all != middle("color.exr") || middle("ids.exr") != world.Grey(1) {
		t.Errorf("the middle is %v, and in files %v and %v", all, middle("color.exr"), middle("ids.exr"))
	}
}

func TestFilesOfOneNameEachGetAPicture(t *testing.T) {
	w := newWorkspace(t)
	files := map[string]string{"a/x/m.obj": "a-x-m-2", "b/x/m.obj": "b-x-m", "a-x-m.obj": "a-x-m", "n.obj": "n-obj", "n.stl": "n-stl"}
	line := "render --size 8x8 -o out/ --save-legend out/{name}.json"
	for file := range files {
		w.must(os.MkdirAll(filepath.Dir(w.path(file)), 0o777))
		w.write(file, map[string]string{".obj": triangleModel, ".stl": tetrahedron}[filepath.Ext(file)])
		line += " " + file
	}
	w.succeed(line)
	for _, name := range files {
		w.picture("out/" + name + ".png")
		w.contains(w.read("out/"+name+".json"), `"id":1`)
	}
}

func TestWrongDatasetsAreRefusedBeforeAnyIsWritten(t *testing.T) {
	w := newPairWorkspace(t)
	w.write("twins.json", `[{"name": "a"}, {"name": "a"}, {"name": "b"}]`)
	w.write("outside.json", `[{"name": "../a"}, {}]`)
	for arguments, want := range map[string]string{
		"--layers depths":                                "albedo",
		"--layers all -o out.png":                        "{layer}",
		"-o {layer}.png":                                 "--layers",
		"-o {camera}.png":                                "--cameras",
		"--show ids -o out.jpg":                          ".png",
		"--cameras cameras.json --zoom 2":                "whole camera",
		"--cameras cameras.json --frames 3:5":            "0:3",
		"--cameras cameras.json -o out.png":              "%04d",
		"--cameras twins.json -o {camera}.png":           "twice",
		"--cameras outside.json -o out/{camera}.png":     "leave the folder",
		"--cameras twins.json --save-camera twins.json":  "overwrite",
		"--save-camera out.json --save-legend out.json":  "twice",
		"ball.json -o {name}.png --save-legend out.json": "both",
		"pair1.json --frames 0:11 -o {name}%d.png":       "pair10.png",
	} {
		w.fail(exitWrongCall, "render pair.json "+arguments, want)
	}
	w.fail(exitFailure, "render pair.json --cameras cameras.json -o out.gif", "differ in size")
	if entries, _ := os.ReadDir(w.folder); len(entries) != 5 {
		t.Errorf("the folder holds %v", entries)
	}
}

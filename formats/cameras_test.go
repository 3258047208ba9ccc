package formats

import (
	"errors"
	"image"
	"math"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/vkrender/vkrender/formats/internal/scenefile"
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/internal/pose"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func readCameras(text string) ([]world.Shot, error) {
	return scenefile.ReadCameras(source.FS(fstest.MapFS{"c.json": {Data: []byte(text)}}, nil, nil), "c.json")
}

const lens, openCVPose = `"intrinsics": [500, 400, 300, 200]`, `"world_to_camera": [[0, 0, -1, 1], [-1, 0, 0, 2], [0, 1, 0, 8]]`

// pixelOf projects (1, 2, 3), which openCVPose takes to (-2, 1, 10), and lens then to (200, 240).
func pixelOf(t *testing.T, scene *world.Scene) (x, y float64) {
	var snapshot pose.Snapshot
	if err := snapshot.Pose(scene, 0); err != nil {
		t.Fatal(err)
	}
	v := snapshot.View(scene.Width, scene.Height)
	p := v.ViewFromWorld.Point(linear.DVec3{1, 2, 3})
	return (p[0]/-p[2]-v.Left)/(v.Right-v.Left)*float64(scene.Width) - 0.5, (p[1]/-p[2]-v.Top)/(v.Bottom-v.Top)*float64(scene.Height) - 0.5
}

func TestACameraProjectsAsOpenCVDoes(t *testing.T) {
	const camera = `"camera": {` + lens + `, ` + openCVPose
	for _, c := range []struct {
		text string
		size image.Point
		x, y float64
	}{
		{`{"size": [640, 480], ` + camera + `}}`, image.Point{}, 200, 240},
		{`{` + camera + `}}`, image.Pt(320, 300), 200, 240},
		{`{"size": [640, 480], ` + camera + `}}`, image.Pt(1280, 960), 400.5, 480.5},
		{`{"size": [1280, 960], ` + camera + `, "size": [640, 480]}}`, image.Point{}, 400.5, 480.5},
		{`{"camera": {` + lens + `, "camera_to_world": [[0, -1, 0, 2], [0, 0, 1, -8], [-1, 0, 0, 1], [0, 0, 0, 1]]}}`, image.Point{}, 200, 240},
	} {
		scene, err := OpenFS(fstest.MapFS{"s.json": {Data: []byte(c.text)}}, "s.json", Options{Size: c.size})
		if err != nil {
			t.Fatal(err)
		}
		if x, y := pixelOf(t, scene); math.Hypot(x-c.x, y-c.y) > 1e-9 {
			t.Errorf("%s at %v: the point is at %v, %v", c.text, c.size, x, y)
		}
	}
}

func TestCamerasAreReadInEveryEncoding(t *testing.T) {
	const list = "// two\r\n[{\"name\": \"é\", " + lens + ", " + openCVPose + "},\r\n{},]"
	var wide []byte
	for _, r := range "\ufeff" + list {
		wide = append(wide, byte(r), byte(r>>8))
	}
	for _, text := range []string{list, "\ufeff" + list, string(wide), strings.ReplaceAll(list, "é", "\xe9")} {
		shots, err := readCameras(text)
		if err != nil || len(shots) != 2 || shots[0].Name != "é" || shots[0].Camera.Eye != (linear.DVec3{2, -8, 1}) {
			t.Errorf("%q gives %v (%v)", text, shots, err)
		}
	}
}

var wrongCameras = map[string]string{
	``:                                       "c.json:1:1",
	`[]`:                                     "the list is empty",
	"[{},\n{\"fov\": 200}]":                  "c.json:2:9: [1].fov: 200 is out of range",
	`{"eye": [0, 0, -1]}`:                    "target: it is the same point",
	`{"intrinsics": [0, 1, 2, 3]}`:           "focal lengths",
	`{"intrinsics": [1e-300, 1, 2, 3]}`:      "intrinsics: ",
	`{"intrinsics": [[1, 0, 2]]}`:            "intrinsics",
	`{"size": [0, 4]}`:                       "out of range",
	`{"fov": 30, ` + lens + `}`:              "keep one",
	`{"eye": [1, 1, 1], ` + openCVPose + `}`: "keep one or the other",
	`{"view": []}`:                           "never read",
	`{"world_to_camera": [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [1, 2, 3, 1]]}`:       "transpose",
	`{"world_to_camera": [[1, 0, 0, 0], [0, -1, 0, 0], [0, 0, 1, 0]]}`:                    "not a rotation",
	`{"camera_to_world": [[2, 0, 0, 0], [0, 2, 0, 0], [0, 0, 2, 0]]}`:                     "not a rotation",
	`{"camera_to_world": [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]], ` + openCVPose + `}`: "not the inverse",
}

func TestWrongCamerasAreRefused(t *testing.T) {
	for text, want := range wrongCameras {
		if _, err := readCameras(text); !errors.Is(err, ErrMalformed) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
	if _, err := readCameras("[" + strings.Repeat("{},", 200_001) + "]"); !errors.Is(err, ErrTooLarge) {
		t.Errorf("too many cameras: got %v", err)
	}
}

func FuzzCameras(f *testing.F) {
	f.Add(`[{"name": "a", "size": [64, 48], "time": 1, "near": 1, ` + lens + `, ` + openCVPose + `}, {"ortho": [-1, 1, -1, 1]}]`)
	for text := range wrongCameras {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		shots, err := readCameras(text)
		if (err == nil) != (len(shots) > 0) {
			t.Fatalf("%d cameras, and the error %v", len(shots), err)
		}
		for _, shot := range shots {
			scene := world.NewScene()
			if shot.Apply(scene); scene.Check() != nil {
				t.Fatal(scene.Check())
			}
		}
	})
}

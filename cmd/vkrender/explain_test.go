package main

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/internal/explain"
)

// The middle pixel faces the light from 2 away: 0.2·0.5 + 0.5/2² = 0.225.
const litFloor = `{"size": [9, 9], "camera": {"eye": [0, 5, 0], "target": [0, 0, 0], "up": [0, 0, -1]},
 "materials": {"clay": {"diffuse": [0.5, 0.5, 0.5]}}, "meshes": {"floor": {"shape": "plane", "size": 2}},
 "objects": [{"children": [{"name": "ground", "mesh": "floor", "material": "clay"}]}],
 "lights": [{"position": [0, 2, 0], "attenuation": [0, 0, 1]}]}`

func TestExplain(t *testing.T) {
	w := newWorkspace(t)
	w.write("floor.json", litFloor)
	w.contains(w.succeed("explain floor.json 4 4 --validate --json out.json"), `"ground", objects[0].children[0]`, `"clay"`, "lights[0] point", "0.225000")
	var report explain.Report
	w.must(json.Unmarshal([]byte(w.read("out.json")), &report))
	if math.Abs(report.Sum.Linear[0]-0.225) > 1e-7 || math.Abs(report.GPU.Linear[0]-0.225) > 1e-4 || report.Sum.Pixel != [4]uint8{130, 130, 130, 255} {
		t.Errorf("sum %v and GPU %v, want 0.225, which is 130", report.Sum, report.GPU)
	}
	w.contains(w.succeed("explain floor.json 0 0"), "background")
}

func TestExplainNamesTheLobesAndWhatIsOff(t *testing.T) {
	w := newWorkspace(t)
	w.write("floor.json", strings.Replace(litFloor, `"diffuse": [0.5, 0.5, 0.5]`,
		`"model": "metallic_roughness", "roughness": 0.5, "clearcoat": 1, "clearcoat_roughness": 0.5`, 1))
	w.contains(w.succeed("explain floor.json 3 4 --environment studio --exposure 0.3 --ambient-occlusion 1 --bloom 0.5 --dither --samples 4 --json out.json"),
		"of which clearcoat", "environment", "split sum", "out ambient occlusion", "out bloom", "out dither", "samples", "widening of highlights")
	w.contains(w.read("out.json"), `"lobes"`, `"clearcoat_roughness": 0.5`, `"split_sum"`)
	var report explain.Report
	w.must(json.Unmarshal([]byte(w.read("out.json")), &report))
	if math.Abs(report.SplitSum.Linear[0]/report.GPU.Linear[0]-1) > 0.01 {
		t.Errorf("split sum %v and GPU %v", report.SplitSum, report.GPU)
	}
}

// The middle of a sphere of walls has a lamp. They show a = 0.2 of it directly, and a / (1 − 0.5) in all.
func TestExplainHasARowForBouncedLight(t *testing.T) {
	w := newWorkspace(t)
	var profile []string
	for i := range 25 { // from the top down, so that it faces inwards
		profile = append(profile, fmt.Sprintf("[%.4f, %.4f]", math.Sin(math.Pi*float64(i)/24), math.Cos(math.Pi*float64(i)/24)))
	}
	w.write("room.json", `{"size": [9, 9], "camera": {"eye": [0, 0, 0.5], "target": [0.1, 0.2, -1]}, "output": {"exposure": 2},
	 "lighting": {"patches": 100, "bounces": 20}, "lights": [{"position": [0, 0, 0], "color": [0.4, 0.4, 0.4]}],
	 "materials": {"wall": {"diffuse": [0.5, 0.5, 0.5]}}, "meshes": {"ball": {"shape": "lathe", "segments": 32, "profile": [`+strings.Join(profile, ",")+`]}}, "objects": [{"mesh": "ball", "material": "wall"}]}`)
	for _, indirect := range []string{"radiosity", "path"} {
		w.contains(w.succeed("explain room.json 3 5 --json out.json --indirect "+indirect), "bounced light")
		var report explain.Report
		w.must(json.Unmarshal([]byte(w.read("out.json")), &report))
		if sum, gpu := report.Sum.Linear[0], report.GPU.Linear[0]; math.Abs(report.Bounced[0]-0.2) > 0.01 || math.Abs(sum-0.8) > 0.02 || math.Abs(sum-gpu) > 0.003 {
			t.Errorf("%s: %v is bounced, the sum is %v, and the device has %v", indirect, *report.Bounced, sum, gpu)
		}
	}
}

func TestExplainRefusesWrongCalls(t *testing.T) {
	w := newWorkspace(t)
	w.write("floor.json", litFloor)
	w.fail(exitWrongCall, "explain floor.json 9 0", "outside the picture", "9x9", "0 to 8")
	w.fail(exitWrongCall, "explain floor.json 0 1.5", `Y is "1.5"`)
	w.fail(exitWrongCall, "explain floor.json -1 0")
	w.fail(exitWrongCall, "explain floor.json 0", "needs Y")
	w.fail(exitWrongCall, "explain floor.json 0 0 --show depth", "--show")
}

package main

import (
	"encoding/csv"
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

func (s benchSeries) labels() (labels []string) {
	for _, run := range s.Runs {
		labels = append(labels, run.Label)
	}
	return labels
}

func TestSweepLists(t *testing.T) {
	for text, want := range map[string]string{
		"antialias=none, fxaa":            "none|fxaa",
		"--size=8X8,16×9":                 "8x8|16x9",
		"lights=007,+8":                   "7|8",
		"azimuth=-30,1e1":                 "-30|10",
		"up=z,-x":                         "z|-x",
		"eye=0,1,4,0,2.0,4":               "0,1,4|0,2,4",
		"eye=[0,1,4],[0,2,4]":             "0,1,4|0,2,4",
		"eye=0,1,4; 0,2,4":                "0,1,4|0,2,4",
		"background=white,0,0.5,1,#ff0":   "white|0,0.5,1|#ff0",
		"floor":                           "false|true",
		"ortho=on,off":                    "true|false",
		"culling=on,off":                  "on|off",
		"device=llvmpipe (LLVM 15, 256);": "llvmpipe (LLVM 15, 256)",
	} {
		var s sweeps
		if err := s.Set(text); err != nil || strings.Join(s[0].Values, "|") != want {
			t.Errorf("%s: got %q and %v, want %s", text, s, err, want)
		}
	}
}

// A flag that is added later must be recorded with no more code.
func TestEveryDrawingFlagIsRecorded(t *testing.T) {
	newDrawFlagSet().VisitAll(func(flag *pflag.Flag) {
		guesses := append([]string{"1", "1,2,3", "8x8", "depth", "map", "flat", "ssaa", "aces", "grid"}, strings.Split(flag.Value.Type(), "|")...)
		for _, guess := range guesses {
			if set := newDrawFlagSet(); set.Set(flag.Name, guess) == nil {
				if recorded := set.record(); (recorded[flag.Name] == "") != (flag.Name == "device") {
					t.Errorf("--%s %s is recorded as %q", flag.Name, guess, recorded)
				}
				return
			}
		}
		t.Errorf("--%s takes none of %q; add a value", flag.Name, guesses)
	})
}

func TestSweepsCross(t *testing.T) {
	w := newWorkspace(t)
	series := w.benchSeries("ball.json --sweep antialias=none,fxaa --sweep lights=10 --sweep lights=100 --azimuth -30 --plot p.svg --csv t.csv --benchstat b.txt")
	want := []string{"antialias=none lights=10", "antialias=none lights=100", "antialias=fxaa lights=10", "antialias=fxaa lights=100"}
	if series.Kind != "sweep" || !slices.Equal(series.labels(), want) {
		t.Fatalf("got %+v", series)
	}
	for i, run := range series.Runs {
		antialias, lights := []string{"none", "fxaa"}[i/2], []string{"10", "100"}[i%2]
		if run.Settings["antialias"] != antialias || run.Lights != []int{11, 101}[i%2] ||
			!maps.Equal(run.Flags, map[string]string{"antialias": antialias, "lights": lights, "azimuth": "-30"}) {
			t.Errorf("got %+v", run)
		}
	}
	rows, err := csv.NewReader(strings.NewReader(w.read("t.csv"))).ReadAll()
	w.must(err)
	if got := slices.Concat(rows[0][27:], rows[1][27:]); strings.Join(got, "|") != "flags|sweep_antialias|sweep_lights|antialias=none azimuth=-30 lights=10|none|10" {
		t.Errorf("CSV: %q", got)
	}
	w.contains(w.read("b.txt"), "flags: --azimuth=-30\n", "BenchmarkFrame/scene=ball.json/antialias=fxaa/lights=100 1 ")
	if plot := w.read("p.svg"); strings.Count(plot, "<polyline") != 2 || strings.Count(plot, "<circle") != 4 {
		t.Errorf("want a curve for each antialias: %s", plot)
	}
}

func TestSweptFlagsReachTheFrame(t *testing.T) {
	w := newWorkspace(t)
	runs := w.benchSeries("ball.json --sweep show=lit,depth --sweep eye=0,0,5,0,0,-5 --plot p.svg").Runs
	if len(runs) != 4 || runs[0].Settings["show"] != "lit" || runs[3].Settings["show"] != "depth" || runs[1].Flags["eye"] != "0,0,-5" {
		t.Errorf("got %+v", runs)
	}
	w.contains(w.read("p.svg"), ">show=depth eye=0,0,-5<", ">inspect<")
}

func TestASuiteOfOnesOwn(t *testing.T) {
	w := newWorkspace(t)
	w.write("one.obj", triangleModel)
	suite := w.benchSeries("ball.json one.obj --size 16x9 --plot p.svg")
	if suite.Kind != "suite" || suite.Score <= 0 || !slices.Equal(suite.labels(), []string{"ball.json", "one.obj"}) || suite.Runs[1].Scene != "one.obj" {
		t.Errorf("got %+v", suite)
	}
	w.contains(w.read("p.svg"), ">one.obj<")
	w.succeed("bench ball.json one.obj --size 16x9 --frames 1 --sweep ortho --sweep time=0 --json old.json")
	swept := w.benchSeries("one.obj ball.json --size 16x9 --sweep time=0 --sweep ortho --baseline old.json")
	for _, run := range swept.Runs {
		if run.Baseline.Verdict != "too few frames to tell" {
			t.Errorf("got %+v", run)
		}
	}
	if len(swept.Runs) != 4 || swept.Runs[3].Label != "ball.json time=0 ortho=true" {
		t.Errorf("got %q", swept.labels())
	}
	w.fail(exitFailure, "bench ball.json gone.json", "gone.json") // in one line, so before any run
}

func TestOtherFlagsAreNoRegression(t *testing.T) {
	w := newWorkspace(t)
	old := w.parse(w.succeed("bench ball.json --frames 1 --fov 40 --json -")).(map[string]any)
	// No device draws a frame in a nanosecond, so whatever is comparable is slower.
	old["frames"], old["frame_samples_ms"], old["frame_ms"] = 30, nil, map[string]float64{"median": 1e-6, "p95": 1e-6}
	text, err := json.Marshal(old)
	w.must(err)
	w.write("old.json", string(text))
	const line = "bench ball.json --frames 12 --baseline old.json --json new.json "
	for flags, why := range map[string]string{
		"--fov 40 --antialias ssaa": "antialias was fxaa, and now it is ssaa",
		"--fov 40 --shading flat":   "--shading was not given, and now it is flat",
		"":                          "--fov was 40, and now it is not given",
	} {
		stdout, stderr := w.expect(exitSuccess, w.command(line+flags))
		for _, text := range []string{stdout, stderr, w.read("new.json")} {
			w.contains(text, "not comparable", why)
		}
	}
	w.fail(exitFailure, line+"--fov 40.0 --antialias fxaa --floor=false --device 0", "regression")
	w.write("ball.json", strings.Replace(ballScene, "{", `{"output": {"antialias": "ssaa"},`, 1))
	w.contains(w.succeed(line+"--fov 40"), "not comparable", "antialias was fxaa")
}

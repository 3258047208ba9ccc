package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"reflect"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/bench"
	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/internal/picture"
	"github.com/vkrender/vkrender/world"
)

// releaseWorkspace has a copy of the files that the first release wrote.
func releaseWorkspace(t *testing.T) *workspace {
	w := newWorkspace(t)
	w.must(os.CopyFS(w.folder, os.DirFS("../../testdata/release")))
	return w
}

func (w *workspace) parse(text string) (value any) {
	w.Helper()
	w.must(json.Unmarshal([]byte(text), &value))
	return value
}

var releaseScenes = map[string]picture.Rule{"every-key": picture.Standard, "frustum": picture.Soft, "ortho": picture.Soft}

func TestReleaseScenesKeepTheirPictures(t *testing.T) {
	w := releaseWorkspace(t)
	for name, rule := range releaseScenes {
		if _, stderr := w.expect(exitSuccess, w.command("render -q --validate --time 1 -o now.png "+name+".json")); stderr != "" {
			t.Errorf("%s: %s", name, stderr)
		}
		difference, err := rule.Compare(w.picture(name+".png"), w.picture("now.png"))
		if w.must(err); !difference.Agree {
			t.Errorf("%s: %v", name, difference)
		}
	}
}

// withoutEachKey calls visit with each key of a JSON value in turn taken out.
func withoutEachKey(value any, path string, visit func(path string)) {
	switch value := value.(type) {
	case []any:
		for i, item := range value {
			withoutEachKey(item, fmt.Sprintf("%s[%d]", path, i), visit)
		}
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(value)) {
			item := value[key]
			delete(value, key)
			visit(path + "." + key)
			value[key] = item
			withoutEachKey(item, path+"."+key, visit)
		}
	}
}

func TestEveryKeyOfTheReleaseScenesIsRead(t *testing.T) {
	w := releaseWorkspace(t)
	for name := range releaseScenes {
		document := w.parse(w.read(name + ".json"))
		open := func() (*world.Scene, error) {
			text, err := json.Marshal(document)
			w.must(err)
			w.write("changed.json", string(text))
			scene, err := formats.Open(w.path("changed.json"), formats.Options{})
			if err == nil {
				scene.Origin = nil // it holds keys whether or not they have an effect
			}
			return scene, err
		}
		whole, err := open()
		w.must(err)
		if again, _ := open(); !reflect.DeepEqual(whole, again) {
			t.Fatalf("%s opens differently each time", name)
		}
		withoutEachKey(document, "", func(path string) {
			if scene, err := open(); err == nil && reflect.DeepEqual(scene, whole) && path != ".$schema" && path != ".version" {
				t.Errorf("%s: %s has no effect", name, path)
			}
		})
	}
}

// releaseResults maps each stored result to the arguments that made it.
var releaseResults = map[string]string{
	"bench-single.json":       "spheres --size 64x36",
	"bench-lights-sweep.json": "spheres --size 64x36 --sweep lights=10,100",
	"bench-size-sweep.json":   "spheres --sweep size=32x18,64x36",
	"bench-suite.json":        "--size 32x18",
}

func TestReleaseResultsOpenWhole(t *testing.T) {
	w := releaseWorkspace(t)
	for name := range releaseResults {
		results, err := bench.ReadResults(w.path(name))
		w.must(err)
		var again bytes.Buffer
		w.must(results.WriteJSON(&again))
		near := cmp.Comparer(func(a, b float64) bool { return max(a-b, b-a) <= 1e-12*max(a, -a) }) // the score is worked out again
		if diff := cmp.Diff(w.parse(w.read(name)), w.parse(again.String()), near); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestReleaseResultsServeAsBaselines(t *testing.T) {
	w := releaseWorkspace(t)
	for name, arguments := range releaseResults {
		// One frame is too few to tell, so the verdict does not depend on the clock.
		_, stderr := w.expect(exitSuccess, w.command("bench --frames 1 --warmup 0 --json now.json --baseline "+name+" "+arguments))
		w.contains(stderr, "does not record its drawing flags")
		old, err := bench.ReadResults(w.path(name))
		w.must(err)
		var now struct {
			bench.Report
			Kind bench.Kind
			Runs []bench.Report
		}
		if w.must(json.Unmarshal([]byte(w.read("now.json")), &now)); now.Kind == bench.Single {
			now.Runs = []bench.Report{now.Report}
		}
		if now.Kind != old.Kind || len(now.Runs) != len(old.Runs) {
			t.Fatalf("%s: %d runs of kind %q", name, len(now.Runs), now.Kind)
		}
		for i, run := range now.Runs {
			if run.Change == nil || run.Change.Verdict != bench.TooFew || run.Change.Median != old.Runs[i].Frame.Median {
				t.Errorf("%s: %s got %+v", name, run.Label, run.Change)
			}
		}
	}
	w.contains(w.succeed("bench spheres --size 32x18 --frames 2 --baseline bench-single.json"), "not comparable", "size was 64×36")
}

package main

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/bench"
)

const greenBRDF = "vec3 brdf(Surface s, vec3 l) {\n\treturn vec3(0, 1, 0);\n}\n"

func TestBRDFIsForEveryCommandThatDraws(t *testing.T) {
	w := newWorkspace(t)
	w.write("green.glsl", greenBRDF)
	if pixel := w.draw("ball.json --brdf green.glsl").NRGBAAt(32, 24); pixel.G != 255 || pixel.B != 0 {
		t.Errorf("the ball is %v", pixel)
	}
	w.contains(w.succeed("explain ball.json 32 24 --brdf green.glsl"), "cannot run green.glsl")

	w.write("wrong.glsl", "\n"+greenBRDF+"}")
	for _, command := range []string{"render ball.json", "view", "bench", "profile ball.json", "explain ball.json 1 1", "shaders"} {
		w.fail(exitFailure, command+" --brdf wrong.glsl", "wrong.glsl:5: syntax error")
	}
	w.fail(exitFailure, "bench ball.json --sweep brdf=none,wrong.glsl", "wrong.glsl:5: ")
	w.fail(exitFailure, "render ball.json --indirect path --brdf green.glsl", "paths cannot sample the BRDF of green.glsl")

	w.write("green.png", greenBRDF)
	for _, command := range []string{"render ball.json -o", "bench ball.json --json", "shaders --json"} {
		if w.fail(exitWrongCall, command+" green.png --brdf ./green.png", "green.png"); w.read("green.png") != greenBRDF {
			t.Errorf("%s has overwritten the BRDF", command)
		}
	}
}

func TestBenchNamesTheBRDFAndTellsAnEditedOneFromItsBaseline(t *testing.T) {
	const line = "bench ball.json --frames 1 --warmup 0 "
	w := newWorkspace(t)
	w.write("green.glsl", greenBRDF)
	w.contains(w.succeed(line+"--brdf green.glsl --json old.json"), "with green.glsl")
	w.write("green.glsl", greenBRDF+"// edited")
	w.contains(w.succeed(line+"--brdf green.glsl --baseline old.json"), "the baseline's brdf was green.glsl (SHA-256 ")

	w.succeed(line + "--sweep brdf=none,green.glsl --json sweep.json")
	var sweep struct{ Runs []bench.Report }
	w.must(json.Unmarshal([]byte(w.read("sweep.json")), &sweep))
	if own, mine := sweep.Runs[0].BRDF, sweep.Runs[1].BRDF; own != nil || mine == nil || mine.File != "green.glsl" || !slices.Equal(mine.Passes, []string{"lighting"}) {
		t.Errorf("the runs have %v and %v", own, mine)
	}
}

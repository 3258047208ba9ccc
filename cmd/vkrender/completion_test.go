package main

import (
	"os"
	"strings"
	"testing"
)

func TestCompletionOffers(t *testing.T) {
	const shellListsFiles, nothingElse = ":0", ":4"
	w := newWorkspace(t)
	w.write("shop.obj", triangleModel)
	w.must(os.Mkdir(w.path("shots"), 0o700))
	for line, want := range map[string]string{
		"render sho":             "showcase shop.obj shots/ " + nothingElse,
		"view sho":               "showcase shop.obj shots/ " + nothingElse,
		"info ba":                shellListsFiles,
		"diff ba":                shellListsFiles,
		"render pawns -o ba":     shellListsFiles,
		"bench --json ba":        shellListsFiles,
		"view --brdf ba":         shellListsFiles,
		"render --antialias s":   "fxaa none ssaa taa ssaa_auto " + nothingElse,
		"render pawns --size ba": nothingElse,
		"explain pawns ba":       nothingElse,
		"devices ba":             nothingElse,
	} {
		if got := strings.Join(strings.Fields(w.succeed("__complete "+line)), " "); got != want {
			t.Errorf("%s: offers %q, want %q", line, got, want)
		}
	}
}

package main

import (
	"os"
	"strings"
	"testing"
)

func TestCommittedSchemaIsFresh(t *testing.T) {
	w := newWorkspace(t)
	committed, err := os.ReadFile("../../docs/scene.schema.json")
	w.must(err)
	if w.succeed("schema") != string(committed) {
		t.Error("docs/scene.schema.json is stale; run make schema")
	}
}

func TestSceneMayNameItsSchema(t *testing.T) {
	w := newWorkspace(t)
	plain := w.succeed("info ball.json")
	w.write("ball.json", strings.Replace(ballScene, "{", `{"$schema": "./scene.schema.json",`, 1))
	if named := w.succeed("info ball.json"); named != plain {
		t.Errorf("with $schema:\n%s\nwithout:\n%s", named, plain)
	}
}

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const tetrahedron = `solid part
facet normal 0 0 0 outer loop vertex 0 0 0 vertex 0 2 0 vertex 3 0 0 endloop endfacet
facet normal 0 0 0 outer loop vertex 0 0 0 vertex 3 0 0 vertex 1 1 4 endloop endfacet
facet normal 0 0 0 outer loop vertex 3 0 0 vertex 0 2 0 vertex 1 1 4 endloop endfacet
facet normal 0 0 0 outer loop vertex 0 2 0 vertex 0 0 0 vertex 1 1 4 endloop endfacet
endsolid part
`

func TestAProgramOutsideTheModuleWritesWhatTheCommandDoes(t *testing.T) {
	w := newWorkspace(t)
	root, err := filepath.Abs("../..")
	w.must(err)
	for _, path := range []string{"examples/floor/main.go", "go.mod", "go.sum", "docs/library.md"} {
		text, err := os.ReadFile(filepath.Join(root, path))
		w.must(err)
		w.write(filepath.Base(path), string(text))
	}
	w.contains(w.read("library.md"), w.read("main.go"))
	const module = "github.com/vkrender/vkrender"
	requirements := strings.Replace(w.read("go.mod"), module, "outside", 1) // what go mod tidy would look up
	w.write("go.mod", fmt.Sprintf("%s\nrequire %s v0.0.0\nreplace %[2]s => %q\n", requirements, module, root))
	w.write("part.stl", tetrahedron)
	program := exec.CommandContext(t.Context(), "go", "run", ".")
	program.Dir, program.Env = w.folder, append(os.Environ(), "GOPROXY=off", "GOWORK=off")
	w.expect(0, program)
	w.succeed("render part.stl --floor -o command.png")
	if w.read("part.png") != w.read("command.png") {
		t.Errorf("the files differ, by %d of 255", w.largestDifference(w.picture("part.png"), w.picture("command.png")))
	}
}

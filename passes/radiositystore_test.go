package passes

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

func TestARadiositySolutionIsKeptOnDisk(t *testing.T) {
	folder, steps := filepath.Join(t.TempDir(), "solutions"), 0
	r, err := New(Options{SolutionFolder: folder, Progress: func(string, float64) { steps++ }})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = r.Close() }()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	files := func() []string {
		paths, err := filepath.Glob(filepath.Join(folder, "*"))
		must(err)
		return paths
	}
	run := func(why string, solves bool, scene *world.Scene) []byte {
		t.Helper()
		r.solution.close()
		steps = 0
		picture := draw(t, r, scene, Frame{})
		if steps > 0 != solves {
			t.Errorf("%s: it took %d steps", why, steps)
		}
		return picture.Pix
	}
	first := run("the first run", true, lampRoom(50))
	if !bytes.Equal(first, run("the second run", false, lampRoom(50))) || len(files()) != 1 {
		t.Fatalf("the second picture differs, or the files are not one: %v", files())
	}
	path := files()[0]
	data, err := os.ReadFile(path)
	must(err)

	scene := lampRoom(50)
	scene.Camera.FOV, scene.Output.Exposure = 50, 2
	run("another view", false, scene)
	for name, edit := range map[string]func(*world.Scene){
		"a colour":       func(s *world.Scene) { s.Objects[2].Material.Diffuse[1] = 0.5 },
		"a place":        func(s *world.Scene) { at(s.Objects[2], 0.1, 0, 0) },
		"a light":        func(s *world.Scene) { s.Lights = []world.Light{world.PointLight(linear.DVec3{}, world.Grey(1))} },
		"an environment": func(s *world.Scene) { s.Environment = world.NewEnvironment(nil) },
		"two sides":      func(s *world.Scene) { s.Lighting.TwoSided = true },
		"more patches":   func(s *world.Scene) { s.Lighting.Patches++ },
	} {
		scene := lampRoom(50)
		edit(scene)
		run(name, true, scene)
	}

	other := files()[0]
	if other == path {
		other = files()[1]
	}
	foreign, err := os.ReadFile(other)
	must(err)
	flipped := bytes.Clone(data)
	flipped[len(flipped)/2]++
	for name, damaged := range map[string][]byte{"empty": nil, "cut short": data[:len(data)-16], "changed": flipped, "another scene's": foreign} {
		must(os.WriteFile(path, damaged, 0o600))
		if !bytes.Equal(first, run(name, true, lampRoom(50))) {
			t.Errorf("a file that is %s changes the picture", name)
		}
	}

	// An old solution makes room, and a stranger's file stays.
	old, stranger := filepath.Join(folder, strings.Repeat("0", 64)+".radiosity"), filepath.Join(folder, "notes.radiosity")
	for _, path := range []string{old, stranger} {
		must(os.WriteFile(path, nil, 0o600))
		must(os.Truncate(path, 1<<30))
		must(os.Chtimes(path, time.Time{}, time.Unix(1e9, 0)))
	}
	run("a full folder", true, lampRoom(49))
	if all := strings.Join(files(), " "); strings.Contains(all, old) || !strings.Contains(all, stranger) || !strings.Contains(all, path) {
		t.Errorf("the folder holds %s", all)
	}
}

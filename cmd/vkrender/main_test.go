package main

import (
	"bytes"
	"errors"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/vkrender/vkrender/internal/picture"
)

// asCommand, in the environment, makes the test binary be vkrender, so that tests see real exit codes, streams and signals.
const asCommand = "VKRENDER_TEST_AS_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	if err := os.Setenv(solutionsVariable, "off"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// ballScene is a red ball in the middle of a blue picture.
const ballScene = `{
	"version": 1, "size": [64, 48], "background": [0, 0, 1],
	"camera": {"eye": [0, 0, 5], "target": [0, 0, 0]},
	"materials": {"red": {"diffuse": [0.8, 0, 0], "specular": [0.5, 0.5, 0]}},
	"meshes": {"ball": {"shape": "sphere"}},
	"objects": [{"mesh": "ball", "material": "red"}],
	"lights": [{"type": "point", "position": [3, 3, 4]}]
}`

const triangleModel = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"

// workspace is a user's folder, which starts with ball.json in it.
type workspace struct {
	*testing.T
	folder string
	env    []string
}

func newWorkspace(t *testing.T) *workspace {
	w := &workspace{T: t, folder: t.TempDir()}
	w.write("ball.json", ballScene)
	return w
}

func (w *workspace) must(err error) {
	w.Helper()
	if err != nil {
		w.Fatal(err)
	}
}

func (w *workspace) path(name string) string { return filepath.Join(w.folder, name) }

func (w *workspace) write(name, text string) {
	w.Helper()
	w.must(os.WriteFile(w.path(name), []byte(text), 0o600))
}

func (w *workspace) read(name string) string {
	w.Helper()
	data, err := os.ReadFile(w.path(name))
	w.must(err)
	return string(data)
}

func (w *workspace) picture(name string) *image.NRGBA {
	w.Helper()
	img, err := picture.Read(w.path(name))
	w.must(err)
	return img
}

// command prepares vkrender with the words of line as its arguments.
func (w *workspace) command(line string) *exec.Cmd {
	self, err := os.Executable()
	w.must(err)
	cmd := exec.CommandContext(w.Context(), self, strings.Fields(line)...)
	cmd.Dir = w.folder
	cmd.Env = append(append(os.Environ(), asCommand+"=1", "DISPLAY=", "WAYLAND_DISPLAY="), w.env...)
	return cmd
}

// expect runs cmd and checks its exit code.
func (w *workspace) expect(code int, cmd *exec.Cmd) (stdout, stderr string) {
	w.Helper()
	var out, errs bytes.Buffer
	if cmd.Stderr = &errs; cmd.Stdout == nil {
		cmd.Stdout = &out
	}
	if err := cmd.Run(); !errors.As(err, new(*exec.ExitError)) {
		w.must(err)
	}
	if got := cmd.ProcessState.ExitCode(); got != code {
		w.Fatalf("%v: exit %d, want %d\n%s", cmd.Args[1:], got, code, &errs)
	}
	return out.String(), errs.String()
}

// succeed runs line and returns its standard output.
func (w *workspace) succeed(line string) string {
	w.Helper()
	stdout, _ := w.expect(exitSuccess, w.command(line))
	return stdout
}

// fail runs line and wants code, with one line of error that has each of words.
func (w *workspace) fail(code int, line string, words ...string) {
	w.Helper()
	_, stderr := w.expect(code, w.command(line))
	if strings.Count(stderr, "\n") != 1 || !strings.HasPrefix(stderr, "vkrender: ") {
		w.Errorf("%s: want one line, got %q", line, stderr)
	}
	w.contains(stderr, words...)
}

func (w *workspace) contains(text string, words ...string) {
	w.Helper()
	for _, word := range words {
		if !strings.Contains(text, word) {
			w.Errorf("no %q in %q", word, text)
		}
	}
}

// draw renders with the given arguments, under validation.
func (w *workspace) draw(arguments string) *image.NRGBA {
	w.Helper()
	w.succeed("render --validate -o drawn.png " + arguments)
	return w.picture("drawn.png")
}

// largestDifference is out of 255.
func (w *workspace) largestDifference(a, b *image.NRGBA) int {
	w.Helper()
	difference, err := picture.Rule{}.Compare(a, b)
	w.must(err)
	return difference.Largest
}

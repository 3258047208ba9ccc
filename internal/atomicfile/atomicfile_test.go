//go:build unix

package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func text(s string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return err
	}
}

func wantFile(t *testing.T, path, want string, filesInFolder int) {
	t.Helper()
	got, err := os.ReadFile(path)
	must(t, err)
	entries, err := os.ReadDir(filepath.Dir(path))
	must(t, err)
	if string(got) != want || len(entries) != filesInFolder {
		t.Errorf("got %.20q among %v, want %q among %d files", got, entries, want, filesInFolder)
	}
}

func TestFailureLeavesTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	must(t, Write(path, text("old")))
	must(t, Check(path))
	failure := errors.New("failure")
	err := Write(path, func(w io.Writer) error {
		must(t, text(strings.Repeat("new", 1<<16))(w))
		return failure
	})
	if !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
	wantFile(t, path, "old", 1)
}

func TestFollowsLinksAndKeepsTheMode(t *testing.T) {
	folder := t.TempDir()
	link, path := filepath.Join(folder, "link"), filepath.Join(folder, "out")
	must(t, os.Symlink("out", link))
	must(t, Write(link, text("first")))
	wantFile(t, path, "first", 2)
	must(t, os.Chmod(path, 0o640))
	must(t, Write(link, text("second")))
	wantFile(t, path, "second", 2)
	info, err := os.Stat(path)
	must(t, err)
	if info.Mode() != 0o640 {
		t.Errorf("mode %v", info.Mode())
	}
}

func TestWritesStraightToAPipe(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(path, 0o600))
	must(t, Check(path))
	written := make(chan error)
	go func() { written <- Write(path, text("through")) }()
	wantFile(t, path, "through", 1)
	must(t, <-written)
}

func TestAppendsToAnOpenDescriptor(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "log"))
	must(t, err)
	must(t, text("before ")(file))
	must(t, Write(fmt.Sprintf("/dev/fd/%d", file.Fd()), text("after")))
	must(t, file.Close())
	wantFile(t, file.Name(), "before after", 1)
}

func TestErrorsNameThePathAndTheMend(t *testing.T) {
	folder := t.TempDir()
	loop := filepath.Join(folder, "loop")
	must(t, os.Symlink("loop", loop))
	for path, want := range map[string]string{
		folder: "name a file inside it", filepath.Join(folder, "no", "out"): "create its folder", loop: "symbolic links",
	} {
		for _, err := range []error{Check(path), Write(path, text(""))} {
			if message := fmt.Sprint(err); !strings.Contains(message, path+": ") || !strings.Contains(message, want) {
				t.Errorf("got %q, want the path and %q", message, want)
			}
		}
	}
}

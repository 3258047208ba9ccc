//go:build unix

package atomicfile

import (
	"errors"
	"io"
	"path/filepath"
	"testing"
)

func TestNamedTemporariesAreDroppedOrSwept(t *testing.T) {
	alwaysNamed = true
	defer func() { alwaysNamed = false }()
	folder := t.TempDir()
	mine, theirs := filepath.Join(folder, "mine"), filepath.Join(folder, "theirs")
	must(t, Write(mine, text("old")))
	if Write(mine, func(io.Writer) error { return errors.New("failure") }) == nil {
		t.Error("the failure is lost")
	}
	wantFile(t, mine, "old", 1)

	killed, err := Create(mine)
	must(t, err)
	must(t, killed.file.Close())
	running, err := Create(theirs)
	must(t, err)
	wantFile(t, mine, "old", 3)
	new(Sweeper).Sweep(mine)
	must(t, running.End(text("new")(running)))
	wantFile(t, theirs, "new", 2)
}

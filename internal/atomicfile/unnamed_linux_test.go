package atomicfile

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestAFileUnderWayHasNoName(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	must(t, Write(path, text("old")))
	file, err := Create(path)
	must(t, err)
	long := strings.Repeat("new", 1<<16)
	must(t, text(long)(file))
	wantFile(t, path, "old", 1)
	must(t, file.End(nil))
	wantFile(t, path, long, 1)
}

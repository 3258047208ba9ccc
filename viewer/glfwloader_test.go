//go:build unix && !headless

package viewer

import (
	"os"
	"path/filepath"
	"testing"
)

func TestWithLinkLendsANameAndLeavesNoTrace(t *testing.T) {
	temporary, library := t.TempDir(), filepath.Join(t.TempDir(), "libMoltenVK.dylib")
	t.Setenv("TMPDIR", temporary)
	t.Chdir(filepath.Dir(library))
	if err := os.WriteFile(library, []byte("the library"), 0o644); err != nil {
		t.Fatal(err)
	}
	var seen []byte
	if err := withLink("libvulkan.1.dylib", library, func() { seen, _ = os.ReadFile("libvulkan.1.dylib") }); err != nil || string(seen) != "the library" {
		t.Errorf("the name led to %q, %v", seen, err)
	}
	if _, err := os.Stat(filepath.Base(library)); err != nil {
		t.Errorf("the working directory has changed, or the library has gone: %v", err)
	}
	if left, err := os.ReadDir(temporary); err != nil || len(left) > 0 {
		t.Errorf("left behind: %v, %v", left, err)
	}
}

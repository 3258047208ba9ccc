package watch

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"sync"
	"testing"
	"time"
)

// desk is a folder with a watcher on it.
type desk struct {
	*testing.T
	root    string
	watcher *Watcher
	changes chan struct{}
}

func newDesk(t *testing.T) *desk {
	t.Parallel()
	d := &desk{T: t, root: t.TempDir(), changes: make(chan struct{}, 1000)}
	watcher, err := New(func() { d.changes <- struct{}{} })
	d.must(err)
	d.watcher = watcher
	t.Cleanup(watcher.Close)
	return d
}

func (d *desk) must(err error) {
	d.Helper()
	if err != nil {
		d.Fatal(err)
	}
}

func (d *desk) path(name string) string { return filepath.Join(d.root, name) }
func (d *desk) watch(name string)       { d.watcher.Set([]string{d.path(name)}) }

func (d *desk) write(name string) {
	d.must(os.MkdirAll(filepath.Dir(d.path(name)), 0o755))
	d.must(os.WriteFile(d.path(name), []byte("{}"), 0o644))
}

// told waits for a change, and returns how many come before all is quiet.
func (d *desk) told(after string) int {
	d.Helper()
	select {
	case <-d.changes:
	case <-time.After(10 * time.Second):
		d.Fatalf("no change after %s", after)
	}
	return 1 + d.more()
}

func (d *desk) more() (count int) {
	for {
		select {
		case <-d.changes:
			count++
		case <-time.After(2 * quiet):
			return count
		}
	}
}

func TestEveryWayToSave(t *testing.T) {
	d := newDesk(t)
	d.watch("a/b/scene")
	d.write("a/b/scene")
	d.told("making the file and its folders")
	for range 2 {
		d.write("a/b/new")
		d.must(os.Rename(d.path("a/b/new"), d.path("a/b/scene")))
		d.told("a rename")
	}
	d.must(os.Remove(d.path("a/b/scene")))
	d.told("deleting")
	d.write("a/b/scene")
	d.told("writing anew")
}

func TestReplacedFolder(t *testing.T) {
	d := newDesk(t)
	d.write("a/scene")
	d.watch("a/scene")
	for _, remove := range []func(string) error{os.RemoveAll, func(path string) error { return os.Rename(path, path+".old") }} {
		d.must(remove(d.path("a")))
		d.write("a/scene")
		d.told("replacing the folder")
		d.write("a/scene")
		d.told("writing in the new folder")
	}
}

func TestReplacedFolderFurtherUp(t *testing.T) {
	d := newDesk(t)
	d.write("a/b/scene")
	d.write("new/b/scene")
	d.watch("a/b/scene")
	err := os.Rename(d.path("a"), d.path("old"))
	if runtime.GOOS == "windows" && errors.Is(err, fs.ErrPermission) {
		t.Skip("Windows renames no folder that has an open one inside")
	}
	d.must(err)
	d.must(os.Rename(d.path("new"), d.path("a")))
	d.told("replacing the folder")
	d.write("a/b/scene")
	d.told("writing in the new folder")
	if d.watcher.watched.Load().replaced() {
		t.Error("the new folder still counts as replaced")
	}
}

// On Windows, adding a watch waits until the events before it have been taken.
func TestSetInABusyFolder(t *testing.T) {
	d := newDesk(t)
	d.watch("scene")
	var setter sync.WaitGroup
	setter.Go(func() {
		for range 200 {
			d.watch("scene")
		}
	})
	for i := range 300 {
		d.write(strconv.Itoa(i))
	}
	setter.Wait()
	d.write("scene")
	d.told("a write among many")
}

func TestLinks(t *testing.T) {
	d := newDesk(t)
	d.write("a/real")
	d.write("b/real")
	d.write("c/other")
	d.must(os.Symlink("a", d.path("current")))
	d.must(os.Symlink("../current/real", d.path("c/scene")))
	d.must(os.Symlink(d.path("loop"), d.path("loop")))
	d.watcher.Set([]string{d.path("loop"), d.path("c/scene")})
	d.write("a/real")
	d.told("writing the target")
	d.must(os.Remove(d.path("current")))
	d.must(os.Symlink(d.path("b"), d.path("current")))
	d.told("turning a link")
	d.write("b/real")
	d.told("writing the new target")
}

func TestABurstIsDebounced(t *testing.T) {
	d := newDesk(t)
	d.watch("scene")
	for range 50 {
		d.write("scene")
	}
	// One, unless a busy machine stalls the burst.
	if count := d.told("a burst"); count > 3 {
		t.Errorf("50 writes were told as %d changes", count)
	}
}

func TestWhatIsNoChange(t *testing.T) {
	d := newDesk(t)
	d.write("scene")
	d.watch("dropped")
	d.watch("scene")
	d.write("dropped")
	d.write("other")
	_, err := os.ReadFile(d.path("scene"))
	d.must(err)
	d.must(os.Chmod(d.path("scene"), 0o600))
	if d.more() > 0 {
		t.Error("told of another file, a read or a chmod")
	}
	d.watcher.Close()
	d.watch("scene")
	if d.write("scene"); d.more() > 0 {
		t.Error("told after Close")
	}
}

func TestRelativePathsStartInTheWorkingFolder(t *testing.T) {
	root, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(root)
	if got := trail("./scene"); len(got) != 1 || got[0] != filepath.Join(root, "scene") {
		t.Errorf("the trail is %q", got)
	}
}

package atomicfile

import (
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

const temporaryPrefix, temporarySuffix = ".vkrender-", ".tmp"

// alwaysNamed lets tests take the way of systems that have no unnamed files.
var alwaysNamed bool

// createTemporary makes a file beside the target, since neither a link nor a rename can cross file systems.
// Where it can, it makes one with no name, which even a killed process cannot leave behind.
// Unlike os.CreateTemp it leaves the mode to the user's umask.
func (f *File) createTemporary() (err error) {
	if !alwaysNamed {
		if f.file, err = openUnnamed(cmp.Or(folderOf(f.target.path), ".")); err == nil {
			return nil
		}
	}
	f.temporary = temporaryFor(f.target.path)
	f.file, err = os.OpenFile(f.temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	return err
}

// giveName links an unnamed file to the target. A link replaces nothing, so an existing target takes a rename as well.
func (f *File) giveName() error {
	err := link(f.file, f.target.path)
	if errors.Is(err, fs.ErrExist) {
		f.temporary = temporaryFor(f.target.path)
		err = link(f.file, f.temporary)
	}
	return err
}

func temporaryFor(path string) string {
	return folderOf(path) + temporaryStart(path) + rand.Text()[:12] + temporarySuffix
}

// temporaryStart ties a temporary file to its target, in a length that does not depend on the target's.
func temporaryStart(path string) string {
	sum := sha256.Sum256([]byte(filepath.Base(path)))
	return fmt.Sprintf("%s%x-", temporaryPrefix, sum[:8])
}

// Sweeper removes the temporary files of killed processes. The zero value is ready.
type Sweeper struct {
	folder    string
	leftovers []string
}

// Sweep removes those that were meant for path. Others may belong to a process that still runs, and so they stay.
// A run of paths in one folder lists it once.
func (s *Sweeper) Sweep(path string) {
	path = followLinksIfAny(path)
	if folder := cmp.Or(folderOf(path), "./"); folder != s.folder {
		s.folder, s.leftovers = folder, nil
		entries, _ := os.ReadDir(folder) // with no folder there is nothing to remove
		for _, entry := range entries {
			if name := entry.Name(); strings.HasPrefix(name, temporaryPrefix) && strings.HasSuffix(name, temporarySuffix) {
				s.leftovers = append(s.leftovers, name)
			}
		}
	}
	for _, name := range s.leftovers {
		if strings.HasPrefix(name, temporaryStart(path)) {
			_ = os.Remove(s.folder + name) // one that stays does no harm
		}
	}
}

// followLinksIfAny is followLinks for a path that may be a loop of links.
func followLinksIfAny(path string) string {
	if _, err := os.Stat(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return path
	}
	return followLinks(path)
}

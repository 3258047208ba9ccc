package watch

import (
	"os"
	"path/filepath"

	"github.com/fsnotify/fsnotify"
)

// watchSet is what the paths lead through at one moment.
type watchSet struct {
	// entries are the names in watched folders that decide what the paths hold.
	entries map[string]bool
	// folders holds each folder's identity.
	folders map[string]os.FileInfo
}

func newWatchSet(paths []string) *watchSet {
	s := &watchSet{entries: map[string]bool{}, folders: map[string]os.FileInfo{}}
	for _, path := range paths {
		for _, entry := range trail(path) {
			folder := filepath.Dir(entry)
			s.entries[entry], s.folders[folder] = true, identity(folder)
		}
	}
	return s
}

func (s *watchSet) concerns(event fsnotify.Event) bool {
	name := filepath.Clean(event.Name)
	_, isFolder := s.folders[name]
	return s.entries[name] && event.Op != fsnotify.Chmod || isFolder && event.Has(fsnotify.Remove|fsnotify.Rename)
}

// replaced reports whether any folder's path has stopped leading to that folder.
func (s *watchSet) replaced() bool {
	for folder, was := range s.folders {
		if now := identity(folder); (was != nil || now != nil) && !os.SameFile(was, now) {
			return true
		}
	}
	return false
}

// identity returns what os.SameFile knows a folder by, or nil if that cannot be read.
func identity(folder string) os.FileInfo {
	info, err := os.Stat(folder)
	// Windows reads the file's ID from its path at the first comparison, so that must happen now.
	if err != nil || !os.SameFile(info, info) {
		return nil
	}
	return info
}

package watch

import (
	"os"
	"path/filepath"
	"strings"
)

// mostLinks ends a loop of links, at Linux's own limit.
const mostLinks = 40

// trail returns each symbolic link on the way to a path, and then the file, or the first name that is missing.
// The folder of each exists, and is named without links.
func trail(path string) (entries []string) {
	if !filepath.IsAbs(path) {
		folder, err := os.Getwd()
		if err != nil {
			return nil
		}
		path = folder + string(filepath.Separator) + path // Join would cancel a link against a ".." after it
	}
	at, ahead := split("", path)
	for len(ahead) > 0 && len(entries) < mostLinks {
		next := filepath.Join(at, ahead[0])
		ahead = ahead[1:]
		if target, err := os.Readlink(next); err == nil {
			var names []string
			at, names = split(at, target)
			entries, ahead = append(entries, next), append(names, ahead...)
			continue
		}
		at = next
		if info, err := os.Stat(at); err != nil || !info.IsDir() {
			break
		}
	}
	return append(entries, at)
}

// split returns the folder that a path starts from, and its names.
func split(folder, path string) (start string, names []string) {
	if filepath.IsAbs(path) {
		volume := filepath.VolumeName(path)
		folder, path = volume+string(filepath.Separator), path[len(volume):]
	}
	return folder, strings.Split(filepath.ToSlash(path), "/")
}

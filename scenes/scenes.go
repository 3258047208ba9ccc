// Package scenes holds the built-in example scenes.
package scenes

import (
	"embed"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/world"
)

const extension = ".json"

// Each file starts with a comment line that describes it.
//
//go:embed *.json
var files embed.FS

// Names lists the scenes in alphabetical order.
func Names() []string {
	entries, _ := files.ReadDir(".") // the root of an embed.FS always exists
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), extension)
	}
	return names
}

// Describe says in one line what a scene shows. It returns "" for an unknown name.
func Describe(name string) string {
	text, err := files.ReadFile(name + extension)
	if err != nil {
		return ""
	}
	line, _, _ := strings.Cut(string(text), "\n")
	return strings.TrimSpace(strings.TrimPrefix(line, "//"))
}

// Open returns a new copy of a scene. The error for an unknown name wraps [fs.ErrNotExist].
func Open(name string) (*world.Scene, error) { return OpenWith(name, formats.Options{}) }

// OpenWith is [Open] with options, such as an environment. A scene names no files, so Reading is never called.
func OpenWith(name string, options formats.Options) (*world.Scene, error) {
	if names := Names(); !slices.Contains(names, name) {
		return nil, fmt.Errorf("built-in scene %q: %w; choose from %s", name, fs.ErrNotExist, strings.Join(names, ", "))
	}
	options.Reading = nil
	return formats.OpenFS(files, name+extension, options)
}

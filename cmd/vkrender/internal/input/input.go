// Package input opens the FILE argument of a command.
package input

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/scenes"
	"github.com/vkrender/vkrender/world"
)

// File is the FILE argument: a path, or the name of a built-in scene.
type File string

// Extension is in lower case.
func (f File) Extension() string { return strings.ToLower(filepath.Ext(string(f))) }

// IsModel is false for a scene file or a built-in scene.
func (f File) IsModel() bool { return formats.IsModel(string(f)) }

// Open reads the scene. A file wins over a built-in scene of the same name.
func (f File) Open(ctx context.Context, options formats.Options) (*world.Scene, error) {
	name := string(f)
	info, err := os.Stat(name)
	switch isFile := err == nil && !info.IsDir(); {
	case !isFile && slices.Contains(scenes.Names(), name):
		return scenes.OpenWith(name, options)
	case errors.Is(err, fs.ErrNotExist) && name == f.Stem():
		return nil, fmt.Errorf("%s: no such file or built-in scene; check the path, or use one of %s",
			name, strings.Join(scenes.Names(), ", "))
	}
	return formats.OpenContext(ctx, name, options)
}

// Stem is the name with no folder and no extension.
func (f File) Stem() string {
	base := filepath.Base(string(f))
	return strings.TrimSuffix(base, filepath.Ext(base))
}

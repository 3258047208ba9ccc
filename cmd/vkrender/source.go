package main

import (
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

// source is the FILE argument: a path, or the name of a built-in scene.
type source string

// open reads the scene. A file wins over a built-in scene of the same name.
func (s source) open(options formats.Options) (*world.Scene, error) {
	name := string(s)
	info, err := os.Stat(name)
	switch isFile := err == nil && !info.IsDir(); {
	case !isFile && slices.Contains(scenes.Names(), name):
		return scenes.Open(name)
	case errors.Is(err, fs.ErrNotExist) && name == s.stem():
		return nil, fmt.Errorf("%s: no such file or built-in scene; check the path, or use one of %s",
			name, strings.Join(scenes.Names(), ", "))
	}
	return formats.Open(name, options)
}

// stem is the name with no folder and no extension.
func (s source) stem() string {
	base := filepath.Base(string(s))
	return strings.TrimSuffix(base, filepath.Ext(base))
}

package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/scenes"
	"github.com/vkrender/vkrender/world"
)

// source is the FILE argument: a path, or the name of a built-in scene.
type source string

// read opens the scene and tells its warnings. Even with an error, it returns the files that it read or tried.
// A bare scene has no lights but the file's own.
func (s source) read(cmd *cobra.Command, bare bool) (scene *world.Scene, inputs []string, err error) {
	scene, err = s.open(cmd.Context(), formats.Options{
		Warn:    func(warning string) { say(cmd, "warning: %s", warning) },
		Reading: func(path string) { inputs = append(inputs, path) },
	})
	if err == nil && bare && s.isModel() { // a model's own lights are fixed in the world; those of the studio follow the eye
		scene.Lights = slices.DeleteFunc(scene.Lights, func(light world.Light) bool { return light.Space == world.EyeSpace })
	}
	return scene, inputs, err
}

func (s source) extension() string { return strings.ToLower(filepath.Ext(string(s))) }

func (s source) isModel() bool {
	return !slices.Contains([]string{"", ".json", ".jsonc"}, s.extension())
}

// open reads the scene. A file wins over a built-in scene of the same name.
func (s source) open(ctx context.Context, options formats.Options) (*world.Scene, error) {
	name := string(s)
	info, err := os.Stat(name)
	switch isFile := err == nil && !info.IsDir(); {
	case !isFile && slices.Contains(scenes.Names(), name):
		return scenes.Open(name)
	case errors.Is(err, fs.ErrNotExist) && name == s.stem():
		return nil, fmt.Errorf("%s: no such file or built-in scene; check the path, or use one of %s",
			name, strings.Join(scenes.Names(), ", "))
	}
	return formats.OpenContext(ctx, name, options)
}

// stem is the name with no folder and no extension.
func (s source) stem() string {
	base := filepath.Base(string(s))
	return strings.TrimSuffix(base, filepath.Ext(base))
}

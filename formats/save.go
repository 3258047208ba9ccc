package formats

import (
	"fmt"
	"io"
	"path/filepath"

	"github.com/vkrender/vkrender/formats/internal/scenefile"
	"github.com/vkrender/vkrender/internal/atomicfile"
	"github.com/vkrender/vkrender/world"
)

// Save writes a scene as a scene file (.json or .jsonc) that draws the same at every time. It replaces path, or leaves it
// as it was if anything fails. The scene is not changed.
//
// Shapes stay shapes. Models, images and panoramas stay references to their files, relative to path, and what has been
// changed in a model is written as changes to it. Other meshes and images are written into the file. What a scene file
// cannot hold, such as a program's own animation, skin or panorama, gives an error that wraps [ErrUnsupported].
// Meshes and images are known by their addresses, so to change one that was read, replace it with a new one.
func Save(path string, scene *world.Scene) error {
	target, _ := filepath.EvalSymlinks(path) // it is empty for a new file
	if extensionOf(path) == "" || IsModel(path) || IsModel(target) {
		return fmt.Errorf("%s: this is not the name of a scene file; end it with .json", path)
	}
	text, err := scenefile.Write(path, scene)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return atomicfile.Write(path, func(file io.Writer) error {
		_, err := file.Write(text)
		return err
	})
}

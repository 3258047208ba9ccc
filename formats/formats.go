// Package formats opens scene files and model files as a [world.Scene], and saves scenes.
package formats

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/vkrender/vkrender/formats/internal/scenefile"
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/world"
)

// The kinds of failure, for [errors.Is]. The error for a missing file wraps [fs.ErrNotExist].
var (
	// ErrMalformed is a file that breaks the rules of its format. If a check of package world refused one of its
	// values, the error also wraps [world.ErrInvalid].
	ErrMalformed = source.ErrMalformed
	// ErrUnsupported is a file of a kind or version, or with a feature, that cannot be read.
	ErrUnsupported = source.ErrUnsupported
	// ErrTooLarge is a file that would take more memory to read than the limits allow.
	ErrTooLarge = source.ErrTooLarge
	// ErrUnknownChoice is an animation or a variant of [Options] that the file does not have.
	ErrUnknownChoice = source.ErrUnknownChoice
)

// Options are the settings of [Open]. The zero value is ready to use. The callbacks are called one at a time.
type Options struct {
	// Warn is told, once each, of things that are ignored or left out of the picture.
	Warn func(message string)
	// Reading is told of every file that is read or tried, so that a caller can watch them for changes.
	Reading func(path string)
	// Size, unless it is 0, takes the place of the scene's. Intrinsics are in its pixels if the file gives no size of its own.
	Size image.Point
	// Up is the axis that is up in the file. The scene is turned so that it becomes y. Most STL files want [world.ZUp].
	Up world.Axis
	// Animation is the name, or the number from 0, of the one of a model's [world.Scene.Animations] that plays.
	// By default the first does. [RestPose] suits any file, and holds for the models of a scene file too.
	Animation string
	// Variant is the name, or the number from 0, of one of a model's [world.Scene.Variants].
	Variant string
	// Environment lights the scene in place of its own environment, or of the lights that a model would be given.
	// The scene gets a copy, which shares the image. Ambient light is then black and the environment is the background,
	// unless a scene file gives its own.
	Environment *world.Environment
	// NoEnvironment reads the file as if it had no environment. It overrides Environment.
	NoEnvironment bool
}

// RestPose is the [Options.Animation] that plays none.
const RestPose = source.RestPose

// Open reads a scene file (.json or .jsonc) or a model (.gltf, .glb, .obj, .ply or .stl), by its extension in any case.
// FBX, COLLADA, 3MF, OFF, 3DS and other formats are read by running the assimp command, if it is installed.
// A model is given a background, and lights if it has none. The scene has passed [world.Scene.Check].
// Any number of calls may run at once.
func Open(path string, options Options) (*world.Scene, error) {
	return OpenContext(context.Background(), path, options)
}

// OpenContext is [Open] that gives up when ctx ends, with an error that wraps the context's.
// No callback is called after it has returned.
func OpenContext(ctx context.Context, path string, options Options) (*world.Scene, error) {
	return open(source.OS(options.Warn, options.Reading).Until(ctx), path, options)
}

// OpenFS is [Open] for a file in fsys. The files that it names come from fsys too.
func OpenFS(fsys fs.FS, name string, options Options) (*world.Scene, error) {
	return OpenFSContext(context.Background(), fsys, name, options)
}

// OpenFSContext is [OpenContext] for a file in fsys.
func OpenFSContext(ctx context.Context, fsys fs.FS, name string, options Options) (*world.Scene, error) {
	return open(source.FS(fsys, options.Warn, options.Reading).Until(ctx), name, options)
}

// IsModel reports whether a path names a bare model by its extension, and not a scene.
func IsModel(path string) bool {
	return !slices.Contains([]string{"", ".json", ".jsonc"}, extensionOf(path))
}

// CameraJSON returns camera on one line, as the value of a scene file's "camera" key.
func CameraJSON(camera world.Camera) string { return scenefile.CameraJSON(camera) }

func open(src *source.Source, name string, options Options) (*world.Scene, error) {
	if options.NoEnvironment {
		options.Environment = nil
	} else if options.Environment != nil {
		options.Environment = new(*options.Environment)
	}
	scene, err := read(src, name, options)
	if stopped := src.Stopped(); stopped != nil { // a reader that was cut short may have left things out, or blamed the file
		return nil, fmt.Errorf("%s: %w", name, stopped)
	}
	if err != nil {
		return nil, err
	}
	scene.Width, scene.Height = cmp.Or(options.Size.X, scene.Width), cmp.Or(options.Size.Y, scene.Height)
	scene.TurnUp(options.Up)
	return scene, nil
}

func read(src *source.Source, name string, options Options) (*world.Scene, error) {
	switch extension := extensionOf(name); {
	case extension == ".json" || extension == ".jsonc":
		return readSceneFile(src, name, options)
	case readerOf(extension) == nil:
		return nil, unknownKind(src, name, "a scene (.json) or a model")
	}
	choice := source.Choice{Animation: options.Animation, Variant: options.Variant}
	model, err := readModel(src, name, choice)
	if err := cmp.Or(err, src.Stopped()); err != nil {
		return nil, err
	}
	scene := sceneOf(model, options.Environment)
	if size := options.Size; scene.Camera != nil && size.X > 0 && size.Y > 0 {
		scene.Camera.SetAspect(float64(size.X) / float64(size.Y))
	}
	if err := scene.Check(); err != nil {
		return nil, source.Malformed(name, 0, "%w", err)
	}
	scene.Origin = scenefile.OriginOfModel(src, name, choice, model)
	return scene, nil
}

func extensionOf(name string) string { return strings.ToLower(filepath.Ext(name)) }

package formats

import (
	"maps"
	"slices"
	"strings"

	"github.com/vkrender/vkrender/formats/internal/assimp"
	"github.com/vkrender/vkrender/formats/internal/gltf"
	"github.com/vkrender/vkrender/formats/internal/obj"
	"github.com/vkrender/vkrender/formats/internal/ply"
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/formats/internal/stl"
	"github.com/vkrender/vkrender/formats/internal/surface"
	"github.com/vkrender/vkrender/world"
)

type modelReader func(src *source.Source, name string, choice source.Choice) (*source.Model, error)

// modelReaders is by extension, in lower case.
var modelReaders = map[string]modelReader{
	".glb":  gltf.Read,
	".gltf": gltf.Read,
	".obj":  plain(obj.Read),
	".ply":  plain(ply.Read),
	".stl":  plain(stl.Read),
}

// readerOf returns nil for an extension that is no model's.
func readerOf(extension string) modelReader {
	if assimp.Reads(extension) {
		return assimp.Read
	}
	return modelReaders[extension]
}

// plain adapts the reader of a format that has no animations and no variants.
func plain(read func(*source.Source, string) (*source.Model, error)) modelReader {
	return func(src *source.Source, name string, choice source.Choice) (*source.Model, error) {
		if err := choice.CheckPlain(name); err != nil && src.IsFile(name) {
			return nil, err
		}
		return read(src, name)
	}
}

func readModel(src *source.Source, name string, choice source.Choice) (*source.Model, error) {
	reader := readerOf(extensionOf(name))
	if reader == nil {
		return nil, unknownKind(src, name, "a model")
	}
	model, err := reader(src, name, choice)
	if err == nil {
		read := world.Scene{Objects: model.Objects}
		surface.Reclaim(read.PointCount() + 2*read.LineCount())
	}
	return model, err
}

// unknownKind tells first of a file that is not there, which is the likelier slip.
func unknownKind(src *source.Source, name, wanted string) error {
	if _, err := src.Size(name); err != nil {
		return err
	}
	return source.Unsupported(name, 0, "the extension %q is not known; give %s (%s, or through assimp .fbx, .dae, .3mf, .off, .3ds and others), converting the file if need be",
		extensionOf(name), wanted, strings.Join(slices.Sorted(maps.Keys(modelReaders)), ", "))
}

package formats

import (
	"maps"
	"slices"
	"strings"

	"github.com/vkrender/vkrender/formats/internal/gltf"
	"github.com/vkrender/vkrender/formats/internal/obj"
	"github.com/vkrender/vkrender/formats/internal/ply"
	"github.com/vkrender/vkrender/formats/internal/scenefile"
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/formats/internal/stl"
)

// modelReaders is by extension, in lower case.
var modelReaders = map[string]scenefile.ModelReader{
	".glb":  gltf.Read,
	".gltf": gltf.Read,
	".obj":  obj.Read,
	".ply":  ply.Read,
	".stl":  stl.Read,
}

func readModel(src *source.Source, name string) (*source.Model, error) {
	reader := modelReaders[extensionOf(name)]
	if reader == nil {
		return nil, unknownKind(src, name, "a model")
	}
	return reader(src, name)
}

// unknownKind tells first of a file that is not there, which is the likelier slip.
func unknownKind(src *source.Source, name, wanted string) error {
	if _, err := src.Size(name); err != nil {
		return err
	}
	return source.Unsupported(name, 0, "the extension %q is not known; give %s (%s), converting the file if need be",
		extensionOf(name), wanted, strings.Join(slices.Sorted(maps.Keys(modelReaders)), ", "))
}

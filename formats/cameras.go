package formats

import (
	"github.com/vkrender/vkrender/formats/internal/scenefile"
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/world"
)

// OpenCameras reads a JSON file that holds one camera, as a scene file would, or a list of them. It may have 256 MiB and
// 200,000 cameras.
func OpenCameras(path string) ([]world.Shot, error) {
	return scenefile.ReadCameras(source.OS(nil, nil), path)
}

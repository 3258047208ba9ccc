package formats

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/vkrender/vkrender/formats/internal/environment"
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/linear"
	"github.com/vkrender/vkrender/world"
)

// OpenEnvironment reads an equirectangular Radiance (.hdr or .pic) or OpenEXR (.exr) picture. The names "studio" and "sky"
// give the built-in ones. It gives up when ctx ends, with an error that wraps the context's. [Options.Up] is not used.
func OpenEnvironment(ctx context.Context, name string, options Options) (*world.Environment, error) {
	if preset := environment.Presets[strings.ToLower(name)]; preset != nil && ctx.Err() == nil {
		return world.NewEnvironment(preset(linear.DVec3{})), nil
	}
	image, err := environment.Read(source.OS(options.Warn, options.Reading).Until(ctx), name)
	switch {
	case ctx.Err() != nil:
		return nil, fmt.Errorf("%s: %w", name, ctx.Err())
	case errors.Is(err, fs.ErrNotExist) && extensionOf(name) == "":
		return nil, fmt.Errorf("%w, or name a built-in environment (%s)", err, strings.Join(slices.Sorted(maps.Keys(environment.Presets)), ", "))
	case err != nil:
		return nil, err
	}
	return world.NewEnvironment(image), nil
}

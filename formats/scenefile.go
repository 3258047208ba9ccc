package formats

import (
	"cmp"
	"errors"

	"github.com/vkrender/vkrender/formats/internal/scenefile"
	"github.com/vkrender/vkrender/formats/internal/source"
	"github.com/vkrender/vkrender/world"
)

func readSceneFile(src *source.Source, name string, options Options) (*world.Scene, error) {
	choice := source.Choice{Animation: options.Animation, Variant: options.Variant}
	if choice.CheckPlain(name) != nil && src.IsFile(name) {
		return nil, &source.Error{Kind: ErrUnknownChoice, File: name,
			Err: errors.New("a scene file has no animations or variants of its own; leave out the choice, or open the model itself")}
	}
	var override *scenefile.Override
	if options.Environment != nil || options.NoEnvironment {
		override = &scenefile.Override{Environment: options.Environment}
	}
	return scenefile.Read(src, name, func(src *source.Source, name string, own *source.Choice) (*source.Model, error) {
		own.Animation = cmp.Or(options.Animation, own.Animation)
		return readModel(src, name, *own)
	}, override, options.Size)
}

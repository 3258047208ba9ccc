package formats

import (
	"errors"

	"github.com/vkrender/vkrender/formats/internal/jsonc"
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
	scene, err := scenefile.Read(src, name, func(src *source.Source, name string) (*source.Model, error) { return readModel(src, name, choice) })
	if err != nil || options.Environment == nil && !options.NoEnvironment {
		return scene, err
	}
	text, err := src.ReadJSON(name)
	if err != nil {
		return nil, err
	}
	gives := func(parent, key string) bool {
		return jsonc.Find(text, jsonc.Join(parent, key)) != jsonc.Find(text, parent)
	}
	ambient := world.NewScene().Lighting.Ambient
	if scene.Environment = options.Environment; scene.Environment != nil {
		scene.Environment.Hidden, ambient = scene.Environment.Hidden || gives("", "background"), world.Color{}
	}
	if !gives("lighting", "ambient") {
		scene.Lighting.Ambient = ambient
	}
	return scene, nil
}

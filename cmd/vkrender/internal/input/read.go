package input

import (
	"context"
	"errors"
	"fmt"
	"image"
	"slices"
	"sync"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/console"
	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/world"
)

// Options say how a file is read. The zero value reads it as it stands.
type Options struct {
	// Bare leaves out the lights that a model is given.
	Bare bool
	// Size, Animation and Variant are as in [formats.Options].
	Size               image.Point
	Animation, Variant string
	// Environment is nil for the scene's own.
	Environment *Environment
}

// Read opens the scene and tells its warnings. Even with an error, it returns the files that it read or tried.
func (f File) Read(ctx context.Context, con console.Console, o Options) (scene *world.Scene, inputs []string, err error) {
	options := reporting(con, &inputs)
	options.Size, options.Animation, options.Variant = o.Size, o.Animation, o.Variant
	options.NoEnvironment = o.Environment != nil && o.Environment.Name == NoEnvironment
	if o.Environment == nil || options.NoEnvironment {
		scene, err = f.Open(ctx, options)
	} else {
		scene, err = f.openBeside(ctx, con, o.Environment, options)
	}
	if errors.Is(err, formats.ErrUnknownChoice) {
		err = console.UsageError(err)
	}
	if err == nil && o.Bare && f.IsModel() { // a model's own lights are fixed in the world; those of the studio follow the eye
		scene.Lights = slices.DeleteFunc(scene.Lights, func(light world.Light) bool { return light.Space == world.EyeSpace })
	}
	return scene, inputs, err
}

// openBeside reads the file and the environment at once. Until both are there, a white environment holds the place.
func (f File) openBeside(ctx context.Context, con console.Console, given *Environment, options formats.Options) (*world.Scene, error) {
	fileCtx, giveUp := context.WithCancel(ctx)
	defer giveUp()
	var (
		scene   *world.Scene
		fileErr error
		group   sync.WaitGroup
	)
	options.Environment = world.NewEnvironment(nil)
	group.Go(func() { scene, fileErr = f.Open(fileCtx, options) })
	environment, inputs, err := given.open(ctx, con)
	if err != nil {
		giveUp()
	}
	group.Wait()
	for _, path := range inputs {
		options.Reading(path)
	}
	switch {
	case err != nil:
		return nil, fmt.Errorf("%w %w", ErrEnvironment, err)
	case fileErr != nil:
		return nil, fileErr
	}
	environment.Hidden, scene.Environment = scene.Environment.Hidden, environment
	return scene, nil
}

func reporting(con console.Console, inputs *[]string) formats.Options {
	return formats.Options{
		Warn:    func(warning string) { con.Say("warning: %s", warning) },
		Reading: func(path string) { *inputs = append(*inputs, path) },
	}
}

package drawing

import (
	"cmp"
	"context"
	"fmt"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/async"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/console"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/input"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/output"
	"github.com/vkrender/vkrender/passes"
	"github.com/vkrender/vkrender/world"
)

// Session is what a command that draws works with.
type Session struct {
	Scene    *world.Scene
	Renderer *passes.Renderer
	// Frame is that of the settings, at the scene's time.
	Frame passes.Frame
}

// WithSession opens file and the device side by side, calls draw, and closes the device.
// Closing can still report validation messages, so callers write their outputs afterwards.
func (s Settings) WithSession(ctx context.Context, con console.Console, file input.File, outputs []output.Path, draw func(Session) error) error {
	reading := async.Start(func() (*world.Scene, error) { return s.load(ctx, con, file, outputs) })
	bar := con.NewProgress()
	defer bar.Clear()
	renderer, deviceErr := s.OpenDevice(bar)
	scene, err := reading(ctx)
	if deviceErr != nil {
		return cmp.Or(err, deviceErr)
	}
	if err == nil {
		s.Frame.Time = scene.Time
		if err = draw(Session{scene, renderer, s.Frame}); err != nil {
			err = fmt.Errorf("%s: %w", file, err)
		}
	}
	return cmp.Or(err, renderer.Close())
}

// OpenDevice opens the device, whose long tasks then show in bar unless the settings say where.
func (s Settings) OpenDevice(bar *console.Progress) (*passes.Renderer, error) {
	options := s.Renderer
	if options.Progress == nil {
		options.Progress = bar.Report
	}
	return passes.New(options)
}

// load is Read for a command with outputs. It fails if one of them is a file that it read.
func (s Settings) load(ctx context.Context, con console.Console, file input.File, outputs []output.Path) (*world.Scene, error) {
	scene, inputs, err := s.Read(ctx, con, file)
	if err != nil {
		return nil, err
	}
	for _, out := range outputs {
		if err := out.Spare(append(inputs, FilesOf(s.Frame.BRDF)...)); err != nil {
			return nil, err
		}
	}
	return scene, nil
}

// FilesOf lists the file of a BRDF, which may be nil. It is an input, but not the scene's.
func FilesOf(brdf *passes.BRDF) []string {
	if brdf == nil {
		return nil
	}
	return []string{brdf.Path()}
}

// Read opens file, applies the flags, and warns if the picture will be blank or cropped.
// Even with an error, it returns the files that it read or tried.
func (s Settings) Read(ctx context.Context, con console.Console, file input.File) (scene *world.Scene, inputs []string, err error) {
	scene, inputs, err = file.Read(ctx, con, s.Reading)
	if err != nil {
		return nil, inputs, err
	}
	watch, err := s.ApplyAndWatch(con, scene, file)
	if err != nil {
		return nil, inputs, WrongFlags(file, err)
	}
	if warning := watch.Check(scene, scene.Time, nil); warning != "" {
		con.Say("warning: %s: the picture %s", file, warning)
	}
	return scene, inputs, nil
}

// WrongFlags blames err on the flags, and not on the file.
func WrongFlags(file input.File, err error) error {
	return console.UsageError(fmt.Errorf("%s with these flags: %w", file, err))
}

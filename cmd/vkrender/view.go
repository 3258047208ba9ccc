package main

import (
	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/input"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/viewer"
	"github.com/vkrender/vkrender/internal/scenesetup"
	"github.com/vkrender/vkrender/world"
)

type viewCommand struct {
	options   viewer.Options
	exitAfter optional[int]
	draw      *drawFlags
}

func newViewCommand() *cobra.Command {
	c := &viewCommand{options: viewer.Options{File: "showcase", SetFieldLights: scenesetup.SetFieldLights, VSync: true}}
	cmd := &cobra.Command{
		Use:   "view [FILE]",
		Short: "Explore a scene in a window",
		Long: `Explore a scene in a window. Drag to orbit, and press H for the other controls.

FILE is a scene file, a model, or the name of a built-in scene (default: showcase).
It reloads when it is edited, and so do the files that it names. Drop another on the window to open it.`,
		Example: `  vkrender view
  vkrender view teapot.obj --lights 1000
  vkrender view room.json --fullscreen --no-hud`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return nil
			}
			return takes("FILE")(cmd, args)
		},
		RunE: c.run,
	}
	cmd.Flags().BoolVar(&c.options.NoHUD, "no-hud", false, "start with the overlay hidden")
	cmd.Flags().BoolVar(&c.options.Fullscreen, "fullscreen", false, "start in full screen")
	cmd.Flags().BoolVar(&c.options.VSync, "vsync", true, "wait for the display; --vsync=false draws as fast as it can")
	c.exitAfter.define(cmd, "exit-after", "N", wholeNumberFrom(1), "draw N frames, and close the window")
	c.draw = addDrawFlags(cmd)
	return cmd
}

func (c *viewCommand) run(cmd *cobra.Command, args []string) error {
	options := c.options
	if len(args) > 0 {
		options.File = args[0]
	}
	settings, con := c.draw.settings(), consoleOf(cmd)
	settings.AllTimes = true
	options.Renderer, options.Frame, options.ExitAfter = settings.Renderer, settings.Frame, c.exitAfter.value
	options.Out, options.Say = con.Out, con.Say
	options.Temporal = func(file string) bool { return settings.Antialias == nil && input.File(file).IsModel() }
	options.Open = func(file string) (*world.Scene, []string, error) {
		if file != options.File {
			return settings.ForAnotherFile().Read(cmd.Context(), con, input.File(file))
		}
		return settings.Read(cmd.Context(), con, input.File(file))
	}
	return viewer.Run(cmd.Context(), options)
}

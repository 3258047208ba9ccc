package main

import (
	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/input"
	"github.com/vkrender/vkrender/viewer"
	"github.com/vkrender/vkrender/world"
)

type viewCommand struct {
	options      viewer.Options
	vsync, panel bool
	exitAfter    optional[int]
	draw         *drawFlags
}

func newViewCommand() *cobra.Command {
	c := &viewCommand{}
	cmd := &cobra.Command{
		Use:   "view [FILE]",
		Short: "Explore and edit a scene in a window",
		Long: `Explore and edit a scene in a window. Drag to orbit, click to select, and right-click to explain a pixel.
Tab opens the side panel, and H lists the other controls.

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
	cmd.Flags().BoolVar(&c.panel, "panel", false, "start with the side panel open, or with --panel=false folded\n(default: open if the screen has room, and --size is not given)")
	cmd.Flags().BoolVar(&c.options.Fullscreen, "fullscreen", false, "start in full screen")
	cmd.Flags().BoolVar(&c.vsync, "vsync", true, "wait for the display; --vsync=false draws as fast as it can")
	c.exitAfter.define(cmd, "exit-after", "N", wholeNumberFrom(1), "draw N frames, and close the window")
	c.draw = addDrawFlags(cmd)
	return cmd
}

func (c *viewCommand) run(cmd *cobra.Command, args []string) error {
	options, first := c.options, "showcase"
	if len(args) > 0 {
		first = args[0]
	}
	settings, con := c.draw.settings(), consoleOf(cmd)
	settings.AllTimes = true
	options.Renderer, options.Frame, options.ExitAfter = settings.Renderer, settings.Frame, c.exitAfter.value
	options.Out, options.Say, options.NoVSync = con.Out, con.Say, !c.vsync
	options.TemporalModels = settings.Antialias == nil
	options.Choice = viewer.Choice{Animation: settings.Reading.Animation, Variant: settings.Reading.Variant}
	if cmd.Flags().Changed("panel") || settings.Size != nil { // --size is that of the whole window, unless the panel is asked for
		options.Panel = &c.panel
	}
	open := func(file string, choice viewer.Choice) (*world.Scene, []string, error) {
		settings := settings
		if settings.Reading.Animation, settings.Reading.Variant = choice.Animation, choice.Variant; file != first {
			settings = settings.ForAnotherFile()
		}
		return settings.Read(cmd.Context(), con, input.File(file))
	}
	return viewer.NewForFile(first, open, options).Run(cmd.Context())
}

package main

import (
	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/bench"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/drawing"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/input"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/output"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/profile"
)

type profileCommand struct {
	frames, warmup optional[int]
	trace, html    string
	draw           *drawFlags
}

func newProfileCommand() *cobra.Command {
	c := &profileCommand{frames: optional[int]{value: 20, text: "20"}, warmup: optional[int]{value: 3, text: "3"}}
	cmd := &cobra.Command{
		Use:   "profile FILE",
		Short: "Show where a frame's time goes, as a trace and a report",
		Long: `Show where a frame's time goes, as a trace and a report.

The trace has the CPU and the GPU on one clock; open it at ui.perfetto.dev. The report is one
HTML file with the timeline, each pass's time and work, the G-buffer, a heat map of the lights,
and memory. With neither flag, both are written, as NAME-trace.json and NAME-profile.html.`,
		Example: `  vkrender profile showcase
  vkrender profile showcase --lights 100000 --html report.html
  vkrender profile room.json --frames 100 --trace room-trace.json`,
		Args: takes("FILE"),
		RunE: c.run,
	}
	cmd.Flags().StringVar(&c.trace, "trace", "", "write a Chrome trace to `PATH`, or - for standard output")
	cmd.Flags().StringVar(&c.html, "html", "", "write the report to `PATH`, or - for standard output")
	c.frames.define(cmd, "frames", "N", wholeNumberFrom(1), "frames to time")
	c.warmup.define(cmd, "warmup", "N", wholeNumberFrom(0), "frames to draw first, untimed")
	c.draw = addDrawFlags(cmd)
	return cmd
}

func (c *profileCommand) run(cmd *cobra.Command, args []string) error {
	file := input.File(args[0])
	trace, html, err := c.outputs(file)
	if err != nil {
		return err
	}
	flags, err := drawFlagsOf(cmd, nil)
	if err != nil {
		return err
	}
	settings := c.draw.settings()
	var taken *profile.Profile
	err = settings.WithSession(cmd.Context(), consoleOf(cmd), file, []output.Path{trace, html}, func(s drawing.Session) (err error) {
		timed := bench.Options{Frames: c.frames.value, Warmup: c.warmup.value, Frame: s.Frame, Flags: flags.record()}
		taken, err = profile.Take(cmd.Context(), s.Renderer, s.Scene, profile.Options{Options: timed, Pictures: html != ""})
		return err
	})
	if err != nil {
		return err
	}
	taken.Report.Scene = args[0]
	text := trace.TextStream(consoleOf(cmd))
	if html == output.Stdout {
		text = html.TextStream(consoleOf(cmd))
	}
	results := bench.Results{Runs: []*bench.Report{taken.Report}}
	if err := results.WriteTable(text); err != nil {
		return err
	}
	if err := trace.WriteAndTell(cmd.Context(), consoleOf(cmd), taken.WriteTrace, "ui.perfetto.dev"); err != nil {
		return err
	}
	return html.WriteAndTell(cmd.Context(), consoleOf(cmd), taken.WriteHTML, "a browser")
}

// outputs returns the places to write, checked. One that is not wanted is empty.
func (c *profileCommand) outputs(file input.File) (trace, html output.Path, err error) {
	trace, html = output.Path(c.trace), output.Path(c.html)
	if trace == "" && html == "" {
		trace, html = output.Path(file.Stem()+"-trace.json"), output.Path(file.Stem()+"-profile.html")
	}
	return trace, html, output.CheckPair("trace", trace, "html", html)
}

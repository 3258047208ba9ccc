package main

import (
	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/internal/bench"
)

type benchCommand struct {
	frames, warmup optional[int]
	json           string
	draw           *drawFlags
}

func newBenchCommand() *cobra.Command {
	c := &benchCommand{frames: optional[int]{value: 30, text: "30"}, warmup: optional[int]{value: 3, text: "3"}}
	cmd := &cobra.Command{
		Use:   "bench FILE",
		Short: "Time frames, and each pass in them",
		Long: `Time frames, and each pass in them, with no display.

Each frame does all the work of a moving scene: time advances by 1/60 s, the camera shifts
a little, and the frame ends when the device has finished it.`,
		Example: `  vkrender bench showcase
  vkrender bench showcase --lights 100000 --frames 10
  vkrender bench room.json --json - | jq .frame_ms.median`,
		Args: takes("FILE"),
		RunE: c.run,
	}
	c.frames.define(cmd, "frames", "N", wholeNumberFrom(1), "frames to time")
	c.warmup.define(cmd, "warmup", "N", wholeNumberFrom(0), "frames to draw first, untimed")
	cmd.Flags().StringVar(&c.json, "json", "", "also write JSON to `PATH`, or - for standard output")
	c.draw = addDrawFlags(cmd)
	return cmd
}

func (c *benchCommand) run(cmd *cobra.Command, args []string) error {
	json := output(c.json)
	if json != "" {
		if err := json.check(); err != nil {
			return err
		}
	}
	var report *bench.Report
	err := c.draw.withSession(cmd, source(args[0]), []output{json}, func(s session) (err error) {
		options := bench.Options{Frames: c.frames.value, Warmup: c.warmup.value, Frame: c.draw.frame()}
		report, err = bench.Run(cmd.Context(), s.renderer, s.scene, options)
		return err
	})
	if err != nil {
		return err
	}
	report.Scene = args[0]
	if err := report.WriteTable(json.textStream(cmd)); err != nil || json == "" {
		return err
	}
	return json.write(cmd, report.WriteJSON)
}

package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/bench"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/benchrun"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/drawing"
	"github.com/vkrender/vkrender/passes"
)

type benchCommand struct {
	frames, warmup optional[int]
	threshold      optional[float64]
	sweeps         sweeps
	baseline       string
	outputs        benchrun.Outputs
	draw           *drawFlags
}

func newBenchCommand() *cobra.Command {
	c := &benchCommand{
		frames: optional[int]{value: 30, text: "30"}, warmup: optional[int]{value: 3, text: "3"},
		threshold: optional[float64]{value: 10, text: "10"},
	}
	cmd := &cobra.Command{
		Use:   "bench [FILE...]",
		Short: "Time frames, and each pass in them",
		Long: `Time frames, and each pass in them, with no display.

Each frame does all the work of a moving scene: time advances by 1/60 s, the camera shifts
a little, and the frame ends when the device has finished it.
With no FILE it runs the standard suite, whose score compares devices.
Several FILEs are a suite of your own. Every combination of the sweeps' values and the FILEs is run.`,
		Example: `  vkrender bench
  vkrender bench showcase --lights 100000 --frames 10
  vkrender bench showcase --sweep lights=100,1000,10000 --plot lights.svg
  vkrender bench showcase --sweep antialias=none,fxaa --sweep lights=10,100
  vkrender bench pawns --sweep brdf=none,toon.glsl
  vkrender bench room.json hall.glb --csv times.csv
  vkrender bench showcase --json old.json
  vkrender bench showcase --baseline old.json
  vkrender bench room.json --json - | jq .frame_ms.median`,
		Args: takesAny("FILE"),
		RunE: c.run,
	}
	c.frames.define(cmd, "frames", "N", wholeNumberFrom(1), "frames to time")
	c.warmup.define(cmd, "warmup", "N", wholeNumberFrom(0), "frames to draw first, untimed")
	cmd.Flags().Var(&c.sweeps, "sweep", "run once for each value of a drawing flag, as in lights=10,100; may be repeated")
	_ = cmd.RegisterFlagCompletionFunc("sweep", completeSweep) // fails only for a flag that does not exist
	cmd.Flags().StringVar(&c.baseline, "baseline", "", "compare with the JSON at `PATH`, and exit 1 on a regression")
	c.threshold.define(cmd, "threshold", "PERCENT", numberWithin(0, 10000), "the slowdown beyond noise that is a regression")
	c.outputs = benchrun.NewOutputs()
	for _, o := range c.outputs {
		cmd.Flags().StringVar((*string)(&o.Path), o.Flag, "", "also write "+o.What+" to `PATH`, or - for standard output")
	}
	c.draw = addDrawFlags(cmd) // each run reads a copy of its own
	return cmd
}

func (c *benchCommand) run(cmd *cobra.Command, args []string) error {
	brdfs, err := c.compileBRDFs(cmd.Context())
	if err != nil {
		return err
	}
	return benchrun.Run(cmd.Context(), consoleOf(cmd), benchrun.Options{
		Files: args, Sweeps: c.sweeps, Frames: c.frames.value, Warmup: c.warmup.value,
		Baseline: c.baseline, Threshold: c.threshold.value, Outputs: c.outputs, Given: cmd.Flags().Changed,
		Settings: func(steps []bench.Step) (drawing.Settings, bench.Flags, error) {
			flags, err := drawFlagsOf(cmd, steps)
			flags.draw.brdf.compiled = brdfs[flags.draw.brdf.file.value]
			return flags.draw.settings(), flags.record(), err
		},
	})
}

// compileBRDFs returns those of all the runs by their files, so that an error in one comes before any run.
func (c *benchCommand) compileBRDFs(ctx context.Context) (_ map[string]*passes.BRDF, err error) {
	brdfs := map[string]*passes.BRDF{c.draw.brdf.file.value: c.draw.brdf.compiled}
	for _, sweep := range c.sweeps {
		if sweep.Flag != "brdf" {
			continue
		}
		for _, file := range sweep.Values {
			if brdfs[file], err = compileBRDF(ctx, file); err != nil {
				return nil, err
			}
		}
	}
	return brdfs, nil
}

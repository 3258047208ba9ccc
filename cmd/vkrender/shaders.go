package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/drawing"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/output"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/profile"
	"github.com/vkrender/vkrender/passes"
)

const nullDevice = "RADV_FORCE_FAMILY=navi21 VK_LOADER_DRIVERS_SELECT='radeon*' vkrender shaders"

func newShadersCommand() *cobra.Command {
	var json string
	var options passes.Options
	var tracer optional[passes.Tracer]
	var brdf brdfFlag
	cmd := &cobra.Command{
		Use:   "shaders",
		Short: "List the registers, spills and occupancy of every pipeline",
		Long: `List the registers, spills and occupancy of every pipeline, where the driver reports them.

It only compiles, so it works on the null device of Mesa's RADV driver:
AMD's real compiler, with no AMD GPU.`,
		Example: "  vkrender shaders --json shaders.json\n  " + nullDevice,
		Args:    takes(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			options.Tracer = tracer.value
			return runShaders(cmd, options, brdf.compiled, output.Path(json))
		},
	}
	cmd.Flags().StringVar(&json, "json", "", "also write every figure as JSON to `PATH`, or - for standard output")
	brdf.define(cmd)
	defineTracer(&tracer, cmd)
	cmd.Flags().StringVar(&options.Device, "device", "", "the `DEVICE` to compile for: its number, or part of its name (default: the best)")
	cmd.Flags().BoolVar(&options.Validate, "validate", false, "compile under the Vulkan validation layer, and fail on any message")
	return cmd
}

func runShaders(cmd *cobra.Command, options passes.Options, brdf *passes.BRDF, json output.Path) error {
	if json != "" {
		if err := cmp.Or(json.Spare(drawing.FilesOf(brdf)), json.Check()); err != nil {
			return err
		}
	}
	device, stages, err := passes.ShadersWith(options, brdf)
	if err != nil {
		return err
	}
	shaders := profile.Shaders{Device: device, Stages: stages, BRDF: brdf}
	if err := shaders.WriteTable(json.TextStream(consoleOf(cmd))); err != nil {
		return err
	}
	if !shaders.Reported() {
		consoleOf(cmd).Say("this driver reports no shader statistics; Mesa's RADV does, even with no AMD GPU: %s", nullDevice)
	}
	if json == "" {
		return nil
	}
	return json.Write(cmd.Context(), consoleOf(cmd), shaders.WriteJSON)
}

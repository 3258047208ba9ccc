package main

import (
	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/async"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/input"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/inventory"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/output"
	"github.com/vkrender/vkrender/world"
)

func newInfoCommand() *cobra.Command {
	var json string
	cmd := &cobra.Command{
		Use:   "info FILE",
		Short: "Tell what a file holds; needs no Vulkan",
		Long: `Tell what a scene or a model holds. It needs no Vulkan.

It lists the cameras, animations and variants that --camera, --animation and --variant choose.
Triangles count every instance. Bounds are of the vertices at rest, in the file's own axes.
Drawn bounds are of those at time 0, after skins, morphs and animation.`,
		Example:           "  vkrender info model.glb\n  vkrender info model.glb --json - | jq .bounds",
		Args:              takes("FILE"),
		ValidArgsFunction: completeScene,
		RunE: func(cmd *cobra.Command, args []string) error {
			return runInfo(cmd, input.File(args[0]), output.Path(json))
		},
	}
	cmd.Flags().StringVar(&json, "json", "", "also write JSON to `PATH`, or - for standard output")
	return cmd
}

func runInfo(cmd *cobra.Command, file input.File, json output.Path) error {
	if json != "" {
		if err := json.Check(); err != nil {
			return err
		}
	}
	scene, err := async.Start(func() (*world.Scene, error) {
		scene, inputs, err := file.Read(cmd.Context(), consoleOf(cmd), input.Options{Bare: true})
		if err != nil {
			return nil, err
		}
		return scene, json.Spare(inputs)
	})(cmd.Context())
	if err != nil {
		return err
	}
	report := inventory.Of(string(file), scene)
	if err := report.WriteTable(json.TextStream(consoleOf(cmd))); err != nil || json == "" {
		return err
	}
	return json.Write(cmd.Context(), consoleOf(cmd), report.WriteJSON)
}

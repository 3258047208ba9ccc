package main

import (
	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/formats"
)

func newSchemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "schema",
		Short: "Print the JSON Schema of scene files, for editors",
		Long: `Print the JSON Schema of scene files. Save it beside a scene that has the key
"$schema": "./scene.schema.json", and an editor completes and checks the scene as you type.`,
		Example: "  vkrender schema > scene.schema.json",
		Args:    takes(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := cmd.OutOrStdout().Write(formats.SceneSchema())
			return err
		},
	}
}

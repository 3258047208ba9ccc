// Command vkrender draws scenes and models with Vulkan. Run it with --help for its commands.
package main

import (
	"context"
	"os"

	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/console"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/interrupt"
)

// The exit codes.
const (
	exitSuccess = iota
	exitFailure
	exitWrongCall
)

func main() {
	os.Exit(execute(interrupt.Context(), newRootCommand()))
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "vkrender",
		Short: "Draw scenes with up to millions of lights, on Vulkan",
		Example: `  vkrender render showcase                  a built-in scene, as showcase.png
  vkrender render teapot.obj -o teapot.png  a model, framed and lit
  vkrender bench showcase --lights 100000   where the time goes`,
		Version:       versionText(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("{{.Version}}\n")
	root.AddCommand(
		newRenderCommand(),
		newViewCommand(),
		newBenchCommand(),
		newProfileCommand(),
		newShadersCommand(),
		newExplainCommand(),
		newInfoCommand(),
		newDiffCommand(),
		newDevicesCommand(),
		newCheckCommand(),
		newScenesCommand(),
		newSchemaCommand(),
		newVersionCommand(),
	)
	completeFilesOnlyForPaths(root)
	watchFlags(root)
	return root
}

// consoleOf returns the streams of cmd.
func consoleOf(cmd *cobra.Command) console.Console {
	quiet, _ := cmd.Flags().GetBool("quiet") // a command without the flag is not quiet
	return console.Console{Out: cmd.OutOrStdout(), Err: cmd.ErrOrStderr(), Quiet: quiet}
}

// execute runs the command line, reports any error on one line, and returns the exit code.
func execute(ctx context.Context, root *cobra.Command) int {
	parsed := false
	root.PersistentPreRun = func(cmd *cobra.Command, _ []string) {
		parsed = true
		warnOfRepeats(cmd)
	}
	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return exitSuccess
	case ctx.Err() != nil:
		consoleOf(cmd).Say("interrupted")
		return exitFailure
	case !parsed || console.IsUsageError(err):
		consoleOf(cmd).Say("%v (see '%s --help')", err, cmd.CommandPath())
		return exitWrongCall
	default:
		consoleOf(cmd).Say("%v", err)
		return exitFailure
	}
}

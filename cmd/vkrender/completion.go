package main

import (
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/vkrender/vkrender/scenes"
)

// completeScene offers the built-in scenes and the files that start with prefix.
func completeScene(cmd *cobra.Command, args []string, prefix string) ([]string, cobra.ShellCompDirective) {
	if takesSeveral := strings.Contains(cmd.Use, "..."); len(args) > 0 && !takesSeveral {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	var offers []string
	for _, name := range scenes.Names() {
		if strings.HasPrefix(name, prefix) {
			offers = append(offers, name)
		}
	}
	if len(offers) == 0 {
		return nil, cobra.ShellCompDirectiveDefault
	}
	// A shell lists files itself only when it is offered nothing.
	return append(offers, filesHere(prefix)...), cobra.ShellCompDirectiveNoFileComp
}

func filesHere(prefix string) (names []string) {
	entries, _ := os.ReadDir(".") // a folder that cannot be read has nothing to offer
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() {
			name += "/"
		}
		if strings.HasPrefix(name, prefix) && !strings.HasPrefix(name, ".") {
			names = append(names, name)
		}
	}
	return names
}

// completeFilesOnlyForPaths keeps a shell from offering files as a number, or to a command with no arguments.
func completeFilesOnlyForPaths(root *cobra.Command) {
	for _, cmd := range root.Commands() {
		if cmd.Use == cmd.Name() {
			cmd.ValidArgsFunction = cobra.NoFileCompletions
		}
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if form, _ := pflag.UnquoteUsage(flag); form != "PATH" {
				_ = cmd.RegisterFlagCompletionFunc(flag.Name, cobra.NoFileCompletions) // fails for a flag that has its choices
			}
		})
	}
}

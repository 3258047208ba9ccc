package main

import (
	"context"
	"os"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/input"
	"github.com/vkrender/vkrender/formats"
	"github.com/vkrender/vkrender/scenes"
	"github.com/vkrender/vkrender/world"
)

// completeScene offers the built-in scenes and the files that start with prefix.
func completeScene(cmd *cobra.Command, args []string, prefix string) ([]string, cobra.ShellCompDirective) {
	if takesSeveral := strings.Contains(cmd.Use, "..."); len(args) > 0 && !takesSeveral {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return namesOrFiles(scenes.Names(), prefix)
}

func namesOrFiles(names []string, prefix string) (offers []string, _ cobra.ShellCompDirective) {
	for _, name := range names {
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

// completeChoices has the shell offer the built-in environments, and the animations and variants of the first FILE.
func completeChoices(cmd *cobra.Command) {
	for flag, complete := range map[string]cobra.CompletionFunc{
		"environment": func(_ *cobra.Command, _ []string, prefix string) ([]string, cobra.ShellCompDirective) {
			return namesOrFiles([]string{"studio", "sky", input.NoEnvironment}, prefix)
		},
		"animation": func(_ *cobra.Command, args []string, _ string) (names []string, _ cobra.ShellCompDirective) {
			for _, animation := range peek(args).Animations {
				names = append(names, animation.Name)
			}
			return append(choices(names), formats.RestPose), cobra.ShellCompDirectiveNoFileComp
		},
		"variant": func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			return choices(peek(args).Variants), cobra.ShellCompDirectiveNoFileComp
		},
	} {
		_ = cmd.RegisterFlagCompletionFunc(flag, complete) // the flags exist
	}
}

// peek returns an empty scene unless the first FILE is a model that can be read while the user waits.
func peek(args []string) *world.Scene {
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Second)
	defer cancel()
	if len(args) > 0 && input.File(args[0]).IsModel() {
		if scene, err := formats.OpenContext(ctx, args[0], formats.Options{}); err == nil {
			return scene
		}
	}
	return &world.Scene{}
}

// choices puts its number in place of a name that is empty, or that is not safe to hand to a shell's completion script.
func choices(names []string) (offers []string) {
	unsafe := func(r rune) bool {
		return !unicode.In(r, unicode.L, unicode.M, unicode.N) && !strings.ContainsRune(" -_.", r)
	}
	for number, name := range names {
		if name == "" || strings.ContainsFunc(name, unsafe) {
			name = strconv.Itoa(number)
		}
		offers = append(offers, name)
	}
	return offers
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
			if form, _ := pflag.UnquoteUsage(flag); form != "PATH" && form != "FILE" {
				_ = cmd.RegisterFlagCompletionFunc(flag.Name, cobra.NoFileCompletions) // fails for a flag that has its choices
			}
		})
	}
}

package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/vkrender/vkrender/cmd/vkrender/internal/check"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/console"
	"github.com/vkrender/vkrender/cmd/vkrender/internal/output"
	"github.com/vkrender/vkrender/passes"
)

const defaultCheckReport = "vkrender-check.html"

type checkCommand struct {
	renderer   passes.Options
	tracer     optional[passes.Tracer]
	html, json string
	list       bool
}

func newCheckCommand() *cobra.Command {
	c := new(checkCommand)
	cmd := &cobra.Command{
		Use:   "check [CASE...]",
		Short: "Test whether this device draws rightly",
		Long: `Test whether this device draws rightly, and exit 1 if it does not.

It draws a small scene for each feature, and compares it with the same scene worked out in float64
on the CPU. CASE picks the cases whose names start with it. With neither --html nor --json,
it writes ` + defaultCheckReport + `, a report to attach to a bug.`,
		Example: `  vkrender check
  vkrender check --device nvidia --validate
  vkrender check shadow texture --json -`,
		Args: takesAny("CASE"),
		ValidArgsFunction: func(*cobra.Command, []string, string) (names []string, _ cobra.ShellCompDirective) {
			for _, each := range check.Cases() {
				names = append(names, each.Name)
			}
			return names, cobra.ShellCompDirectiveNoFileComp
		},
		RunE: c.run,
	}
	cmd.Flags().StringVar(&c.html, "html", "", "write the report to `PATH`, or - for standard output")
	cmd.Flags().StringVar(&c.json, "json", "", "write the report as JSON to `PATH`, or - for standard output")
	cmd.Flags().BoolVar(&c.list, "list", false, "list the cases, and draw nothing")
	defineTracer(&c.tracer, cmd)
	cmd.Flags().StringVar(&c.renderer.Device, "device", "", "the `DEVICE` to test: its number, or part of its name (default: the best)")
	cmd.Flags().BoolVar(&c.renderer.Validate, "validate", false, "run the Vulkan validation layer, and fail a case on any message")
	return cmd
}

func (c *checkCommand) run(cmd *cobra.Command, args []string) error {
	cases, err := check.Select(args)
	if err != nil {
		return console.UsageError(fmt.Errorf("%w; --list names them", err))
	}
	if c.list {
		rows := [][]string{{"CASE", "FEATURE"}}
		for _, each := range cases {
			rows = append(rows, []string{each.Name, each.Feature})
		}
		return consoleOf(cmd).PrintTable(rows)
	}
	html, json, err := c.outputs(cmd)
	if err != nil {
		return err
	}
	text := html.TextStream(consoleOf(cmd))
	if json == output.Stdout {
		text = json.TextStream(consoleOf(cmd))
	}
	c.renderer.Tracer = c.tracer.value
	var printErr error
	report, err := check.Run(cmd.Context(), check.Options{Renderer: c.renderer, Cases: cases, Each: func(result check.Result) {
		printErr = cmp.Or(printErr, printResult(text, result))
	}})
	if err != nil {
		return err
	}
	report.Program = versionText()
	if json != "" {
		err = json.Write(cmd.Context(), consoleOf(cmd), report.WriteJSON)
	}
	if err := cmp.Or(err, html.WriteAndTell(cmd.Context(), consoleOf(cmd), report.WriteHTML, "a browser, or attach it to a bug report"), printErr); err != nil {
		return err
	}
	if !report.Passed {
		return errors.New(report.Summary())
	}
	_, err = fmt.Fprintln(text, report.Summary())
	return err
}

// outputs returns the places to write, checked. One that is not wanted is empty.
func (c *checkCommand) outputs(cmd *cobra.Command) (html, json output.Path, err error) {
	html, json = output.Path(c.html), output.Path(c.json)
	if html != "" || json != "" {
		return html, json, output.CheckPair("html", html, "json", json)
	}
	if err := output.Path(defaultCheckReport).Check(); err != nil { // the verdict is still worth having
		consoleOf(cmd).Say("warning: there will be no report: %v; give --html another place", err)
		return "", "", nil
	}
	return defaultCheckReport, "", nil
}

func printResult(w io.Writer, result check.Result) error {
	line := fmt.Sprintf("%-5s  %-22s  %s", result.Status, result.Name, result.Feature)
	if fault := result.Fault(); fault != "" {
		line += ": " + fault
	}
	_, err := fmt.Fprintln(w, strings.Join(strings.FieldsFunc(line, unicode.IsControl), " "))
	return err
}
